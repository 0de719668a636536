//! Where things stand in a RON text. Serde gives the values; this gives their places, for error messages and for
//! changing one value while keeping the comments and layout around it.

use std::ops::Range;

use crate::text::{closing_quote, without_hard_spaces};

type Span = Range<usize>;

/// How many lines that open a bracket are tried as the start of a level file. Each try may read the whole text.
const MOST_OPENINGS: usize = 8;

/// The tokens of a text, without space and comments.
pub struct Outline<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

struct Token {
    span: Span,
    /// The number of brackets around it. A bracket is not around itself.
    depth: usize,
}

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut open = 0_usize;
        let tokens = spans(text).map(|span| {
            let token = &text[span.clone()];
            open = open.saturating_sub(usize::from(matches!(token, ")" | "]" | "}")));
            let depth = open;
            open += usize::from(matches!(token, "(" | "[" | "{"));
            Token { span, depth }
        });
        Self { text, tokens: tokens.collect() }
    }

    /// The text with its field names and keywords in lower case, plain spaces between them, and no names on its
    /// structs. Every offset stays the same.
    pub fn normalised(&self) -> String {
        let mut text = String::with_capacity(self.text.len());
        for (index, Token { span, .. }) in self.tokens.iter().enumerate() {
            text += &without_hard_spaces(&self.text[text.len()..span.start]);
            text += &self.text[span.clone()];
            let token = &mut text[span.clone()];
            if token.chars().all(is_name_char) && !matches!(&*token, "Some" | "None") {
                token.make_ascii_lowercase();
                if self.word(index + 1) == "(" && self.word(index + 3) == ":" {
                    text.replace_range(span.clone(), &" ".repeat(span.len()));
                }
            }
        }
        let rest = without_hard_spaces(&self.text[text.len()..]);
        text + &rest
    }

    /// The text of the value at a path of field names.
    pub fn value(&self, path: &[&str]) -> Option<Span> {
        let tokens = &self.tokens[self.value_tokens(path)?];
        Some(tokens.first()?.span.start..tokens.last()?.span.end)
    }

    /// The offset of the first character inside each string of a value.
    pub fn strings(&self, path: &[&str]) -> Vec<usize> {
        let inside = |index: usize| Some(self.tokens[index].span.start + self.word(index).find('"')? + 1);
        self.value_tokens(path).unwrap_or_default().filter_map(inside).collect()
    }

    /// The text with a field set to `value`, added if it is missing. `None` if the struct to hold it is missing too.
    pub fn with_field(&self, parents: &[&str], name: &str, value: &str) -> Option<String> {
        let mut text = self.text.to_owned();
        if let Some(span) = self.value(&[parents, &[name]].concat()) {
            text.replace_range(span, value);
            return Some(text);
        }
        let fields = self.fields(self.value_tokens(parents)?)?;
        let close = self.tokens[fields.end].span.start;
        let indent = "    ".repeat(parents.len());
        let own_line = text[..close].trim_end_matches([' ', '\t']).len();
        if text[..own_line].ends_with('\n') {
            text.insert_str(own_line, &format!("{indent}    {name}: {value},\n"));
        } else {
            text.insert_str(close, &format!("\n{indent}    {name}: {value},\n{indent}"));
        }
        if !matches!(self.word(fields.end - 1), "," | "(") {
            text.insert(self.tokens[fields.end - 1].span.end, ',');
        }
        Some(text)
    }

    fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.clone()])
    }

    /// The tokens between the brackets of the first struct in `value`.
    fn fields(&self, mut value: Span) -> Option<Span> {
        let open = value.find(|&index| self.word(index) == "(" && self.word(index + 2) == ":")?;
        let close = value.find(|&index| self.tokens[index].depth <= self.tokens[open].depth)?;
        Some(open + 1..close)
    }

    fn value_tokens(&self, path: &[&str]) -> Option<Span> {
        path.iter().try_fold(0..self.tokens.len(), |value, name| {
            let fields = self.fields(value)?;
            let depth = self.tokens[fields.start].depth;
            let mut own = fields.clone().filter(|&index| self.tokens[index].depth == depth);
            let key = own.find(|&index| self.word(index).eq_ignore_ascii_case(name) && self.word(index + 1) == ":")?;
            Some(key + 2..own.find(|&index| self.word(index) == ",").unwrap_or(fields.end))
        })
    }
}

/// Whether the text opens as RON does: with an attribute, or a struct and its first field.
pub fn looks_like_ron(text: &str) -> bool {
    let words: Vec<_> = spans(text).take(4).map(|span| &text[span]).collect();
    matches!(words[..], ["#", "!", "[", ..] | ["(", _, ":", ..] | [_, "(", _, ":"])
}

/// Whether the text lists chapters, as a pack does, even a broken one. The levels in its strings are not its own.
pub fn lists_chapters(text: &str) -> bool {
    let words = || spans(text).map(|span| &text[span]);
    let mut fields =
        words().zip(words().skip(1)).zip(words().skip(2)).filter(|&((_, colon), open)| (colon, open) == (":", "["));
    text.contains("chapters") && fields.next().is_some_and(|((name, _), _)| name == "chapters")
}

