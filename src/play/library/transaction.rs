//! A change to several files that happens wholly or not at all, and can be undone.
//!
//! Each step is done at once, and its inverse is noted. Operations put a level in its new place before they take it
//! from the old, so a crash between two steps costs at most its position in a list.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::level::Error;
use crate::play::Store;
use crate::play::storage::FileKind;
use crate::play::store::{FIRST_VERSION, encode};

/// The way back from an [`Operation`](super::Operation).
#[derive(Clone, Debug, Default)]
pub struct Undo(Vec<Step>);

#[derive(Clone, Debug)]
enum Step {
    /// `None` is a missing file. Refused unless the file holds `old`.
    Replace { path: PathBuf, old: Option<Vec<u8>>, new: Option<Vec<u8>> },
    /// Refused if anything stands at `to`.
    Move { from: PathBuf, to: PathBuf },
}

impl Step {
    fn perform(&self, store: &Store) -> Result<(), Error> {
        let changed = |path| Error::new("has changed in the meantime, and is left as it is").of(path);
        match self {
            Self::Replace { path, old: None, .. } if store.exists(path) => Err(changed(path)),
            Self::Replace { path, old, .. } if store.bytes(path)? != *old => Err(changed(path)),
            Self::Replace { path, new: Some(bytes), .. } => store.write(path, bytes),
            Self::Replace { path, .. } => {
                store.storage.remove(path).map_err(|error| Error::io("removed", path, &error))
            }
            Self::Move { to, .. } if store.exists(to) => Err(changed(to)),
            Self::Move { from, to } => store.storage.rename(from, to).map_err(|error| Error::io("moved", from, &error)),
        }
    }

    fn inverse(self) -> Self {
        match self {
            Self::Replace { path, old, new } => Self::Replace { path, old: new, new: old },
            Self::Move { from, to } => Self::Move { from: to, to: from },
        }
    }

    fn folders(&self) -> impl Iterator<Item = &Path> {
        let (one, other) = match self {
            Self::Replace { path, .. } => (path, path),
            Self::Move { from, to } => (from, to),
        };
        one.parent().into_iter().chain(other.parent())
    }
}

pub(super) struct Transaction<'a> {
    pub store: &'a Store,
    /// The inverses of the steps so far, oldest first.
    back: Vec<Step>,
    /// Folders that may have been left empty.
    touched: Vec<PathBuf>,
}

impl<'a> Transaction<'a> {
    /// The caller holds the store's lock.
    pub fn run<T>(store: &'a Store, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<(T, Undo), Error> {
        let mut transaction = Self { store, back: Vec::new(), touched: Vec::new() };
        let outcome = work(&mut transaction);
        let Self { mut back, touched, .. } = transaction;
        back.reverse();
        // It stops at the first failure: a later step might remove the only copy of what that one was to bring back.
        if let Some(error) = back.iter().filter(|_| outcome.is_err()).find_map(|step| step.perform(store).err()) {
            store.notify(format!("A change was left half made, though no level is lost: {error}"));
        }
        for folder in
            touched.iter().filter(|folder| folder.starts_with(store.home()) && **folder != store.levels_folder())
        {
            if store.storage.kind(folder) == Some(FileKind::Folder) && store.storage.list(folder).is_empty() {
                // An empty folder that stays does no harm.
                let _ = store.storage.remove(folder);
            }
        }
        Ok((outcome?, Undo(back)))
    }

    pub fn replay(&mut self, undo: Undo) -> Result<(), Error> {
        undo.0.into_iter().try_for_each(|step| self.step(step))
    }

    /// Refused if the file exists.
    pub fn create(&mut self, path: &Path, bytes: Vec<u8>) -> Result<(), Error> {
        self.step(Step::Replace { path: path.to_owned(), old: None, new: Some(bytes) })
    }

    /// Writes a file or, given `None`, removes it.
    pub fn replace(&mut self, path: &Path, new: Option<Vec<u8>>) -> Result<(), Error> {
        let old = self.store.bytes(path)?;
        if old == new { Ok(()) } else { self.step(Step::Replace { path: path.to_owned(), old, new }) }
    }

    pub fn move_file(&mut self, from: &Path, to: &Path) -> Result<(), Error> {
        self.step(Step::Move { from: from.to_owned(), to: to.to_owned() })
    }

    /// Changes one of the store's own files.
    pub fn update<T>(&mut self, name: &str, change: impl FnOnce(&mut T)) -> Result<(), Error>
    where
        T: Default + Serialize + DeserializeOwned,
    {
        let path = self.store.home().join(name);
        let mut data = self.store.read(&path, FIRST_VERSION)?.unwrap_or_default();
        change(&mut data);
        self.replace(&path, Some(encode(FIRST_VERSION, data)))
    }

    fn step(&mut self, step: Step) -> Result<(), Error> {
        self.touched.extend(step.folders().map(Path::to_owned));
        self.touched.dedup();
        step.perform(self.store)?;
        self.back.push(step.inverse());
        Ok(())
    }
}
