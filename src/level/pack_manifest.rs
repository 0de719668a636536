//! `pack.ron`: the title of a pack, and its chapters with their files in order.

use std::path::Path;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::outline::{Outline, looks_like_ron};
use super::{Error, Source, format_version};
use crate::text::ParseError;

/// The name of a pack's manifest within its folder.
pub const MANIFEST_FILE: &str = "pack.ron";
pub(super) const VERSION: u32 = 1;

/// What a pack's folder cannot say by itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    /// Empty if the pack goes by the name of its folder.
    pub title: String,
    pub chapters: Vec<ChapterListing>,
}

/// A chapter as a manifest lists it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "chapter")]
pub struct ChapterListing {
    pub title: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub teaching: bool,
    /// The names of files in the pack's own folder.
    pub levels: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "pack")]
struct ManifestFile {
    version: u32,
    #[serde(default)]
    title: String,
    #[serde(default)]
    chapters: Vec<ChapterListing>,
}

impl Manifest {
    /// Whether `path` has the name of a manifest. It may still hold a level: see [`is_in`](Self::is_in).
    pub fn is_named(path: &Path) -> bool {
        path.file_name().is_some_and(|name| name == MANIFEST_FILE)
    }

    /// Whether the file at `path` is meant as a manifest, well formed or not. A level of the same name is not.
    pub fn is_in(path: &Path, source: &Source) -> bool {
        let has_level_fields = || {
            let outline = Outline::new(&source.text);
            ["kind", "board"].iter().any(|field| outline.value(&[field]).is_some())
        };
        Self::is_named(path) && !has_level_fields() && source.load().is_err()
    }

    pub fn read(source: &Source) -> Result<Self, Error> {
        let ManifestFile { title, chapters, .. } = read_versioned(source)?;
        Ok(Self { title, chapters })
    }

    pub fn is_newer(source: &Source) -> bool {
        format_version(&source.text) > Some(VERSION)
    }

    pub fn lists(&self, path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.chapters.iter().flat_map(|chapter| &chapter.levels).any(|listed| listed.eq_ignore_ascii_case(&name))
    }

    /// The text of `old`, changed to say this. Only the fields that differ are touched, so comments around them stay.
    pub fn rewrite(&self, old: &Source) -> String {
        let new = self.to_ron();
        let edited = Self::read(old).ok().and_then(|before| {
            let fields = [("title", before.title != self.title), ("chapters", before.chapters != self.chapters)];
            fields.into_iter().filter(|&(_, differs)| differs).try_fold(old.text.clone(), |text, (name, _)| {
                Outline::new(&text).with_field(&[], name, &new[Outline::new(&new).value(&[name])?])
            })
        });
        let says_this = |text: &String| {
            Source::from_bytes(None, text.clone().into()).and_then(|it| Self::read(&it)).is_ok_and(|read| read == *self)
        };
        edited.filter(says_this).unwrap_or(new)
    }

    pub fn to_ron(&self) -> String {
        let Self { title, chapters } = self.clone();
        let file = ManifestFile { version: VERSION, title, chapters };
        ron::ser::to_string_pretty(&file, PrettyConfig::new().new_line("\n")).expect("a manifest is plain structs")
            + "\n"
    }
}

/// Reads a manifest or a one-file pack. The version comes first: a later format may have fields unknown to this one.
pub(super) fn read_versioned<T: DeserializeOwned>(source: &Source) -> Result<T, Error> {
    let outline = Outline::new(&source.text);
    let cause = match format_version(&source.text) {
        None if source.text.trim().is_empty() => "there is no pack here: the file is empty".into(),
        None if !looks_like_ron(&source.text) => "this is not a pack, which begins with `(version: 1,`".into(),
        None | Some(VERSION) => {
            let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
            return options.from_str(&outline.normalised()).map_err(|error| source.error(error.into()));
        }
        Some(version) if version > VERSION => format!("format version {version} needs a newer Parfect"),
        Some(version) => format!("there is no format version {version}"),
    };
    let offset = outline.value(&["version"]).unwrap_or_default().start;
    Err(source.error(ParseError::new(cause).at_offset(&source.text, offset)))
}
