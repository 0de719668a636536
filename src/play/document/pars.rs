//! The best par known for each board that a document has held. It is kept apart from the history, so that no undo or
//! redo forgets a proof.

use crate::level::{Level, Par};
use crate::puzzles::Board;

/// How many pars are remembered beyond those of files. An older one is merely searched for again.
const MOST_RECENT: usize = 128;

/// Oldest first.
#[derive(Default)]
pub struct KnownPars(Vec<Known>);

struct Known {
    board: Board,
    par: Par,
    /// A level that was opened, pasted or saved had this board, so its par is never forgotten.
    kept: bool,
}

impl KnownPars {
    pub fn of(&self, board: &Board) -> Option<Par> {
        self.find(board).map(|index| self.0[index].par.clone())
    }

    /// Says whether `par` was news. One whose solution does not make its score is ignored.
    pub fn note(&mut self, board: &Board, par: Par) -> bool {
        let index = self.find(board);
        let is_news = index.is_none_or(|index| improves(board, &par, &self.0[index].par));
        if !is_news || !holds(board, &par) {
            return false;
        }
        match index {
            Some(index) => self.0[index].par = par,
            None => self.0.push(Known { board: board.clone(), par, kept: false }),
        }
        let mut recent = (0..self.0.len()).rev().filter(|&index| !self.0[index].kept);
        if let Some(oldest) = recent.nth(MOST_RECENT) {
            self.0.remove(oldest);
        }
        true
    }

    /// Notes a level's own par, for good.
    pub fn keep(&mut self, level: &Level) {
        if let Some(par) = &level.par {
            self.note(&level.board, par.clone());
        }
        if let Some(index) = self.find(&level.board) {
            self.0[index].kept = true;
        }
    }

    fn find(&self, board: &Board) -> Option<usize> {
        self.0.iter().rposition(|known| known.board == *board)
    }
}

/// A better score refutes a proof of the old one; an equal score adds nothing but a proof.
fn improves(board: &Board, new: &Par, old: &Par) -> bool {
    board.kind().aim.beats(new.score, old.score) || (new.score == old.score && new.proved && !old.proved)
}

/// A board that is won from the start has no par.
fn holds(board: &Board, par: &Par) -> bool {
    board.replay(&par.solution).is_ok_and(|end| end.won && end.score == par.score && end.moves_made > 0)
}
