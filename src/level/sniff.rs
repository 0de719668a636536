//! Tells a level, even a broken one, from the other files of a repository.

use std::path::Path;

use super::Source;
use super::load::extension;
use crate::puzzles::KINDS;

pub fn has_level_extension(path: &Path) -> bool {
    let extension = extension(path);
    extension == "ron" || KINDS.iter().any(|kind| kind.extension == extension)
}

/// [`is_meant_as_level`] for a file on disk.
pub fn holds_level(path: &Path) -> bool {
    is_meant_as_level(path, None) || is_meant_as_level(path, Source::open(path).ok().as_ref())
}

/// Whether a file is meant as a level, well formed or not. `source` is `None` if it could not be read as text.
pub fn is_meant_as_level(path: &Path, source: Option<&Source>) -> bool {
    let is_recognised = |source: &Source| KINDS.iter().any(|kind| (kind.recognises)(&source.text));
    match &*extension(path) {
        "ron" | "lay" => true,
        "txt" | "json" if source.is_some_and(is_recognised) => true,
        _ => source.is_some_and(|source| source.load().is_ok()),
    }
}
