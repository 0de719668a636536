//! The clipboard and file dialogs, as requests and replies, since a platform may answer late or never.

use std::path::PathBuf;

use bevy::prelude::*;

#[derive(Event)]
pub struct CopyText(pub String);

/// Asks for a [`Pasted`].
#[derive(Event)]
pub struct RequestPaste;

#[derive(Event)]
pub struct Pasted(pub String);

/// The game was opened by a link with a level in it.
#[derive(Event)]
pub struct LinkFollowed(pub String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilePurpose {
    OpenLevel,
    SaveLevel,
    ExportBoard,
    ImportPack,
    ExportPack,
    BackUp,
    Restore,
}

impl FilePurpose {
    pub fn writes(self) -> bool {
        !matches!(self, Self::OpenLevel | Self::ImportPack | Self::Restore)
    }
}

/// Asks the user for a file, which comes as a [`FileChosen`] unless they cancel.
#[derive(Event, Clone)]
pub struct RequestFile {
    pub purpose: FilePurpose,
    /// The folder to begin in, and the name to offer.
    pub suggestion: PathBuf,
}

/// The path is as the user typed it: it may lack an extension, or name a file that exists.
#[derive(Event)]
pub struct FileChosen {
    pub purpose: FilePurpose,
    pub path: PathBuf,
}
