//! One die: its face and its flags.

use std::fmt;

use crate::puzzles::Direction;

/// A mark on a die. It does nothing unless the level has the effect or validator that reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Fixed,
    Enabler,
    Bolt,
    Horizontal,
    Vertical,
    BondUp,
    BondDown,
    BondLeft,
    BondRight,
}

impl Flag {
    /// In the order of their discriminants.
    pub const ALL: [Self; 9] = [
        Self::Fixed,
        Self::Enabler,
        Self::Bolt,
        Self::Horizontal,
        Self::Vertical,
        Self::BondUp,
        Self::BondDown,
        Self::BondLeft,
        Self::BondRight,
    ];

    /// The bond with the neighbour in a direction.
    pub fn bond(towards: Direction) -> Self {
        [Self::BondUp, Self::BondDown, Self::BondLeft, Self::BondRight][towards as usize]
    }

    pub fn letter(self) -> char {
        b"FEBHVUDLR"[self as usize].into()
    }
}

/// Dice with the same number and flags are interchangeable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Die {
    flags: u16,
    number: u8,
}

impl Die {
    /// The first face, with no flags.
    pub const PLAIN: Self = Self { flags: 0, number: 0 };
    pub const COLOURS: u8 = 6;
    /// The last number that has a colour and pips of its own.
    pub const HIGHEST_FACE: u8 = 35;
    /// Enough for all the dice of the largest board to differ, counted from 0 or from 1.
    pub const HIGHEST_NUMBER: u8 = 64;

    /// A die with no flags.
    pub fn new(number: u8) -> Self {
        Self::default().with_number(number)
    }

    pub fn number(self) -> u8 {
        self.number
    }

    /// From 0 to 5.
    pub fn colour(self) -> u8 {
        self.number % Self::COLOURS
    }

    /// From 1 to 6. They repeat past [`HIGHEST_FACE`](Self::HIGHEST_FACE), where a board shows numbers instead.
    pub fn pips(self) -> u8 {
        self.number % (Self::HIGHEST_FACE + 1) / Self::COLOURS + 1
    }

    pub fn has(self, flag: Flag) -> bool {
        self.flags >> flag as u16 & 1 == 1
    }

    pub fn flags(self) -> impl Iterator<Item = Flag> {
        Flag::ALL.into_iter().filter(move |&flag| self.has(flag))
    }

    pub fn is_bonded(self) -> bool {
        Direction::ALL.into_iter().any(|way| self.has(Flag::bond(way)))
    }

    pub fn with_number(self, number: u8) -> Self {
        Self { number: number.min(Self::HIGHEST_NUMBER), ..self }
    }

    pub fn with_flag(self, flag: Flag, on: bool) -> Self {
        Self { flags: self.flags & !(1 << flag as u16) | u16::from(on) << flag as u16, ..self }
    }
}

/// The flags and then the number, as one word: `FB12`.
impl fmt::Display for Die {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let letters: String = self.flags().map(Flag::letter).collect();
        formatter.pad(&format!("{letters}{}", self.number))
    }
}
