//! Tells a level, even a broken one, from the other files of a repository.

use std::path::Path;

use super::load::extension;
use super::{Level, Source};
use crate::puzzles::KINDS;

pub fn has_level_extension(path: &Path) -> bool {
    let extension = extension(path);
    extension == "ron" || KINDS.iter().any(|kind| kind.extension == extension)
}

/// Whether a file is meant as a level, well formed or not.
pub fn holds_level(path: &Path) -> bool {
    match &*extension(path) {
        "ron" | "lay" => true,
        "txt" | "json" => Source::open(path).is_ok_and(|it| KINDS.iter().any(|kind| (kind.recognises)(&it.text))),
        _ => Level::open(path).is_ok(),
    }
}
