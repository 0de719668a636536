//! Selections, and what can be done to a region of a board.

use super::Area;
use crate::puzzles::{Direction, Rules};
use crate::search::{Reason, Spot};

/// A part of a board that is picked out. It is never empty, and means something only with its own board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Cells of a grid.
    Cells(Area),
    /// Pieces that stand on no grid, by number and in rising order: FTL's beacons.
    Pieces(Vec<usize>),
}

/// A change to where a selection lies. On a grid it stops at the edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {
    /// In the board's own coordinates.
    Move {
        dx: i32,
        dy: i32,
    },
    /// One cell, or a few pixels, towards a side of the screen.
    Step(Direction),
    /// Only a pasted copy follows the spot into another part.
    CentreOn(Spot),
    FlipLeftRight,
    FlipUpDown,
    /// A quarter turn, clockwise on the screen.
    Turn,
}

/// Editing by region. A puzzle on a grid gets all of it by implementing [`Grid`](super::Grid).
pub trait Regions: Rules {
    /// Whether [`side_grown`](Self::side_grown) applies.
    const HAS_SIDES: bool;

    /// What can be drawn on and selected in a part; with no grid, the rectangle around the pieces.
    fn area(&self, part: usize) -> Option<Area>;

    /// The spots of a flood fill, if one can begin at `from`.
    fn flood(&self, from: Spot) -> Option<Vec<Spot>>;

    /// What a drag between two spots selects, or a click if they are the same.
    fn select(&self, from: Spot, to: Spot) -> Option<Selection>;

    /// Where each selected cell or piece is. `None` if the selection is not one of this board.
    fn selected_spots(&self, selection: &Selection) -> Option<Vec<Spot>>;

    /// Picks the selection up, applies `transforms` in order, and puts it down. Also gives where it then is.
    fn transformed(&self, selection: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason>;

    /// The same for a copy of a selection of `source`.
    fn pasted(&self, source: &Self, copied: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason>;

    /// Empties the selection. What a board must have, such as its start, stays.
    fn cleared(&self, selection: &Selection) -> Result<Self, Reason>;

    /// Adds rows or columns on one side of the screen, or crops if `lines` is negative.
    fn side_grown(&self, side: Direction, lines: i32) -> Result<Self, Reason>;
}

impl Reason {
    pub(in crate::puzzles) fn stale_selection() -> Self {
        Self::new("the selection is no longer on the board")
    }
}
