//! What the two screens with a board read in order to draw their panels.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::playback::Playback;
use super::profile::Profile;
use super::solver::Solver;
use super::stage::Views;

#[derive(SystemParam)]
pub struct Shown<'w> {
    pub solver: Res<'w, Solver>,
    pub views: Res<'w, Views>,
    pub profile: Res<'w, Profile>,
    pub playback: Option<Res<'w, Playback>>,
}
