//! One move steers every token.

use bevy::prelude::*;

use super::{GAP, MazesView};
use crate::game::art::{Art, Drawing};
use crate::game::board::{
    BoardInput, BoardPointer, MovesRequested, Overlay, Pose, Shown, grid, hint_arrow, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::theme::palette;
use crate::puzzles::Direction;

pub fn plugin(app: &mut App) {
    app.add_observer(respond).add_systems(Update, show_arrows.in_set(Phase::Overlay));
}

fn respond(input: On<BoardInput>, shown: Shown<MazesView>, mut commands: Commands) {
    commands.trigger(MovesRequested::new(match *input {
        BoardInput::Steer(way) | BoardInput::Shove(way) => Some(way),
        BoardInput::Pointer(BoardPointer::Press { at, .. }) => pointed(&shown, at),
        _ => return,
    }));
}

/// The side of the nearest maze's token that a point lies on.
fn pointed(shown: &Shown<MazesView>, at: Vec2) -> Option<Direction> {
    let (view, maze) = (shown.view(), shown.view().nearest(at));
    let offset = at - view.token(shown.puzzle(), shown.state(), maze);
    (offset.length() > 0.3 && view.places[maze].inflate(GAP).contains(at)).then(|| grid::bearing(offset))
}

/// At every token that can still move: the hint, or else what a click would do.
fn show_arrows(shown: Shown<MazesView>, mut overlay: Overlay) {
    let (hint, pointed) = (shown.hint(), shown.hover().and_then(|at| pointed(&shown, at)));
    overlay.show(hint.ok_or(pointed), |group| {
        let (mazes, state) = (shown.puzzle(), shown.state());
        for maze in (0..shown.view().places.len()).filter(|&maze| mazes.is_perfect() || !mazes.is_done(state, maze)) {
            let at = shown.view().token(mazes, state, maze);
            if let Some(way) = hint.map(grid::heading) {
                group.spawn(hint_arrow(at + way * 0.44, at + way * 0.88, 0.8));
            } else if let Some(way) = pointed.map(grid::heading) {
                let art =
                    Art::of(|drawing: &mut Drawing| drawing.chevron(Vec2::X * 0.6, Vec2::X, 0.12, 0.07, palette::TEXT));
                group.spawn(piece(art, Pose::at(at).turned(way.to_angle()).faded(0.8), layer::MARKS));
            }
        }
    });
}
