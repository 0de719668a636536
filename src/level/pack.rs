//! Packs: the campaign inside the binary, and folders on disk.

use include_dir::{Dir, include_dir};

use super::{Level, Source};
use crate::puzzles::Kind;

static CAMPAIGN: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");

/// A puzzle's campaign levels, in order.
pub fn campaign(kind: Kind) -> Vec<Level> {
    let mut files: Vec<_> = CAMPAIGN.get_dir(kind.name).into_iter().flat_map(Dir::files).collect();
    files.sort_by_key(|file| file.path());
    let load = |file: &include_dir::File| Source::from_bytes(Some(file.path()), file.contents().into())?.load();
    files.into_iter().map(|file| load(file).expect("the tests validate the campaign").level).collect()
}
