//! A JSON object among other text, as people write it: keys in any letter case, comments, trailing commas, any
//! quotes, and Python's tuples. Every error has a position.

use std::ops::RangeInclusive;

use json5::ErrorCode;
use serde::de::DeserializeOwned;

use super::{ParseError, line_at, plain_words, title_above};

/// No level nests a tenth as deep, and the parser recurses.
const MOST_DEPTH: usize = 64;
const ENDS_EARLY: &str = "the level ends at this bracket, but more of it follows; is there one bracket too many?";
const DOUBLE_QUOTES: [char; 4] = ['"', '“', '”', '„'];
const SINGLE_QUOTES: [char; 3] = ['\'', '‘', '’'];

pub struct Object<'a> {
    text: &'a str,
    /// The offset of its opening brace.
    start: usize,
}

/// A string, a bare word or number, or one other character.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    offset: usize,
    /// The number of brackets around it. A bracket is not around itself.
    depth: usize,
}

impl<'a> Object<'a> {
    /// At the first brace if a key in quotes follows it, or else at the first that begins a line.
    pub fn find(text: &'a str) -> Option<Self> {
        let braces = || text.match_indices('{').map(|(start, _)| Self { text, start });
        let begins_line = |it: &Self| {
            let before = text[..it.start].trim_end_matches(|c: char| c.is_whitespace() && c != '\n');
            before.is_empty() || before.ends_with('\n')
        };
        let has_key = |it: &Self| it.tokens().nth(2).is_some_and(|token| token.text == ":");
        let first = braces().next()?;
        let is_quoted = || first.tokens().nth(1).is_some_and(|token| is_quote(token.text));
        if has_key(&first) && is_quoted() { Some(first) } else { braces().find(begins_line).or(Some(first)) }
    }

    /// Reads it, with all its text in lower case.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, ParseError> {
        let plain = self.normalised()?;
        let value = json5::from_str(&plain).map_err(|error| {
            let line = |position: json5::Position| plain.split('\n').take(position.line);
            let before = error.position().map_or(plain.chars().count(), |position| {
                line(position).map(|line| line.chars().count() + 1).sum::<usize>() + position.column
            });
            let offset: usize = self.text[self.start..].chars().take(before).map(char::len_utf8).sum();
            ParseError::new(cause(&error)).at_offset(self.text, self.start + offset)
        });
        self.check_end().and(value)
    }

    pub fn title(&self) -> Option<String> {
        title_above(self.text, self.first_line())
    }

    pub fn first_line(&self) -> usize {
        line_at(self.text, self.start)
    }

    pub fn lines(&self) -> RangeInclusive<usize> {
        self.first_line()..=line_at(self.text, self.tokens().last().map_or(self.start, |token| token.offset))
    }

    /// The first two tokens of a top-level key's value, joined, even if the object is malformed further on.
    pub fn opening_of(&self, key: &str) -> Option<String> {
        Some(self.value(key)?.take(2).map(|token| token.text).collect::<String>().replace('(', "["))
    }

    /// The text of the list that is the value of a top-level key.
    pub fn list(&self, key: &str) -> Option<&'a str> {
        let mut tokens = self.value(key)?;
        let open = tokens.next().filter(|token| token.text == "[")?;
        Some(&self.text[open.offset..tokens.find(|token| token.depth == 1)?.offset])
    }

    /// An error at the value of a top-level `key`, or at element `index` of that value.
    pub fn error_at(&self, key: &str, index: Option<usize>, cause: impl Into<String>) -> ParseError {
        let element = |index: usize| {
            let mut commas = 0;
            self.value(key)?.skip(1).take_while(|token| token.depth >= 2).find(|token| {
                let is_comma = token.depth == 2 && token.text == ",";
                commas += usize::from(is_comma);
                !is_comma && commas == index
            })
        };
        let token = index.and_then(element).or_else(|| self.value(key)?.next());
        ParseError::new(cause).at_offset(self.text, token.map_or(self.start, |token| token.offset))
    }

    /// The tokens from the value of a top-level key onwards.
    fn value(&self, key: &str) -> Option<impl Iterator<Item = Token<'a>> + use<'a>> {
        let mut tokens = self.tokens();
        let mut after_key = false;
        tokens.find(|token| {
            let found = after_key && token.text == ":";
            let name = || token.text.trim_matches(DOUBLE_QUOTES).trim_matches(SINGLE_QUOTES);
            after_key = token.depth == 1 && name().eq_ignore_ascii_case(key);
            found
        })?;
        Some(tokens)
    }

    /// Up to and with the closing brace.
    fn tokens(&self) -> impl Iterator<Item = Token<'a>> + use<'a> {
        let (start, mut closed) = (self.start, false);
        tokens(self.text, start)
            .take_while(move |token| !std::mem::replace(&mut closed, token.depth == 0 && token.offset > start))
    }

    /// The object as JSON5, character for character.
    fn normalised(&self) -> Result<String, ParseError> {
        let (mut plain, mut done) = (String::new(), self.start);
        for Token { text, offset, depth } in self.tokens() {
            if depth > MOST_DEPTH {
                return Err(ParseError::new("brackets are nested too deeply for a level").at_offset(self.text, offset));
            }
            plain.extend(self.text[done..offset].chars().map(|c| if c == '\n' { c } else { ' ' }));
            done = offset + text.len();
            match text {
                "(" => plain.push('['),
                ")" => plain.push(']'),
                "None" => plain += "null",
                _ if is_quote(text) => plain += &with_plain_quotes(text),
                _ => plain += &without_zero_fraction(text),
            }
        }
        Ok(plain.to_ascii_lowercase().replace(['\u{2028}', '\u{2029}'], " "))
    }

    /// Notes may follow the object, but more of it may not: those keys would be lost.
    fn check_end(&self) -> Result<(), ParseError> {
        let Some(close) = self.tokens().last().filter(|token| token.depth == 0) else { return Ok(()) };
        let after: Vec<_> = tokens(self.text, close.offset).skip(1).take(3).map(|token| token.text).collect();
        let shares_line = self.text[close.offset..].lines().next().is_some_and(|rest| rest.contains('{'));
        let cause = match after[..] {
            [",", _, ":"] | ["}", ..] => ENDS_EARLY,
            [key, ":", ..] if is_quote(key) => ENDS_EARLY,
            ["{", ..] | [",", "{", ..] if shares_line => "a second level follows on this line; give each its own file",
            _ => return Ok(()),
        };
        Err(ParseError::new(cause).at_offset(self.text, close.offset))
    }
}

