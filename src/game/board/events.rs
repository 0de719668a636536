//! What passes between a screen, the board and its puzzle.

use bevy::prelude::*;

use super::geometry::Purpose;
use crate::game::input::Key;
use crate::play::Playthrough;
use crate::puzzles::{Board, Direction, Position, Rules};
use crate::search::Spot;

/// Asks for a board to be shown. If it stands one move on or back from what is shown now, that move is animated.
#[derive(Event)]
pub struct Show {
    pub board: Board,
    pub position: Position,
    /// The moves that led there.
    pub trail: Vec<String>,
    pub purpose: Purpose,
}

impl Show {
    pub fn game(game: &Playthrough, purpose: Purpose) -> Self {
        Self { board: game.board().clone(), position: game.position().clone(), trail: game.moves(), purpose }
    }

    pub fn start(board: &Board, purpose: Purpose) -> Self {
        Self { board: board.clone(), position: board.opening(), trail: Vec::new(), purpose }
    }
}

/// The board or its layout is new, and its backdrop should be baked. A [`PositionChanged`] follows.
#[derive(Event)]
pub struct BoardChanged;

/// The position has changed by other than one move, and the pieces should be put in place at once.
#[derive(Event)]
pub struct PositionChanged;

/// One move was made or taken back.
#[derive(Event)]
pub struct Moved {
    /// The earlier position of the game, also when the move is `undone`.
    pub before: Position,
    pub after: Position,
    pub step: String,
    pub undone: bool,
}

impl Moved {
    pub fn step<P: Rules>(&self) -> P::Move {
        parse::<P>(&self.step).expect("a move that was played is in the puzzle's notation")
    }

    /// The position that was shown until now, and the one to show.
    pub fn states<P: Rules>(&self) -> [&P::State; 2] {
        if self.undone { [&self.after, &self.before] } else { [&self.before, &self.after] }.map(Position::state::<P>)
    }
}

/// The rules refused a move or an edit, because of these places.
#[derive(Event)]
pub struct Refused {
    pub step: Option<String>,
    pub spots: Vec<Spot>,
}

impl Refused {
    pub fn step<P: Rules>(&self) -> Option<P::Move> {
        parse::<P>(self.step.as_ref()?)
    }
}

/// The winning move has come to rest, and the pieces may celebrate.
#[derive(Event)]
pub struct Won;

/// What the pointer did on the board, in the board's units.
#[derive(Event, Clone, Copy, Debug, PartialEq)]
pub enum BoardPointer {
    Press { at: Vec2, secondary: bool },
    Drag(Vec2),
    Release(Vec2),
}

/// A finger was drawn this way across a board that is steered by swipes.
#[derive(Event)]
pub struct Swiped(pub Direction);

/// What the player did, for the puzzle to make moves of.
#[derive(Event, Clone, Copy, Debug, PartialEq)]
pub enum BoardInput {
    Steer(Direction),
    /// Steering with Shift held.
    Shove(Direction),
    Select,
    /// Drop the selection.
    Cancel,
    Digit(u8),
    /// A key that has no meaning in every puzzle.
    Key(Key),
    Pointer(BoardPointer),
}

/// The first is made at once, and the rest follow at a walk.
#[derive(Event)]
pub struct MovesRequested(pub Vec<String>);

impl MovesRequested {
    pub fn new(moves: impl IntoIterator<Item = impl ToString>) -> Self {
        Self(moves.into_iter().map(|step| step.to_string()).collect())
    }
}

pub(super) fn parse<P: Rules>(step: &str) -> Option<P::Move> {
    P::parse_moves(step)?.pop()
}
