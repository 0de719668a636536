//! Counts the best solutions, up to a cap.

use std::fmt;

use hashbrown::HashMap;
use serde::{Deserialize, Serialize};

use super::oracle::{Oracle, successors};
use crate::puzzles::{Position, StateKey};
use crate::search::{Allowance, Stopped};

/// A number that is either proved, or only a lower limit. It displays as `3` or `at least 3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    pub count: u32,
    pub exact: bool,
}

impl Count {
    /// Solutions are counted no further than this.
    pub const MOST_SOLUTIONS: u32 = 100;

    pub fn exactly(count: u32) -> Self {
        Self { count, exact: true }
    }

    pub fn at_least(count: u32) -> Self {
        Self { count, exact: false }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", if self.exact { "" } else { "at least " }, self.count)
    }
}

/// A position on the line being explored.
struct Frame {
    key: StateKey,
    untried: Vec<Position>,
    /// The solutions through the moves that have been tried.
    solutions: u32,
}

impl Frame {
    fn new(oracle: &Oracle, position: &Position) -> Self {
        let mut untried: Vec<_> = successors(oracle.board, position).into_iter().map(|next| next.position).collect();
        untried.sort_by_cached_key(|next| oracle.recall(next) == Some(true));
        Self { key: position.key(), untried, solutions: 0 }
    }
}

/// Raises `count` as solutions are found, so it stays true if the budget runs out.
///
/// The search is depth first, and takes a move that is known to keep par before any other. The first questions are
/// therefore about positions near the end, which are the cheapest, and they often reach the cap.
pub(super) fn count_solutions(oracle: &Oracle, count: &mut Count, allowance: &Allowance) -> Result<(), Stopped> {
    let opening = oracle.board.opening();
    let mut found = u32::from(opening.won);
    let mut solutions_from = HashMap::new();
    let mut line = vec![Frame::new(oracle, &opening)];
    while let Some(frame) = line.last_mut() {
        *count = Count::at_least(count.count.max(found).min(Count::MOST_SOLUTIONS));
        if count.count == Count::MOST_SOLUTIONS {
            return Ok(());
        }
        allowance.check()?;
        let Some(next) = frame.untried.pop() else {
            let solutions = frame.solutions;
            solutions_from.insert(frame.key.clone(), solutions);
            line.pop();
            line.last_mut().into_iter().for_each(|earlier| earlier.solutions += solutions);
            continue;
        };
        if !oracle.keeps_par(&next, &allowance.remainder())? {
            continue;
        }
        if let Some(solutions) = if next.won { Some(1) } else { solutions_from.get(&next.key()).copied() } {
            frame.solutions += solutions;
            found += solutions;
        } else {
            line.push(Frame::new(oracle, &next));
        }
    }
    *count = Count::exactly(found);
    Ok(())
}
