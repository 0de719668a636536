//! Writing levels to disk.

use std::path::Path;

use super::load::extension;
use super::{Error, Level, Source, file};
use crate::text::{encode_like, write_atomically};

impl Level {
    /// Whether `path` names a level file rather than the exchange format; an error if it names neither.
    pub(crate) fn is_level_file(&self, path: &Path) -> Result<bool, Error> {
        let kind = self.board.kind();
        match extension(path) {
            extension if extension == "ron" => Ok(true),
            extension if extension == kind.extension => Ok(false),
            _ => Err(Error::new(format!("a {} level is saved as .ron or .{}", kind.name, kind.extension)).of(path)),
        }
    }

    /// Writes a level file or the exchange format, by the extension of `path`.
    pub(crate) fn save(&self, path: &Path) -> Result<(), Error> {
        write(path, &self.file_contents(path, None)?)
    }

    /// Brings a level file up to date.
    pub(crate) fn save_over(&self, path: &Path) -> Result<(), Error> {
        write(path, &self.level_file_contents(path, Source::open(path).ok().as_ref())?)
    }

    /// What a save writes at `path`: the exchange format, or a level file that follows `old`.
    pub(crate) fn file_contents(&self, path: &Path, old: Option<&Source>) -> Result<Vec<u8>, Error> {
        if self.is_level_file(path)? {
            return self.level_file_contents(path, old);
        }
        readable(path, self.board.exchange_text().into())
    }

    /// A level file with the comments, layout and encoding of `old`, wherever they can hold this level.
    pub(crate) fn level_file_contents(&self, path: &Path, old: Option<&Source>) -> Result<Vec<u8>, Error> {
        let holds_this = |bytes: &Vec<u8>| read_back(path, bytes).is_ok_and(|level| level == *self);
        let in_place = old.and_then(|old| {
            let text = file::rewrite(&old.text, self)?;
            [encode_like(&old.bytes, &text), text.into()].into_iter().find(holds_this)
        });
        in_place.map_or_else(|| readable(path, self.to_ron().into()), Ok)
    }
}

fn read_back(path: &Path, bytes: &[u8]) -> Result<Level, Error> {
    Ok(Source::from_bytes(Some(path), bytes.into())?.load()?.level)
}

/// What cannot be read back, such as a text past the size limit, must not replace a good file.
fn readable(path: &Path, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    read_back(path, &bytes).map(|_| bytes)
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write_atomically(path, bytes).map_err(|error| Error::io("written", path, &error))
}
