//! Packs: the levels of one folder, in chapters. The campaign is five such folders inside the binary.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::{ChapterListing, Error, Level, MANIFEST_FILE, Manifest, Source};
use crate::puzzles::Kind;
use crate::text::excerpt;

static CAMPAIGN: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");

/// The levels of one folder, in the order of its manifest.
#[derive(Clone, Debug, PartialEq)]
pub struct Pack {
    pub folder: PathBuf,
    /// From the manifest, or else the folder's name.
    pub title: String,
    /// Never empty, though a chapter may be. Files that the manifest does not list end the last one, in order of name.
    pub chapters: Vec<Chapter>,
    /// What is wrong with the manifest, such as a listed file that is missing. The rest of the pack still plays.
    pub faults: Vec<Error>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chapter {
    /// May be empty.
    pub title: String,
    /// Whether its levels teach the rules, so that the coach starts switched on.
    pub teaching: bool,
    pub entries: Vec<Entry>,
}

/// One file of a pack.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub path: PathBuf,
    pub level: Result<Level, Error>,
}

impl Entry {
    pub fn new(path: PathBuf, source: Result<Source, Error>) -> Self {
        Self { path, level: source.and_then(|source| Ok(source.load()?.level)) }
    }

    /// Tells apart levels of one title.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

impl Pack {
    /// Makes a pack from the files of `folder`: its levels, and its manifest if it has one.
    pub fn from_files(folder: &Path, files: impl IntoIterator<Item = (PathBuf, Result<Source, Error>)>) -> Self {
        let (mut manifest, mut entries) = (Ok(Manifest::default()), Vec::new());
        for (path, source) in files {
            match source {
                Ok(source) if Manifest::is_in(&path, &source) => manifest = Manifest::read(&source),
                source => entries.push(Entry::new(path, source)),
            }
        }
        let mut pack = Self::arranged(folder, manifest.clone().unwrap_or_default(), entries);
        pack.faults.extend(manifest.err());
        pack
    }

    /// Puts `entries` in the order that `manifest` gives.
    pub fn arranged(folder: &Path, manifest: Manifest, mut entries: Vec<Entry>) -> Self {
        entries.sort_by(|one, other| one.path.cmp(&other.path));
        let names: Vec<_> = entries.iter().map(Entry::file_name).collect();
        let mut unlisted: Vec<_> = entries.into_iter().map(Some).collect();
        let mut faults = Vec::new();
        let mut take = |name: &String| {
            // A folder may have come from a system on which letter case does not matter.
            let index = names.iter().position(|known| known == name);
            let index = index.or_else(|| names.iter().position(|known| known.eq_ignore_ascii_case(name)));
            let entry = index.and_then(|index| unlisted[index].take());
            if entry.is_none() {
                let fault = if index.is_some() { "is listed twice" } else { "is listed, but is not in the pack" };
                faults.push(Error::new(format!("{} {fault}", excerpt(name))).of(&folder.join(MANIFEST_FILE)));
            }
            entry
        };
        let chapter = |ChapterListing { title, teaching, levels }| Chapter {
            title,
            teaching,
            entries: levels.iter().filter_map(&mut take).collect(),
        };
        let mut chapters: Vec<_> = manifest.chapters.into_iter().map(chapter).collect();
        let mut last = chapters.pop().unwrap_or_default();
        last.entries.extend(unlisted.into_iter().flatten());
        chapters.push(last);

        let folder_name = || folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let title = if manifest.title.trim().is_empty() { folder_name() } else { manifest.title };
        Self { folder: folder.to_owned(), title, chapters, faults }
    }

    /// Every file, in playing order.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.chapters.iter().flat_map(|chapter| &chapter.entries)
    }

    /// The levels that can be read, in playing order.
    pub fn levels(&self) -> impl Iterator<Item = &Level> {
        self.entries().filter_map(|entry| entry.level.as_ref().ok())
    }

