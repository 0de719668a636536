//! The level editor. One frame serves every puzzle: a puzzle supplies tools and settings, and its view. The rules of
//! editing and saving are in [`Document`](crate::play::Document).

mod analysis;
mod commands;
mod dialogs;
mod drawing;
mod files;
mod insight;
mod keys;
mod layout;
mod marks;
mod properties;
mod state;
mod toolbar;
mod verdict;

use bevy::prelude::*;
#[cfg(test)]
pub use {analysis::Analysis, marks::ToolPreview, state::Editor};

pub fn plugin(app: &mut App) {
    app.add_plugins((state::plugin, commands::plugin, keys::plugin, drawing::plugin, files::plugin)).add_plugins((
        analysis::plugin,
        marks::plugin,
        layout::plugin,
    ));
}
