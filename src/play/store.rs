//! The data folder, and the care that every file in it gets.

use std::fs::{self, File};
use std::io::ErrorKind::{NotADirectory, NotFound};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::level::{Error, Source, format_version};
use crate::text::write_atomically;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    data: T,
}

/// The folder of progress, settings, drafts and the user's levels. Trouble with it never stops the game: it becomes
/// a notice for the player.
#[derive(Clone)]
pub struct Store {
    home: PathBuf,
    notices: Arc<Mutex<Vec<String>>>,
}

impl Store {
    /// `PARFECT_HOME`, or else the platform's data folder.
    pub fn locate() -> Self {
        let chosen = std::env::var_os("PARFECT_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        let platform = || Some(directories::ProjectDirs::from("", "", "parfect")?.data_dir().to_owned());
        Self::at(chosen.or_else(platform).unwrap_or_else(|| ".parfect".into()))
    }

    pub fn at(home: PathBuf) -> Self {
        Self { home: std::path::absolute(&home).unwrap_or(home), notices: Arc::default() }
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut self.notices.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn notify(&self, notice: String) {
        self.notices.lock().unwrap_or_else(PoisonError::into_inner).push(notice);
    }

    /// `None` if the file is missing or cannot be used.
    pub(super) fn load<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.read(&self.home.join(name)).map_err(|error| self.notify(error.to_string())).ok().flatten()
    }

    /// Replaces a file's data with what `change` makes of it, and says whether that was saved. Other copies of the
    /// game wait their turn, and a file that could not be read is not overwritten.
    pub(super) fn update<T: Serialize + DeserializeOwned>(
        &self,
        name: &str,
        change: impl FnOnce(Option<T>) -> T,
    ) -> bool {
        let path = self.home.join(name);
        let unwritable = |error| Error::io("written", &path, &error);
        let save = || {
            fs::create_dir_all(path.parent().unwrap_or(&self.home)).map_err(unwritable)?;
            // Where the file system has no locks, saving without one is better than not saving.
            let _turn = File::create(self.home.join(".lock")).inspect(|lock| drop(lock.lock()));
            let file = Versioned { version: VERSION, data: change(self.read(&path)?) };
            let text = ron::ser::to_string_pretty(&file, PrettyConfig::new()).expect("stored data is plain structs");
            write_atomically(&path, (text + "\n").as_bytes()).map_err(unwritable)
        };
        save().map_err(|error: Error| self.notify(error.to_string())).is_ok()
    }

    /// An error means that the file is there and must be left alone. A damaged one is moved out of the way.
    fn read<T: DeserializeOwned>(&self, path: &Path) -> Result<Option<T>, Error> {
        let bytes = match File::open(path).and_then(crate::text::read_limited) {
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => return Ok(None),
            read => read.map_err(|error| Error::io("read", path, &error))?,
        };
        let text = Source::from_bytes(Some(path), bytes).map(|source| source.text).unwrap_or_default();
        if format_version(&text) > Some(VERSION) {
            return Err(Error::new("was written by a newer Parfect, and is left as it is").of(path));
        }
        match ron::from_str(&text) {
            Ok(Versioned { data, .. }) => Ok(Some(data)),
            Err(_) => self.set_aside(path).map(|()| None),
        }
    }

    pub(super) fn set_aside(&self, path: &Path) -> Result<(), Error> {
        let aside = unused_path(|number| path.with_added_extension(format!("damaged-{number}")));
        fs::rename(path, &aside).map_err(|error| Error::io("read or set aside", path, &error))?;
        self.notify(format!("A damaged file was set aside as {}", aside.display()));
        Ok(())
    }
}

/// The first of the paths for 1, 2, 3... that nothing stands at.
pub(super) fn unused_path(numbered: impl Fn(usize) -> PathBuf) -> PathBuf {
    (1..).map(numbered).find(|path| path.symlink_metadata().is_err()).expect("a folder is finite")
}
