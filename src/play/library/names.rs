//! Paths in the library, and unused ones for what is new.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use crate::level::{Level, MANIFEST_FILE};
use crate::play::Store;
use crate::text::{is_portable_name, slug};

impl Store {
    /// An unused path in a pack, or else among the loose levels. Only the letters and digits of the title go into it.
    pub fn new_level_path(&self, pack: Option<&Path>, level: &Level) -> PathBuf {
        let folder = pack.map_or_else(|| self.levels_folder(), Path::to_owned);
        self.unused_name(&folder, Path::new(&level_file_name(level)))
    }

    pub(super) fn new_pack_folder(&self, title: &str) -> PathBuf {
        let name = Some(slug(title)).filter(|name| is_portable_name(name));
        self.unused_name(&self.levels_folder(), Path::new(name.as_deref().unwrap_or("pack")))
    }

    /// `name` in `folder`, numbered if it is taken. Letter case tells no names apart: the folder may be copied to a
    /// system where it does not.
    pub(super) fn unused_name(&self, folder: &Path, name: &Path) -> PathBuf {
        let folded = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let taken: HashSet<_> =
            self.storage.list(folder).iter().map(|it| folded(it)).chain([MANIFEST_FILE.into()]).collect();
        let numbered = |number: usize| {
            let mut stem = name.file_stem().unwrap_or_default().to_owned();
            stem.push(if number == 1 { String::new() } else { format!("-{number}") });
            folder.join(stem).with_added_extension(name.extension().unwrap_or_default())
        };
        let unused = (1..).map(numbered).find(|path| !taken.contains(&folded(path)) && !self.exists(path));
        unused.expect("a folder is finite")
    }

    /// The way from the library's folder to `path`, with slashes on every system. `None` if the library would not
    /// find it there.
    pub(super) fn name_in_library(&self, path: &Path) -> Option<String> {
        let parts = path.strip_prefix(self.levels_folder()).ok()?.components().map(|part| match part {
            Component::Normal(name) if !is_hidden(Path::new(name)) => Some(name.to_string_lossy()),
            _ => None,
        });
        Some(parts.collect::<Option<Vec<_>>>()?.join("/"))
    }

    /// The folder that [`name_in_library`](Self::name_in_library) gave this name for.
    pub(super) fn folder_named(&self, name: &str) -> Option<PathBuf> {
        let folder =
            name.split('/').filter(|part| !part.is_empty()).fold(self.levels_folder(), |path, it| path.join(it));
        self.name_in_library(&folder).map(|_| folder)
    }
}

/// The kind comes first, which also keeps clear of names such as `con` that Windows reserves.
pub(super) fn level_file_name(level: &Level) -> String {
    let title = slug(&level.title);
    let words = title.split('-').filter(|word| !word.is_empty()).skip_while(|&word| word == level.kind());
    [level.kind()].into_iter().chain(words).collect::<Vec<_>>().join("-") + ".ron"
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
