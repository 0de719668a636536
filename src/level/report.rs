//! What validation found in one file.

use std::path::PathBuf;

use serde::Serialize;

use super::{Error, Level, Par};
use crate::puzzles::{Answer, Hardness};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Valid,
    Failed,
    /// The budget ran out with no win found, stored or ruled out.
    Undecided,
}

#[derive(Debug, Default)]
pub struct Report {
    pub path: PathBuf,
    pub level: Option<Level>,
    pub answer: Option<Answer>,
    pub par: Option<Par>,
    pub hardness: Option<Hardness>,
    pub errors: Vec<Error>,
    pub warnings: Vec<Warning>,
    pub fixed: bool,
}

#[derive(Debug)]
pub struct Warning {
    pub text: String,
    /// The line of the file that it is about.
    pub line: Option<usize>,
}

impl Report {
    pub fn verdict(&self) -> Verdict {
        match (self.errors.is_empty(), &self.par) {
            (false, _) => Verdict::Failed,
            (true, Some(_)) => Verdict::Valid,
            (true, None) => Verdict::Undecided,
        }
    }

    pub fn fail(&mut self, line: Option<usize>, cause: impl Into<String>) {
        self.errors.push(Error::new(cause).of(&self.path).about_line(line));
    }

    pub fn warn(&mut self, line: Option<usize>, text: impl Into<String>) {
        self.warnings.push(Warning { text: text.into(), line });
    }

    /// Makes each warning an error. A level with no win found stays undecided.
    pub fn deny_warnings(&mut self) {
        if self.verdict() != Verdict::Undecided {
            let denied = |warning: &Warning| Error::new(&*warning.text).of(&self.path).about_line(warning.line);
            self.errors.extend(self.warnings.iter().map(denied));
            self.warnings.clear();
        }
    }
}
