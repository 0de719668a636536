//! Unsaved work in the editor, stored against a crash.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Store;
use super::storage::Lock;
use crate::level::Level;

const FOLDER: &str = "drafts";

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub level: Level,
    /// The file that it is a change to.
    pub path: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct StoredDraft {
    level: String,
    path: Option<String>,
}

/// The place of one editor's draft. It stays locked while that editor runs, which tells a crashed editor's draft
/// from that of another copy of the game.
pub struct DraftSlot {
    store: Store,
    name: String,
    _lock: Lock,
}

impl DraftSlot {
    pub fn unused(store: &Store) -> Self {
        let free = (1..).filter_map(|number| Self::claim(store, number)).find(|slot| !store.exists(&slot.path()));
        free.expect("a folder is finite")
    }

    /// A draft whose editor is no longer running.
    pub fn abandoned(store: &Store) -> Option<(Self, Draft)> {
        let files = store.storage.list(&store.home().join(FOLDER)).into_iter();
        let numbers = files.filter_map(|file| file.file_name()?.to_str()?.strip_suffix(".ron")?.parse().ok());
        numbers.filter_map(|number| Self::claim(store, number)).find_map(|slot| {
            let stored: StoredDraft = store.load(&slot.name)?;
            let Ok(level) = Level::parse(&stored.level) else {
                store.set_aside(&slot.path()).unwrap_or_else(|error| store.notify(error.to_string()));
                return None;
            };
            Some((slot, Draft { level, path: stored.path.map(PathBuf::from) }))
        })
    }

    pub fn save(&self, draft: &Draft) {
        let path = draft.path.as_ref().and_then(|path| path.to_str()).map(str::to_owned);
        self.store.update(&self.name, |_| StoredDraft { level: draft.level.to_ron(), path });
    }

    pub fn clear(&self) {
        // A draft that cannot be removed is merely offered again.
        let _ = self.store.storage.remove(&self.path());
    }

    fn claim(store: &Store, number: usize) -> Option<Self> {
        let lock = store.storage.try_lock(&store.home().join(FOLDER).join(format!(".{number}.lock")))?;
        Some(Self { store: store.clone(), name: format!("{FOLDER}/{number}.ron"), _lock: lock })
    }

    fn path(&self) -> PathBuf {
        self.store.home().join(&self.name)
    }
}
