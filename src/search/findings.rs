//! What a search has established so far.
//!
//! A solver never names its own status. It reports facts as it finds them (a winning line, a proved bound, a proof
//! that there is no win), and the status follows from those in one place: [`Findings::status`].

use std::any::Any;
use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use super::{Allowance, Budget};

/// What makes one win better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    FewestMoves,
    HighestScore,
}

impl Aim {
    pub fn beats(self, score: u32, other: u32) -> bool {
        self.shortfall(other, score) > 0
    }

    /// The better of two scores that may be unknown.
    pub fn best(self, one: Option<u32>, other: Option<u32>) -> Option<u32> {
        one.into_iter().chain(other).reduce(|one, other| if self.beats(other, one) { other } else { one })
    }

    /// The tighter of two bounds that may be unknown.
    pub fn tightest(self, one: Option<u32>, other: Option<u32>) -> Option<u32> {
        one.into_iter().chain(other).reduce(|one, other| if self.beats(one, other) { other } else { one })
    }

    /// How much worse `score` is than `target`; 0 if it is as good or better.
    pub fn shortfall(self, score: u32, target: u32) -> u32 {
        match self {
            Self::FewestMoves => score.saturating_sub(target),
            Self::HighestScore => target.saturating_sub(score),
        }
    }
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// A winning line, proved to be the best.
    Optimal,
    /// A winning line and a proved bound, with a gap between them.
    Bounded,
    /// Proved to have no win.
    Unsolvable,
    /// No win was found, and none was ruled out.
    Unknown,
}

/// A place on a board, in the puzzle's own coordinates. `part` tells apart the grids of a level that has several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Spot {
    pub part: usize,
    pub x: i32,
    pub y: i32,
}

impl Spot {
    pub fn new(x: i32, y: i32) -> Self {
        Self { part: 0, x, y }
    }

    pub fn in_part(self, part: usize) -> Self {
        Self { part, ..self }
    }
}

/// Why a move or an edit is refused, or a level cannot be won, with the places to mark on the board.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{text}")]
pub struct Reason {
    /// A lower-case clause with no full stop.
    pub text: String,
    pub spots: Vec<Spot>,
}

impl Reason {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), spots: Vec::new() }
    }

    pub fn at(self, spots: impl IntoIterator<Item = Spot>) -> Self {
        Self { spots: spots.into_iter().collect(), ..self }
    }
}

/// The figures of a search that is still running.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    pub score: Option<u32>,
    pub bound: Option<u32>,
}

/// The facts that a solver has reported. Under [`Aim::FewestMoves`], scores and bounds count the moves that remain;
/// under [`Aim::HighestScore`] they are those of the whole game.
#[derive(Clone, Debug)]
pub struct Findings<M> {
    pub line: Vec<M>,
    pub score: Option<u32>,
    pub bound: Option<u32>,
    pub unsolvable: Option<Reason>,
    /// The method that a choosing algorithm settled on.
    pub method: Option<&'static str>,
    /// Further results worth showing, such as a count of paths.
    pub remarks: Vec<String>,
}

impl<M> Findings<M> {
    pub fn status(&self) -> Status {
        match self.score {
            Some(_) if self.score == self.bound => Status::Optimal,
            Some(_) => Status::Bounded,
            None if self.unsolvable.is_some() => Status::Unsolvable,
            None => Status::Unknown,
        }
    }
}

/// Tables that a solver keeps from one search to the next on the same level, as between hints.
#[derive(Clone, Default)]
pub struct Memo(Arc<Mutex<Option<Box<dyn Any + Send>>>>);

/// What is known of a position before it is searched.
pub struct History<M> {
    /// The moves that led to it from the level's start, or none if they were not given.
    pub played: Vec<M>,
    /// A line that wins from it. A solver may start from this; it is offered after the solver in any case.
    pub known_line: Option<Vec<M>>,
}

/// One run of a solver: its [`Allowance`], which it dereferences to, and its [`Findings`].
pub struct Search<'a, M> {
    aim: Aim,
    allowance: Allowance,
    findings: Mutex<Findings<M>>,
    observer: Option<&'a (dyn Fn(Progress) + Sync)>,
    memo: Option<&'a Memo>,
    history: History<M>,
}

impl<'a, M> Search<'a, M> {
    pub fn new(aim: Aim, budget: &Budget) -> Self {
        let findings = Findings {
            line: Vec::new(),
            score: None,
            bound: None,
            unsolvable: None,
            method: None,
            remarks: Vec::new(),
        };
        let (allowance, findings) = (Allowance::new(budget), Mutex::new(findings));
        let history = History { played: Vec::new(), known_line: None };
        Self { aim, allowance, findings, observer: None, memo: None, history }
    }

