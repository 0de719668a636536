//! Packs: the campaign inside the binary, and folders on disk.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::load::extension;
use super::{Level, Source};
use crate::puzzles::{KINDS, Kind};

static CAMPAIGN: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");

/// A puzzle's campaign levels, in order.
pub fn campaign(kind: Kind) -> Vec<Level> {
    let mut files: Vec<_> = CAMPAIGN.get_dir(kind.name).into_iter().flat_map(Dir::files).collect();
    files.sort_by_key(|file| file.path());
    let load = |file: &include_dir::File| Source::from_bytes(Some(file.path()), file.contents().into())?.load();
    files.into_iter().map(|file| load(file).expect("the tests validate the campaign").level).collect()
}

/// The levels in a folder and those below it, in order of name; or `path` alone if it is not a folder that can be
/// read. A file counts if it has a level's extension or reads as one. Hidden files do not.
pub fn level_files(path: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    gather(path, &mut HashSet::new(), &mut files);
    files
}

fn gather(path: &Path, visited: &mut HashSet<PathBuf>, files: &mut Vec<PathBuf>) {
    let Ok(entries) = fs::read_dir(path) else { return files.push(path.to_owned()) };
    if !visited.insert(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())) {
        return;
    }
    let shown = entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = shown.map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            gather(&path, visited, files);
        } else if is_level(&path) {
            files.push(path);
        }
    }
}

fn is_level(path: &Path) -> bool {
    let extension = extension(path);
    let named_as_one = extension == "ron" || KINDS.iter().any(|kind| kind.extension == extension);
    // Opening a pipe would wait for ever. A broken link is kept, to be reported.
    if path.is_file() { named_as_one || Level::open(path).is_ok() } else { named_as_one && !path.exists() }
}
