//! Neon walls, glowing pellets and a pair of jaws.

use std::f32::consts::PI;
use std::sync::LazyLock;

use bevy::prelude::*;

use super::size;
use crate::game::art::{Drawing, RegionStyle, arc};
use crate::game::board::grid;
use crate::game::theme::palette::pacman::{FLOOR, PELLET, WALL, WALL_EDGE};
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::pacman::{Pacman, State};

/// How far each jaw is open at rest, in radians.
pub const GAPE: f32 = 0.6;
const RADIUS: f32 = 0.46;

static WALLS: LazyLock<RegionStyle> =
    LazyLock::new(|| RegionStyle::new(0.2, 0.27, WALL, &[(0.24, faded(WALL_EDGE, 0.2)), (0.075, WALL_EDGE)]));
static PELLET_ART: LazyLock<Drawing> = LazyLock::new(|| Drawing::of(pellet));

pub fn floor(drawing: &mut Drawing, size: IVec2, ruled: bool) {
    let whole = size.as_vec2();
    drawing.rounded(Rect::from_corners(Vec2::ZERO, whole).inflate(0.1), 0.55, FLOOR);
    let colour = mix(FLOOR, WALL, 0.4);
    for x in (1..size.x).filter(|_| ruled).map(|x| x as f32) {
        drawing.stroke_butted([Vec2::new(x, 0.0), Vec2::new(x, whole.y)], 0.025, colour);
    }
    for y in (1..size.y).filter(|_| ruled).map(|y| y as f32) {
        drawing.stroke_butted([Vec2::new(0.0, y), Vec2::new(whole.x, y)], 0.025, colour);
    }
}

/// About the grid's `corners`.
pub fn walls(drawing: &mut Drawing, maze: &Pacman, corners: IRect) {
    let cells = IRect::from_corners(IVec2::ZERO, size(maze) - 1);
    drawing.region(&WALLS, corners, |cell| cells.contains(cell) && maze.is_wall(grid::spot(cell)));
}

pub fn lone_wall(drawing: &mut Drawing) {
    drawing.place(Vec2::splat(-0.5), 1.0, |drawing| {
        drawing.region(&WALLS, IRect::new(0, 0, 1, 1), |cell| cell == IVec2::ZERO)
    });
}

pub fn pellet(drawing: &mut Drawing) {
    drawing.glow(Vec2::ZERO, 0.42, faded(palette::GOLD, 0.4));
    drawing.circle(Vec2::ZERO, 0.135, PELLET);
}

/// Those within `cells`, which leaves out its far edges.
pub fn pellets(drawing: &mut Drawing, maze: &Pacman, state: &State, cells: IRect) {
    let spots = grid::spots(cells.size()).map(|spot| grid::spot(cells.min + grid::cell(spot)));
    spots
        .filter(|&spot| maze.has_pellet(state, spot))
        .for_each(|spot| drawing.stamp_at(&PELLET_ART, grid::centre(spot), 1.0));
}

pub fn halo(drawing: &mut Drawing) {
    drawing.glow(Vec2::ZERO, 1.3, faded(palette::YELLOW, 0.35));
}

/// Half a disc that faces right. `side` is -1 for the upper jaw and 1 for the lower.
pub fn jaw(drawing: &mut Drawing, side: i8) {
    drawing.fill(arc(Vec2::ZERO, RADIUS, 0.0, PI * f32::from(side)), palette::YELLOW);
    if side < 0 {
        drawing.circle(Vec2::new(0.16, -0.21), 0.075, palette::INK);
        drawing.circle(Vec2::new(0.18, -0.235), 0.025, palette::WHITE);
    }
}

pub fn player(drawing: &mut Drawing) {
    for side in [1, -1] {
        drawing.place_turned(Vec2::ZERO, GAPE * f32::from(side), |drawing| jaw(drawing, side));
    }
}
