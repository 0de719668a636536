//! A [`Storage`] in memory, which can be told to fail.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::{FileKind, Lock, Storage};

/// Clones share the same files.
#[derive(Clone, Default)]
pub struct Memory {
    contents: Arc<Mutex<Contents>>,
    unlocked: Arc<Condvar>,
}

#[derive(Default)]
struct Contents {
    files: BTreeMap<PathBuf, Vec<u8>>,
    locks: BTreeSet<PathBuf>,
    /// How many writes, renames and removals have been tried since `failing` was set.
    changes: usize,
    failing: Range<usize>,
}

#[cfg(test)]
impl Memory {
    /// Makes every write, rename and removal fail as on a full disk, or work again.
    pub fn fail_writes(&self, failing: bool) {
        self.fail_writes_in(if failing { 0..usize::MAX } else { 0..0 });
    }

    /// Fails only some of them, counted from 0 for the next one.
    pub fn fail_writes_in(&self, failing: Range<usize>) {
        let mut contents = self.contents();
        (contents.changes, contents.failing) = (0, failing);
    }

    pub fn files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        self.contents().files.clone()
    }
}

impl Memory {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn to_change(&self) -> io::Result<MutexGuard<'_, Contents>> {
        let mut contents = self.contents();
        let fails = contents.failing.contains(&contents.changes);
        contents.changes += 1;
        if fails { Err(ErrorKind::StorageFull.into()) } else { Ok(contents) }
    }
}

impl Contents {
    fn below(&self, folder: &Path) -> impl Iterator<Item = &Path> {
        self.files.range(folder.to_owned()..).map_while(move |(path, _)| path.strip_prefix(folder).ok())
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let first = self.below(path).next()?;
        Some(if first.as_os_str().is_empty() { FileKind::File } else { FileKind::Folder })
    }
}

impl Storage for Memory {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.contents().kind(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.contents().files.get(path).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut contents = self.to_change()?;
        if contents.kind(path) == Some(FileKind::Folder) {
            return Err(ErrorKind::IsADirectory.into());
        }
        contents.files.insert(path.to_owned(), bytes.to_owned());
        Ok(())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let contents = self.contents();
        let mut paths: Vec<_> =
            contents.below(folder).filter_map(|rest| Some(folder.join(rest.iter().next()?))).collect();
        paths.dedup();
        paths
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut contents = self.to_change()?;
        if contents.kind(to).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let bytes = contents.files.remove(from).ok_or(ErrorKind::NotFound)?;
        contents.files.insert(to.to_owned(), bytes);
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.to_change()?.files.remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn lock(&self, path: &Path) -> Lock {
        let turn = self.unlocked.wait_while(self.contents(), |contents| !contents.locks.insert(path.to_owned()));
        drop(turn);
        Box::new(Held(self.clone(), path.to_owned()))
    }

    fn try_lock(&self, path: &Path) -> Option<Lock> {
        let was_free = self.contents().locks.insert(path.to_owned());
        was_free.then(|| Box::new(Held(self.clone(), path.to_owned())) as Lock)
    }
}

struct Held(Memory, PathBuf);

impl Drop for Held {
    fn drop(&mut self) {
        self.0.contents().locks.remove(&self.1);
        self.0.unlocked.notify_all();
    }
}
