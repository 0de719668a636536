//! Art: shapes are drawn once into meshes, which entities then share.
//!
//! A piece's look is a plain function that draws on a [`Drawing`]. The same function serves its entity, through
//! [`Art`], and the [thumbnails](Thumbnails) of its board.

mod drawing;
mod glyphs;
mod meshes;
mod region;
mod shapes;
mod thumbnails;

use bevy::prelude::*;
pub use drawing::Drawing;
pub use meshes::{Art, Opacity};
pub use region::RegionStyle;
pub use shapes::{arc, square};
pub use thumbnails::Thumbnails;

pub fn plugin(app: &mut App) {
    app.add_plugins((meshes::plugin, thumbnails::plugin));
}
