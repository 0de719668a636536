//! A fault in a text, and where it is.

/// Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ParseError {
    /// A lower-case clause with no full stop.
    pub cause: String,
    pub position: Option<(usize, usize)>,
}

impl ParseError {
    /// A fault of the text as a whole.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), position: None }
    }

    pub fn at(self, line: usize, column: usize) -> Self {
        Self { position: Some((line, column)), ..self }
    }

    /// Places the fault at a byte offset into `text`.
    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        self.at(before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }
}
