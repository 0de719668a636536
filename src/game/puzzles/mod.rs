//! One plugin for each puzzle. In each, `art` draws, `pieces` spawns and animates the entities, and `controls` turns
//! input into moves and shows what a move would do.

pub mod boom;
pub mod dice;
pub mod ftl;
pub mod mazes;
pub mod pacman;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins((pacman::plugin, dice::plugin, boom::plugin, ftl::plugin, mazes::plugin));
}
