//! The token-explosion board. A square is a unit square.

mod art;
mod blast;
mod controls;
pub mod pieces;
mod previews;

use bevy::prelude::*;
pub use controls::Choice;

use crate::game::art::{Drawing, square};
use crate::game::board::{AddView, FingerDrag, Geometry, Guide, Purpose, View, grid};
use crate::game::theme::{icon, palette};
use crate::puzzles::Rules;
use crate::puzzles::boom::{Action, Boom, Colour};
use crate::search::Spot;

pub fn plugin(app: &mut App) {
    app.add_view::<BoomView>().add_plugins((pieces::plugin, controls::plugin, previews::plugin));
}

pub struct BoomView {
    bounds: Rect,
}

/// Rows count upwards on the board and downwards in the plane. It is its own inverse.
fn flip(spot: Spot) -> Spot {
    Spot::new(spot.x, -1 - spot.y)
}

fn middle(spot: Spot) -> Vec2 {
    grid::centre(flip(spot))
}

fn size(boom: &Boom) -> IVec2 {
    IVec2::new(boom.width() as i32, boom.height() as i32)
}

fn squares(boom: &Boom) -> Rect {
    Rect::new(0.0, 0.0, boom.width() as f32, -(boom.height() as f32))
}

/// The colour and height of the stack on a square.
fn stack_at(boom: &Boom, state: &<Boom as Rules>::State, spot: Spot) -> Option<(Colour, u32)> {
    let heights = [(Colour::White, boom.white(state, spot)), (Colour::Black, boom.black(state, spot))];
    heights.into_iter().find(|&(_, height)| height > 0)
}

impl Geometry for BoomView {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn place(&self, spot: Spot) -> Rect {
        square(middle(spot), 1.0)
    }

    fn spot_at(&self, point: Vec2, _: Option<usize>) -> Spot {
        flip(grid::spot_at(point))
    }
}

impl View for BoomView {
    type Puzzle = Boom;
    type State = Choice;

    const GUIDE: Guide = Guide {
        accent: palette::ORANGE,
        light: palette::ORANGE,
        ground: palette::boom::FRAME,
        rules: "Any tokens of a stack move in a straight line, as far as the stack is high, jumping over anything. \
                A blast sets off every stack on the eight squares around it.",
        controls: "Choose a white stack, then where it goes; choose it again to set it off. Click, or use the arrows and Enter.",
        gestures: "Tap a white stack, then where it goes. Tap it again to set it off.",
        finger_drag: FingerDrag::Drags,
    };

    fn new(boom: &Boom, purpose: Purpose, _: f32) -> Self {
        let framed = grid::at_least(squares(boom).inflate(art::FRAME + 0.15), Vec2::splat(6.0));
        Self { bounds: if purpose == Purpose::Thumbnail { squares(boom).inflate(0.15) } else { framed } }
    }

    fn draw_thumbnail(&self, boom: &Boom, drawing: &mut Drawing) {
        art::squares(drawing, boom);
        let (state, far_to_near) = (boom.start(), grid::spots(size(boom)).collect::<Vec<_>>().into_iter().rev());
        for (spot, stack) in far_to_near.filter_map(|spot| Some((spot, stack_at(boom, &state, spot)?))) {
            drawing.place(middle(spot), 1.0, |drawing| art::stack(drawing, stack));
        }
    }

    fn draw_tool(drawing: &mut Drawing, tool: &str, amount: i32) {
        let colour = match tool {
            "White" => Colour::White,
            "Black" => Colour::Black,
            "Move" => return drawing.text(icon::ARROWS_OUT_CARDINAL, Vec2::ZERO, 0.8, palette::TEXT),
            _ => return drawing.text(icon::ERASER, Vec2::ZERO, 0.8, palette::TEXT),
        };
        drawing.rounded(square(Vec2::ZERO, 1.0), 0.15, palette::boom::SQUARES[0]);
        art::stack(drawing, (colour, amount.max(1) as u32));
    }

    fn gesture(&self, _: &Boom, step: Action) -> [Vec2; 2] {
        [step.origin(), step.target().unwrap_or(step.origin())].map(middle)
    }

    fn describe(step: Action) -> String {
        match step {
            Action::Move { count, from, to } => format!("move {count} from {from} to {to}"),
            Action::Boom(square) => format!("set off {square}"),
        }
    }
}
