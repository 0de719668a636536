//! What validation checks in a manifest or a pack file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::discover::levels_beside;
use super::{Entry, Error, Manifest, Pack, PackFile, PackedLevel, Report, Source, validate};
use crate::search::Budget;
use crate::text::is_portable_name;

pub struct PackCheck {
    path: PathBuf,
    faults: Vec<Error>,
    /// The levels of a pack file, each with a path to report it by. A manifest's are files, and are checked as such.
    levels: Vec<(PathBuf, String)>,
}

impl PackCheck {
    pub fn open(path: &Path) -> Self {
        let (faults, levels) = if PackFile::is_named(path) {
            packed_levels(path).map_or_else(|error| (vec![error], Vec::new()), |levels| (Vec::new(), levels))
        } else {
            (manifest_faults(path).unwrap_or_else(|error| vec![error]), Vec::new())
        };
        Self { path: path.to_owned(), faults, levels }
    }

    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    /// A report for each level, or a failed one for a pack with faults.
    pub fn reports(self, budget: &Budget, on_done: &(dyn Fn() + Sync)) -> Vec<Report> {
        if !self.faults.is_empty() {
            return vec![Report { path: self.path, errors: self.faults, ..Report::default() }];
        }
        let paths: Vec<_> = self.levels.iter().map(|(path, _)| path.clone()).collect();
        let texts: HashMap<_, _> = self.levels.into_iter().collect();
        validate(&paths, &|path| Source::from_bytes(Some(path), texts[path].clone().into()), false, budget, on_done)
    }
}

fn manifest_faults(path: &Path) -> Result<Vec<Error>, Error> {
    let manifest = Manifest::read(&Source::open(path)?)?;
    let entries = levels_beside(path).into_iter().map(|path| Entry::new(path.clone(), Source::open(&path)));
    Ok(Pack::arranged(path.parent().unwrap_or(path), manifest, entries.collect()).faults)
}

/// Numbered, since two levels may have one name or none.
fn packed_levels(path: &Path) -> Result<Vec<(PathBuf, String)>, Error> {
    let named = |(PackedLevel { file, text }, number): (&PackedLevel, usize)| {
        let name = if is_portable_name(file) { file } else { "level" };
        (path.join(format!("{number}-{name}")), text.clone())
    };
    Ok(PackFile::read(&Source::open(path)?)?.levels().zip(1..).map(named).collect())
}
