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

    /// Reads the words of the Expendibots course's `MOVE 1 from (1, 3) to (1, 1).` or `BOOM at (2, 1).`, or of its
    /// tuples such as `("BOOM", (2, 1))`. Gives how many there were.
    pub fn parse_course(words: &[&str]) -> Option<(Self, usize)> {
        let is_filler = |word: &str| ["from", "to", "at"].iter().any(|filler| filler.eq_ignore_ascii_case(word));
        let mut rest = words.iter().zip(1..).skip(1).filter(|(word, _)| !is_filler(word));
        let mut taken = 0;
        let mut number = || rest.next().inspect(|(_, place)| taken = *place)?.0.parse::<u16>().ok();
        let spot = |x: u16, y: u16| Spot::new(x.into(), y.into());
        let action = match &*words.first()?.to_ascii_lowercase() {
            "move" => Self::between(number()?.into(), spot(number()?, number()?), spot(number()?, number()?)),
            "boom" => Self::boom_at(spot(number()?, number()?)),
            _ => None,
        };
        Some((action?, taken))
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
