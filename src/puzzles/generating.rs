//! What a puzzle supplies for making levels and for measuring how hard they are.

use std::fmt;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use super::Rules;
use crate::search::{Aim, Allowance, Stopped};

/// A generator whose stream is the same on every platform.
pub type Random = rand_pcg::Pcg64Mcg;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Difficulty {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];
}

impl fmt::Display for Difficulty {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        ["easy", "medium", "hard"][*self as usize].fmt(formatter)
    }
}

/// How hard a level is: its par, and how far short of it a greedy player falls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Hardness {
    pub par: u32,
    /// The greedy player's score; `None` if that player does not win.
    pub greedy: Option<u32>,
    pub shortfall: Option<u32>,
}

impl Hardness {
    pub fn new(aim: Aim, par: u32, greedy: Option<u32>) -> Self {
        Self { par, greedy, shortfall: greedy.map(|score| aim.shortfall(score, par)) }
    }

    /// Whether the greedy player loses, or misses par by at least `margin`.
    pub fn greedy_misses_by(&self, margin: u32) -> bool {
        self.shortfall.is_none_or(|shortfall| shortfall >= margin)
    }
}

impl fmt::Display for Hardness {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.shortfall {
            None => write!(formatter, "greedy play does not win"),
            Some(0) => write!(formatter, "greedy play makes par"),
            Some(shortfall) => write!(formatter, "greedy play misses par by {shortfall}"),
        }
    }
}

/// Levels are made by proposing boards until one has a proved par and suits the difficulty.
pub trait Generator: Rules {
    /// A random board of about the right size. It may turn out unsolvable, but should be quick to settle.
    fn propose(difficulty: Difficulty, random: &mut Random) -> Self;

    /// Whether a level this hard may be called `difficulty`. Easy and hard must not overlap.
    fn suits(difficulty: Difficulty, hardness: &Hardness) -> bool;

    /// The winning line of a player who always takes the move that looks best now; `None` if that player gets stuck.
    fn greedy(&self, allowance: &Allowance) -> Result<Option<Vec<Self::Move>>, Stopped>;
}
