//! The four steps on a grid, and their notation.

use std::fmt;

use crate::search::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    /// In the order of their discriminants.
    pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];
    pub const NOTATION: &str = "`u`, `d`, `l` or `r`";

    /// The change in column and row. Rows count downwards.
    pub fn offset(self) -> (i32, i32) {
        [(0, -1), (0, 1), (-1, 0), (1, 0)][self as usize]
    }

    /// The neighbour of `spot` in this direction.
    pub fn from(self, spot: Spot) -> Spot {
        let (dx, dy) = self.offset();
        Spot { x: spot.x + dx, y: spot.y + dy, ..spot }
    }

    pub fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    pub fn letter(self) -> char {
        ['u', 'd', 'l', 'r'][self as usize]
    }

    /// Reads letters that run together, such as `ddRdd`.
    pub fn parse_run(word: &str) -> Option<Vec<Self>> {
        word.chars().map(|c| Self::ALL.into_iter().find(|way| way.letter() == c.to_ascii_lowercase())).collect()
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.letter().fmt(formatter)
    }
}
