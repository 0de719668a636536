//! Par, and the stars that follow from it.

use serde::{Deserialize, Serialize};

use super::Level;
use crate::puzzles::{Answer, Board};
use crate::search::{Aim, Status};

/// The best score known for a level, and a line that makes it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Par {
    pub score: u32,
    #[serde(default)]
    pub proved: bool,
    #[serde(default)]
    pub solution: String,
}

impl Par {
    /// The par that a search from the start supports.
    pub fn from_answer(answer: &Answer) -> Option<Self> {
        Some(Self { score: answer.score?, proved: answer.status == Status::Optimal, solution: answer.moves.join(" ") })
    }

    /// The unproved par that comes with the board which a setting makes of `before`, such as a scramble undone.
    pub fn from_setting(before: &Board, name: &str, value: i32) -> Option<Self> {
        let (line, board) = (before.solution_from_setting(name, value)?, before.with_setting(name, value).ok()?);
        let end = board.after(&board.opening(), &line).ok().filter(|end| end.won)?;
        Some(Self { score: end.score, proved: false, solution: line.join(" ") })
    }

    /// What a player is told that it is.
    pub fn label(&self) -> &'static str {
        if self.proved { "par" } else { "best known" }
    }
}

/// The worst scores that still earn three stars and two. Any win earns one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Thresholds {
    pub three: u32,
    pub two: u32,
}

impl Thresholds {
    /// Three stars at par; two within a quarter of it, with at least two of slack.
    pub fn from_par(aim: Aim, par: u32) -> Self {
        let slack = (par / 4).max(2);
        let two = match aim {
            Aim::FewestMoves => par.saturating_add(slack),
            Aim::HighestScore => par.saturating_sub(slack),
        };
        Self { three: par, two }
    }

    pub fn stars(self, aim: Aim, score: u32) -> u8 {
        1 + u8::from(!aim.beats(self.two, score) || !aim.beats(self.three, score))
            + u8::from(!aim.beats(self.three, score))
    }

    /// What is wrong with these thresholds on a level where no score beats `bound`.
    pub fn fault(self, aim: Aim, bound: Option<u32>) -> Option<String> {
        let Self { three, two } = self;
        if aim.beats(two, three) {
            return Some(format!("the star thresholds are out of order: two stars need {two}, but three only {three}"));
        }
        let bound = bound.filter(|&bound| aim.beats(three, bound))?;
        Some(format!("three stars are out of reach: they need {three}, and no win beats {bound}"))
    }
}

impl Level {
    pub(crate) fn thresholds(&self, par: u32) -> Thresholds {
        self.stars.unwrap_or_else(|| Thresholds::from_par(self.board.kind().aim, par))
    }

    pub(crate) fn stars_for(&self, score: u32, par: u32) -> u8 {
        self.thresholds(par).stars(self.board.kind().aim, score)
    }

    /// The stored par, if its solution really wins with that score.
    pub(crate) fn credible_par(&self) -> Option<&Par> {
        self.par.as_ref().filter(|par| self.check(&par.solution) == Ok(Some(par.score)))
    }

    /// The better of the stored par and a fresh search from the start. It is proved only if this search proves it.
    pub(crate) fn par_given(&self, answer: &Answer) -> Option<Par> {
        let aim = self.board.kind().aim;
        match self.credible_par().filter(|par| !answer.score.is_some_and(|found| aim.beats(found, par.score))) {
            Some(stored) => Some(Par { proved: answer.bound == Some(stored.score), ..stored.clone() }),
            None => Par::from_answer(answer),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stars<const N: usize>(aim: Aim, par: u32, scores: [u32; N]) -> [u8; N] {
        scores.map(|score| Thresholds::from_par(aim, par).stars(aim, score))
    }

    #[test]
    fn two_stars_allow_a_quarter_of_par_and_at_least_two() {
        assert_eq!(stars(Aim::FewestMoves, 20, [20, 21, 25, 26]), [3, 2, 2, 1]);
        assert_eq!(stars(Aim::FewestMoves, 3, [3, 5, 6]), [3, 2, 1]);
        assert_eq!(stars(Aim::HighestScore, 23, [23, 22, 18, 17]), [3, 2, 2, 1]);
    }

    #[test]
    fn thresholds_must_be_in_order_and_within_reach() {
        let fault = |three, two, aim| Thresholds { three, two }.fault(aim, Some(10)).unwrap_or_default();
        assert_eq!(fault(11, 11, Aim::FewestMoves), "");
        assert!(fault(12, 11, Aim::FewestMoves).contains("out of order"));
        assert!(fault(9, 12, Aim::FewestMoves).contains("out of reach"));
        assert!(fault(11, 8, Aim::HighestScore).contains("out of reach"));
    }
}