/// Where a level file stands among other text, with the comments around it. If it is never closed, or more of its
/// fields follow its bracket, it runs to the end, for the parser to say what is wrong.
pub fn find_level_file(text: &str) -> Option<Span> {
    let line_starts = text.match_indices('\n').map(|(newline, _)| newline + 1);
    let opens = |&start: &usize| {
        let line = text[start..].lines().next().unwrap_or_default().trim_start();
        line.trim_start_matches(is_name_char).starts_with('(') || line.starts_with("#![")
    };
    let after_marks = text
        .match_indices(['`', ':'])
        .map(|(mark, _)| mark + 1)
        .filter(|&at| text[at..].trim_start_matches(' ').starts_with('('));
    let starts = [0].into_iter().chain(line_starts.filter(opens).take(MOST_OPENINGS)).chain(after_marks.take(1));
    starts
        .filter(|&start| looks_like_ron(&text[start..]))
        .find_map(|start| Some(start..start + level_file_length(&text[start..])?))
}

/// `None` if the first struct has none of the fields that mark a level.
fn level_file_length(text: &str) -> Option<usize> {
    let mut tokens = spans(text);
    let (mut depth, mut last, mut in_struct, mut marks) = (0_usize, "", false, 0);
    let close = tokens.find(|span| {
        let word = &text[span.clone()];
        depth = (depth + usize::from(matches!(word, "(" | "["))).saturating_sub(matches!(word, ")" | "]").into());
        if word == ":" && depth == 1 {
            in_struct = true;
            marks += usize::from(["version", "kind"].iter().any(|field| field.eq_ignore_ascii_case(last)));
            marks += 2 * usize::from(last.eq_ignore_ascii_case("board"));
        }
        last = word;
        in_struct && depth == 0
    });
    let after: Vec<_> = tokens.take(3).map(|span| &text[span]).collect();
    let is_last = matches!(after[..], [] | [",", _, ":"] | [")" | "]", ..]);
    (marks >= 2).then(|| close.filter(|_| !is_last).map_or(text.len(), |close| close.end))
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Names, numbers, strings and single other characters.
fn spans(text: &str) -> impl Iterator<Item = Span> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = skip_comments(&text[end..]);
        let first = rest.chars().next()?;
        let name = rest.find(|c| !is_name_char(c)).unwrap_or(rest.len());
        let start = text.len() - rest.len();
        end = start + string_length(rest).unwrap_or(name.max(first.len_utf8()));
        Some(start..end)
    })
}

fn skip_comments(mut rest: &str) -> &str {
    let mut nesting = 0;
    loop {
        rest = rest.trim_start();
        rest = if let Some(inside) = rest.strip_prefix("/*") {
            nesting += 1;
            inside
        } else if nesting == 0 && rest.starts_with("//") {
            rest.split_once('\n').map_or("", |(_, next_line)| next_line)
        } else if nesting == 0 || rest.is_empty() {
            return rest;
        } else if let Some(outside) = rest.strip_prefix("*/") {
            nesting -= 1;
            outside
        } else {
            &rest[rest.ceil_char_boundary(1)..]
        };
    }
}

/// The length of the plain or raw string that `rest` begins with. One that is never closed runs to the end.
fn string_length(rest: &str) -> Option<usize> {
    let (inside, closed) = if let Some(raw) = rest.strip_prefix('r') {
        let inside = raw.trim_start_matches('#').strip_prefix('"')?;
        let closing = format!("\"{}", &raw[..raw.len() - inside.len() - 1]);
        (inside, inside.find(&closing).map(|at| at + closing.len()))
    } else {
        let inside = rest.strip_prefix('"')?;
        (inside, closing_quote(inside).map(|at| at + 1))
    };
    Some(rest.len() - inside.len() + closed.unwrap_or(inside.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// (a: 0)\nLevel(Title: r#\"b: \"x\",\"#, /* /* b: 1 */ */ b: Some((c: 2 /* two */)) // end\n)";

    #[test]
    fn values_are_found_past_comments_and_strings() {
        let outline = Outline::new(TEXT);
        assert!(looks_like_ron(TEXT) && !looks_like_ron("(draft)\n%P%"));
        assert_eq!(&TEXT[outline.value(&["b", "c"]).unwrap()], "2");
        assert_eq!(&TEXT[outline.strings(&["title"])[0]..][..2], "b:");
        assert_eq!(outline.value(&["a"]), None);
    }

    #[test]
    fn setting_a_field_keeps_everything_else() {
        let outline = Outline::new(TEXT);
        assert_eq!(outline.with_field(&["b"], "c", "7").unwrap(), TEXT.replace("c: 2", "c: 7"));
        assert_eq!(outline.with_field(&[], "d", "7").unwrap(), TEXT.replace(" // end\n", ", // end\n    d: 7,\n"));
        assert_eq!(outline.with_field(&["d"], "e", "7"), None);
    }
}
