//! What a line of moves does to the cells, whichever dice stand on them.

use super::machine::MOST_CELLS;
use crate::puzzles::dice::Dice;

/// For each cell, where its die ends up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Permutation([u8; MOST_CELLS]);

impl Permutation {
    pub fn identity() -> Self {
        Self(std::array::from_fn(|cell| cell as u8))
    }

    /// Takes each first cell of a pair to the second, and leaves the rest.
    pub fn moving(hops: impl IntoIterator<Item = (u8, u8)>) -> Self {
        let mut permutation = Self::identity();
        hops.into_iter().for_each(|(from, to)| permutation.0[usize::from(from)] = to);
        permutation
    }

    /// Takes every cell so many rows down and columns to the right, across the edge if need be.
    pub fn shift(level: &Dice, (down, right): (isize, isize)) -> Self {
        let wrapped = |place: usize, by: isize, size: usize| (place as isize + by).rem_euclid(size as isize) as usize;
        let (rows, columns) = (level.rows, level.columns);
        let shifted = |cell| wrapped(cell / columns, down, rows) * columns + wrapped(cell % columns, right, columns);
        Self::moving((0..level.cells()).map(|cell| (cell as u8, shifted(cell) as u8)))
    }

    #[inline]
    pub fn of(&self, cell: u8) -> u8 {
        self.0[usize::from(cell) % MOST_CELLS]
    }

    /// Where the die of each cell ends up, in the order of the cells.
    pub fn cells(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().map(usize::from)
    }

    pub fn then(&self, next: &Self) -> Self {
        Self(self.0.map(|cell| next.of(cell)))
    }

    pub fn inverse(&self) -> Self {
        Self::moving(self.0.into_iter().zip(0..))
    }

    /// The cells that it moves, a bit for each.
    pub fn support(&self) -> u64 {
        self.0.iter().zip(0..).fold(0, |cells, (&to, from)| cells | u64::from(to != from) << from)
    }

    /// Whether it takes an odd number of swaps.
    pub fn is_odd(mut self) -> bool {
        let mut odd = false;
        for cell in 0..MOST_CELLS {
            while usize::from(self.0[cell]) != cell {
                let home = self.0[cell].into();
                self.0.swap(cell, home);
                odd = !odd;
            }
        }
        odd
    }
}
