//! Trimmed pieces of a text that remember where they came from.

use super::ParseError;

/// A line, or part of one, with no space at either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    /// The column of the first character of `text`.
    pub column: usize,
    /// `text` with the space that stood around it.
    pub raw: &'a str,
}

impl<'a> Line<'a> {
    /// Trims `raw`, which begins at the given line number and column.
    pub fn new(raw: &'a str, number: usize, column: usize) -> Self {
        let indent = raw.chars().take_while(|c| c.is_whitespace()).count();
        Self { text: raw.trim(), number, column: column + indent, raw }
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

    /// A reader's note about this line.
    pub fn note(&self, remark: &str) -> String {
        format!("line {}: {remark}", self.number)
    }

    /// Whether this line stands right below `other`, with no blank line between.
    pub fn follows(&self, other: &Line) -> bool {
        self.number == other.number + 1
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
    let mut lines: Vec<_> = numbered(text).skip_while(Line::is_blank).collect();
    while lines.pop_if(|line| line.is_blank()).is_some() {}
    lines
}

/// The lines that are not blank. Their numbers show where the blank ones were.
pub fn filled_lines(text: &str) -> Vec<Line<'_>> {
    numbered(text).filter(|line| !line.is_blank()).collect()
}

fn numbered(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.lines().zip(1..).map(|(raw, number)| Line::new(raw, number, 1))
}

/// The number of the line that holds a byte offset.
pub fn line_at(text: &str, offset: usize) -> usize {
    text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1
}

/// The rows that some [`filled_lines`] begin with: up to a blank line, and on past it if a row comes next. A line
/// among the rows counts as one, so that a typing mistake in it is reported.
pub fn row_run<'a, 'b>(lines: &'b [Line<'a>], is_row: impl Fn(&Line) -> bool) -> &'b [Line<'a>] {
    let more = lines.array_windows().take_while(|[above, line]| line.follows(above) || is_row(line)).count();
    &lines[..lines.len().min(more + 1)]
}

/// The first line with words in it above line `board`, without its comment marks.
pub fn title_above(text: &str, board: usize) -> Option<String> {
    title_among(numbered(text).take_while(|line| line.number < board))
}

/// The first of these lines with words in it, without its comment marks.
pub fn title_among<'a>(lines: impl Iterator<Item = Line<'a>>) -> Option<String> {
    let mut titles = lines.map(|line| line.text.trim_matches(|c: char| "#/;=-*` ".contains(c)));
    titles.find(|title| !title.is_empty()).map(|title| title.strip_suffix(':').unwrap_or(title).to_owned())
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
        assert_eq!(title_above("---\n// First try\n\n010\n", 4).as_deref(), Some("First try"));
        assert_eq!(title_above("\n010\n", 2), None);
    }
}
