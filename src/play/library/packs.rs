//! Changes to packs and their chapters.

use std::path::Path;

use super::operation::Done;
use super::transaction::Transaction;
use super::{ORDER_FILE, PackOrder};
use crate::level::{Chapter, Error, Manifest, Pack};

impl Transaction<'_> {
    pub fn create_pack(&mut self, title: &str) -> Result<Done, Error> {
        let title = needed(title, "pack")?;
        let folder = self.store.new_pack_folder(&title);
        self.save_pack(Pack::arranged(&folder, Manifest { title: title.clone(), chapters: Vec::new() }, Vec::new()))?;
        self.move_pack(&folder, usize::MAX)?;
        Ok(Done::at(folder, format!("Made the pack {title}")))
    }

    pub fn rename_pack(&mut self, folder: &Path, title: &str) -> Result<Done, Error> {
        self.edit_pack(folder, |pack| {
            pack.title = needed(title, "pack")?;
            Ok(format!("Renamed the pack to {}", pack.title))
        })
    }

    pub fn move_pack(&mut self, folder: &Path, to: usize) -> Result<Done, Error> {
        let mut packs = self.store.packs();
        let from = packs.iter().position(|pack| pack.folder == folder);
        let from = from.ok_or_else(|| Error::new("is not a pack of My levels").of(folder))?;
        let summary = format!("Moved the pack {}", packs[from].title);
        shift(&mut packs, from, to);
        let folders = packs.iter().filter_map(|pack| self.store.name_in_library(&pack.folder)).collect();
        self.update(ORDER_FILE, |order: &mut PackOrder| order.folders = folders)?;
        Ok(Done::at(folder.to_owned(), summary))
    }

    pub fn add_chapter(&mut self, folder: &Path, title: &str) -> Result<Done, Error> {
        self.edit_pack(folder, |pack| {
            // The nameless chapter of an empty pack is only a place for levels to land in.
            if pack.chapters == [Chapter::default()] && !title.trim().is_empty() {
                pack.chapters.clear();
            }
            pack.chapters.push(Chapter { title: title.trim().into(), ..Chapter::default() });
            Ok("Added a chapter".into())
        })
    }

    pub fn edit_chapter(&mut self, folder: &Path, chapter: usize, title: &str, teaching: bool) -> Result<Done, Error> {
        self.edit_pack(folder, |pack| {
            let chapter = pack.chapters.get_mut(chapter).ok_or_else(no_such_chapter)?;
            (chapter.title, chapter.teaching) = (title.trim().into(), teaching);
            Ok("Changed the chapter".into())
        })
    }

    pub fn move_chapter(&mut self, folder: &Path, chapter: usize, to: usize) -> Result<Done, Error> {
        self.edit_pack(folder, |pack| {
            pack.chapters.get(chapter).ok_or_else(no_such_chapter)?;
            shift(&mut pack.chapters, chapter, to);
            Ok("Moved the chapter".into())
        })
    }

    pub fn remove_chapter(&mut self, folder: &Path, chapter: usize) -> Result<Done, Error> {
        self.edit_pack(folder, |pack| {
            pack.chapters.get(chapter).ok_or_else(no_such_chapter)?;
            let entries = pack.chapters.remove(chapter).entries;
            match (chapter.checked_sub(1), &mut pack.chapters[..]) {
                (Some(before), chapters) => chapters[before].entries.extend(entries),
                (None, [next, ..]) => drop(next.entries.splice(..0, entries)),
                (None, []) => pack.chapters.push(Chapter { entries, ..Chapter::default() }),
            }
            Ok("Removed the chapter, and kept its levels".into())
        })
    }

    /// `edit` returns the summary.
    fn edit_pack(
        &mut self,
        folder: &Path,
        edit: impl FnOnce(&mut Pack) -> Result<String, Error>,
    ) -> Result<Done, Error> {
        let mut pack = self.store.existing_pack(folder)?;
        let summary = edit(&mut pack)?;
        self.save_pack(pack)?;
        Ok(Done::at(folder.to_owned(), summary))
    }
}

/// A typed title, which must not be blank.
pub(super) fn needed(title: &str, noun: &str) -> Result<String, Error> {
    let title = Some(title.trim()).filter(|title| !title.is_empty());
    title.map(str::to_owned).ok_or_else(|| Error::new(format!("the {noun} needs a title")))
}

fn shift<T>(items: &mut Vec<T>, from: usize, to: usize) {
    let item = items.remove(from);
    items.insert(to.min(items.len()), item);
}

fn no_such_chapter() -> Error {
    Error::new("that chapter is no longer in the pack")
}
