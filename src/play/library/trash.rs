//! Deleted levels and packs. The files of each are in `trash/N/`, and `trash/N.ron` says where they came from.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::card::title_of;
use super::names::file_name;
use super::operation::Done;
use super::transaction::Transaction;
use crate::level::{Entry, Error, Manifest};
use crate::play::Store;
use crate::play::storage::FileKind;
use crate::text::printable;

pub const FOLDER: &str = "trash";

/// A level or a pack in the trash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deleted {
    /// For [`Operation::Restore`](super::Operation::Restore).
    pub number: usize,
    /// Safe to show.
    pub title: String,
    pub is_pack: bool,
    pub levels: usize,
}

/// Where something stood. If this is lost, it comes back at the end of the library.
#[derive(Default, Serialize, Deserialize)]
struct Origin {
    /// The pack's folder within the library's.
    folder: String,
    /// A level's chapter and its position there. `None` for a whole pack.
    place: Option<(usize, usize)>,
}

impl Store {
    pub(super) fn trash(&self) -> Vec<Deleted> {
        let mut trash: Vec<_> = self.trash_numbers().filter_map(|number| self.deleted(number)).collect();
        trash.sort_by_key(|deleted| std::cmp::Reverse(deleted.number));
        trash.dedup();
        trash
    }

    fn trash_numbers(&self) -> impl Iterator<Item = usize> {
        let paths = self.storage.list(&self.home().join(FOLDER)).into_iter();
        paths.filter_map(|path| path.file_stem()?.to_str()?.parse::<u32>().ok()).map(|number| number as usize)
    }

    fn trash_folder(&self, number: usize) -> PathBuf {
        self.home().join(FOLDER).join(number.to_string())
    }

    fn deleted(&self, number: usize) -> Option<Deleted> {
        let folder = self.trash_folder(number);
        let _any_file = self.pack_files(&folder).next()?;
        let (pack, origin) = (self.read_pack(&folder), self.load::<Origin>(&origin_file(number)));
        let levels = pack.entries().count();
        let is_pack = levels != 1 || origin.as_ref().map_or(pack.title != file_name(&folder), |it| it.place.is_none());
        let title = match (pack.entries().next(), origin) {
            (Some(entry), _) if !is_pack => title_of(entry),
            (_, Some(origin)) if pack.title == file_name(&folder) => file_name(Path::new(&origin.folder)),
            _ => pack.title.clone(),
        };
        Some(Deleted { number, title: printable(&title), is_pack, levels })
    }
}

impl Transaction<'_> {
    /// Files that are no part of the pack, and the packs in folders below it, stay.
    pub fn delete_pack(&mut self, folder: &Path) -> Result<Done, Error> {
        if !self.store.is_pack(folder) {
            return Err(Error::new("is not a pack that can be deleted").of(folder));
        }
        let title = self.store.read_pack(folder).title;
        let mut files: Vec<_> = self.store.pack_files(folder).map(|(path, _)| path).collect();
        files.sort_by_key(|path| Manifest::is_named(path));
        self.discard(folder, None, &files)?;
        Ok(Done { summary: format!("Moved the pack {title} to the trash"), path: None })
    }

    /// Leaves its pack's manifest to the caller.
    pub fn discard_level(&mut self, entry: &Entry, place: (usize, usize)) -> Result<(), Error> {
        self.discard(entry.path.parent().unwrap_or(&entry.path), Some(place), std::slice::from_ref(&entry.path))
    }

    pub fn restore(&mut self, number: usize) -> Result<Done, Error> {
        let store = self.store;
        let deleted = store.deleted(number).ok_or_else(|| Error::new("that is no longer in the trash"))?;
        let origin = store.load::<Origin>(&origin_file(number)).unwrap_or_default();
        let (folder, home) = (store.trash_folder(number), store.folder_named(&origin.folder));
        let path = if deleted.is_pack {
            let is_free = |home: &PathBuf| {
                *home != store.levels_folder()
                    && !store.is_pack(home)
                    && store.storage.kind(home) != Some(FileKind::File)
            };
            let home = home.filter(is_free).unwrap_or_else(|| store.new_pack_folder(&deleted.title));
            for (path, _) in store.pack_files(&folder) {
                self.move_file(&path, &home.join(path.file_name().unwrap_or_default()))?;
            }
            home
        } else {
            let (pack, place) = match home.and_then(|home| store.existing_pack(&home).ok()).zip(origin.place) {
                Some(found) => found,
                None => (store.read_pack(&store.levels_folder()), (usize::MAX, 0)),
            };
            let entry = store.read_pack(&folder).entries().next().cloned().expect("a deleted level has one file");
            let path = store.unused_name(&pack.folder, Path::new(entry.path.file_name().unwrap_or_default()));
            self.move_file(&entry.path, &path)?;
            self.save_with(pack, place, Entry { path, ..entry })?
        };
        self.replace(&store.home().join(origin_file(number)), None)?;
        Ok(Done::at(path, format!("Brought back {}", deleted.title)))
    }

    fn discard(&mut self, folder: &Path, place: Option<(usize, usize)>, files: &[PathBuf]) -> Result<(), Error> {
        let number = self.store.trash_numbers().max().unwrap_or(0).saturating_add(1);
        let folder = self.store.name_in_library(folder).unwrap_or_default();
        self.update(&origin_file(number), |origin| *origin = Origin { folder, place })?;
        let trash = self.store.trash_folder(number);
        files.iter().try_for_each(|path| self.move_file(path, &trash.join(path.file_name().unwrap_or_default())))
    }
}

fn origin_file(number: usize) -> String {
    format!("{FOLDER}/{number}.ron")
}