fn cause(error: &json5::Error) -> String {
    use ErrorCode::*;
    let words = match error.code() {
        None => {
            let message = error.to_string();
            return plain_words(message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause));
        }
        Some(EofParsingArray | EofParsingObject | EofParsingValue | EofParsingNumber | EofParsingIdentifier) => {
            "the level breaks off here, before its brackets are closed"
        }
        Some(EofParsingString | LineTerminatorInString) => "a quote is not closed",
        Some(ExpectedComma | ExpectedClosingBrace | ExpectedClosingBracket) => {
            "a comma or a closing bracket is missing"
        }
        Some(ExpectedColon) => "a `:` is missing after a key",
        Some(ExpectedIdentifier | InvalidKey) => "expected the name of a key",
        Some(ExpectedOpeningBracket) => "expected a list in `[ ]`",
        Some(ExpectedOpeningBrace) => "expected keys and values in `{ }`",
        Some(ExpectedNumber) => "expected a number",
        Some(ExpectedBool) => "expected `true` or `false`",
        Some(LeadingZero) => "a number cannot begin with a zero",
        Some(OverflowParsingNumber) => "the number is too large",
        Some(EofParsingEscapeSequence | InvalidEscapeSequence) => "a `\\` in quotes is not followed by a known escape",
        Some(_) => "expected a number, a list or text in quotes",
    };
    words.to_owned()
}

fn is_quote(token: &str) -> bool {
    token.starts_with(DOUBLE_QUOTES) || token.starts_with(SINGLE_QUOTES)
}

fn with_plain_quotes(string: &str) -> String {
    let (quotes, plain) =
        if string.starts_with(DOUBLE_QUOTES) { (&DOUBLE_QUOTES[..], "\"") } else { (&SINGLE_QUOTES[..], "'") };
    if string.starts_with(plain) { string.to_owned() } else { string.replace(quotes, plain) }
}

/// Makes `2.0` a whole number, as spreadsheets and scripts mean it, of the same length.
fn without_zero_fraction(word: &str) -> String {
    match word.split_once('.') {
        Some((whole, zeros)) if !whole.is_empty() && zeros.bytes().all(|byte| byte == b'0') => {
            whole.to_owned() + &" ".repeat(zeros.len() + 1)
        }
        _ => word.to_owned(),
    }
}

