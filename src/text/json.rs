//! JSON exchange files: keys in any letter case, and a position for every error.

use serde::de::DeserializeOwned;

use super::{ParseError, plain_words, without_hard_spaces};

/// Reads an object, which may have a title above it. All its text is read in lower case.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ParseError> {
    let start = object_start(text).ok_or_else(|| ParseError::new("expected a JSON object").at(1, 1))?;
    let body = without_zero_fractions(&without_hard_spaces(&text[start..]).to_ascii_lowercase());
    serde_json::from_str(&body).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let line_start: usize = body.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        ParseError::new(plain_words(cause)).at_offset(text, start + line_start + error.column().saturating_sub(1))
    })
}

/// Makes `2.0` a whole number, as spreadsheets and scripts mean it. Every offset stays the same.
fn without_zero_fractions(json: &str) -> String {
    let mut pieces = json.split('.');
    let mut mended = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches('0');
        let zeros = piece.len() - rest.len();
        if zeros > 0 && !rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            mended.extend([&" ".repeat(zeros + 1), rest]);
        } else {
            mended.extend([".", piece]);
        }
    }
    mended
}

/// The title above the object, if there is one.
pub fn title(text: &str) -> Option<String> {
    super::split_title(&super::lines(text), |line| line.starts_with('{')).0
}

/// Whether the text holds an object with this key, even if it is malformed further on.
pub fn has_key(text: &str, key: &str) -> bool {
    find(text, key, None).is_some()
}

/// An error at the value of a top-level `key`, or at element `index` of that value.
pub fn error_at(text: &str, key: &str, index: Option<usize>, cause: impl Into<String>) -> ParseError {
    let error = ParseError::new(cause);
    match find(text, key, index).or_else(|| find(text, key, None)) {
        Some(offset) => error.at_offset(text, offset),
        None => error,
    }
}

/// The first brace that begins a line.
fn object_start(text: &str) -> Option<usize> {
    let mut offset = 0;
    text.split_inclusive('\n').find_map(|line| {
        offset += line.len();
        let content = line.trim_start();
        content.starts_with('{').then(|| offset - content.len())
    })
}

fn find(text: &str, key: &str, index: Option<usize>) -> Option<usize> {
    let start = object_start(text)?;
    let quoted = format!("\"{key}\"");
    let mut tokens = tokens(text, start);
    let mut after_key = false;
    tokens.find(|&(_, depth, token)| {
        let found = after_key && token == ":";
        after_key = depth == 1 && token.eq_ignore_ascii_case(&quoted);
        found
    })?;
    let (value, ..) = tokens.next()?;
    let Some(index) = index else { return Some(value) };
    let inside = tokens.take_while(|&(_, depth, _)| depth >= 2);
    let mut commas = 0;
    let mut elements = inside.filter(|&(_, depth, token)| {
        let is_comma = depth == 2 && token == ",";
        commas += usize::from(is_comma);
        !is_comma && commas == index
    });
    elements.next().map(|(offset, ..)| offset)
}

/// Strings and single other characters, each with its offset and the number of brackets around it.
fn tokens(text: &str, start: usize) -> impl Iterator<Item = (usize, usize, &str)> {
    let (mut offset, mut open) = (start, 0_usize);
    std::iter::from_fn(move || {
        let rest = text[offset..].trim_start();
        let first = rest.chars().next()?;
        let length = if first == '"' { super::closing_quote(&rest[1..])? + 2 } else { first.len_utf8() };
        let begins = text.len() - rest.len();
        offset = begins + length;
        open = open.saturating_sub(usize::from(matches!(first, ']' | '}')));
        let depth = open;
        open += usize::from(matches!(first, '[' | '{'));
        Some((begins, depth, &rest[..length]))
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    const TEXT: &str = "Título\n{\"note\": \"links\\\"\",\n \"Links\": [[0, 1],\n   [2, 3]]}";

    #[test]
    fn errors_point_at_the_element() {
        assert_eq!(error_at(TEXT, "links", Some(1), "bad").position, Some((4, 4)));
        assert_eq!(error_at(TEXT, "links", None, "bad").position, Some((3, 11)));
        assert!(!has_key(TEXT, "white"));
    }

    #[test]
    fn a_whole_number_may_have_a_point() {
        let numbers: HashMap<String, (u8, f64, f64)> = parse(r#"{"a": [2.00, 1.05, 1.0e1]}"#).unwrap();
        assert_eq!(numbers["a"], (2, 1.05, 10.0));
        let error = parse::<HashMap<String, u8>>(r#"{"a": 2.5}"#).unwrap_err();
        assert_eq!(error.cause, "found floating point `2.5`, expected a whole number");
    }

    #[test]
    fn keys_are_read_in_any_case_below_a_title() {
        assert_eq!(title(TEXT).as_deref(), Some("Título"));
        assert!(parse::<HashMap<String, serde_json::Value>>(TEXT).unwrap().contains_key("links"));
        assert_eq!(parse::<HashMap<String, u8>>("\n\n{\"a\": x}").unwrap_err().position, Some((3, 7)));
    }
}
