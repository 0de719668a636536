//! Wording for messages, and users' text made safe to show in them.

/// Escapes the characters that would drive a terminal or reorder the text around them.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A user's text in backquotes, cut to a length that suits an error message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((cut, _)) => format!("`{}...`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// Turns the backticks around excerpts into quotation marks. One that is part of a user's text stays.
pub fn with_quotation_marks(message: &str) -> String {
    let (mut shown, mut rest) = (String::new(), message);
    while let Some((before, quoted)) = rest.split_once('`') {
        let closes = |&end: &usize| !quoted[end + 1..].starts_with(|next: char| next == '`' || next.is_alphanumeric());
        let Some(end) = quoted.match_indices('`').map(|(end, _)| end).find(closes) else { break };
        shown += &format!("{before}“{}”", &quoted[..end]);
        rest = &quoted[end + 1..];
    }
    shown + rest
}

/// A message from serde, in a designer's words and cut to a line's length.
pub fn plain_words(message: &str) -> String {
    let message = message
        .replace("invalid type: ", "found ")
        .replace("invalid value: ", "found ")
        .replace("expected ident", "expected a value");
    let numbers = ["u8", "u32", "u64", "usize", "i32", "i64"].map(|name| (name, "a whole number"));
    let mut names = numbers.into_iter().chain([("f64", "a number")]);
    let reworded = names.find_map(|(name, words)| Some(format!("{}{words}", message.strip_suffix(name)?)));
    let mut words: String = reworded.unwrap_or(message).chars().take(200).collect();
    words.get_mut(..1).map(str::make_ascii_lowercase);
    words
}

/// Breaks a list of words into lines of at most `width` bytes, or of one word.
pub fn wrap(words: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= width => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// "1 move", "2 moves".
pub fn counted<N: std::fmt::Display>(count: N, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terminal_escapes_are_shown_and_other_text_is_kept() {
        assert_eq!(printable("迷路 \u{1b}[2J\n"), "迷路 \\u{1b}[2J\\n");
        assert_eq!(excerpt(&"é".repeat(30)), format!("`{}...`", "é".repeat(24)));
    }

    #[test]
    fn only_the_backticks_around_excerpts_become_quotation_marks() {
        for (message, shown) in [
            ("`a` is not `b c`, or ``", "“a” is not “b c”, or “”"),
            ("found ``` and `a`b`", "found “`” and “a`b”"),
            ("a lone ` stays", "a lone ` stays"),
        ] {
            assert_eq!(with_quotation_marks(message), shown);
        }
    }
}
