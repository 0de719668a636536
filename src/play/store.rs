//! The data folder, and the care that every file in it gets.

use std::io::ErrorKind::{NotADirectory, NotFound};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::storage::{Disk, Lock, Memory, Storage};
use crate::level::{Error, Source, format_version};
use crate::text::with_extension;

/// The format version of a stored file that has never changed.
pub(super) const FIRST_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Versioned<T> {
    version: u32,
    pub data: T,
}

/// The folder of progress, settings, drafts and the user's levels. Trouble with it never stops the game: it becomes
/// a notice for the player. Cheap to clone.
#[derive(Clone)]
pub struct Store {
    home: PathBuf,
    pub(super) storage: Arc<dyn Storage>,
    notices: Arc<Mutex<Vec<String>>>,
}

impl Store {
    /// `PARFECT_HOME`, or else the platform's data folder.
    pub fn locate() -> Self {
        let chosen = std::env::var_os("PARFECT_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        let platform = || Some(directories::ProjectDirs::from("", "", "parfect")?.data_dir().to_owned());
        Self::at(chosen.or_else(platform).unwrap_or_else(|| ".parfect".into()))
    }

    /// A folder on disk.
    pub fn at(home: PathBuf) -> Self {
        Self { home: absolute(&home), ..Self::on(Disk) }
    }

    /// An empty store that touches no disk. To make its writes fail, keep a clone of a [`Memory`] and use
    /// [`on`](Self::on).
    pub fn in_memory() -> Self {
        Self::on(Memory::default())
    }

    /// The folder `/parfect` of any storage.
    pub fn on(storage: impl Storage + 'static) -> Self {
        Self { home: absolute(Path::new("/parfect")), storage: Arc::new(storage), notices: Arc::default() }
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut self.notices.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Reads a level or a pack file, inside the data folder or not.
    pub fn open(&self, path: &Path) -> Result<Source, Error> {
        Source::from_bytes(Some(path), self.storage.read(path).map_err(|error| Error::io("read", path, &error))?)
    }

    pub(super) fn notify(&self, notice: String) {
        self.notices.lock().unwrap_or_else(PoisonError::into_inner).push(notice);
    }

    /// [`load_as`](Self::load_as) for a file of the first format version.
    pub(super) fn load<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.load_as(name, FIRST_VERSION)
    }

    /// `None` if the file is missing or cannot be used. `T` must read every format version up to `version`.
    pub(super) fn load_as<T: DeserializeOwned>(&self, name: &str, version: u32) -> Option<T> {
        self.read(&self.home.join(name), version).map_err(|error| self.notify(error.to_string())).ok().flatten()
    }

    /// [`update_as`](Self::update_as) for a file of the first format version.
    pub(super) fn update<T: Serialize + DeserializeOwned>(
        &self,
        name: &str,
        change: impl FnOnce(Option<T>) -> T,
    ) -> bool {
        self.update_as(name, FIRST_VERSION, change)
    }

    /// Replaces a file's data with what `change` makes of it, marked as format `version`, and says whether that was
    /// saved. Other copies of the game wait their turn. A file that is newer or cannot be read is not overwritten.
    pub(super) fn update_as<T: Serialize + DeserializeOwned>(
        &self,
        name: &str,
        version: u32,
        change: impl FnOnce(Option<T>) -> T,
    ) -> bool {
        let path = self.home.join(name);
        let _turn = self.lock();
        let saved = self.read(&path, version).and_then(|old| self.write(&path, &encode(version, change(old))));
        saved.map_err(|error| self.notify(error.to_string())).is_ok()
    }

    /// Keeps every other writer waiting, in this process too: it must not be taken twice.
    pub(super) fn lock(&self) -> Lock {
        self.storage.lock(&self.home.join(".lock"))
    }

    pub(super) fn exists(&self, path: &Path) -> bool {
        self.storage.kind(path).is_some()
    }

    pub(super) fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        self.storage.write(path, bytes).map_err(|error| Error::io("written", path, &error))
    }

    /// `None` if the file is missing.
    pub(super) fn bytes(&self, path: &Path) -> Result<Option<Vec<u8>>, Error> {
        match self.storage.read(path) {
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => Ok(None),
            read => read.map(Some).map_err(|error| Error::io("read", path, &error)),
        }
    }

    /// An error means that the file is there and must be left alone. A damaged one is moved out of the way.
    pub(super) fn read<T: DeserializeOwned>(&self, path: &Path, version: u32) -> Result<Option<T>, Error> {
        let Some(bytes) = self.bytes(path)? else { return Ok(None) };
        let text = Source::from_bytes(Some(path), bytes).map(|source| source.text).unwrap_or_default();
        if format_version(&text) > Some(version) {
            return Err(written_by_newer(path));
        }
        match ron::from_str(&text) {
            Ok(Versioned { data, .. }) => Ok(Some(data)),
            Err(_) => self.set_aside(path).map(|()| None),
        }
    }

    pub(super) fn set_aside(&self, path: &Path) -> Result<(), Error> {
        let aside = self.aside_path(path);
        self.storage.rename(path, &aside).map_err(|error| Error::io("read or set aside", path, &error))?;
        self.notify_set_aside(&aside);
        Ok(())
    }

    pub(super) fn aside_path(&self, path: &Path) -> PathBuf {
        let mut paths = (1..).map(|number| path.with_added_extension(format!("damaged-{number}")));
        paths.find(|path| !self.exists(path)).expect("a folder is finite")
    }

    pub(super) fn notify_set_aside(&self, aside: &Path) {
        self.notify(format!("A damaged file was set aside as {}", aside.display()));
    }
}

/// The contents of a stored file.
pub(super) fn encode<T: Serialize>(version: u32, data: T) -> Vec<u8> {
    let text = ron::ser::to_string_pretty(&Versioned { version, data }, PrettyConfig::new());
    (text.expect("stored data is plain structs") + "\n").into()
}

pub(super) fn written_by_newer(path: &Path) -> Error {
    Error::new("was written by a newer Parfect, and is left as it is").of(path)
}

/// Touches no disk. Where there is no working folder, as in a browser, the path stays as it is.
pub(super) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// The file that a name typed into a dialog means.
pub(super) fn typed_path(typed: &Path, extension: &str) -> Result<PathBuf, Error> {
    Ok(absolute(&with_extension(typed, extension).ok_or_else(|| Error::new("the file needs a name"))?))
}
