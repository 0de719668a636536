//! How a board lies in the plane.

use std::any::Any;

use bevy::prelude::*;

use crate::search::Spot;

/// What a board is being shown for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    Play,
    /// A solution is being played back, and the board takes no input.
    Watch,
    Edit,
    Thumbnail,
}

/// Where things are on one board, in whatever units suit it. The y axis points down.
pub trait Geometry: Any + Send + Sync {
    /// The part of the plane to fit into view.
    fn bounds(&self) -> Rect;

    /// The square that a spot covers.
    fn place(&self, spot: Spot) -> Rect;

    /// The spot at a point, on or off the board. A drag names the `part` that it began in.
    fn spot_at(&self, point: Vec2, part: Option<usize>) -> Spot;
}
