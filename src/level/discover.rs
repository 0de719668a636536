//! Finds the level files under a folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::load::extension;
use super::{Level, Manifest, Source};
use crate::puzzles::KINDS;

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
        } else if is_level(&path) && !is_manifest(&path) {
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

fn is_manifest(path: &Path) -> bool {
    Manifest::is_named(path) && Source::open(path).is_ok_and(|source| Manifest::is_in(path, &source))
}
