//! One game of a level, with its history.

use crate::puzzles::{Board, Position};
use crate::search::Reason;

#[derive(Clone)]
struct Step {
    /// The move that led here; `None` at the start and after a restart.
    played: Option<String>,
    position: Position,
}

/// A restart is a step of the history like any move, so it can be undone.
#[derive(Clone)]
pub struct Playthrough {
    board: Board,
    steps: Vec<Step>,
    now: usize,
}

impl Playthrough {
    /// A game in which `moves` have been played, as far as they are legal.
    pub fn new(board: &Board, moves: &[String]) -> Self {
        let start = Step { played: None, position: board.opening() };
        let mut game = Self { board: board.clone(), steps: vec![start], now: 0 };
        let _ = moves.iter().try_for_each(|step| game.play(step));
        game
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn position(&self) -> &Position {
        &self.steps[self.now].position
    }

    /// The moves since the last restart.
    pub fn moves(&self) -> Vec<String> {
        self.current_steps().iter().filter_map(|step| step.played.clone()).collect()
    }

    /// The move that led to the present position.
    pub fn last_move(&self) -> Option<&str> {
        self.steps[self.now].played.as_deref()
    }

    /// The move that [`redo`](Self::redo) would make.
    pub fn next_move(&self) -> Option<&str> {
        self.steps.get(self.now + 1)?.played.as_deref()
    }

    /// Makes one move, given in its canonical text. What could be redone is kept if it begins with that move.
    pub fn play(&mut self, step: &str) -> Result<(), Reason> {
        if self.next_move() == Some(step) {
            self.now += 1;
        } else {
            let position = self.board.after(self.position(), &[step.to_owned()]).map_err(|illegal| illegal.reason)?;
            self.push(Step { played: Some(step.to_owned()), position });
        }
        Ok(())
    }

    pub fn restart(&mut self) {
        if self.position().moves_made > 0 {
            self.push(Step { played: None, position: self.board.opening() });
        }
    }

    pub fn can_undo(&self) -> bool {
        self.now > 0
    }

    pub fn can_redo(&self) -> bool {
        self.now + 1 < self.steps.len()
    }

    pub fn undo(&mut self) {
        self.now -= usize::from(self.can_undo());
    }

    pub fn redo(&mut self) {
        self.now += usize::from(self.can_redo());
    }

    /// Undoes or redoes until `moves_made` moves of this game stand, or as near as its history goes.
    pub fn seek(&mut self, moves_made: usize) {
        self.now -= (self.position().moves_made as usize).saturating_sub(moves_made);
        while (self.position().moves_made as usize) < moves_made && self.next_move().is_some() {
            self.now += 1;
        }
    }

    fn current_steps(&self) -> &[Step] {
        &self.steps[self.now - self.position().moves_made as usize..=self.now]
    }

    fn push(&mut self, step: Step) {
        self.now += 1;
        self.steps.truncate(self.now);
        self.steps.push(step);
    }
}
