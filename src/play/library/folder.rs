//! One folder of the library as a pack: reading it, and writing its manifest back.

use std::path::{Path, PathBuf};

use super::names::{file_name, is_hidden};
use super::transaction::Transaction;
use crate::level::{Entry, Error, MANIFEST_FILE, Manifest, Pack, Source, is_meant_as_level};
use crate::play::Store;
use crate::play::storage::FileKind;
use crate::play::store::written_by_newer;

const LOOSE_TITLE: &str = "My levels";

impl Store {
    pub(super) fn visible(&self, folder: &Path, kind: FileKind) -> Vec<PathBuf> {
        let is_wanted = |path: &PathBuf| !is_hidden(path) && self.storage.kind(path) == Some(kind);
        self.storage.list(folder).into_iter().filter(is_wanted).collect()
    }

    /// The levels of a folder, broken ones too, and its manifest.
    pub(super) fn pack_files(&self, folder: &Path) -> impl Iterator<Item = (PathBuf, Result<Source, Error>)> {
        let files = self.visible(folder, FileKind::File).into_iter().map(|path| (path.clone(), self.open(&path)));
        files.filter(|(path, source)| Manifest::is_named(path) || is_meant_as_level(path, source.as_ref().ok()))
    }

    /// The library's own folder is not one.
    pub(super) fn is_pack(&self, folder: &Path) -> bool {
        self.name_in_library(folder).is_some_and(|name| !name.is_empty()) && self.pack_files(folder).next().is_some()
    }

    pub(super) fn read_pack(&self, folder: &Path) -> Pack {
        let mut pack = Pack::from_files(folder, self.pack_files(folder));
        if folder == self.levels_folder() && pack.title == file_name(folder) {
            pack.title = LOOSE_TITLE.into();
        }
        pack
    }

    /// A pack, or the loose levels.
    pub(super) fn existing_pack(&self, folder: &Path) -> Result<Pack, Error> {
        let exists = folder == self.levels_folder() || self.is_pack(folder);
        exists.then(|| self.read_pack(folder)).ok_or_else(|| Error::new("is not a pack of My levels").of(folder))
    }
}

impl Pack {
    /// The chapter of a file, and its position there.
    pub(super) fn position(&self, path: &Path) -> Option<(usize, usize)> {
        let mut chapters = self.chapters.iter().enumerate();
        chapters.find_map(|(number, it)| Some((number, it.entries.iter().position(|entry| entry.path == path)?)))
    }

    pub(super) fn take(&mut self, path: &Path) -> Option<Entry> {
        self.position(path).map(|(chapter, index)| self.chapters[chapter].entries.remove(index))
    }

    /// Past the end means at the end.
    pub(super) fn insert(&mut self, (chapter, index): (usize, usize), entry: Entry) {
        let last = self.chapters.len() - 1;
        let entries = &mut self.chapters[chapter.min(last)].entries;
        entries.insert(if chapter > last { entries.len() } else { index.min(entries.len()) }, entry);
    }
}

impl Transaction<'_> {
    /// Writes the manifest that describes `pack`. A damaged one is set aside, and a newer one refuses the change.
    pub fn save_pack(&mut self, mut pack: Pack) -> Result<(), Error> {
        let (store, path) = (self.store, pack.folder.join(MANIFEST_FILE));
        let is_plain = matches!(&pack.chapters[..], [only] if only.title.is_empty() && !only.teaching)
            && pack.entries().is_sorted_by_key(|entry| &entry.path);
        let has_manifest = store.exists(&path) && pack.position(&path).is_none();
        if pack.folder == store.levels_folder() && pack.title == LOOSE_TITLE && is_plain && !has_manifest {
            return Ok(());
        }
        if let Some((chapter, index)) = pack.position(&path) {
            // A level has the manifest's name.
            let renamed = store.unused_name(&pack.folder, Path::new(MANIFEST_FILE));
            self.move_file(&path, &renamed)?;
            pack.chapters[chapter].entries[index].path = renamed;
        }
        let text = match store.exists(&path).then(|| store.open(&path)).transpose()? {
            Some(old) if Manifest::is_newer(&old) => return Err(written_by_newer(&path)),
            Some(old) if Manifest::read(&old).is_ok() => pack.manifest().rewrite(&old),
            Some(_) => {
                let aside = store.aside_path(&path);
                self.move_file(&path, &aside)?;
                store.notify_set_aside(&aside);
                pack.manifest().to_ron()
            }
            None => pack.manifest().to_ron(),
        };
        self.replace(&path, Some(text.into()))
    }
}
