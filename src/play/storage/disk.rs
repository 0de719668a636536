//! The file system as a [`Storage`].

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::{FileKind, Lock, Storage};
use crate::text::{read_limited, write_atomically};

pub struct Disk;

impl Storage for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => Some(FileKind::File),
            Ok(metadata) if metadata.is_dir() => Some(FileKind::Folder),
            _ => path.symlink_metadata().ok().map(|_| FileKind::Other),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read_limited(File::open(path)?)
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        make_parent(path)?;
        write_atomically(path, contents)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        if self.kind(to).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        make_parent(to)?;
        match fs::rename(from, to) {
            // A folder of the library may be a link to another drive.
            Err(error) if error.kind() == ErrorKind::CrossesDevices => {
                write_atomically(to, &fs::read(from)?)?;
                fs::remove_file(from).inspect_err(|_| drop(fs::remove_file(to)))
            }
            renamed => renamed,
        }
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        if path.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) }
    }

    fn lock(&self, path: &Path) -> Lock {
        // Where the file system has no locks, saving without one is better than not saving.
        Box::new(lock_file(path).inspect(|file| drop(file.lock())))
    }

    fn try_lock(&self, path: &Path) -> Option<Lock> {
        let file = lock_file(path);
        let taken = file.as_ref().is_some_and(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)));
        (!taken).then(|| Box::new(file) as Lock)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

fn make_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn lock_file(path: &Path) -> Option<File> {
    make_parent(path).and_then(|()| File::create(path)).ok()
}
