//! Corridors carved into a slab of jade, and the tokens that roam them.

use std::f32::consts::PI;
use std::sync::LazyLock;

use bevy::prelude::*;

use crate::game::art::{Drawing, RegionStyle, arc, square};
use crate::game::board::grid;
use crate::game::theme::palette::mazes::{FLOOR, TOKEN, WALL, WALL_EDGE};
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::Direction;
use crate::puzzles::mazes::Mazes;

/// How far the slab reaches beyond the cells.
pub const RIM: f32 = 0.3;

static CORRIDORS: LazyLock<RegionStyle> = LazyLock::new(|| RegionStyle::new(0.05, 0.22, FLOOR, &[(0.05, WALL_EDGE)]));

/// With its first cell's corner at the origin.
pub fn maze(drawing: &mut Drawing, mazes: &Mazes, maze: usize) {
    let size = IVec2::new(mazes.size(maze).0 as i32, mazes.size(maze).1 as i32);
    let slab = Rect::from_corners(Vec2::ZERO, size.as_vec2()).inflate(RIM);
    drawing.rounded(Rect { max: slab.max + Vec2::Y * 0.14, ..slab }, 0.48, mix(WALL, FLOOR, 0.55));
    drawing.rounded(slab, 0.48, WALL);
    let cells = IRect::from_corners(IVec2::ZERO, size - 1);
    let is_open = |cell| cells.contains(cell) && !mazes.is_blocked(grid::spot(cell).in_part(maze));
    drawing.region(&CORRIDORS, IRect::from_corners(IVec2::ZERO, size), is_open);
    let dot = Drawing::of(|drawing| drawing.circle(Vec2::ZERO, 0.045, mix(FLOOR, WALL, 0.6)));
    let leaf = Drawing::of(|drawing| drawing.star(Vec2::ZERO, 0.16, (4, 0.45), mix(WALL, WALL_EDGE, 0.22)));
    for spot in grid::spots(size) {
        drawing.stamp_at(if is_open(grid::cell(spot)) { &dot } else { &leaf }, grid::centre(spot), 1.0);
    }
    drawing.place(size.as_vec2() - 0.5, 1.0, |drawing| goal(drawing, mazes.is_perfect()));
}

/// A goal that keeps its token is a solid star, and one that can be left again is hollow.
fn goal(drawing: &mut Drawing, is_perfect: bool) {
    drawing.glow(Vec2::ZERO, 0.75, faded(palette::GOLD, 0.45));
    drawing.star(Vec2::Y * 0.02, 0.35, (5, 0.52), palette::GOLD);
    if is_perfect {
        drawing.star(Vec2::Y * 0.02, 0.22, (5, 0.52), FLOOR);
    }
}

pub fn block(drawing: &mut Drawing) {
    drawing.rounded(square(Vec2::ZERO, 0.8), 0.2, WALL);
    drawing.frame(square(Vec2::ZERO, 0.8), 0.2, 0.05, WALL_EDGE);
}

/// It looks the way it last went, and smiles on its goal.
pub fn token(drawing: &mut Drawing, (looking, is_home): (Direction, bool)) {
    let colour = if is_home { palette::GOLD } else { TOKEN };
    drawing.glow(Vec2::ZERO, 0.8, faded(colour, 0.3));
    drawing.circle(Vec2::Y * 0.025, 0.335, mix(colour, WALL, 0.45));
    drawing.circle(Vec2::NEG_Y * 0.01, 0.32, colour);
    for eye in [-0.115, 0.115].map(|x| Vec2::new(x, -0.05)) {
        if is_home {
            drawing.stroke(arc(eye, 0.06, PI, PI), 0.04, palette::INK);
        } else {
            drawing.ellipse(eye + grid::heading(looking) * 0.08, Vec2::new(0.05, 0.075), palette::INK);
        }
    }
    if is_home {
        drawing.stroke(arc(Vec2::Y * 0.03, 0.12, 0.15 * PI, 0.7 * PI), 0.04, palette::INK);
    }
}

/// Where a token has met the wall on its right.
pub fn impact(drawing: &mut Drawing) {
    drawing.glow(Vec2::X * 0.45, 0.5, faded(palette::WHITE, 0.7));
    drawing.line(Vec2::new(0.45, -0.3), Vec2::new(0.45, 0.3), 0.1, palette::WHITE);
}
