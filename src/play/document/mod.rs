//! A level being edited, with its history, its selection and its file. Nothing here waits on a disk or a solver.

mod drawing;
mod pars;
mod saving;

use std::path::{Path, PathBuf};

use drawing::Selected;
use pars::KnownPars;
use saving::LevelFile;
pub use saving::{SaveError, SaveJob, SaveTo, Saved};

use super::Draft;
use super::store::absolute;
use crate::level::{Level, Par, Thresholds};
use crate::puzzles::Board;

/// The history holds whole levels, so any change undoes the same way, a resize or a generated level included.
///
/// A gesture (a drag, or typing in one field) is one step however often it changes the level. Each call of a gesture
/// applies to the level as it was when the gesture began. It lasts until [`end_gesture`](Self::end_gesture), or until
/// another kind of change begins.
pub struct Document {
    now: Revision,
    earlier: Vec<Revision>,
    undone: Vec<Revision>,
    /// The name of the gesture under way, and what there was before it.
    gesture: Option<(&'static str, Revision)>,
    /// The file that was opened, and one more each time that a level of another puzzle took its place.
    files: Vec<LevelFile>,
    pars: KnownPars,
}

/// One step of the history.
#[derive(Clone)]
struct Revision {
    level: Level,
    /// An index into [`Document::files`].
    file: usize,
    selected: Option<Selected>,
}

impl Revision {
    fn differs_from(&self, other: &Self) -> bool {
        self.file != other.file || !same_work(&self.level, &other.level)
    }
}

/// Par is left out: it follows from the board, so learning it is neither an edit nor unsaved work.
fn same_work(one: &Level, other: &Level) -> bool {
    (&one.title, &one.help, one.stars, &one.board) == (&other.title, &other.help, other.stars, &other.board)
}

impl Document {
    /// `path` is where it came from. Only a level file is saved back there: an exchange format would lose the rest.
    pub fn new(level: Level, path: Option<PathBuf>) -> Self {
        let path = path.filter(|path| level.is_level_file(path) == Ok(true)).map(|path| absolute(&path));
        let mut pars = KnownPars::default();
        pars.keep(&level);
        let files = vec![LevelFile::new(path, Some(level.clone()))];
        let now = Revision { level: Level { par: pars.of(&level.board), ..level }, file: 0, selected: None };
        Self { now, earlier: Vec::new(), undone: Vec::new(), gesture: None, files, pars }
    }

    /// A new level, which its first save adds to the end of the pack in `folder`.
    pub fn new_in_pack(level: Level, folder: PathBuf) -> Self {
        let mut document = Self::new(level, None);
        document.files[0].pack = Some(folder);
        document
    }

    /// Work that a crash left. It counts as unsaved.
    pub fn recover(draft: Draft) -> Self {
        let mut document = Self::new(draft.level, draft.path);
        document.files[0].saved = None;
        document
    }

    /// The level as it is saved, copied or playtested, with the best par known for its board.
    pub fn level(&self) -> &Level {
        &self.now.level
    }

    pub fn board(&self) -> &Board {
        &self.now.level.board
    }

    /// The file that a plain save writes, once there is one.
    pub fn path(&self) -> Option<&Path> {
        self.file().path.as_deref()
    }

    pub fn is_unsaved(&self) -> bool {
        !self.file().saved.as_ref().is_some_and(|saved| same_work(saved, self.level()))
    }

    /// The work that closing now would lose.
    pub fn unsaved(&self) -> Option<Draft> {
        self.is_unsaved().then(|| Draft { level: self.level().clone(), path: self.file().path.clone() })
    }

    /// Takes in what a search has found for `board`, which need not be the present one. Call it before a save, or
    /// whenever the search reports. Only a better score, or a proof, replaces what is known.
    pub fn note_par(&mut self, board: &Board, par: Option<Par>) {
        if par.is_some_and(|par| self.pars.note(board, par)) {
            self.refresh_par();
        }
    }

    pub fn set_title(&mut self, title: String) {
        self.begin("title");
        self.now.level.title = title;
    }

    pub fn set_help(&mut self, help: String) {
        self.begin("help");
        self.now.level.help = help;
    }

    pub fn set_stars(&mut self, stars: Option<Thresholds>) {
        self.begin("stars");
        self.now.level.stars = stars;
    }

    /// Puts a pasted or dropped level in place of this one, as one step. A level of another puzzle has no file until
    /// it is saved, and undo brings the old file back.
    pub fn replace(&mut self, level: Level) {
        self.end_gesture();
        self.begin("replace");
        if level.board.kind() != self.board().kind() {
            self.now.file = self.files.len();
            self.files.push(LevelFile::new(None, None));
            self.files[self.now.file].pack = self.files[0].pack.clone();
        }
        self.pars.keep(&level);
        (self.now.level, self.now.selected) = (level, None);
        self.refresh_par();
        self.end_gesture();
    }

    /// Takes a generated or suggested board, as one step. The designer's title and help stay; star thresholds, which
    /// were set for another par, do not.
    pub fn replace_board(&mut self, board: Board, par: Option<Par>) {
        let stars = self.level().stars.filter(|_| board == *self.board());
        self.replace(Level { board, par, stars, ..self.level().clone() });
    }

    pub fn end_gesture(&mut self) {
        if let Some((_, before)) = self.gesture.take().filter(|(_, before)| before.differs_from(&self.now)) {
            self.earlier.push(before);
            self.undone.clear();
        }
    }

    /// Takes back the gesture under way, leaving nothing to redo.
    pub fn cancel_gesture(&mut self) {
        if let Some((_, before)) = self.gesture.take() {
            self.now = before;
            self.refresh_par();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty() || self.gesture_has_changed()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty() && !self.gesture_has_changed()
    }

    pub fn undo(&mut self) {
        self.end_gesture();
        if let Some(revision) = self.earlier.pop() {
            self.undone.push(std::mem::replace(&mut self.now, revision));
            self.refresh_par();
        }
    }

    pub fn redo(&mut self) {
        self.end_gesture();
        if let Some(revision) = self.undone.pop() {
            self.earlier.push(std::mem::replace(&mut self.now, revision));
            self.refresh_par();
        }
    }

    fn file(&self) -> &LevelFile {
        &self.files[self.now.file]
    }

    fn gesture_has_changed(&self) -> bool {
        self.gesture.as_ref().is_some_and(|(_, before)| before.differs_from(&self.now))
    }

    fn refresh_par(&mut self) {
        self.now.level.par = self.pars.of(self.board());
    }

    /// Begins a gesture unless it is under way, and returns what there was before it.
    fn begin(&mut self, gesture: &'static str) -> &Revision {
        if self.gesture.as_ref().is_some_and(|(open, _)| *open != gesture) {
            self.end_gesture();
        }
        &self.gesture.get_or_insert_with(|| (gesture, self.now.clone())).1
    }
}
