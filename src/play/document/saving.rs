//! Saving in three parts, so that the window never waits on a disk: [`Document::prepare_save`], then [`SaveJob::run`]
//! on a worker, then [`Document::finish_save`].

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::Document;
use super::pars::KnownPars;
use crate::level::{Error, Level, Manifest, Source};
use crate::play::Store;
use crate::play::storage::FileKind;
use crate::play::store::typed_path;

/// Where a save writes. A typed name gains the right extension unless it ends in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SaveTo {
    /// The level's own file, or a new one in the library if it has none.
    OwnFile,
    /// A level file that becomes the level's own: Save as.
    File(PathBuf),
    /// A level file that does not become its own, as a download cannot. The work stays unsaved.
    Copy(PathBuf),
    /// The board alone, in the exchange format. The work stays unsaved.
    Export(PathBuf),
}

/// A save of the level as it stood when the job was prepared.
#[derive(Clone, Debug)]
pub struct SaveJob {
    level: Level,
    to: SaveTo,
    may_overwrite: bool,
    pack: Option<PathBuf>,
    serial: u64,
    last_save: Arc<Mutex<LastSave>>,
}

/// A save that is done.
#[derive(Clone, Debug)]
pub struct Saved {
    pub path: PathBuf,
    job: SaveJob,
}

/// Why nothing was written.
#[derive(Clone, Debug)]
pub enum SaveError {
    /// Another file stands at `path`. If the designer agrees to replace it, run `confirmed`.
    WouldOverwrite {
        path: PathBuf,
        confirmed: Box<SaveJob>,
    },
    Failed(Error),
}

impl From<Error> for SaveError {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// What a document knows of one file.
pub(super) struct LevelFile {
    pub path: Option<PathBuf>,
    /// What closing would not lose.
    pub saved: Option<Level>,
    /// The folder for a new file, if not that of the loose levels.
    pub pack: Option<PathBuf>,
    /// The serial numbers of the last job that was prepared, and of the newest that was finished.
    prepared: u64,
    finished: u64,
    last_save: Arc<Mutex<LastSave>>,
}

/// Shared by the jobs of one file, and locked only by them. Two quick saves of a new level then make one file, and
/// a job that runs late does not write over a newer one.
#[derive(Debug)]
struct LastSave {
    path: Option<PathBuf>,
    serial: u64,
}

impl LevelFile {
    pub fn new(path: Option<PathBuf>, saved: Option<Level>) -> Self {
        let last_save = Arc::new(Mutex::new(LastSave { path: path.clone(), serial: 0 }));
        Self { path, saved, pack: None, prepared: 0, finished: 0, last_save }
    }
}

impl Document {
    /// The level is saved with the best par that [`note_par`](Self::note_par) has been told. Editing may go on while
    /// the job runs.
    pub fn prepare_save(&mut self, to: SaveTo) -> SaveJob {
        self.end_gesture();
        let file = &mut self.files[self.now.file];
        file.prepared += 1;
        let (pack, serial, last_save) = (file.pack.clone(), file.prepared, file.last_save.clone());
        SaveJob { level: self.now.level.clone(), to, may_overwrite: false, pack, serial, last_save }
    }

    /// Marks what the job wrote as saved. The result of another document's job is ignored.
    pub fn finish_save(&mut self, saved: &Saved) {
        let job = &saved.job;
        let Some(file) = self.files.iter_mut().find(|file| Arc::ptr_eq(&file.last_save, &job.last_save)) else {
            return;
        };
        if !saved.is_export() && job.serial >= file.finished {
            (file.path, file.saved, file.finished) = (Some(saved.path.clone()), Some(job.level.clone()), job.serial);
        }
        self.pars.keep(&job.level);
        self.refresh_par();
    }
}

impl Saved {
    pub fn is_export(&self) -> bool {
        matches!(self.job.to, SaveTo::Export(_) | SaveTo::Copy(_))
    }
}

impl SaveJob {
    /// Writes the file, and lists it in the library. The level's own file keeps its comments.
    pub fn run(mut self, store: &Store) -> Result<Saved, SaveError> {
        let shared = self.last_save.clone();
        let mut last = shared.lock().unwrap_or_else(PoisonError::into_inner);
        let _turn = store.lock();
        let own = last.path.clone().filter(|path| self.may_update(store, path));
        let path = match &self.to {
            SaveTo::OwnFile => own.clone().unwrap_or_else(|| store.new_level_path(self.pack.as_deref(), &self.level)),
            SaveTo::File(typed) | SaveTo::Copy(typed) => typed_path(typed, "ron")?,
            SaveTo::Export(typed) => typed_path(typed, self.level.board.kind().extension)?,
        };
        let is_own = own.is_some_and(|own| store.storage.resolve(&own) == store.storage.resolve(&path));
        let existing = store.storage.kind(&path);
        if existing.is_some_and(|kind| kind != FileKind::File) {
            return Err(Error::new("cannot be written: it is not a file").of(&path).into());
        }
        if existing.is_some() && !is_own && !self.may_overwrite {
            return Err(SaveError::WouldOverwrite { path, confirmed: Box::new(Self { may_overwrite: true, ..self }) });
        }
        if is_own && self.serial < last.serial {
            return Ok(Saved { path, job: self });
        }
        let old = store.open(&path).ok();
        self.take_better_par(old.as_ref());
        store.write(&path, &self.level.file_contents(&path, old.as_ref().filter(|_| is_own))?)?;
        if matches!(self.to, SaveTo::OwnFile | SaveTo::File(_)) {
            if self.serial >= last.serial {
                *last = LastSave { path: Some(path.clone()), serial: self.serial };
            }
            store.list_saved_level(&path).unwrap_or_else(|error| store.notify(error.to_string()));
        }
        Ok(Saved { path, job: self })
    }

    /// A recovered draft may name a file that holds something else by now.
    fn may_update(&self, store: &Store, path: &Path) -> bool {
        let Ok(old) = store.open(path) else { return true };
        let is_other_puzzle = old.load().is_ok_and(|old| old.level.kind() != self.level.kind());
        !is_other_puzzle && !Manifest::is_in(path, &old)
    }

    /// `validate --fix` or another copy of the game may have proved this board since the file was opened.
    fn take_better_par(&mut self, old: Option<&Source>) {
        if let Some(old) = old.and_then(|old| old.load().ok()) {
            let mut pars = KnownPars::default();
            pars.keep(&old.level);
            pars.keep(&self.level);
            self.level.par = pars.of(&self.level.board);
        }
    }
}
