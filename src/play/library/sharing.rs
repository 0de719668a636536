//! A pack out to one file, and in from one.

use std::path::{Path, PathBuf};

use super::names::level_file_name;
use super::operation::Done;
use super::transaction::Transaction;
use crate::level::{
    Chapter, Entry, Error, Level, Pack, PackFile, PackedChapter, PackedLevel, Source, has_level_extension,
    is_meant_as_level,
};
use crate::play::Store;
use crate::play::storage::FileKind;
use crate::play::store::typed_path;
use crate::text::{counted, is_portable_name, slug};

/// Why no pack file was written.
#[derive(Clone, Debug, PartialEq)]
pub enum ExportError {
    /// A file stands at this path. If the user agrees to replace it, export again with `may_overwrite`.
    WouldOverwrite(PathBuf),
    Failed(Error),
}

impl From<Error> for ExportError {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Pack {
    /// The file name to offer for an export.
    pub fn export_name(&self) -> String {
        let name = Some(slug(&self.title)).filter(|name| is_portable_name(name));
        format!("{}.{}", name.as_deref().unwrap_or("pack"), PackFile::EXTENSION)
    }
}

impl Store {
    /// A pack with the text of each of its files, broken levels too.
    pub fn pack_file(&self, folder: &Path) -> Result<PackFile, Error> {
        let pack = self.existing_pack(folder)?;
        let level = |entry: &Entry| Ok(PackedLevel { file: entry.file_name(), text: self.open(&entry.path)?.text });
        let chapter = |Chapter { title, teaching, entries }| {
            Ok(PackedChapter { title, teaching, levels: entries.iter().map(level).collect::<Result<_, Error>>()? })
        };
        let chapters = pack.chapters.into_iter().map(chapter).collect::<Result<_, Error>>()?;
        Ok(PackFile { title: pack.title, chapters })
    }

    /// Writes a pack as one file, and returns its path. A typed name gains the extension unless it ends in it.
    pub fn export_pack(&self, folder: &Path, typed: &Path, may_overwrite: bool) -> Result<PathBuf, ExportError> {
        let (text, path) = (self.pack_file(folder)?.to_ron()?, typed_path(typed, PackFile::EXTENSION)?);
        self.export(path, text.as_bytes(), may_overwrite)
    }

    pub(in crate::play) fn export(
        &self,
        path: PathBuf,
        bytes: &[u8],
        may_overwrite: bool,
    ) -> Result<PathBuf, ExportError> {
        match self.storage.kind(&path) {
            Some(FileKind::File) if !may_overwrite => Err(ExportError::WouldOverwrite(path)),
            Some(FileKind::File) | None => Ok(self.write(&path, bytes).map(|()| path)?),
            Some(_) => Err(Error::new("cannot be written: it is not a file").of(&path).into()),
        }
    }

    /// Takes in each of another folder's packs and loose levels that has no equal here. Returns how many levels that was.
    pub(in crate::play) fn merge_library(&self, theirs: &Store) -> Result<usize, Error> {
        let files = |store: &Store| {
            store.library().packs.iter().map(|pack| store.pack_file(&pack.folder)).collect::<Result<Vec<_>, _>>()
        };
        let (own, mut packs) = (files(self)?, files(theirs)?);
        packs.retain(|pack| !own.iter().any(|known| known.title == pack.title && texts(known).eq(texts(pack))));
        let (own, mut loose) = (self.pack_file(&self.levels_folder())?, theirs.pack_file(&theirs.levels_folder())?);
        loose.chapters.iter_mut().for_each(|it| it.levels.retain(|level| !texts(&own).any(|text| *text == level.text)));

        let _turn = self.lock();
        Transaction::run(self, |it| {
            packs.iter().try_for_each(|pack| it.import(pack).map(drop))?;
            it.add_loose(&loose)
        })?;
        Ok(packs.iter().chain([&loose]).flat_map(texts).count())
    }
}

fn texts(file: &PackFile) -> impl Iterator<Item = &String> {
    file.chapters.iter().flat_map(|chapter| &chapter.levels).map(|level| &level.text)
}

impl Transaction<'_> {
    /// Every file goes directly into a folder that did not exist, under a name that was checked or made here.
    pub fn import(&mut self, file: &PackFile) -> Result<Done, Error> {
        let title = Some(file.title.trim()).filter(|title| !title.is_empty()).unwrap_or("Imported pack").to_owned();
        let folder = self.store.new_pack_folder(&title);
        let mut chapters = Vec::new();
        for PackedChapter { title, teaching, levels } in &file.chapters {
            let entries = levels.iter().map(|level| self.unpack(level, &folder)).collect::<Result<_, _>>()?;
            chapters.push(Chapter { title: title.clone(), teaching: *teaching, entries });
        }
        let pack = Pack { folder: folder.clone(), title, chapters, faults: Vec::new() };
        let (all, broken) = (pack.entries().count(), pack.entries().count() - pack.levels().count());
        let warning = if broken > 0 { format!(", {broken} broken") } else { String::new() };
        let summary = format!("Imported {}: {}{warning}", pack.title, counted(all, "level"));
        self.save_pack(pack)?;
        self.move_pack(&folder, usize::MAX)?;
        Ok(Done::at(folder, summary))
    }

    /// Each level joins the chapter of the same title.
    fn add_loose(&mut self, file: &PackFile) -> Result<(), Error> {
        let mut pack = self.store.read_pack(&self.store.levels_folder());
        for PackedChapter { title, teaching, levels } in file.chapters.iter().filter(|it| !it.levels.is_empty()) {
            let entries: Vec<_> =
                levels.iter().map(|level| self.unpack(level, &pack.folder)).collect::<Result<_, _>>()?;
            match pack.chapters.iter_mut().find(|chapter| chapter.title == *title) {
                Some(chapter) => chapter.entries.extend(entries),
                None => pack.chapters.push(Chapter { title: title.clone(), teaching: *teaching, entries }),
            }
        }
        if texts(file).next().is_some() { self.save_pack(pack) } else { Ok(()) }
    }

    fn unpack(&mut self, packed: &PackedLevel, folder: &Path) -> Result<Entry, Error> {
        let source = Source::from_bytes(None, packed.text.clone().into()).ok();
        let given = Path::new(&packed.file);
        // A level's extension is required, so that no import leaves a file that the system would run.
        let name = if is_portable_name(&packed.file)
            && has_level_extension(given)
            && is_meant_as_level(given, source.as_ref())
        {
            packed.file.clone()
        } else {
            Level::parse(&packed.text).map_or_else(|_| "level.ron".into(), |level| level_file_name(&level))
        };
        let path = self.store.unused_name(folder, Path::new(&name));
        self.create(&path, packed.text.clone().into())?;
        Ok(Entry::new(path.clone(), self.store.open(&path)))
    }
}
