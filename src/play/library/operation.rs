//! Every way to change the library.

use std::path::{Path, PathBuf};

use super::transaction::{Transaction, Undo};
use crate::level::{Error, PackFile};
use crate::play::Store;
use crate::text::printable;

/// A pack is named by its folder and a level by its file, as a [`Library`](super::Library) gives them. Chapters and
/// positions count from 0, and a position past the end means the end.
#[derive(Clone, Debug)]
pub enum Operation {
    CreatePack {
        title: String,
    },
    /// Its folder keeps its name.
    RenamePack {
        pack: PathBuf,
        title: String,
    },
    /// To position `to` among the packs.
    MovePack {
        pack: PathBuf,
        to: usize,
    },
    /// Moves it to the trash with all its levels.
    DeletePack {
        pack: PathBuf,
    },
    /// Always makes a new pack in a new folder.
    Import(PackFile),

    /// Adds an empty chapter at the end.
    AddChapter {
        pack: PathBuf,
        title: String,
    },
    EditChapter {
        pack: PathBuf,
        chapter: usize,
        title: String,
        teaching: bool,
    },
    MoveChapter {
        pack: PathBuf,
        chapter: usize,
        to: usize,
    },
    /// Its levels join the chapter before it, or else the one after.
    RemoveChapter {
        pack: PathBuf,
        chapter: usize,
    },

    /// Within its pack or into another. A file from elsewhere is copied, and is then no longer listed.
    MoveLevel {
        level: PathBuf,
        to: Place,
    },
    /// A level file keeps its name. One in an exchange format becomes a level file, and the original goes to the trash.
    RenameLevel {
        level: PathBuf,
        title: String,
    },
    /// The copy follows the original.
    DuplicateLevel {
        level: PathBuf,
    },
    /// Moves it to the trash. A file from elsewhere is only taken off the list.
    DeleteLevel {
        level: PathBuf,
    },

    /// Brings back the [`Deleted`](super::Deleted) of this number.
    Restore(usize),
    /// Takes back an earlier change, unless one of its files has changed since. Undoing this in turn is a redo.
    Undo(Undo),
}

/// Where a level is to stand once it has been moved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub pack: PathBuf,
    pub chapter: usize,
    pub index: usize,
}

impl Place {
    pub fn end_of(pack: &Path) -> Self {
        Self { pack: pack.to_owned(), chapter: usize::MAX, index: usize::MAX }
    }
}

/// A change that is done.
#[derive(Clone, Debug)]
pub struct Applied {
    /// A sentence for a notice, safe to show.
    pub summary: String,
    /// The level or the pack that it made or changed, where it now is.
    pub path: Option<PathBuf>,
    pub undo: Undo,
}

/// What an operation has to say for itself.
pub(super) struct Done {
    pub summary: String,
    pub path: Option<PathBuf>,
}

impl Done {
    pub fn at(path: PathBuf, summary: String) -> Self {
        Self { summary, path: Some(path) }
    }
}

impl Store {
    /// Makes the whole change or none of it. Should the disk refuse even to take a half-made change back, every level
    /// is still in the library or in its trash.
    pub fn apply(&self, operation: Operation) -> Result<Applied, Error> {
        let _turn = self.lock();
        let (Done { summary, path }, undo) = Transaction::run(self, |it| match operation {
            Operation::CreatePack { title } => it.create_pack(&title),
            Operation::RenamePack { pack, title } => it.rename_pack(&pack, &title),
            Operation::MovePack { pack, to } => it.move_pack(&pack, to),
            Operation::DeletePack { pack } => it.delete_pack(&pack),
            Operation::Import(file) => it.import(&file),
            Operation::AddChapter { pack, title } => it.add_chapter(&pack, &title),
            Operation::EditChapter { pack, chapter, title, teaching } => {
                it.edit_chapter(&pack, chapter, &title, teaching)
            }
            Operation::MoveChapter { pack, chapter, to } => it.move_chapter(&pack, chapter, to),
            Operation::RemoveChapter { pack, chapter } => it.remove_chapter(&pack, chapter),
            Operation::MoveLevel { level, to } => it.move_level(&level, &to),
            Operation::RenameLevel { level, title } => it.rename_level(&level, &title),
            Operation::DuplicateLevel { level } => it.duplicate_level(&level),
            Operation::DeleteLevel { level } => it.delete_level(&level),
            Operation::Restore(number) => it.restore(number),
            Operation::Undo(undo) => {
                it.replay(undo).map(|()| Done { summary: "Put back as it was".into(), path: None })
            }
        })?;
        Ok(Applied { summary: printable(&summary), path, undo })
    }
}
