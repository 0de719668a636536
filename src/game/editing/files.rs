//! Levels into and out of the editor: files and the clipboard.

use std::path::PathBuf;

use super::commands::Bench;
use crate::game::navigation::Go;
use crate::level::{Level, Par, Source};
use crate::play::Effort;

impl Bench<'_, '_> {
    /// By way of navigation, which asks about unsaved work.
    pub fn switch_to(&mut self, level: Level, path: Option<PathBuf>) {
        self.workshop.question = None;
        self.go.write(Go::Edit { level: Some(level), path });
    }

    pub fn open(&mut self, path: PathBuf) {
        match Source::open(&path).and_then(|source| source.load()) {
            Ok(loaded) => {
                loaded.notes.iter().for_each(|note| self.notices.trouble(format!("Note: {note}")));
                self.switch_to(loaded.level, Some(path));
            }
            Err(error) => self.notices.trouble(error),
        }
    }

    pub fn save(&mut self, chosen: Option<PathBuf>, then: Option<Go>) {
        let workshop = &mut *self.workshop;
        workshop.editor.end_gesture();
        let own = || workshop.editor.path().map(PathBuf::from);
        let path = chosen.or_else(own).unwrap_or_else(|| self.profile.store.new_level_path(workshop.editor.level()));
        (workshop.saving, workshop.question) = (Some((path, then)), None);
    }

    pub fn copy(&mut self) {
        let text = self.workshop.editor.finished(self.par()).to_ron();
        self.clipboard.set_text(&text);
        self.notices.news("Copied the level as text");
    }

    pub fn paste(&mut self) {
        match Level::parse(&self.clipboard.get_text().unwrap_or_default()) {
            Ok(level) => {
                self.workshop.editor.replace(level);
                self.notices.news("Pasted. Undo brings back what was here");
            }
            Err(error) => self.notices.trouble(format!("The clipboard does not hold a level: {error}")),
        }
    }

    /// The solver's par, if it is about the board as it now stands.
    fn par(&self) -> Option<Par> {
        self.solver.tree().par().filter(|_| self.workshop.attended.as_ref() == Some(self.workshop.board()))
    }
}

/// Writes the file as soon as the quick search has given its par.
pub fn finish_saving(mut bench: Bench) {
    let searching = bench.solver.tree().start().needs(Effort::Quick);
    let Some((path, then)) = bench.workshop.saving.take_if(|_| !searching) else { return };
    let par = bench.par();
    bench.awake.until_settled();
    if let Err(error) = bench.workshop.editor.save(&path, par) {
        return bench.notices.trouble(error);
    }
    let name = crate::text::printable(&path.file_name().unwrap_or_default().to_string_lossy());
    if bench.workshop.editor.path() == Some(&path) {
        bench.notices.news(format!("Saved {name} in My levels"));
        let store = bench.profile.store.clone();
        bench.profile.save(move || store.remember_level(&path));
    } else {
        bench.notices.news(format!("Exported the board to {name}"));
    }
    bench.go.write_batch(then);
}
