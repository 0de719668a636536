//! The stacks on a board.

use super::square::{Square, Squares};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Colour {
    White,
    Black,
}

impl Colour {
    pub fn name(self) -> &'static str {
        match self {
            Self::White => "white",
            Self::Black => "black",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stack {
    pub square: Square,
    pub colour: Colour,
    /// At least 1. It sets a white stack's range; a black stack's is only for show.
    pub height: u32,
}

/// Stacks in the order of their squares, at most one on each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State(Vec<Stack>);

impl State {
    pub fn at(&self, square: Square) -> Option<Stack> {
        self.find(square).ok().map(|index| self.0[index])
    }

    /// 0 where no stack of that colour stands.
    pub fn height(&self, colour: Colour, square: Square) -> u32 {
        self.at(square).filter(|stack| stack.colour == colour).map_or(0, |stack| stack.height)
    }

    pub fn stacks(&self, colour: Colour) -> impl Iterator<Item = Stack> {
        self.0.iter().copied().filter(move |stack| stack.colour == colour)
    }

    pub fn white_tokens(&self) -> u32 {
        self.stacks(Colour::White).fold(0, |tokens, stack| tokens.saturating_add(stack.height))
    }

    pub(super) fn squares(&self, colour: Colour) -> Squares {
        self.stacks(colour).map(|stack| stack.square).collect()
    }

    pub(super) fn occupied(&self) -> Squares {
        self.0.iter().map(|stack| stack.square).collect()
    }

    /// Replaces whatever stands on `square`. A height of 0 leaves it empty.
    pub(super) fn put(&mut self, square: Square, colour: Colour, height: u32) {
        let stack = (height > 0).then_some(Stack { square, colour, height });
        let place = self.find(square).map_or_else(|gap| gap..gap, |index| index..index + 1);
        self.0.splice(place, stack);
    }

    pub(super) fn clear(&mut self, squares: Squares) {
        self.0.retain(|stack| !squares.contains(stack.square));
    }

    fn find(&self, square: Square) -> Result<usize, usize> {
        self.0.binary_search_by_key(&square, |stack| stack.square)
    }
}
