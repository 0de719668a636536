//! A whole pack as one file, to send to someone. Each level is in it as the text of its own file.

use std::path::Path;

use serde::Deserialize;

use super::load::extension;
use super::outline::Outline;
use super::pack_manifest::{VERSION, read_versioned};
use super::{Error, Source};
use crate::text::ParseError;

/// Far more than anyone plays, and few enough that importing them is quick.
const MOST_LEVELS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackFile {
    pub title: String,
    pub chapters: Vec<PackedChapter>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "chapter")]
pub struct PackedChapter {
    pub title: String,
    pub teaching: bool,
    pub levels: Vec<PackedLevel>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields, rename = "level")]
pub struct PackedLevel {
    /// The name that its file had. It comes from a stranger, and must never be used as a path unchecked.
    #[serde(default)]
    pub file: String,
    pub text: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "pack")]
struct Fields {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default)]
    title: String,
    chapters: Vec<PackedChapter>,
}

impl PackFile {
    pub const EXTENSION: &str = "parpack";

    pub fn is_named(path: &Path) -> bool {
        extension(path) == Self::EXTENSION
    }

    /// Whether an opened, dropped or pasted text is meant as a pack rather than as a level, well formed or not.
    pub fn is_in(source: &Source) -> bool {
        Outline::new(&source.text).value(&["chapters"]).is_some() && source.load().is_err()
    }

    pub fn read(source: &Source) -> Result<Self, Error> {
        let refusal = |cause: &str| source.error(ParseError::new(cause));
        if source.load().is_ok() {
            return Err(refusal("this is a single level, not a pack"));
        }
        let Fields { title, chapters, .. } = read_versioned(source)?;
        let pack = Self { title, chapters };
        match pack.levels().count() {
            0 => Err(refusal("there are no levels in this pack")),
            count if count > MOST_LEVELS => Err(refusal("a pack file is limited to 1,000 levels")),
            _ => Ok(pack),
        }
    }

    /// In playing order.
    pub fn levels(&self) -> impl Iterator<Item = &PackedLevel> {
        self.chapters.iter().flat_map(|chapter| &chapter.levels)
    }

    /// The text of the file. An error if it could not be read back, as when it passes a limit.
    pub fn to_ron(&self) -> Result<String, Error> {
        let mut text = format!("(\n    version: {VERSION},\n    title: {:?},\n    chapters: [\n", self.title);
        for PackedChapter { title, teaching, levels } in &self.chapters {
            text += &format!("        (title: {title:?}, teaching: {teaching}, levels: [\n");
            for level in levels {
                text += &format!("            (file: {:?}, text: {}),\n", level.file, raw_string(&level.text));
            }
            text += "        ]),\n";
        }
        text += "    ],\n)\n";
        Self::read(&Source::from_bytes(None, text.clone().into())?)?;
        Ok(text)
    }
}

/// A string with no escapes, so that a level reads in the pack as it does in its own file.
fn raw_string(text: &str) -> String {
    let hashes_after_quotes = text.split('"').skip(1).map(|rest| rest.len() - rest.trim_start_matches('#').len());
    let fence = "#".repeat(hashes_after_quotes.max().unwrap_or(0) + 1);
    format!("r{fence}\"{text}\"{fence}")
}
