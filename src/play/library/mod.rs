//! "My levels": the store's `levels` folder, the packs in the folders below it, the files that the editor has saved
//! elsewhere, and the trash.
//!
//! Everything here that takes a [`Store`] waits on the disk. The window reads a [`Library`], sends an [`Operation`] to
//! [`Store::apply`], and reads the library again.

mod card;
mod folder;
mod levels;
mod names;
mod operation;
mod packs;
mod sharing;
mod transaction;
mod trash;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

pub use card::{Card, Condition};
pub use operation::{Applied, Operation, Place};
use serde::{Deserialize, Serialize};
pub use sharing::ExportError;
pub use transaction::Undo;
use trash::Deleted;
pub(super) use trash::FOLDER as TRASH_FOLDER;

use super::Store;
use super::storage::FileKind;
use crate::level::{Chapter, Entry, Pack};
use crate::text::printable;

pub(super) const ELSEWHERE_FILE: &str = "elsewhere.ron";
const ORDER_FILE: &str = "packs.ron";

/// The user's levels as they were when read.
#[derive(Clone, Debug, PartialEq)]
pub struct Library {
    /// The levels that are in no pack. They can be ordered, put in chapters and exported as a pack's can.
    pub loose: Pack,
    pub packs: Vec<Pack>,
    /// Files outside the library's folder. It has no folder of its own, and nothing can be moved into it.
    pub elsewhere: Pack,
    /// Newest first.
    pub trash: Vec<Deleted>,
}

#[derive(Default, Serialize, Deserialize)]
struct Elsewhere {
    paths: BTreeSet<String>,
}

/// Packs that it does not list come last, in order of name.
#[derive(Default, Serialize, Deserialize)]
struct PackOrder {
    folders: Vec<String>,
}

impl Library {
    /// The loose levels, the packs, and the files elsewhere if there are any.
    pub fn all(&self) -> impl Iterator<Item = &Pack> {
        let elsewhere = Some(&self.elsewhere).filter(|pack| pack.entries().next().is_some());
        [&self.loose].into_iter().chain(&self.packs).chain(elsewhere)
    }

    pub fn pack(&self, folder: &Path) -> Option<&Pack> {
        self.all().find(|pack| pack.folder == folder)
    }

    /// The name of a pack's folder, if another pack has the same title.
    pub fn detail(&self, pack: &Pack) -> Option<String> {
        let is_shared =
            self.all().any(|other| other.folder != pack.folder && card::reads_alike(&other.title, &pack.title));
        let folder = pack.folder.strip_prefix(&self.loose.folder).ok().filter(|it| !it.as_os_str().is_empty())?;
        is_shared.then(|| printable(&folder.to_string_lossy()))
    }
}

impl Store {
    /// Touches no disk. [`library`](Self::library) makes the folder.
    pub fn levels_folder(&self) -> PathBuf {
        self.home().join("levels")
    }

    pub fn library(&self) -> Library {
        // If this fails, so will a save into it, which then says why.
        let _ = self.storage.make_folder(&self.levels_folder());
        let (loose, packs) = (self.read_pack(&self.levels_folder()), self.packs());
        let inside = packs.iter().chain([&loose]).flat_map(Pack::entries);
        let mut seen: HashSet<_> = inside.map(|entry| self.storage.resolve(&entry.path)).collect();
        let paths = self.load::<Elsewhere>(ELSEWHERE_FILE).unwrap_or_default().paths.into_iter().map(PathBuf::from);
        let entries = paths
            .filter(|path| self.storage.kind(path) == Some(FileKind::File) && seen.insert(self.storage.resolve(path)))
            .map(|path| Entry::new(path.clone(), self.open(&path)))
            .collect();
        let chapters = vec![Chapter { entries, ..Chapter::default() }];
        let elsewhere = Pack { folder: PathBuf::new(), title: "Saved elsewhere".into(), chapters, faults: Vec::new() };
        Library { loose, packs, elsewhere, trash: self.trash() }
    }

    /// Every folder below the library's that holds a level or a manifest, in the user's order.
    fn packs(&self) -> Vec<Pack> {
        let (mut pending, mut seen, mut packs) = (vec![self.levels_folder()], HashSet::new(), Vec::new());
        while let Some(folder) = pending.pop() {
            if seen.insert(self.storage.resolve(&folder)) {
                pending.extend(self.visible(&folder, FileKind::Folder).into_iter().rev());
                packs.extend(self.is_pack(&folder).then(|| self.read_pack(&folder)));
            }
        }
        let order = self.load::<PackOrder>(ORDER_FILE).unwrap_or_default().folders;
        packs.sort_by_cached_key(|pack| {
            let name = self.name_in_library(&pack.folder);
            order.iter().position(|listed| Some(listed) == name.as_ref()).unwrap_or(usize::MAX)
        });
        packs
    }
}
