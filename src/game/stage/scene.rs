//! Everything that a view needs in order to draw a board.

use bevy::math::Vec2;

use crate::puzzles::{Board, Position, Puzzle};

/// What a board is being shown for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Play,
    /// A solution is being played back, and the board takes no input.
    Watch,
    Edit,
    Thumbnail,
}

pub struct Scene {
    pub board: Board,
    pub position: Position,
    pub purpose: Purpose,
    /// The moves made so far.
    pub trail: Vec<String>,
    /// The moves still to come of a solution that is being shown.
    pub route: Vec<String>,
    pub hint: Option<String>,
    pub motion: Option<Motion>,
    /// Where the pointer is, in the board's units.
    pub pointer: Option<Vec2>,
    /// Where a press that is still held began.
    pub anchor: Option<Vec2>,
    /// The width of the board's space over its height.
    pub aspect: f32,
}

/// A move under way. An undo is the same motion run backwards.
pub struct Motion {
    pub before: Position,
    pub after: Position,
    pub step: String,
    /// From 0 at `before` to 1 at `after`, at an even pace.
    pub share: f32,
    pub backwards: bool,
}

/// The move under way in a puzzle's own types. At rest there is no step, and both states are the present one.
pub struct Passage<'a, P: Puzzle> {
    pub before: &'a P::State,
    pub after: &'a P::State,
    pub step: Option<P::Move>,
    pub share: f32,
    /// `share`, slowing as the move ends.
    pub eased: f32,
}

impl Scene {
    pub fn new(board: &Board, purpose: Purpose, aspect: f32) -> Self {
        let (board, position, trail, route) = (board.clone(), board.opening(), Vec::new(), Vec::new());
        Self { board, position, purpose, trail, route, hint: None, motion: None, pointer: None, anchor: None, aspect }
    }

    pub fn board<P: Puzzle>(&self) -> &P {
        self.board.downcast().expect("a view is given only its own puzzle")
    }

    pub fn state<P: Puzzle>(&self) -> &P::State {
        self.position.state::<P>()
    }

    /// Whether the player can move now.
    pub fn is_live(&self) -> bool {
        self.purpose == Purpose::Play && !self.position.won
    }

    /// The hinted move, once the board is still.
    pub fn hint<P: Puzzle>(&self) -> Option<P::Move> {
        typed::<P>(self.hint.as_slice()).pop().filter(|_| self.motion.is_none())
    }

    pub fn trail<P: Puzzle>(&self) -> Vec<P::Move> {
        typed::<P>(&self.trail)
    }

    pub fn route<P: Puzzle>(&self) -> Vec<P::Move> {
        typed::<P>(&self.route)
    }

    pub fn passage<P: Puzzle>(&self) -> Passage<'_, P> {
        let Some(Motion { before, after, step, share, backwards }) = &self.motion else {
            return Passage { before: self.state::<P>(), after: self.state::<P>(), step: None, share: 1.0, eased: 1.0 };
        };
        let eased = if *backwards { share * share } else { 1.0 - (1.0 - share).powi(2) };
        let step = typed::<P>(std::slice::from_ref(step)).pop();
        Passage { before: before.state::<P>(), after: after.state::<P>(), step, share: *share, eased }
    }
}

fn typed<P: Puzzle>(moves: &[String]) -> Vec<P::Move> {
    moves.iter().filter_map(|step| P::parse_moves(step)).flatten().collect()
}
