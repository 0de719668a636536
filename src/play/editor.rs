//! A level being edited, with its history and its file.

use std::path::{Path, PathBuf};

use super::Draft;
use crate::level::{Error, Level, Par, Thresholds};
use crate::puzzles::{Board, Stroke};
use crate::search::Reason;

/// The history holds whole levels, so any change undoes the same way, a resize or a generated level included.
/// A gesture (a drag, or typing in one field) is one step however often it changes the level.
pub struct Editor {
    level: Level,
    earlier: Vec<Level>,
    undone: Vec<Level>,
    /// The gesture under way, and the level as it was before it.
    gesture: Option<(&'static str, Level)>,
    path: Option<PathBuf>,
    /// What closing would not lose; `None` for a recovered draft.
    safe: Option<Level>,
}

impl Editor {
    /// `path` is where it came from. Only a level file is saved back there: an exchange format would lose the rest.
    pub fn new(level: Level, path: Option<PathBuf>) -> Self {
        let path = path.filter(|path| level.is_level_file(path) == Ok(true));
        let path = path.map(|path| std::path::absolute(&path).unwrap_or(path));
        Self { safe: Some(level.clone()), level, earlier: Vec::new(), undone: Vec::new(), gesture: None, path }
    }

    pub fn recover(draft: Draft) -> Self {
        Self { safe: None, ..Self::new(draft.level, draft.path) }
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The work that closing now would lose.
    pub fn unsaved(&self) -> Option<Draft> {
        let is_safe = self.safe.as_ref() == Some(&self.level);
        (!is_safe).then(|| Draft { level: self.level.clone(), path: self.path.clone() })
    }

    /// Applies a stroke in place of what it had drawn so far. It stays open until [`end_gesture`](Self::end_gesture).
    pub fn stroke(&mut self, stroke: &Stroke) -> Result<(), Reason> {
        self.edit_board("stroke", |before| before.with_stroke(stroke))
    }

    /// While one setting is dragged, each value applies to the board as it was, so shrinking and growing loses nothing.
    pub fn set(&mut self, name: &'static str, value: i32) -> Result<(), Reason> {
        let known = Par::from_setting(&self.begin(name).board, name, value);
        self.edit_board(name, |before| before.with_setting(name, value))?;
        self.level.par = self.level.par.take().or(known);
        Ok(())
    }

    pub fn set_title(&mut self, title: String) {
        self.begin("title");
        self.level.title = title;
    }

    pub fn set_help(&mut self, help: String) {
        self.begin("help");
        self.level.help = help;
    }

    pub fn set_stars(&mut self, stars: Option<Thresholds>) {
        self.begin("stars");
        self.level.stars = stars;
    }

    /// Puts a generated or pasted level in place of this one, as one step.
    pub fn replace(&mut self, level: Level) {
        self.begin("replace");
        self.level = level;
        self.end_gesture();
    }

    pub fn end_gesture(&mut self) {
        if let Some((_, before)) = self.gesture.take().filter(|(_, before)| *before != self.level) {
            self.earlier.push(before);
            self.undone.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty() || self.gesture.as_ref().is_some_and(|(_, before)| *before != self.level)
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub fn undo(&mut self) {
        self.end_gesture();
        if let Some(level) = self.earlier.pop() {
            self.undone.push(std::mem::replace(&mut self.level, level));
        }
    }

    pub fn redo(&mut self) {
        self.end_gesture();
        if let Some(level) = self.undone.pop() {
            self.earlier.push(std::mem::replace(&mut self.level, level));
        }
    }

    /// The level as it is saved or copied, given the solver's `par` for it.
    pub fn finished(&self, par: Option<Par>) -> Level {
        Level { par: par.filter(|_| !self.level.board.opening().won), ..self.level.clone() }
    }

    /// Writes a level file, which becomes this level's own, or exports to the exchange format. The level's own file
    /// keeps its comments. After an error nothing has changed, here or on disk.
    pub fn save(&mut self, path: &Path, par: Option<Par>) -> Result<(), Error> {
        let level = self.finished(par);
        if self.path() == Some(path) { level.save_over(path) } else { level.save(path) }?;
        if level.is_level_file(path)? {
            (self.path, self.safe) = (Some(path.to_owned()), Some(self.level.clone()));
        }
        Ok(())
    }

    /// The level as it was before this gesture.
    fn begin(&mut self, gesture: &'static str) -> &Level {
        if self.gesture.as_ref().is_some_and(|(open, _)| *open != gesture) {
            self.end_gesture();
        }
        &self.gesture.get_or_insert_with(|| (gesture, self.level.clone())).1
    }

    fn edit_board(
        &mut self,
        gesture: &'static str,
        edit: impl FnOnce(&Board) -> Result<Board, Reason>,
    ) -> Result<(), Reason> {
        let before = self.begin(gesture).clone();
        let board = edit(&before.board)?;
        self.level = if board == before.board { before } else { Level { board, par: None, ..before } };
        Ok(())
    }
}
