//! What chat, mail and source code put around a pasted text. Every line keeps its number.

use std::borrow::Cow;

const FENCES: [&str; 2] = ["```", "~~~"];

/// Makes spaces of the `>` marks that quote a line. Every offset stays the same.
pub fn without_quoting(text: &str) -> Cow<'_, str> {
    if !text.contains('>') {
        return text.into();
    }
    let unquoted = |line: &str| {
        let (marks, rest) = line.split_at(line.len() - line.trim_start_matches(is_quoting).len());
        marks.replace('>', " ") + rest
    };
    text.split_inclusive('\n').map(unquoted).collect()
}

fn is_quoting(c: char) -> bool {
    matches!(c, '>' | ' ' | '\t' | '\u{a0}')
}

/// Takes away quoting and Markdown's code marks.
pub fn without_markup(text: &str) -> Cow<'_, str> {
    let text = without_quoting(text);
    if !text.contains('`') && !text.contains("~~~") {
        return text;
    }
    let mut in_block = false;
    let plain = |line: &str| {
        let content = line.trim();
        let opens = !in_block;
        in_block ^= FENCES.iter().map(|fence| content.matches(fence).count().min(2)).sum::<usize>() == 1;
        let fenced = FENCES.iter().any(|fence| content.starts_with(fence) || content.ends_with(fence));
        let inside = content.trim_matches(['`', '~']);
        let is_span = content.starts_with('`') && content.ends_with('`') && !inside.contains('`');
        if fenced && opens && in_block && is_language(inside.trim()) {
            "\n".to_owned()
        } else if fenced || is_span {
            line.replace(['`', '~'], "") + "\n"
        } else {
            format!("{line}\n")
        }
    };
    text.lines().map(plain).collect()
}

/// Whether the word after an opening fence names a language, rather than being the first row or moves.
fn is_language(word: &str) -> bool {
    let is_name = word.len() <= 10 && word.trim_end_matches('5').bytes().all(|byte| byte.is_ascii_lowercase());
    is_name && word.contains(|c| !"udlr5".contains(c)) || ["json", "ron", "text"].contains(&&*word.to_lowercase())
}

/// Takes rows out of the list of strings that a level file or a program keeps them in, one to a line.
pub fn without_string_marks(text: &str) -> Cow<'_, str> {
    if text.contains('{') || !text.lines().any(|line| listed_string(line).is_some()) {
        return text.into();
    }
    let plain = |line: &str| match listed_string(line) {
        Some((indent, row)) => format!("{:indent$}{row}\n", ""),
        None if matches!(line.trim(), "]" | "]," | "];") || line.trim_end().ends_with('[') => "\n".to_owned(),
        None => format!("{line}\n"),
    };
    text.lines().map(plain).collect()
}

/// What stands between the quotes of a line that is one string, and the number of characters before it.
fn listed_string(line: &str) -> Option<(usize, &str)> {
    let item = line.trim_start_matches(|c: char| c.is_whitespace() || c == '[');
    let quote = item.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (row, after) = item[1..].split_once(quote)?;
    let indent = line[..line.len() - item.len()].chars().count() + 1;
    (indent < 256 && after.chars().all(|c| c.is_whitespace() || ",];".contains(c))).then_some((indent, row))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_goes_and_lines_keep_their_numbers() {
        for (pasted, plain) in [
            ("Hi\n> ```text\n> > a -> b\n> ```\nBye", "Hi\n\n    a -> b\n  \nBye\n"),
            ("```%P.%\n%%%%```", "%P.%\n%%%%\n"),
            ("```dabc```\n`cab`\nuse `x` or `y`", "dabc\ncab\nuse `x` or `y`\n"),
            ("```rrd\nll```", "rrd\nll\n"),
        ] {
            assert_eq!(without_markup(pasted), plain);
        }
    }

    #[test]
    fn rows_leave_their_strings() {
        assert_eq!(without_string_marks("board: [\n \"%P \",\n \"\",\n '%.']\n],"), "\n  %P \n  \n  %.\n\n");
    }
}
