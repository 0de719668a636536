//! What a puzzle supplies for the analysis of a level, and for suggestions of how to change it.

use serde::{Deserialize, Serialize};

use super::{Board, Position, Puzzle, Rules};
use crate::search::Spot;

/// How the spots of an [`Edit`] are to be marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Marking {
    /// Each by itself: a cell, a square, a die or a beacon.
    Spots,
    /// As the two ends of a link or a bond. A bond across the edge has its dice on opposite sides.
    Link,
    /// As the whole grid that is the [`Spot::part`] of its one spot.
    Grid,
}

/// A way to change a board. There are many to a board, so the new one is made only on demand.
pub struct Edit<'a, B> {
    pub text: &'static str,
    pub marking: Marking,
    /// The places that it changes.
    pub spots: Vec<Spot>,
    make: Box<dyn Fn() -> Option<B> + Send + Sync + 'a>,
}

impl<'a, B: 'a> Edit<'a, B> {
    pub fn new(
        text: &'static str,
        spots: impl IntoIterator<Item = Spot>,
        make: impl Fn() -> Option<B> + Send + Sync + 'a,
    ) -> Self {
        Self { text, marking: Marking::Spots, spots: spots.into_iter().collect(), make: Box::new(make) }
    }

    pub fn marked(self, marking: Marking) -> Self {
        Self { marking, ..self }
    }

    /// The changed board; `None` if it would be malformed or hard to read.
    pub fn apply(&self) -> Option<B> {
        (self.make)()
    }
}

pub trait Design: Rules {
    /// How unappealing the move from `state` to `next` looks to a player who does not plan ahead. It is compared
    /// only with that of the other moves of `state`, and each unit halves the chance that the move is chosen.
    fn reluctance(&self, state: &Self::State, next: &Self::State) -> i32;

    /// The places to mark for a legal move.
    fn move_spots(&self, state: &Self::State, step: Self::Move) -> Vec<Spot>;

    /// The removal of each part that a level might do without. The text is the part's noun: `wall`.
    fn removals(&self) -> Vec<Edit<'_, Self>>;

    /// Small changes that may make the level harder or easier. The text is a command: `open a wall`. Its spots must
    /// cover everything that a change touches, and no change may shift the board's coordinates.
    fn changes(&self) -> Vec<Edit<'_, Self>>;

    /// Changes to how the whole board plays, which have no spots. They are the last resort.
    fn rule_changes(&self) -> Vec<Edit<'_, Self>> {
        Vec::new()
    }

    /// A spot in words, for the terminal.
    fn place(&self, spot: Spot) -> String {
        format!("row {} column {}", spot.y + 1, spot.x + 1)
    }
}

/// [`Design`] with its types erased.
pub trait AnyDesign {
    fn reluctance_between(&self, position: &Position, next: &Position) -> i32;
    /// `step` must be legal.
    fn spots_of_move(&self, position: &Position, step: &str) -> Vec<Spot>;
    fn part_removals(&self) -> Vec<Edit<'_, Board>>;
    fn small_changes(&self) -> Vec<Edit<'_, Board>>;
    fn changes_of_rule(&self) -> Vec<Edit<'_, Board>>;
    fn place_name(&self, spot: Spot) -> String;
}

impl<P: Puzzle> AnyDesign for P {
    fn reluctance_between(&self, position: &Position, next: &Position) -> i32 {
        self.reluctance(position.state::<P>(), next.state::<P>())
    }

    fn spots_of_move(&self, position: &Position, step: &str) -> Vec<Spot> {
        let steps = P::parse_moves(step).into_iter().flatten();
        steps.flat_map(|step| self.move_spots(position.state::<P>(), step)).collect()
    }

    fn part_removals(&self) -> Vec<Edit<'_, Board>> {
        self.removals().into_iter().map(erased).collect()
    }

    fn small_changes(&self) -> Vec<Edit<'_, Board>> {
        self.changes().into_iter().map(erased).collect()
    }

    fn changes_of_rule(&self) -> Vec<Edit<'_, Board>> {
        self.rule_changes().into_iter().map(erased).collect()
    }

    fn place_name(&self, spot: Spot) -> String {
        self.place(spot)
    }
}

fn erased<P: Puzzle>(Edit { text, marking, spots, make }: Edit<'_, P>) -> Edit<'_, Board> {
    Edit { text, marking, spots, make: Box::new(move || make().map(Board::new)) }
}
