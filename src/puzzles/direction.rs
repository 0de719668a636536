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

    /// Reads a name such as `up` or `North`, or letters or arrows that run together, such as `ddRdd`.
    pub fn parse_run(word: &str) -> Option<Vec<Self>> {
        let names = [["up", "north"], ["down", "south"], ["left", "west"], ["right", "east"]];
        let is_named = |way: &Self| names[*way as usize].iter().any(|name| name.eq_ignore_ascii_case(word));
        let of_symbol = |c: char| {
            let signs = |way: Self| [way.letter(), ['↑', '↓', '←', '→'][way as usize]];
            Self::ALL.into_iter().find(|&way| signs(way).contains(&c.to_ascii_lowercase()))
        };
        Self::ALL.into_iter().find(is_named).map(|way| vec![way]).or_else(|| word.chars().map(of_symbol).collect())
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.letter().fmt(formatter)
    }
}
