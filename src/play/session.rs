//! A player's visit to one level: the game, the help that is showing, and whether the game counts as helped.

use super::{Attempt, Playthrough, Record};
use crate::level::Level;
use crate::search::Reason;

/// Help that is drawn on the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aid {
    /// Lasts until the next move.
    Nudge,
    /// Lasts until it is turned off, or the game is won.
    Hint,
}

pub struct Session {
    level: Level,
    game: Playthrough,
    aid: Option<Aid>,
    has_coach: bool,
    /// Starting afresh after a win clears this, and undoing that brings it back.
    is_helped: bool,
    was_ever_helped: bool,
    /// Once the solution has been watched, every later game of this visit counts as helped.
    has_seen_solution: bool,
}

impl Session {
    /// With no `moves`, the record's unfinished game is resumed.
    pub fn new(level: Level, moves: &[String], record: &Record, has_coach: bool) -> Self {
        let unfinished = record.unfinished.as_ref();
        let resumed = unfinished.filter(|_| moves.is_empty()).and_then(|game| level.board.read_moves(&game.moves).ok());
        let is_helped = unfinished.is_some_and(|game| game.hinted);
        let game = Playthrough::new(&level.board, resumed.as_deref().unwrap_or(moves));
        let mut session =
            Self { level, game, aid: None, has_coach, is_helped, was_ever_helped: false, has_seen_solution: false };
        session.note_help(false);
        session
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    pub fn game(&self) -> &Playthrough {
        &self.game
    }

    pub fn is_won(&self) -> bool {
        self.game.position().won
    }

    pub fn aid(&self) -> Option<Aid> {
        self.aid
    }

    pub fn has_coach(&self) -> bool {
        self.has_coach
    }

    pub fn is_helped(&self) -> bool {
        self.is_helped
    }

    /// The game as it is stored.
    pub fn attempt(&self) -> Attempt {
        Attempt { moves: self.game.moves().join(" "), score: self.game.position().score, hinted: self.is_helped }
    }

    pub fn play(&mut self, step: &str) -> Result<(), Reason> {
        self.game.play(step).map(|()| self.moved())
    }

    pub fn undo(&mut self) {
        let crosses_restart = self.game.can_undo() && self.game.last_move().is_none();
        self.game.undo();
        self.is_helped |= crosses_restart && self.was_ever_helped;
        self.moved();
    }

    pub fn redo(&mut self) {
        self.travel(Playthrough::redo);
    }

    pub fn restart(&mut self) {
        self.travel(Playthrough::restart);
    }

    /// Goes back to a position that the solver has picked, which is help.
    pub fn rewind(&mut self, moves_made: usize) {
        self.game.seek(moves_made);
        self.note_help(true);
        self.moved();
    }

    pub fn show(&mut self, aid: Option<Aid>) {
        self.aid = aid.filter(|_| !self.is_won());
        self.note_help(false);
    }

    pub fn set_coach(&mut self, on: bool) {
        self.has_coach = on;
        self.note_help(false);
    }

    /// A game that is won already stays as it was won.
    pub fn watch_solution(&mut self) {
        self.has_seen_solution = true;
        self.note_help(false);
    }

    fn travel(&mut self, go: fn(&mut Playthrough)) {
        let was_won = self.is_won();
        go(&mut self.game);
        self.is_helped &= !(was_won && self.game.position().moves_made == 0);
        self.moved();
    }

    fn moved(&mut self) {
        self.aid = self.aid.filter(|&aid| aid == Aid::Hint && !self.is_won());
        self.note_help(false);
    }

    /// Every change ends here, so no order of commands leaves help showing in a game that counts as unaided.
    fn note_help(&mut self, was_given: bool) {
        // The coach has nothing to tell before the first move.
        let is_coached = self.has_coach && self.game.position().moves_made > 0;
        self.is_helped |= was_given || (!self.is_won() && (self.aid.is_some() || is_coached || self.has_seen_solution));
        self.was_ever_helped |= self.is_helped;
    }
}
