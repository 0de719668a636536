//! "My levels": the designer's packs, and everything that can be done to them.

mod commands;
mod dialogs;
mod layout;
mod menus;
mod state;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins((state::plugin, commands::plugin, layout::plugin));
}
