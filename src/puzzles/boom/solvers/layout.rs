//! A position as the solvers hold it.

use super::groups::Groups;
use crate::puzzles::boom::square::Squares;
use crate::puzzles::boom::{Boom, Square};

pub const MOST_TOKENS: usize = Boom::MOST_WHITE_TOKENS as usize;

/// Stands for a token that has exploded. It sorts after every square.
const SPENT: Square = Square::from_index(u8::MAX);

/// The square of each white token, in order, and the black groups that still stand. Black stacks never move and
/// explode a whole group at a time, so that is all there is to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    tokens: [Square; MOST_TOKENS],
    count: usize,
    pub standing: Groups,
}

/// Some tokens of one stack going to another square.
#[derive(Clone, Copy, Debug)]
pub struct Hop {
    pub count: usize,
    pub from: Square,
    pub to: Square,
    /// Whether they are the whole stack.
    pub vacates: bool,
}

impl Layout {
    /// `squares` are in order, and repeat for each token of a stack.
    pub fn new(squares: impl IntoIterator<Item = Square>, standing: Groups) -> Self {
        let mut layout = Self { tokens: [SPENT; MOST_TOKENS], count: 0, standing };
        for square in squares {
            layout.tokens[layout.count] = square;
            layout.count += 1;
        }
        layout
    }

    pub fn is_won(&self) -> bool {
        self.standing.is_empty()
    }

    /// What only a blast changes: the standing groups and the number of tokens.
    pub fn stage(&self) -> (Groups, usize) {
        (self.standing, self.count)
    }

    pub fn tokens(&self) -> &[Square] {
        &self.tokens[..self.count]
    }

    /// Each white stack's square and height.
    pub fn stacks(&self) -> impl Iterator<Item = (Square, usize)> {
        self.tokens().chunk_by(|one, other| one == other).map(|stack| (stack[0], stack.len()))
    }

    pub fn white(&self) -> Squares {
        self.tokens().iter().copied().collect()
    }

    pub fn moved(mut self, count: usize, from: Square, to: Square) -> Self {
        let tokens = &mut self.tokens[..self.count];
        tokens.iter_mut().filter(|token| **token == from).take(count).for_each(|token| *token = to);
        tokens.sort_unstable();
        self
    }
}

/// How layouts are stored: a byte for each token, and then a bit for each group, in as few words as hold them.
/// Five tokens and 24 groups take one word.
#[derive(Clone, Copy)]
pub struct Packing {
    token_bytes: usize,
    pub words: usize,
}

impl Packing {
    /// For `start` and every layout that can follow it.
    pub fn of(start: &Layout) -> Self {
        let bits = start.count * 8 + start.standing.len() as usize;
        Self { token_bytes: start.count, words: bits.div_ceil(64).max(1) }
    }

    pub fn pack(self, layout: &Layout, packed: &mut [u64]) {
        packed.fill(0);
        for (byte, token) in layout.tokens[..self.token_bytes].iter().enumerate() {
            packed[byte / 8] |= (token.index() as u64) << (byte % 8 * 8);
        }
        let (word, shift) = self.groups_offset();
        let groups = u128::from(layout.standing.0) << shift;
        for (word, bits) in packed[word..].iter_mut().zip([groups as u64, (groups >> 64) as u64]) {
            *word |= bits;
        }
    }

    pub fn unpack(self, packed: &[u64]) -> Layout {
        let tokens = (0..self.token_bytes).map(|byte| Square::from_index((packed[byte / 8] >> (byte % 8 * 8)) as u8));
        Layout::new(tokens.take_while(|&token| token != SPENT), self.standing(packed))
    }

    pub fn standing(self, packed: &[u64]) -> Groups {
        let (word, shift) = self.groups_offset();
        let bits = packed[word..].iter().rev().fold(0, |bits, &word| bits << 64 | u128::from(word));
        Groups((bits >> shift) as u64)
    }

    /// The word and the bit at which the groups begin.
    fn groups_offset(self) -> (usize, usize) {
        (self.token_bytes / 8, self.token_bytes % 8 * 8)
    }
}
