//! The board of Looping Dice. A die is a unit square, and the goal stands beside or above the board.

mod art;
mod controls;
pub mod pieces;
mod rim;

use bevy::prelude::*;
pub use controls::Grip;

use crate::game::art::{Drawing, square};
use crate::game::board::{AddView, FingerDrag, Geometry, Guide, Purpose, View, grid};
use crate::game::theme::palette;
use crate::puzzles::Direction;
use crate::puzzles::dice::{Axis, Dice, Slide};
use crate::search::Spot;

/// The width of the tray's rim, which carries the marks of the lines.
const RIM: f32 = 0.5;
/// Room above the goal for its caption.
const CAPTION: f32 = 0.55;

pub fn plugin(app: &mut App) {
    app.add_view::<DiceView>().add_plugins((pieces::plugin, controls::plugin, rim::plugin));
}

pub struct DiceView {
    size: Vec2,
    goal_corner: Vec2,
    goal_scale: f32,
    purpose: Purpose,
}

fn slide_through(spot: Spot, way: Direction) -> Slide {
    let (axis, line) = if way.offset().1 == 0 { (Axis::Row, spot.y) } else { (Axis::Column, spot.x) };
    Slide { axis, line: line as usize, forward: matches!(way, Direction::Right | Direction::Down) }
}

fn direction(slide: Slide) -> Direction {
    [[Direction::Left, Direction::Right], [Direction::Up, Direction::Down]][slide.axis as usize]
        [usize::from(slide.forward)]
}

impl DiceView {
    fn board(&self) -> Rect {
        Rect::from_corners(Vec2::ZERO, self.size)
    }

    fn goal(&self) -> Rect {
        Rect::from_corners(self.goal_corner, self.goal_corner + self.size * self.goal_scale)
    }

    /// The cells of a row or a column.
    fn line(&self, axis: Axis, line: usize) -> Rect {
        let across = if axis == Axis::Row { Vec2::Y } else { Vec2::X };
        Rect::from_corners(across * line as f32, across * (line + 1) as f32 + (1.0 - across) * self.size)
    }
}

impl Geometry for DiceView {
    fn bounds(&self) -> Rect {
        if self.purpose == Purpose::Thumbnail {
            return self.board().inflate(0.15);
        }
        let captioned = |rect: Rect| Rect { min: rect.min - Vec2::Y * CAPTION, ..rect };
        let board = self.board().inflate(RIM + 0.15);
        let board = if self.purpose == Purpose::Edit { captioned(board) } else { board };
        grid::at_least(board.union(captioned(self.goal().inflate(0.25))), Vec2::splat(5.2))
    }

    fn place(&self, spot: Spot) -> Rect {
        let (corner, scale) =
            if spot.part == Dice::GOAL_PART { (self.goal_corner, self.goal_scale) } else { (Vec2::ZERO, 1.0) };
        square(corner + grid::centre(spot) * scale, scale)
    }

    fn spot_at(&self, point: Vec2, part: Option<usize>) -> Spot {
        if part.map_or(self.goal().contains(point), |part| part == Dice::GOAL_PART) {
            grid::spot_at((point - self.goal_corner) / self.goal_scale).in_part(Dice::GOAL_PART)
        } else {
            grid::spot_at(point)
        }
    }
}

impl View for DiceView {
    type Puzzle = Dice;
    type State = Grip;

    const GUIDE: Guide = Guide {
        accent: palette::BLUE,
        light: palette::BLUE,
        ground: palette::dice::FELT,
        rules: "Dice that leave one edge come back at the other. Marks on the rim show which lines turn together.",
        controls: "Drag a row or a column, or click its arrow. By keyboard: steer the cursor, then slide with Shift and an arrow.",
        gestures: "Drag a row or a column, or tap its arrow.",
        finger_drag: FingerDrag::Drags,
    };

    fn new(dice: &Dice, purpose: Purpose, aspect: f32) -> Self {
        let size = Vec2::new(dice.columns() as f32, dice.rows() as f32);
        let (goal_scale, gap) = (if purpose == Purpose::Edit { 1.0 } else { 0.45 }, RIM + 0.65);
        let (alone, joined) = (size + 2.0 * RIM, size * (1.0 + goal_scale) + gap + RIM);
        let fits_beside = (joined.x / aspect).max(alone.y) <= (alone.x / aspect).max(joined.y + CAPTION);
        let centred = size * (1.0 - goal_scale) / 2.0;
        let above = gap + if purpose == Purpose::Edit { CAPTION } else { 0.0 };
        let goal_corner =
            if fits_beside { centred.with_x(size.x + gap) } else { centred.with_y(-size.y * goal_scale - above) };
        Self { size, goal_corner, goal_scale, purpose }
    }

    fn draw_thumbnail(&self, dice: &Dice, drawing: &mut Drawing) {
        for (spot, face) in art::faces(dice, dice.goal(), self.purpose) {
            drawing.place(grid::centre(spot), 1.0, |drawing| art::die(drawing, face));
        }
    }

    fn draw_tool(drawing: &mut Drawing, tool: &str, amount: i32) {
        art::tool(drawing, tool, amount as u8);
    }

    fn gesture(&self, _: &Dice, step: Slide) -> [Vec2; 2] {
        let (middle, way) = (self.line(step.axis, step.line).center(), grid::heading(direction(step)));
        [middle - way * 0.55, middle + way * 0.55]
    }

    fn describe(step: Slide) -> String {
        format!("slide {} {} {}", step.axis.noun(), step.line + 1, grid::word(direction(step)))
    }

    fn legend(dice: &Dice) -> Vec<String> {
        dice.explanations()
    }
}
