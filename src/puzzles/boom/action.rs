//! What white can do, and its notation.

use std::fmt;

use super::Square;
use crate::search::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// `2@b4-b2`
    Move { count: u32, from: Square, to: Square },
    /// `boom@c2`
    Boom(Square),
}

impl Action {
    /// The move between two spots, legal or not. `None` if no board holds them.
    pub fn between(count: u32, from: Spot, to: Spot) -> Option<Self> {
        Some(Self::Move { count, from: Square::from_spot(from)?, to: Square::from_spot(to)? })
    }

    pub fn boom_at(spot: Spot) -> Option<Self> {
        Square::from_spot(spot).map(Self::Boom)
    }

    /// The stack that acts.
    pub fn origin(self) -> Spot {
        let (Self::Move { from: square, .. } | Self::Boom(square)) = self;
        square.spot()
    }

    /// Where tokens land, if they move.
    pub fn target(self) -> Option<Spot> {
        match self {
            Self::Move { to, .. } => Some(to.spot()),
            Self::Boom(_) => None,
        }
    }

    pub fn parse(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        let (verb, squares) = word.split_once('@')?;
        if verb == "boom" {
            return Square::parse(squares).map(Self::Boom);
        }
        let (from, to) = squares.split_once('-')?;
        Some(Self::Move { count: verb.parse().ok()?, from: Square::parse(from)?, to: Square::parse(to)? })
    }
}

impl fmt::Display for Action {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Move { count, from, to } => write!(formatter, "{count}@{from}-{to}"),
            Self::Boom(square) => write!(formatter, "boom@{square}"),
        }
    }
}
