//! Squares, and sets of them as bitboards.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use crate::search::Spot;

/// The most columns or rows that a board may have.
pub const LONGEST_SIDE: usize = 12;

/// Rows are wider than any board, so a bitboard shifted sideways never wraps onto another square.
pub const STRIDE: usize = 16;

/// A square of the largest board. `a1` is (0, 0), at the bottom left. Squares are ordered row by row.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Square(u8);

impl Square {
    /// One more than the greatest [`index`](Self::index).
    pub const INDICES: usize = STRIDE * LONGEST_SIDE;

    pub const fn new(x: usize, y: usize) -> Self {
        debug_assert!(x < LONGEST_SIDE && y < LONGEST_SIDE);
        Self((y * STRIDE + x) as u8)
    }

    pub const fn from_index(index: u8) -> Self {
        Self(index)
    }

    /// `None` for a spot that no board reaches.
    pub fn from_spot(spot: Spot) -> Option<Self> {
        let side = 0..LONGEST_SIDE as i32;
        (side.contains(&spot.x) && side.contains(&spot.y)).then(|| Self::new(spot.x as usize, spot.y as usize))
    }

    /// Reads a lower-case name such as `c10`.
    pub fn parse(name: &str) -> Option<Self> {
        let (file, rank) = name.split_at_checked(1)?;
        let x = i32::from(file.as_bytes()[0]) - i32::from(b'a');
        Self::from_spot(Spot::new(x, i32::from(rank.parse::<u8>().ok()?) - 1))
    }

    pub fn spot(self) -> Spot {
        Spot::new(self.x() as i32, self.y() as i32)
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub fn x(self) -> usize {
        self.index() % STRIDE
    }

    pub fn y(self) -> usize {
        self.index() / STRIDE
    }

    /// How many columns and how many rows apart two squares are.
    pub fn gaps(self, other: Self) -> [usize; 2] {
        [self.x().abs_diff(other.x()), self.y().abs_diff(other.y())]
    }

    /// The number of single steps between two squares of an empty board.
    pub fn steps(self, other: Self) -> usize {
        self.gaps(other).iter().sum()
    }
}

impl fmt::Display for Square {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", column_letter(self.x()), self.y() + 1)
    }
}

impl fmt::Debug for Square {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

pub fn column_letter(x: usize) -> char {
    char::from(b'a' + x as u8)
}

/// A set of squares, four rows to a word. It iterates in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Squares([u64; 3]);

impl Squares {
    /// The first twelve bits of each row.
    const ON_BOARD: u64 = 0x0fff_0fff_0fff_0fff;

    pub fn of(square: Square) -> Self {
        Self::from_iter([square])
    }

    /// Every square of a board of this size.
    pub fn board(width: usize, height: usize) -> Self {
        (0..height).flat_map(|y| (0..width).map(move |x| Square::new(x, y))).collect()
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn contains(self, square: Square) -> bool {
        self.0[square.index() / 64] >> (square.index() % 64) & 1 == 1
    }

    pub fn insert(&mut self, square: Square) {
        self.0[square.index() / 64] |= 1 << (square.index() % 64);
    }

    /// These squares and the eight around each.
    pub fn halo(self) -> Self {
        let [low, middle, high] = self.0.map(|word| (word | word << 1 | word >> 1) & Self::ON_BOARD);
        let tall = |word: u64| word | word << STRIDE | word >> STRIDE;
        let last_row = 64 - STRIDE;
        Self([
            tall(low) | middle << last_row,
            tall(middle) | low >> last_row | high << last_row,
            tall(high) | middle >> last_row,
        ])
    }

    /// The members that `origin` is joined to by sides and corners: those that explode with it.
    pub fn cluster(self, origin: Square) -> Self {
        let mut cluster = Self::of(origin);
        loop {
            let grown = cluster.halo() & self;
            if grown == cluster {
                return cluster;
            }
            cluster = grown;
        }
    }

    /// Every [`cluster`](Self::cluster), in the order of their first squares.
    pub fn clusters(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let cluster = self.cluster(self.first()?);
            self = self - cluster;
            Some(cluster)
        })
    }

    pub fn first(self) -> Option<Square> {
        self.iter().next()
    }

    pub fn iter(mut self) -> impl Iterator<Item = Square> {
        let mut word = 0;
        std::iter::from_fn(move || {
            while *self.0.get(word)? == 0 {
                word += 1;
            }
            let bits = self.0[word];
            self.0[word] &= bits - 1;
            Some(Square(word as u8 * 64 + bits.trailing_zeros() as u8))
        })
    }

    pub fn spots(self) -> Vec<Spot> {
        self.iter().map(Square::spot).collect()
    }

    fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| operation(self.0[word], other.0[word])))
    }
}

impl FromIterator<Square> for Squares {
    fn from_iter<I: IntoIterator<Item = Square>>(squares: I) -> Self {
        let mut set = Self::default();
        squares.into_iter().for_each(|square| set.insert(square));
        set
    }
}

impl BitOr for Squares {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours | theirs)
    }
}

impl BitAnd for Squares {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours & theirs)
    }
}

impl Sub for Squares {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours & !theirs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_halo_is_the_squares_a_king_reaches() {
        let board = Squares::board(LONGEST_SIDE, LONGEST_SIDE);
        for centre in board.iter() {
            let near = board.iter().filter(|other| other.gaps(centre).iter().all(|&gap| gap <= 1));
            assert_eq!(Squares::of(centre).halo(), near.collect(), "{centre}");
            assert_eq!(Square::parse(&centre.to_string()), Some(centre));
        }
    }
}
