//! The library's one error type.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::puzzles::IllegalMove;
use crate::text::{ParseError, printable, with_quotation_marks};

/// Bad input, or a file that cannot be read or written. It displays as `file:line:column: cause`, leaving out the
/// parts that it does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    file: Option<PathBuf>,
    fault: ParseError,
    /// The line to annotate, for a fault that is not one of the text itself.
    about_line: Option<usize>,
}

impl Error {
    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.fault.cause
    }

    /// The line and column, counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.fault.position
    }

    /// The cause as the window shows it: safe, and with no backticks.
    pub(crate) fn cause_on_screen(&self) -> String {
        with_quotation_marks(&printable(self.cause()))
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        ParseError::new(cause).into()
    }

    /// "cannot be `verb`", and the system's reason in plain words.
    pub(crate) fn io(verb: &str, file: &Path, error: &io::Error) -> Self {
        let message = error.to_string();
        let reason = message.split(" (os error").next().unwrap_or_default().to_lowercase();
        Self::new(format!("cannot be {verb}: {reason}")).of(file)
    }

    pub(crate) fn about_line(self, about_line: Option<usize>) -> Self {
        Self { about_line, ..self }
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.position().map(|(line, _)| line).or(self.about_line)
    }

    pub(crate) fn of(self, file: &Path) -> Self {
        Self { file: Some(file.to_owned()), ..self }
    }
}

impl From<ParseError> for Error {
    fn from(fault: ParseError) -> Self {
        Self { file: None, fault, about_line: None }
    }
}

impl From<IllegalMove> for Error {
    fn from(illegal: IllegalMove) -> Self {
        Self::new(illegal.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let place = match (&self.file, self.position()) {
            (Some(file), Some((line, column))) => format!("{}:{line}:{column}: ", file.display()),
            (Some(file), None) => format!("{}: ", file.display()),
            (None, Some((line, column))) => format!("line {line}, column {column}: "),
            (None, None) => String::new(),
        };
        formatter.write_str(&printable(&(place + self.cause())))
    }
}

impl std::error::Error for Error {}
