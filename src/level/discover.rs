//! Finds the level files under a folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::sniff::{has_level_extension, holds_level};
use super::{Error, Manifest, PackFile, Source};
use crate::text::excerpt;

/// What a search of folders leaves out, beyond hidden files and the folders of build tools.
#[derive(Clone)]
pub struct Exclusions {
    globs: Gitignore,
}

/// The files of a folder and of those below it, in order of name.
#[derive(Default)]
pub struct Found {
    /// Broken levels too, and whatever could not be opened, so that it gets reported.
    pub levels: Vec<PathBuf>,
    /// Manifests and pack files.
    pub packs: Vec<PathBuf>,
    /// Files with a level's extension that plainly hold something else.
    pub passed_over: Vec<PathBuf>,
}

impl Exclusions {
    /// What `.gitignore` files name, and `globs` in the same syntax.
    pub fn new(globs: &[String]) -> Result<Self, Error> {
        let mut builder = GitignoreBuilder::new("");
        for glob in globs {
            let line = glob.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(glob);
            builder.add_line(None, line).map_err(|_| Error::new(format!("{} is not a glob", excerpt(glob))))?;
        }
        let globs = builder.build().map_err(|error| Error::new(error.to_string()))?;
        Ok(Self { globs })
    }

    /// Whether a glob matches the path as it is written, or a folder on the way to it.
    pub fn excludes(&self, path: &Path) -> bool {
        let plain: PathBuf = path.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let mut ways = plain.ancestors().filter(|way| !way.as_os_str().is_empty());
        !self.globs.is_empty() && ways.any(|way| self.globs.matched(way, way != plain || path.is_dir()).is_ignore())
    }
}

/// Searches a folder. A manifest stands for its own folder, without those below. Any other path is taken to be a level
/// unless it is named as a pack file.
pub fn find_levels(root: &Path, exclusions: &Exclusions) -> Found {
    let mut found = Found::default();
    if !root.is_dir() {
        if is_manifest(root) {
            found.levels.extend(levels_beside(root).into_iter().filter(|path| !exclusions.excludes(path)));
        }
        if is_pack(root) { &mut found.packs } else { &mut found.levels }.push(root.to_owned());
        return found;
    }
    for entry in walker(root, exclusions) {
        match entry {
            // Only plain files are opened: a pipe would wait for ever.
            Ok(entry) if !entry.file_type().is_some_and(|kind| kind.is_file()) => {}
            Ok(entry) if is_pack(entry.path()) => found.packs.push(entry.into_path()),
            Ok(entry) if holds_level(entry.path()) => found.levels.push(entry.into_path()),
            Ok(entry) if has_level_extension(entry.path()) => found.passed_over.push(entry.into_path()),
            Ok(_) => {}
            Err(error) => found.levels.extend(unreadable(error).filter(|path| !is_excluded(path, root, exclusions))),
        }
    }
    found
}

fn walker(root: &Path, exclusions: &Exclusions) -> ignore::Walk {
    let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    // In a repository, its rules count from its top down. Outside one, only those in the folder itself do.
    let in_repository = real(root).ancestors().any(|folder| folder.join(".git").exists());
    let visited = Mutex::new(HashSet::from([real(root)]));
    let (top, exclusions) = (root.to_owned(), exclusions.clone());
    let is_new = move |folder: &Path| visited.lock().is_ok_and(|mut visited| visited.insert(real(folder)));
    WalkBuilder::new(root)
        .standard_filters(false)
        .hidden(true)
        .git_ignore(true)
        .git_exclude(true)
        .parents(in_repository)
        .require_git(in_repository)
        .follow_links(true)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(move |entry| {
            let (path, is_folder) = (entry.path(), entry.file_type().is_some_and(|kind| kind.is_dir()));
            !is_excluded(path, &top, &exclusions) && (!is_folder || (!belongs_to_a_tool(path) && is_new(path)))
        })
        .build()
}

/// A glob may count from the working folder or from the one that is searched.
fn is_excluded(path: &Path, root: &Path, exclusions: &Exclusions) -> bool {
    exclusions.excludes(path) || path.strip_prefix(root).is_ok_and(|within| exclusions.excludes(within))
}

/// npm's packages, a Python environment, or a cache that is tagged as one, as Cargo's `target` is.
fn belongs_to_a_tool(folder: &Path) -> bool {
    folder.ends_with("node_modules") || ["CACHEDIR.TAG", "pyvenv.cfg"].iter().any(|tag| folder.join(tag).exists())
}

/// The folder that could not be listed, or the broken link to a level.
fn unreadable(error: ignore::Error) -> Option<PathBuf> {
    match error {
        ignore::Error::WithDepth { err, .. } => unreadable(*err),
        ignore::Error::WithPath { path, err } if err.is_io() => {
            let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            (!hidden && (path.is_dir() || has_level_extension(&path))).then_some(path)
        }
        _ => None,
    }
}

/// The levels in the folder of a manifest, in order of name.
pub(super) fn levels_beside(manifest: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(manifest.with_file_name(""))).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name()).filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let is_level = |path: &PathBuf| path != manifest && path.is_file() && holds_level(path);
    let mut paths: Vec<_> = names.map(|name| manifest.with_file_name(name)).filter(is_level).collect();
    paths.sort();
    paths
}

fn is_pack(path: &Path) -> bool {
    PackFile::is_named(path) || is_manifest(path)
}

fn is_manifest(path: &Path) -> bool {
    Manifest::is_named(path) && path.is_file() && Source::open(path).is_ok_and(|source| Manifest::is_in(path, &source))
}
