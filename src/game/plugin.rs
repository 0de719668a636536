//! The whole game, as one plugin.

use bevy::prelude::*;
use bevy_egui::EguiPlugin;

use super::{
    art, board, input, navigation, notices, platform, playback, profile, puzzles, schedule, screens, solver, sound,
    theme,
};

/// It needs a [`Profile`](profile::Profile), [`Jobs`](platform::Jobs), and a first [`Go`](navigation::Go).
pub struct GamePlugin;

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.add_plugins((EguiPlugin::default(), schedule::plugin, platform::plugin, profile::plugin, theme::plugin))
            .add_plugins((input::plugin, notices::plugin, navigation::plugin, sound::plugin, art::plugin))
            .add_plugins((solver::SolverPlugin, board::plugin, puzzles::plugin, playback::plugin, screens::plugin));
    }
}
