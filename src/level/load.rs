//! From bytes to a level, whatever the format.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::outline::looks_like_ron;
use super::{Error, Level, file};
use crate::puzzles::{Imported, KINDS, Kind};
use crate::text::{self, ParseError};

/// A file's contents, decoded.
pub struct Source {
    path: Option<PathBuf>,
    pub bytes: Vec<u8>,
    pub text: String,
}

pub struct Loaded {
    pub level: Level,
    /// Whether it came from a level file rather than an exchange format.
    pub is_level_file: bool,
    /// What was dropped or read as something else.
    pub notes: Vec<String>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::read(path, File::open(path).map_err(|error| Error::io("read", path, &error))?)
    }

    /// Reads a stream that errors will call `name`.
    pub fn read(name: &Path, stream: impl Read) -> Result<Self, Error> {
        Self::from_bytes(Some(name), text::read_limited(stream).map_err(|error| Error::io("read", name, &error))?)
    }

    pub fn from_bytes(path: Option<&Path>, bytes: Vec<u8>) -> Result<Self, Error> {
        let mut source = Self { path: path.map(Path::to_owned), bytes, text: String::new() };
        source.text = text::decode(&source.bytes).map_err(|fault| source.error(fault))?;
        Ok(source)
    }

    /// A fault in this text, as an error that names the file.
    pub fn error(&self, fault: ParseError) -> Error {
        self.path.iter().fold(fault.into(), |error, path| error.of(path))
    }

    /// The line of a field of a level file, or else the line where the level begins.
    pub fn line_of(&self, field: &str) -> Option<usize> {
        file::line_of(&self.text, field)
    }

    pub fn load(&self) -> Result<Loaded, Error> {
        let text = &without_fences(&self.text);
        let loaded = match self.format(text).map_err(|fault| self.error(fault))? {
            None => file::read(text).map(|level| Loaded { level, is_level_file: true, notes: Vec::new() }),
            Some(kind) => (kind.import)(text).map(|Imported { board, title, notes }| {
                let stem = || Some(self.path.as_ref()?.file_stem()?.to_string_lossy().into_owned());
                Loaded {
                    level: Level::new(title.or_else(stem).unwrap_or_default(), board),
                    is_level_file: false,
                    notes,
                }
            }),
        };
        loaded.map_err(|fault| self.error(fault))
    }

    /// The puzzle whose exchange format this is, or `None` for a level file. The content decides. The extension
    /// only chooses which reader explains a text that none recognises.
    fn format(&self, text: &str) -> Result<Option<Kind>, ParseError> {
        if text.trim().is_empty() {
            return Err(ParseError::new("there is no level here: the text is empty"));
        }
        if looks_like_ron(text) {
            return Ok(None);
        }
        let extension = self.path.as_deref().map(extension).unwrap_or_default();
        let by_extension: Vec<_> = KINDS.iter().filter(|kind| kind.extension == extension).collect();
        match (KINDS.iter().find(|kind| (kind.recognises)(text)), &by_extension[..]) {
            (Some(&kind), _) | (None, &[&kind]) => Ok(Some(kind)),
            _ if extension == "ron" => Ok(None),
            _ => Err(ParseError::new(format!("not a level file, nor in the exchange format of {}", Kind::names()))),
        }
    }
}

/// Takes a level out of the Markdown code block that it was pasted in. Every line keeps its number.
fn without_fences(text: &str) -> Cow<'_, str> {
    let fenced = || {
        let (blank, block) = text.split_once("```").filter(|(before, _)| before.trim().is_empty())?;
        let inside = block.trim_end().strip_suffix("```")?;
        Some(format!("{blank}{}", &inside[inside.find('\n')?..]))
    };
    fenced().map_or(text.into(), Cow::Owned)
}

/// In lower case; empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
