//! Where a command writes, and the guard against writing over someone's work by accident.
//!
//! A command makes its [`Destination`] before it searches, so that a refusal comes at once.

use std::path::Path;

use super::args::is_standard_stream;
use super::output;
use crate::level::{Error, Level, PackFile, holds_level};
use crate::text::{is_same_file, write_atomically};

/// A file that may be written, or standard output for `-`.
pub struct Destination<'a>(&'a Path);

impl<'a> Destination<'a> {
    /// For a level. It may replace an older level, as a second run of the command does, but none of `inputs`.
    pub fn for_level(path: &'a Path, inputs: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let refuse = |cause| Err(Error::new(cause).of(path));
        if is_standard_stream(path) {
            Ok(Self(path))
        } else if path.is_dir() {
            refuse("cannot be written: it is a folder")
        } else if inputs.iter().any(|input| is_input(path, input.as_ref())) {
            refuse("is an input of this command, and is not written over; name another file")
        } else {
            Ok(Self(path))
        }
    }

    /// For a report or a picture. It may replace neither one of `inputs` nor any level, even a broken one.
    pub fn for_report(path: &'a Path, inputs: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let destination = Self::for_level(path, inputs)?;
        if !destination.is_standard_output() && path.is_file() && (holds_level(path) || PackFile::is_named(path)) {
            return Err(Error::new("holds a level, and is not written over; name another file").of(path));
        }
        Ok(destination)
    }

    pub fn is_standard_output(&self) -> bool {
        is_standard_stream(self.0)
    }

    /// Saves a level in the format of the file's extension, or prints its level file.
    pub fn save(&self, level: &Level) -> Result<(), Error> {
        if self.is_standard_output() { output::print(&level.to_ron()) } else { level.save(self.0) }
    }

    pub fn write(&self, text: &str) -> Result<(), Error> {
        // To replace the file that standard output leads to would erase what has been written there.
        if self.is_standard_output() || is_same_file(self.0, Path::new("/dev/stdout")) {
            return output::print(text);
        }
        write_atomically(self.0, text.as_bytes()).map_err(|error| Error::io("written", self.0, &error))
    }
}

/// Whether `path` is the file that `input` reads, perhaps by another name or as redirected standard input.
pub fn is_input(path: &Path, input: &Path) -> bool {
    path.is_file() && is_same_file(path, if is_standard_stream(input) { Path::new("/dev/stdin") } else { input })
}