    /// Calls `observer` whenever the score or the bound improves.
    pub fn observed_by(self, observer: Option<&'a (dyn Fn(Progress) + Sync)>) -> Self {
        Self { observer, ..self }
    }

    pub fn with_memo(self, memo: Option<&'a Memo>) -> Self {
        Self { memo, ..self }
    }

    pub fn with_history(self, history: History<M>) -> Self {
        Self { history, ..self }
    }

    pub fn history(&self) -> &History<M> {
        &self.history
    }

    /// Reports a winning line whose score is its length.
    pub fn offer(&self, line: Vec<M>) {
        let length = line.len() as u32;
        self.offer_scored(line, length);
    }

    /// Reports a winning line. It is kept if it scores better than the best so far, or the same in fewer moves.
    pub fn offer_scored(&self, line: Vec<M>, score: u32) {
        let mut findings = lock(&self.findings);
        let shorter = line.len() < findings.line.len();
        if findings.score.is_none_or(|best| self.aim.beats(score, best) || (score == best && shorter)) {
            (findings.line, findings.score) = (line, Some(score));
            self.announce(findings);
        }
    }

    /// Reports a proof that no win scores better than `bound`. The tightest bound is kept.
    pub fn prove_bound(&self, bound: u32) {
        let mut findings = lock(&self.findings);
        if findings.bound.is_none_or(|known| self.aim.beats(known, bound)) {
            findings.bound = Some(bound);
            self.announce(findings);
        }
    }

    /// Reports a line together with the proof that none is shorter.
    pub fn prove_shortest(&self, line: Vec<M>) {
        self.prove_bound(line.len() as u32);
        self.offer(line);
    }

    pub fn prove_unsolvable(&self, reason: Reason) {
        lock(&self.findings).unsolvable = Some(reason);
    }

    /// Reports that every line which could beat the best so far has been ruled out.
    pub fn prove_exhausted(&self) {
        match self.progress().score {
            Some(best) => self.prove_bound(best),
            None => self.prove_unsolvable(Reason::new("every reachable position was searched, and none is a win")),
        }
    }

    /// Names the method at work, for an algorithm that chooses among several.
    pub fn credit(&self, method: &'static str) {
        lock(&self.findings).method = Some(method);
    }

    pub fn remark(&self, remark: String) {
        lock(&self.findings).remarks.push(remark);
    }

    pub fn progress(&self) -> Progress {
        let findings = lock(&self.findings);
        Progress { score: findings.score, bound: findings.bound }
    }

    /// Looks at the best line so far, which is empty if there is none.
    pub fn inspect_line<T>(&self, inspect: impl FnOnce(&[M]) -> T) -> T {
        inspect(&lock(&self.findings).line)
    }

    /// Whether there is nothing left to prove.
    pub fn is_settled(&self) -> bool {
        matches!(lock(&self.findings).status(), Status::Optimal | Status::Unsolvable)
    }

    /// Takes what an earlier search of this level left with [`keep`](Self::keep).
    pub fn recall<T: Any>(&self) -> Option<T> {
        let kept = lock(&self.memo?.0).take()?;
        kept.downcast().ok().map(|tables| *tables)
    }

    /// Leaves tables for the next search of this level. They are dropped if the caller plans none.
    pub fn keep<T: Any + Send>(&self, tables: T) {
        if let Some(memo) = self.memo {
            *lock(&memo.0) = Some(Box::new(tables));
        }
    }

    pub fn into_findings(self) -> Findings<M> {
        self.findings.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, findings: MutexGuard<Findings<M>>) {
        if let Some(observer) = self.observer {
            observer(Progress { score: findings.score, bound: findings.bound });
        }
    }
}

impl<M> Deref for Search<'_, M> {
    type Target = Allowance;

    fn deref(&self) -> &Allowance {
        &self.allowance
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_optimal_only_once_the_bound_meets_it() {
        let search = Search::new(Aim::FewestMoves, &Budget::default());
        search.offer(vec!['a'; 5]);
        search.offer(vec!['b'; 7]);
        search.prove_bound(4);
        search.prove_bound(2);
        assert_eq!(search.progress(), Progress { score: Some(5), bound: Some(4) });
        assert!(!search.is_settled());
        search.prove_exhausted();
        assert_eq!(search.into_findings().status(), Status::Optimal);
    }

    #[test]
    fn a_maximiser_keeps_the_highest_score_in_the_fewest_moves() {
        let search = Search::new(Aim::HighestScore, &Budget::default());
        search.offer_scored(vec![1, 2, 3], 9);
        search.offer_scored(vec![4, 5], 9);
        search.offer_scored(vec![6], 8);
        search.prove_bound(12);
        search.prove_bound(15);
        let findings = search.into_findings();
        assert_eq!((findings.status(), findings.bound, findings.line), (Status::Bounded, Some(12), vec![4, 5]));
    }
}
