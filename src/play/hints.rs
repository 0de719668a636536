//! Hints for a program that runs the game itself.

use super::{Effort, SolutionTree};
use crate::level::{Error, Level};
use crate::puzzles::Answer;
use crate::search::{Budget, Memo, Progress};

/// Gives hints on one level, and keeps its tables and winning lines from each hint to the next.
///
/// Where moves can be taken back, no hint is longer than going back to a known winning line and following it. The
/// level's stored solution is such a line, if it really wins; that it is the best is never taken on trust.
///
/// ```
/// use parfect::{Budget, Hints, Level};
///
/// let mut hints = Hints::new(&Level::parse("%%%%%%%\n%. P..%\n%%%%%%%")?);
/// assert_eq!(hints.after("r", &Budget::default())?.moves[0], "r");
/// # Ok::<(), parfect::Error>(())
/// ```
pub struct Hints {
    tree: SolutionTree,
    memo: Memo,
}

impl Hints {
    /// Begins with nothing but the level's stored solution.
    pub fn new(level: &Level) -> Self {
        Self { tree: SolutionTree::new(level), memo: Memo::default() }
    }

    /// Searches from the position after `moves`. The hint is the first of the answer's moves.
    pub fn after(&mut self, moves: &str, budget: &Budget) -> Result<Answer, Error> {
        let board = self.tree.board();
        let moves = board.read_moves(moves)?;
        board.after(&board.opening(), &moves)?;
        Ok(self.observed_after(&moves, budget, &|_| {}))
    }

    /// `moves` must be legal.
    pub(crate) fn observed_after(
        &mut self,
        moves: &[String],
        budget: &Budget,
        observer: &(dyn Fn(Progress) + Sync),
    ) -> Answer {
        let query = self.tree.query_after(moves, Effort::Thorough);
        let answer = query.ask_within(budget, &self.memo, observer);
        self.tree.learn(&query, &answer);
        answer
    }
}
