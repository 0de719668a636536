//! Pacman's board. A cell is a unit square.

mod art;
mod controls;
pub mod pieces;
pub mod tiles;

use bevy::prelude::*;

use crate::game::art::{Drawing, square};
use crate::game::board::{AddView, FingerDrag, Geometry, Guide, Purpose, View, grid};
use crate::game::theme::palette;
use crate::puzzles::pacman::Pacman;
use crate::puzzles::{Direction, Rules};
use crate::search::Spot;

const LEAST_SHOWN: Vec2 = Vec2::new(11.0, 7.0);
/// The thumbnail of a larger maze shows this many cells about the start.
const MOST_IN_THUMBNAIL: Vec2 = Vec2::new(48.0, 32.0);

pub fn plugin(app: &mut App) {
    app.add_view::<PacmanView>().add_plugins((tiles::plugin, pieces::plugin, controls::plugin));
}

pub struct PacmanView {
    bounds: Rect,
}

fn size(maze: &Pacman) -> IVec2 {
    IVec2::new(maze.width() as i32, maze.height() as i32)
}

impl Geometry for PacmanView {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn place(&self, spot: Spot) -> Rect {
        square(grid::centre(spot), 1.0)
    }

    fn spot_at(&self, point: Vec2, _: Option<usize>) -> Spot {
        grid::spot_at(point)
    }
}

impl View for PacmanView {
    type Puzzle = Pacman;
    type State = tiles::Tiles;

    const GUIDE: Guide = Guide {
        accent: palette::YELLOW,
        light: palette::pacman::WALL_EDGE,
        ground: palette::pacman::FLOOR,
        rules: "There are no ghosts and no clock, and the walk may end anywhere.",
        controls: "Step with the arrows or WASD, or click a cell to walk there.",
        gestures: "Swipe to step, or tap a cell to walk there.",
        finger_drag: FingerDrag::Swipes,
    };

    fn new(maze: &Pacman, purpose: Purpose, _: f32) -> Self {
        let whole = size(maze).as_vec2();
        if purpose != Purpose::Thumbnail {
            return Self { bounds: grid::at_least(Rect::from_corners(Vec2::ZERO, whole).inflate(0.2), LEAST_SHOWN) };
        }
        let shown = whole.min(MOST_IN_THUMBNAIL);
        let middle = grid::centre(maze.position(&maze.start())).clamp(shown / 2.0, whole - shown / 2.0);
        Self { bounds: Rect::from_center_size(middle, shown) }
    }

    fn draw_thumbnail(&self, maze: &Pacman, drawing: &mut Drawing) {
        let cells = IRect::from_corners(self.bounds.min.floor().as_ivec2(), self.bounds.max.ceil().as_ivec2());
        art::walls(drawing, maze, cells);
        art::pellets(drawing, maze, &maze.start(), cells);
        drawing.place(grid::centre(maze.position(&maze.start())), 1.0, art::player);
    }

    fn draw_tool(drawing: &mut Drawing, tool: &str, _: i32) {
        match tool {
            "Wall" => art::lone_wall(drawing),
            "Pellet" => art::pellet(drawing),
            "Start" => art::player(drawing),
            _ => drawing.frame(square(Vec2::ZERO, 0.7), 0.15, 0.05, palette::MUTED),
        }
    }

    fn gesture(&self, maze: &Pacman, step: Direction) -> [Vec2; 2] {
        let from = grid::centre(maze.position(&maze.start()));
        [from, from + grid::heading(step)]
    }

    fn describe(step: Direction) -> String {
        format!("go {}", grid::word(step))
    }
}
