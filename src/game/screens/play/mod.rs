//! The play screen, for levels and playtests alike. The rules of a visit are in [`Session`](crate::play::Session).

mod bars;
mod caption;
mod commands;
mod heading;
mod review;
mod state;

use bevy::prelude::*;
#[cfg(test)]
pub use state::PlayScreen;

pub fn plugin(app: &mut App) {
    app.add_plugins((state::plugin, commands::plugin, bars::plugin));
}