fn tokens(text: &str, start: usize) -> impl Iterator<Item = Token<'_>> {
    let (mut end, mut open) = (start, 0_usize);
    std::iter::from_fn(move || {
        let rest = skip_comments(&text[end..]);
        let first = rest.chars().next()?;
        let word = || rest.find(|c: char| !c.is_alphanumeric() && !"_.+-".contains(c)).unwrap_or(rest.len());
        let length = if is_quote(rest) { string_length(rest, first) } else { word().max(first.len_utf8()) };
        let offset = text.len() - rest.len();
        end = offset + length;
        open = open.saturating_sub(usize::from(matches!(first, ']' | '}' | ')')));
        let depth = open;
        open += usize::from(matches!(first, '[' | '{' | '('));
        Some(Token { text: &rest[..length], offset, depth })
    })
}

fn skip_comments(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start();
        let end = match rest.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] | [b'#', ..] => "\n",
            _ => return rest,
        };
        rest = rest[1..].split_once(end).map_or("", |(_, after)| after);
    }
}

/// A plain quote is closed by its like, and a curly one by any of its family. One left open ends with its line.
fn string_length(rest: &str, open: char) -> usize {
    let family: &[char] = if DOUBLE_QUOTES.contains(&open) { &DOUBLE_QUOTES } else { &SINGLE_QUOTES };
    let closers = if open.is_ascii() { &family[..1] } else { family };
    let mut escaped = false;
    let close = rest.char_indices().skip(1).find(|&(_, c)| {
        let closes = c == '\n' || (closers.contains(&c) && !escaped);
        escaped = c == '\\' && !escaped;
        closes
    });
    close.map_or(rest.len(), |(at, c)| at + c.len_utf8())
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    const TEXT: &str = "Título {1}\n{\"note\": \"links\\\"\",\n \"Links\": [[0, 1],\n   [2, 3]]}\nIt's {mine}.";

    fn parse<T: DeserializeOwned>(text: &str) -> Result<HashMap<String, T>, ParseError> {
        Object::find(text).unwrap().parse()
    }

    #[test]
    fn errors_point_at_the_element() {
        let object = Object::find(TEXT).unwrap();
        assert_eq!(object.error_at("links", Some(1), "bad").position, Some((4, 4)));
        assert_eq!(object.error_at("links", None, "bad").position, Some((3, 11)));
        assert_eq!((object.opening_of("links").as_deref(), object.opening_of("white")), (Some("[["), None));
    }

    #[test]
    fn a_whole_number_may_have_a_point() {
        assert_eq!(parse::<(u8, f64, f64)>(r#"{"a": [2.00, 1.05, 1.0e1]}"#).unwrap()["a"], (2, 1.05, 10.0));
        assert_eq!(
            parse::<u8>(r#"{"a": 2.5}"#).unwrap_err().cause,
            "found floating point `2.5`, expected a whole number"
        );
    }

    #[test]
    fn keys_are_read_in_any_case_between_a_title_and_notes() {
        let object = Object::find(TEXT).unwrap();
        assert_eq!((object.title().as_deref(), object.lines()), (Some("Título {1}"), 2..=4));
        assert!(parse::<serde_json::Value>(TEXT).unwrap().contains_key("links"));
    }

    #[test]
    fn other_dialects_are_the_same_json() {
        for text in [
            "{“a”: [1, 2]}",
            "{‘a’: [1, 2,],}",
            "{ // it's {\n a: /* ] */ [1,\u{a0}2] # too\n}",
            "board = {'a': (1, 2)};",
        ] {
            assert_eq!(parse::<Vec<u8>>(text).unwrap()["a"], [1, 2], "{text}");
        }
    }

    #[test]
    fn faults_are_placed_and_named() {
        for (text, position, cause) in [
            ("\n\n{“é”: x}", (3, 7), "expected a list"),
            ("{\"a\": [1]\n \"b\": [2]}", (2, 2), "a comma"),
            ("{\"a\": [1]},\n \"b\": [2]}", (1, 10), "one bracket too many"),
            ("{\"a\": [1, 2", (1, 7), "breaks off"),
            ("{\"a: [1]\n}", (1, 9), "quote is not closed"),
        ] {
            let error = parse::<Vec<u8>>(text).unwrap_err();
            assert!(error.position == Some(position) && error.cause.contains(cause), "{text}: {error:?}");
        }
    }
}
