//! All mazes of a size, with a bit for each cell.

use crate::puzzles::Direction;
use crate::puzzles::mazes::{Goal, Maze};

/// A set of cells, numbered as in a [`Maze`].
pub type Cells = u64;

/// The start, as a set.
pub const START: Cells = 1;

/// The feasible mazes of one size, and what it takes to solve them.
#[derive(Clone, Debug)]
pub struct Family {
    pub rows: usize,
    pub columns: usize,
    pub goal: Goal,
    /// For each direction, the cells that are not on that edge.
    inland: [Cells; 4],
    /// For each direction, how far to rotate a set to the left.
    turns: [u32; 4],
}

impl Family {
    pub const MOST_CELLS: usize = Cells::BITS as usize;

    /// `None` unless the mazes have from one to [`Self::MOST_CELLS`] cells.
    pub fn new(rows: usize, columns: usize, goal: Goal) -> Option<Self> {
        let cells = rows.checked_mul(columns).filter(|cells| (1..=Self::MOST_CELLS).contains(cells))?;
        let open = Maze::open(columns, rows);
        let inland = |way| (0..cells).filter(|&cell| open.step(cell, way) != cell).map(|cell| 1 << cell).sum();
        let turn = |(dx, dy): (i32, i32)| (dx + dy * columns as i32).rem_euclid(Cells::BITS as i32) as u32;
        let turns = Direction::ALL.map(Direction::offset).map(turn);
        Some(Self { rows, columns, goal, inland: Direction::ALL.map(inland), turns })
    }

    pub fn cells(&self) -> usize {
        self.rows * self.columns
    }

    pub fn everywhere(&self) -> Cells {
        Cells::MAX >> (Self::MOST_CELLS - self.cells())
    }

    /// The goal's cell, as a set.
    #[inline]
    pub fn home(&self) -> Cells {
        1 << (self.cells() - 1)
    }

    /// Moves every cell one step. Those that would leave the grid vanish.
    #[inline]
    pub fn shift(&self, cells: Cells, way: Direction) -> Cells {
        (cells & self.inland[way as usize]).rotate_left(self.turns[way as usize])
    }

    /// The cells and their neighbours.
    #[inline]
    pub fn spread(&self, cells: Cells) -> Cells {
        Direction::ALL.into_iter().fold(cells, |spread, way| spread | self.shift(cells, way))
    }

    /// Whether a path that avoids `blocked` joins the goal to one of `targets`.
    #[inline]
    pub fn connects(&self, targets: Cells, blocked: Cells) -> bool {
        let mut flooded = self.home();
        while flooded & targets == 0 {
            let wider = self.spread(flooded) & !blocked;
            if wider == flooded {
                return false;
            }
            flooded = wider;
        }
        true
    }

    /// Whether a line solves the maze with these blocks.
    pub fn solves(&self, line: &[Direction], blocked: Cells) -> bool {
        self.token_after(line, blocked) == self.cells() - 1
    }

    /// The cell where a line leaves the token of the maze with these blocks.
    pub fn token_after(&self, line: &[Direction], blocked: Cells) -> usize {
        let mut token = START;
        for &way in line {
            if token == self.home() && self.goal == Goal::Visiting {
                break;
            }
            let next = self.shift(token, way) & !blocked;
            token = if next == 0 { token } else { next };
        }
        token.trailing_zeros() as usize
    }

    pub fn maze(&self, blocked: Cells) -> Maze {
        Maze::from_fn(self.columns, self.rows, |x, y| blocked >> (y * self.columns + x) & 1 == 1)
    }
}

/// The first cell of a set, as a set; empty if that is.
#[inline]
pub fn first(cells: Cells) -> Cells {
    cells & cells.wrapping_neg()
}
