//! Questions about all feasible mazes of one size, after Funke, Nusser and Storandt.

mod auto;
mod bounds;
mod count;
mod family;
mod paper;
mod right_hand;
#[cfg(test)]
mod tests;
mod unsolved;

pub use bounds::{cubic_bound, zigzag_bound};
pub use count::{MOST_FRONTIER, count};
pub use family::Family;
pub use right_hand::{count_by_paths, list};
pub use unsolved::find_unsolved;

use super::Mazes;
use crate::puzzles::{Answer, Direction, Rules};
use crate::search::{Search, Stopped};

/// A way to find one sequence for a whole family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(target_family = "wasm"), derive(clap::ValueEnum))]
pub enum Method {
    /// Beam searches for a short sequence, and the subset search for a proof
    Auto,
    /// Exact solving sequence: A* on a set that gains an unsolved maze each round
    Ess,
    /// Random sequence
    Random,
    /// Solve in order, over many random orders
    InOrder,
    /// Iteratively append a way out of some unsolved maze
    Append,
    /// Greedy lookahead on a set that gains an unsolved maze each round
    Lookahead,
}

impl Method {
    pub fn name(self) -> &'static str {
        ["auto", "ess", "random", "in-order", "append", "lookahead"][self as usize]
    }
}

/// How to look for a sequence.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub method: Method,
    pub seed: u64,
    /// Whether the paper's heuristics go on to delete the moves that are not needed.
    pub minimise: bool,
}

/// Every sequence that is offered has been played on every distinct maze, or has passed the tree search.
pub fn solve(family: &Family, plan: Plan, search: Search<Direction>) -> Answer {
    search.prove_bound(zigzag_bound(family.rows as u64, family.columns as u64) as u32);
    let ending = run(family, plan, &search);
    Answer::conclude(Mazes::ABOUT.name, plan.method.name(), search, ending)
}

fn run(family: &Family, Plan { method, seed, minimise }: Plan, search: &Search<Direction>) -> Result<(), Stopped> {
    if family.cells() == 1 {
        search.prove_shortest(Vec::new());
        return Ok(());
    }
    match method {
        Method::Auto => return auto::auto(family, seed, search),
        Method::Ess => return paper::exact(family, search),
        Method::Random => paper::random_sequence(family, seed, search)?,
        Method::InOrder => paper::solve_in_order(family, seed, search)?,
        Method::Append => paper::append(family, search)?,
        Method::Lookahead => paper::greedy_lookahead(family, search)?,
    }
    if minimise { paper::minimise(family, search) } else { Ok(()) }
}
