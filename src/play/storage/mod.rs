//! The one way by which `play` reaches files: a disk, memory in tests, or a browser's key-value storage.

mod disk;
mod memory;

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};

pub use disk::Disk;
pub use memory::Memory;

/// Held until it is dropped.
pub type Lock = Box<dyn Any + Send + Sync>;

/// What stands at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    /// A pipe, a device or a broken link. It is never opened: a pipe would wait for ever.
    Other,
}

/// Files by path. An implementation need not keep empty folders.
pub trait Storage: Send + Sync {
    /// `None` if nothing is there.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// May stop once it has passed the size limit of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Writes the whole file or leaves the old one. Makes the folders on the way.
    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// The files and folders directly inside `folder`, in order of name. Empty if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// Moves a file to a path where nothing stands. Makes the folders on the way.
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Removes a file or an empty folder.
    fn remove(&self, path: &Path) -> io::Result<()>;

    /// Waits until no other copy of the game holds the lock of this name. Where there are no locks it does not wait.
    fn lock(&self, path: &Path) -> Lock;

    /// `None` if another holds the lock.
    fn try_lock(&self, path: &Path) -> Option<Lock>;

    /// Makes an empty folder, where there is such a thing.
    fn make_folder(&self, _path: &Path) -> io::Result<()> {
        Ok(())
    }

    /// The path with its links followed, so that two names of one file compare equal.
    fn resolve(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}
