//! Changes to single levels of the library.

use std::path::{Path, PathBuf};

use super::card::{reads_alike, title_of};
use super::operation::{Done, Place};
use super::packs::needed;
use super::transaction::Transaction;
use super::{ELSEWHERE_FILE, Elsewhere};
use crate::level::{Entry, Error, Level, MANIFEST_FILE, Manifest, Pack, Source};
use crate::play::Store;
use crate::play::storage::FileKind;

/// A level of the library, taken out of the list that it stood in.
struct Taken {
    entry: Entry,
    /// The rest of its pack, and its chapter and position there. `None` for a file saved elsewhere.
    from: Option<(Pack, (usize, usize))>,
}

impl Store {
    /// Lists a file that the editor has just written: at the end of its pack if it is new there, or else among those
    /// saved elsewhere. The caller holds the lock.
    pub(in crate::play) fn list_saved_level(&self, path: &Path) -> Result<(), Error> {
        let list = |transaction: &mut Transaction| {
            let Some(folder) = self.folder_in_library(path) else {
                let Some(path) = path.to_str() else { return Ok(()) };
                return transaction.update(ELSEWHERE_FILE, |it: &mut Elsewhere| _ = it.paths.insert(path.to_owned()));
            };
            // A save neither makes a manifest nor repairs one.
            let manifest = self.open(&folder.join(MANIFEST_FILE)).and_then(|source| Manifest::read(&source));
            if manifest.is_ok_and(|manifest| !manifest.lists(path)) {
                let mut pack = self.read_pack(folder);
                pack.take(path).into_iter().for_each(|entry| pack.insert((usize::MAX, 0), entry));
                transaction.save_pack(pack)?;
            }
            Ok(())
        };
        Transaction::run(self, list).map(drop)
    }

    fn folder_in_library<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        self.name_in_library(path).filter(|name| !name.is_empty()).and(path.parent())
    }

    fn take_level(&self, path: &Path) -> Result<Taken, Error> {
        let taken = match self.folder_in_library(path) {
            Some(folder) => {
                let mut pack = self.read_pack(folder);
                pack.position(path).zip(pack.take(path)).map(|(at, entry)| Taken { entry, from: Some((pack, at)) })
            }
            None => {
                let listed = self.load::<Elsewhere>(ELSEWHERE_FILE).unwrap_or_default().paths;
                let is_listed = path.to_str().is_some_and(|path| listed.contains(path));
                let is_there = is_listed && self.storage.kind(path) == Some(FileKind::File);
                is_there.then(|| Taken { entry: Entry::new(path.to_owned(), self.open(path)), from: None })
            }
        };
        taken.ok_or_else(|| Error::new("is no longer in My levels").of(path))
    }
}

impl Transaction<'_> {
    pub fn move_level(&mut self, path: &Path, to: &Place) -> Result<Done, Error> {
        let Taken { mut entry, from } = self.store.take_level(path)?;
        let (title, place) = (title_of(&entry), (to.chapter, to.index));
        let source = match from {
            Some((mut pack, _)) if pack.folder == to.pack => {
                pack.insert(place, entry);
                self.save_pack(pack)?;
                return Ok(Done::at(path.to_owned(), format!("Moved {title}")));
            }
            from => from.map(|(pack, _)| pack),
        };
        let mut target = self.store.existing_pack(&to.pack)?;
        let moved = self.store.unused_name(&to.pack, Path::new(path.file_name().unwrap_or_default()));
        let summary = format!("{} {title} to {}", if source.is_some() { "Moved" } else { "Copied" }, target.title);
        match source {
            Some(source) => self.move_file(path, &moved).and_then(|()| self.save_pack(source))?,
            None => self.create(&moved, self.store.open(path)?.bytes).and_then(|()| self.unlist(path))?,
        }
        entry.path = moved.clone();
        target.insert(place, entry);
        self.save_pack(target)?;
        Ok(Done::at(moved, summary))
    }

    pub fn rename_level(&mut self, path: &Path, title: &str) -> Result<Done, Error> {
        let Taken { entry, from } = self.store.take_level(path)?;
        let level = Level { title: needed(title, "level")?, ..entry.level.clone()? };
        let (old, summary) = (self.store.open(path)?, format!("Renamed {} to {}", title_of(&entry), level.title));
        if old.load()?.is_level_file {
            self.replace(path, Some(level.level_file_contents(path, Some(&old))?))?;
            return Ok(Done::at(path.to_owned(), summary));
        }
        // An exchange format has no room for a title.
        let Some((pack, at)) = from else { return Err(Error::new("is not a level file, and has no title").of(path)) };
        let renamed = self.write_new(&pack.folder, level, None)?;
        self.discard_level(&entry, at)?;
        self.save_with(pack, at, renamed).map(|path| Done::at(path, summary))
    }

    pub fn duplicate_level(&mut self, path: &Path) -> Result<Done, Error> {
        let Taken { entry, from } = self.store.take_level(path)?;
        let (original, level) = (title_of(&entry), entry.level.clone()?);
        let (pack, at) = match from {
            Some((mut pack, (chapter, index))) => {
                pack.insert((chapter, index), entry);
                (pack, (chapter, index + 1))
            }
            None => (self.store.read_pack(&self.store.levels_folder()), (usize::MAX, 0)),
        };
        let level = Level { title: title_of_copy(&original, &pack), ..level };
        let summary = format!("Made {}", level.title);
        let copy = self.write_new(&pack.folder, level, Some(&self.store.open(path)?))?;
        self.save_with(pack, at, copy).map(|path| Done::at(path, summary))
    }

    pub fn delete_level(&mut self, path: &Path) -> Result<Done, Error> {
        let Taken { entry, from } = self.store.take_level(path)?;
        let title = title_of(&entry);
        let Some((pack, at)) = from else {
            self.unlist(path)?;
            return Ok(Done { summary: format!("Took {title} off the list; its file stays where it is"), path: None });
        };
        self.discard_level(&entry, at)?;
        self.save_pack(pack)?;
        Ok(Done { summary: format!("Moved {title} to the trash"), path: None })
    }

    /// Puts a file that is in the pack's folder already at its place in the list, and returns its path.
    pub fn save_with(&mut self, mut pack: Pack, at: (usize, usize), entry: Entry) -> Result<PathBuf, Error> {
        let path = entry.path.clone();
        pack.insert(at, entry);
        self.save_pack(pack).map(|()| path)
    }

    /// A new level file, with the comments of `model`.
    fn write_new(&mut self, folder: &Path, level: Level, model: Option<&Source>) -> Result<Entry, Error> {
        let path = self.store.new_level_path(Some(folder), &level);
        self.create(&path, level.level_file_contents(&path, model)?)?;
        Ok(Entry { path, level: Ok(level) })
    }

    fn unlist(&mut self, path: &Path) -> Result<(), Error> {
        self.update(ELSEWHERE_FILE, |elsewhere: &mut Elsewhere| elsewhere.paths.retain(|it| Path::new(it) != path))
    }
}

/// "Fork copy", then "Fork copy 2", which is also the copy of "Fork copy".
fn title_of_copy(original: &str, pack: &Pack) -> String {
    let unnumbered = original.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end();
    let base = unnumbered.strip_suffix(" copy").unwrap_or(original);
    let mut titles =
        (1..).map(|number| if number == 1 { format!("{base} copy") } else { format!("{base} copy {number}") });
    let taken: Vec<_> = pack.entries().map(title_of).chain([original.to_owned()]).collect();
    titles.find(|title| !taken.iter().any(|taken| reads_alike(taken, title))).expect("a pack is finite")
}
