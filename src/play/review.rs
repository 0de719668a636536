//! Which moves of a game cost something, and what was better.

use super::{Effort, Evaluation};
use crate::search::Aim;

/// A move after which the best score within reach was worse than before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slip {
    /// The number of moves made before it.
    pub after: usize,
    pub cost: u32,
    pub better: String,
    /// Whether the best scores on both sides of it are proved, so that `cost` is exact.
    pub proved: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Review {
    pub slips: Vec<Slip>,
    /// How many moves the solver has yet to judge.
    pub pending: usize,
}

impl Review {
    /// From the [evaluations](super::SolutionTree::evaluations) along a won game.
    pub fn new(aim: Aim, evaluations: &[Evaluation]) -> Self {
        let mut review = Self::default();
        for (after, [before, then]) in evaluations.array_windows().enumerate() {
            if before.needs(Effort::Quick) || then.needs(Effort::Quick) {
                review.pending += 1;
            } else if let (Some(best), Some(left), Some(better)) = (before.score, then.score, &before.next)
                && aim.beats(best, left)
            {
                let proved = before.is_settled() && then.is_settled();
                review.slips.push(Slip { after, cost: aim.shortfall(left, best), better: better.clone(), proved });
            }
        }
        review
    }
}
