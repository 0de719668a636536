//! Boards whose cells are unit squares.

use bevy::prelude::*;

use crate::puzzles::Direction;
use crate::search::Spot;

pub fn centre(spot: Spot) -> Vec2 {
    cell(spot).as_vec2() + 0.5
}

pub fn cell(spot: Spot) -> IVec2 {
    IVec2::new(spot.x, spot.y)
}

pub fn spot(cell: IVec2) -> Spot {
    Spot::new(cell.x, cell.y)
}

pub fn spot_at(point: Vec2) -> Spot {
    spot(point.floor().as_ivec2())
}

/// Row by row.
pub fn spots(size: IVec2) -> impl Iterator<Item = Spot> {
    (0..size.y).flat_map(move |y| (0..size.x).map(move |x| Spot::new(x, y)))
}

pub fn heading(way: Direction) -> Vec2 {
    IVec2::from(way.offset()).as_vec2()
}

/// The direction nearest to `offset`.
pub fn bearing(offset: Vec2) -> Direction {
    let along = |way: &Direction| heading(*way).dot(offset);
    Direction::ALL.into_iter().max_by(|one, other| along(one).total_cmp(&along(other))).unwrap_or(Direction::Up)
}

pub fn word(way: Direction) -> &'static str {
    ["up", "down", "left", "right"][way as usize]
}

/// `bounds`, grown about its middle to at least `size`, so that a tiny board is not drawn huge.
pub fn at_least(bounds: Rect, size: Vec2) -> Rect {
    Rect::from_center_size(bounds.center(), bounds.size().max(size))
}
