//! Trimmed pieces of a text that remember where they came from.

use super::ParseError;

/// A line, or part of one, with no space at either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    /// The column of the first character of `text`.
    pub column: usize,
}

impl<'a> Line<'a> {
    /// Trims `raw`, which begins at the given line number and column.
    pub fn new(raw: &'a str, number: usize, column: usize) -> Self {
        let indent = raw.chars().take_while(|c| c.is_whitespace()).count();
        Self { text: raw.trim(), number, column: column + indent }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        self.error_at(0, cause)
    }

    /// An error at the character with this index in `text`.
    pub fn error_at(&self, index: usize, cause: impl Into<String>) -> ParseError {
        ParseError::new(cause).at(self.number, self.column + index)
    }

    /// The pieces between separators, empty ones included.
    pub fn split<F: Fn(char) -> bool>(self, is_separator: F) -> impl Iterator<Item = Line<'a>> {
        let mut column = self.column;
        self.text.split(is_separator).map(move |raw| {
            let piece = Line::new(raw, self.number, column);
            column += raw.chars().count() + 1;
            piece
        })
    }

    pub fn words(self) -> impl Iterator<Item = Line<'a>> {
        self.split(char::is_whitespace).filter(|word| !word.is_blank())
    }
}

/// The lines of a text, without the blank ones around it.
pub fn lines(text: &str) -> Vec<Line<'_>> {
    let numbered = text.trim_end().lines().zip(1..).map(|(raw, number)| Line::new(raw, number, 1));
    numbered.skip_while(Line::is_blank).collect()
}

/// Separates a title from the text board below it. `is_board` must accept a board's first line even when that has a
/// typing mistake, or the line would be taken for a title and the mistake never reported.
pub fn split_title<'a, 'b>(lines: &'b [Line<'a>], is_board: impl Fn(&str) -> bool) -> (Option<String>, &'b [Line<'a>]) {
    let first = lines.iter().position(|line| !line.is_blank() && is_board(line.text)).unwrap_or(0);
    let (heading, board) = lines.split_at(first);
    let mut titles = heading.iter().map(|line| line.text.trim_matches(|c: char| "#/;=-*` ".contains(c)));
    (titles.find(|title| !title.is_empty()).map(str::to_owned), board)
}

/// Makes plain the no-break spaces of text copied from a web page. Every offset stays the same.
pub fn without_hard_spaces(text: &str) -> String {
    text.replace('\u{a0}', "  ")
}

/// The offset of the quote that ends a string with backslash escapes, given the text after its opening quote.
pub fn closing_quote(inside: &str) -> Option<usize> {
    let mut escaped = false;
    inside.find(|c| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_keep_their_place_in_the_file() {
        let lines = lines("\n\n  é, b \n\n");
        let pieces: Vec<_> =
            lines[0].split(|c| c == ',').map(|piece| (piece.text, piece.number, piece.column)).collect();
        assert_eq!((lines.len(), pieces), (1, vec![("é", 3, 3), ("b", 3, 6)]));
    }

    #[test]
    fn a_title_loses_its_comment_marks() {
        let lines = lines("// First try\n\n010\n");
        let (title, board) = split_title(&lines, |line| line.starts_with('0'));
        assert_eq!((title.as_deref(), board[0].number), (Some("First try"), 3));
    }
}