    /// The manifest that lists every file where it now stands.
    pub fn manifest(&self) -> Manifest {
        let listing = |chapter: &Chapter| ChapterListing {
            title: chapter.title.clone(),
            teaching: chapter.teaching,
            levels: chapter.entries.iter().map(Entry::file_name).collect(),
        };
        Manifest { title: self.title.clone(), chapters: self.chapters.iter().map(listing).collect() }
    }
}

/// A puzzle's campaign. Its paths are relative to the project's `levels` folder.
pub fn campaign_pack(kind: Kind) -> Pack {
    let files = CAMPAIGN.get_dir(kind.name).into_iter().flat_map(Dir::files);
    let read = |file: &include_dir::File| Source::from_bytes(Some(file.path()), file.contents().into());
    Pack::from_files(Path::new(kind.name), files.map(|file| (file.path().to_owned(), read(file))))
}

/// A puzzle's campaign levels, in order.
pub fn campaign(kind: Kind) -> Vec<Level> {
    let entries = campaign_pack(kind).chapters.into_iter().flat_map(|chapter| chapter.entries);
    entries.map(|entry| entry.level.expect("the tests validate the campaign")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzles::KINDS;

    const LEVEL: &str = r#"(version: 1, kind: "pacman", title: "Short", board: ["%%%%", "%P.%", "%%%%"])"#;

    fn pack(files: &[(&str, &str)]) -> Pack {
        let file = |&(name, text): &(&str, &str)| {
            let path = Path::new("mine").join(name);
            (path.clone(), Source::from_bytes(Some(&path), text.into()))
        };
        Pack::from_files(Path::new("mine"), files.iter().map(file))
    }

    fn names(pack: &Pack) -> Vec<Vec<String>> {
        pack.manifest().chapters.into_iter().map(|chapter| chapter.levels).collect()
    }

    #[test]
    fn a_manifest_orders_what_it_lists_and_reports_what_is_missing() {
        let manifest = r#"(version: 1, title: "Mine", chapters: [
            (title: "One", teaching: true, levels: ["d.ron", "gone.ron"]), (levels: ["C.ron", "d.ron"])])"#;
        let pack =
            pack(&[("d.ron", LEVEL), ("b.ron", "("), ("a.ron", LEVEL), ("c.ron", LEVEL), ("pack.ron", manifest)]);
        assert_eq!(names(&pack), [vec!["d.ron"], vec!["c.ron", "a.ron", "b.ron"]]);
        assert_eq!((&*pack.title, pack.chapters[0].teaching, pack.chapters[1].teaching), ("Mine", true, false));
        let faults: Vec<_> = pack.faults.iter().map(Error::cause).collect();
        assert_eq!(faults, ["`gone.ron` is listed, but is not in the pack", "`d.ron` is listed twice"]);
        assert_eq!(pack.levels().count(), 3);

        let written = Source::from_bytes(None, pack.manifest().to_ron().into()).unwrap();
        assert_eq!(Manifest::read(&written), Ok(pack.manifest()));
    }

    #[test]
    fn a_level_named_as_the_manifest_is_still_a_level() {
        for text in [LEVEL, "%%%%\n%P.%\n%%%%", &LEVEL.replace("%P.%", "%?.%")] {
            let pack = pack(&[("pack.ron", text)]);
            assert_eq!((names(&pack), &*pack.title, &*pack.faults), (vec![vec!["pack.ron".into()]], "mine", &[][..]));
        }
    }

    #[test]
    fn a_bad_manifest_costs_only_the_order() {
        for (text, cause) in [("(version: 2, more: 1)", "newer Parfect"), ("(version: 1, titel: \"\")", "titel")] {
            let pack = pack(&[("pack.ron", text), ("a.ron", LEVEL)]);
            assert_eq!(names(&pack), [["a.ron"]]);
            assert!(pack.faults[0].cause().contains(cause) && pack.faults[0].position().is_some(), "{:?}", pack.faults);
        }
    }

    #[test]
    fn the_campaign_has_no_faults() {
        for &kind in KINDS {
            let pack = campaign_pack(kind);
            assert_eq!((&*pack.faults, pack.levels().count()), (&[][..], pack.entries().count()));
        }
    }
}
