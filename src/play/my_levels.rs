//! "My levels": the store's `levels` folder, and the files that the editor has saved elsewhere.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Store;
use super::store::unused_path;
use crate::level::{Error, Level, level_files};

const ELSEWHERE_FILE: &str = "elsewhere.ron";
const LONGEST_SLUG: usize = 40;

pub struct LevelEntry {
    pub path: PathBuf,
    pub level: Result<Level, Error>,
}

#[derive(Default, Serialize, Deserialize)]
struct Elsewhere {
    paths: BTreeSet<String>,
}

impl Store {
    /// Made if it is missing. If that fails, so will a save into it, which then says why.
    pub fn levels_folder(&self) -> PathBuf {
        let folder = self.home().join("levels");
        let _ = fs::create_dir_all(&folder);
        folder
    }

    pub fn my_levels(&self) -> Vec<LevelEntry> {
        let elsewhere = self.load::<Elsewhere>(ELSEWHERE_FILE).unwrap_or_default().paths;
        let paths = level_files(&self.levels_folder()).into_iter().chain(elsewhere.into_iter().map(PathBuf::from));
        paths.filter(|path| path.is_file()).map(|path| LevelEntry { level: Level::open(&path), path }).collect()
    }

    /// Lists a file under "My levels", wherever it is.
    pub fn remember_level(&self, path: &Path) {
        let outside = std::path::absolute(path).ok().filter(|path| !path.starts_with(self.levels_folder()));
        if let Some(path) = outside.as_deref().and_then(Path::to_str) {
            self.update(ELSEWHERE_FILE, |old: Option<Elsewhere>| {
                let mut elsewhere = old.unwrap_or_default();
                elsewhere.paths.insert(path.to_owned());
                elsewhere
            });
        }
    }

    /// An unused file name among "My levels". Only the letters and digits of the title go into it.
    pub fn new_level_path(&self, level: &Level) -> PathBuf {
        let title: String = level.title.to_lowercase().chars().take(LONGEST_SLUG).collect();
        let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        // The kind comes first, which also keeps clear of names such as `con` that Windows reserves.
        let stem = [level.kind()]
            .into_iter()
            .chain(words.skip_while(|&word| word == level.kind()))
            .collect::<Vec<_>>()
            .join("-");
        let folder = self.levels_folder();
        unused_path(|number| {
            folder.join(if number == 1 { format!("{stem}.ron") } else { format!("{stem}-{number}.ron") })
        })
    }
}
