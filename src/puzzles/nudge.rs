//! Nudges: one true thing about a winning line, which leaves the puzzle to the player.

use super::Rules;
use crate::search::Spot;

/// What a [`Nudge`] says of its spots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NudgeKind {
    /// Something happens there. Draw a ring or a glow.
    Target,
    /// The line does without them. Dim them or cross them out.
    Avoid,
}

/// A fact about a line, with the places to mark. It holds for the position that it was asked of, so clear it at the
/// next move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nudge {
    /// A lower-case clause with no full stop, to follow "On a best route: ". It never calls the line best.
    pub text: String,
    /// Never empty. Cells or squares, or the centres of beacons in map pixels. For dice they are all the cells of
    /// whole rows or of whole columns, never both; for mazes, `part` is the maze.
    pub spots: Vec<Spot>,
    pub kind: NudgeKind,
}

impl Nudge {
    pub fn target(text: impl Into<String>, spots: impl IntoIterator<Item = Spot>) -> Self {
        Self { text: text.into(), spots: spots.into_iter().collect(), kind: NudgeKind::Target }
    }

    pub fn avoid(text: impl Into<String>, spots: impl IntoIterator<Item = Spot>) -> Self {
        Self { kind: NudgeKind::Avoid, ..Self::target(text, spots) }
    }
}

pub trait Nudges: Rules {
    /// Facts about a winning `line` of at least one move, the most useful first. `states` has the position before
    /// each move, and then the won one. There is always at least one.
    fn nudges(&self, states: &[Self::State], line: &[Self::Move]) -> Vec<Nudge>;
}

/// The positions that a line passes through, first and last included. `None` unless it wins with its last move.
pub fn winning_states<P: Rules>(board: &P, from: &P::State, line: &[P::Move]) -> Option<Vec<P::State>> {
    let mut states = vec![from.clone()];
    for &step in line {
        let mut state = states.last().filter(|state| !board.is_won(state))?.clone();
        board.play(&mut state, step).ok()?;
        states.push(state);
    }
    board.is_won(states.last()?).then_some(states)
}
