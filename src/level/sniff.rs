//! Tells a level, even a broken one, from the other files of a repository.

use std::path::Path;

use serde::de::IgnoredAny;

use super::Source;
use super::load::extension;
use super::outline::Outline;
use crate::puzzles::KINDS;

/// Files of these names may show a level below their own text, but are not one.
const DOCUMENTS: [&str; 7] = ["readme", "license", "licence", "copying", "notice", "changelog", "contributing"];
/// The last line on which a level may begin in a file with no level's extension. Further down it is an example, or
/// part of a program.
const LAST_OPENING_LINE: usize = 8;

pub fn has_level_extension(path: &Path) -> bool {
    let extension = extension(path);
    extension == "ron" || KINDS.iter().any(|kind| kind.extension == extension)
}

/// [`is_meant_as_level`] for a file on disk. One that has a level's extension and cannot be opened is, so that it gets
/// reported.
pub fn holds_level(path: &Path) -> bool {
    (has_level_extension(path) && std::fs::File::open(path).is_err())
        || is_meant_as_level(path, Source::open(path).ok().as_ref())
}

/// Whether a file is meant as a level, well formed or not. `source` is `None` if it is not text of a level's size.
pub fn is_meant_as_level(path: &Path, source: Option<&Source>) -> bool {
    let opens_by = |source: &Source, line| source.load().is_ok_and(|loaded| *loaded.lines.start() <= line);
    let name = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    match (&*extension(path), source) {
        ("lay", _) | ("ron", None) => true,
        ("ron", Some(source)) => source.is_recognised() || !is_other_ron(&source.text),
        ("md", _) | (_, None) => false,
        (_, Some(source)) if DOCUMENTS.contains(&&*name) => opens_by(source, 1),
        ("txt" | "json", Some(source)) => source.is_recognised(),
        (_, Some(source)) => opens_by(source, LAST_OPENING_LINE),
    }
}

/// Well-formed RON with none of a level's own fields, such as a game's settings.
fn is_other_ron(text: &str) -> bool {
    let outline = Outline::new(text);
    ["kind", "board", "par"].iter().all(|field| outline.value(&[field]).is_none())
        && ron::from_str::<IgnoredAny>(text).is_ok()
}
