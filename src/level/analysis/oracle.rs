//! Tells whether par can still be made from a position, and remembers it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::{HashMap, HashSet};

use crate::puzzles::{Answer, Board, Position, Request, StateKey};
use crate::search::{Aim, Allowance, Budget, Lease, Memo, Progress, Status, Stopped, Workers};

/// What a remembered position costs beyond its state.
const ENTRY_BYTES: usize = 128;
/// Callers hold a few more positions for each that is remembered, such as the moves not yet tried.
const COPIES: usize = 4;

/// A move, and the position that it leads to.
#[derive(Clone)]
pub struct Successor {
    pub step: String,
    pub position: Position,
}

/// The moves that change something. Of those that lead to the same position, only the first.
pub fn successors(board: &Board, position: &Position) -> Vec<Successor> {
    let mut seen = HashSet::<_>::from([position.key()]);
    let successor = |step: String| {
        let position = board.after(position, std::slice::from_ref(&step)).ok()?;
        seen.insert(position.key()).then_some(Successor { step, position })
    };
    board.legal_moves(position).into_iter().filter_map(successor).collect()
}

/// Searches only until the figures are `enough`, which is often far sooner than a proof of the best score.
pub fn search_until(
    board: &Board,
    position: &Position,
    budget: &Budget,
    memo: Option<&Memo>,
    enough: impl Fn(Progress) -> bool + Sync,
) -> Answer {
    let cancel = budget.cancel.child();
    let observer = |progress| {
        if enough(progress) {
            cancel.cancel();
        }
    };
    let request = Request::within(&budget.clone().with_cancel(cancel.clone()));
    board.search(position, &Request { observer: Some(&observer), memo, ..request })
}

/// Why an answer settles nothing.
pub fn why_unsettled(answer: &Answer) -> Stopped {
    answer.stopped.unwrap_or(Stopped::Unsuited("the solver can prove no more"))
}

/// What is left of an allowance for each of several searches that run at once.
pub fn share(allowance: &Allowance, workers: Workers) -> Budget {
    Budget { bytes: allowance.free_bytes() / workers.size(), ..allowance.remainder() }
}

/// A state's verdict, with the moves that had been spent on reaching it.
#[derive(Clone, Copy)]
struct Verdict {
    keeps_par: bool,
    spent: u32,
}

struct Table<'a> {
    verdicts: HashMap<StateKey, Verdict>,
    lease: Lease<'a>,
}

pub struct Oracle<'a> {
    pub board: &'a Board,
    pub par: u32,
    pub aim: Aim,
    memo: Memo,
    entry_bytes: usize,
    /// The allowance of the whole job, which pays for the table.
    job: &'a Allowance,
    table: Mutex<Table<'a>>,
}

impl<'a> Oracle<'a> {
    /// `proof` is an optimal answer from the start, and `memo` what its search left.
    pub fn new(board: &'a Board, proof: &Answer, memo: Memo, job: &'a Allowance) -> Result<Self, Stopped> {
        let par = proof.score.filter(|_| proof.status == Status::Optimal).ok_or_else(|| why_unsettled(proof))?;
        let table = Mutex::new(Table { verdicts: HashMap::new(), lease: job.lease(0)? });
        let entry_bytes = COPIES * (board.opening().key().bytes() + ENTRY_BYTES);
        let oracle = Self { board, par, aim: board.kind().aim, memo, entry_bytes, job, table };
        oracle.note_line(board.opening(), &proof.moves)?;
        Ok(oracle)
    }

    /// The verdict, if it needs no search.
    pub fn recall(&self, position: &Position) -> Option<bool> {
        if position.won {
            return Some(position.score == self.par);
        }
        let (known, spent) = (*self.table().verdicts.get(&position.key())?, self.spent(position));
        // No line reaches a state sooner than a best one does, and to come later to a lost state does not save it.
        if known.keeps_par { Some(spent == known.spent) } else { (spent >= known.spent).then_some(false) }
    }

    pub fn keeps_par(&self, position: &Position, budget: &Budget) -> Result<bool, Stopped> {
        if let Some(keeps_par) = self.recall(position) {
            return Ok(keeps_par);
        }
        let makes_par = |score: Option<u32>| score == Some(self.par);
        let rules_out = |bound: Option<u32>| bound.is_some_and(|bound| self.aim.beats(self.par, bound));
        let answer = self.search(position, budget, |found| makes_par(found.score) || rules_out(found.bound));
        if makes_par(answer.score) {
            self.note_line(position.clone(), &answer.moves).map(|()| true)
        } else if rules_out(answer.bound) || answer.status == Status::Unsolvable {
            self.note(position, false).map(|()| false)
        } else {
            Err(why_unsettled(&answer))
        }
    }

    pub fn search(&self, position: &Position, budget: &Budget, enough: impl Fn(Progress) -> bool + Sync) -> Answer {
        let budget = Budget { bytes: budget.bytes.min(self.job.free_bytes()), ..budget.clone() };
        search_until(self.board, position, &budget, Some(&self.memo), enough)
    }

    /// Every position along a line that makes par keeps it.
    fn note_line(&self, mut position: Position, line: &[String]) -> Result<(), Stopped> {
        for step in line {
            self.job.check()?;
            if self.recall(&position).is_none() {
                self.note(&position, true)?;
            }
            position = self.board.after(&position, std::slice::from_ref(step)).expect("answers are replayed");
        }
        Ok(())
    }

    fn note(&self, position: &Position, keeps_par: bool) -> Result<(), Stopped> {
        let Table { verdicts, lease } = &mut *self.table();
        lease.resize((verdicts.len() + 1).saturating_mul(self.entry_bytes))?;
        verdicts.insert(position.key(), Verdict { keeps_par, spent: self.spent(position) });
        Ok(())
    }

    /// Where the score is not the number of moves, the state alone decides it.
    fn spent(&self, position: &Position) -> u32 {
        if self.aim == Aim::FewestMoves { position.moves_made } else { 0 }
    }

    fn table(&self) -> MutexGuard<'_, Table<'a>> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
