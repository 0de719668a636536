//! A map as rows among other text: those of a level file, or those of our picture, which say the same in other words.

use super::{Ftl, rows};
use crate::puzzles::{Claim, Imported, Likeness};
use crate::text::{Line, ParseError, row_run};

pub fn claim(lines: &[Line]) -> Option<Claim> {
    let rows = find(lines)?;
    let has = |word| rows.iter().any(|row| words(row).any(|it| it.text.eq_ignore_ascii_case(word)));
    let marks = ["start", "ship", "exit", "links", "worth"].into_iter().filter(|mark| has(mark)).count();
    (marks >= 2).then(|| Likeness::Sure.at(rows[0].number))
}

pub fn import(text: &str, lines: &[Line]) -> Option<Result<Imported<Ftl>, ParseError>> {
    let found = find(lines)?;
    let read = || {
        let plain = found.iter().map(plain_row).collect::<Result<Vec<_>, _>>()?;
        let rows: Vec<_> =
            plain.iter().zip(found).map(|(row, line)| Line::new(row, line.number, line.column)).collect();
        Ok(Imported::from_lines(rows::read(&rows)?, text, found, Vec::new()))
    };
    Some(read())
}

/// From the first row to where another map begins.
fn find<'a, 'b>(lines: &'b [Line<'a>]) -> Option<&'b [Line<'a>]> {
    let is_first = |line: &Line| words(line).next().is_some_and(|word| word.text == "0");
    let lines = &lines[lines.iter().position(|line| is_row(line) && (is_first(line) || is_fleet(line)))?..];
    let run = row_run(lines, is_row);
    let second_map = run.iter().enumerate().filter(|(_, line)| is_first(line)).nth(1);
    Some(
        &run[..second_map
            .filter(|&(index, line)| !line.follows(&run[index - 1]))
            .map_or(run.len(), |(index, _)| index)],
    )
}

fn is_fleet(line: &Line) -> bool {
    words(line).take(2).map(|word| word.text.to_ascii_lowercase()).eq(["fleet", "at"])
}

fn is_row(line: &Line) -> bool {
    let is_keyword =
        |word: Line| ["at", "start", "exit", "worth", "nebula", "links"].contains(&&*word.text.to_ascii_lowercase());
    let mut words = words(line);
    is_fleet(line)
        || (words.next().is_some_and(|word| word.text.parse::<u32>().is_ok()) && words.next().is_none_or(is_keyword))
}

fn words<'a>(line: &Line<'a>) -> impl Iterator<Item = Line<'a>> {
    line.split(|c| c.is_whitespace() || "(),".contains(c)).filter(|word| !word.is_blank())
}

/// A row of a picture in the words of a level file, each in its column as far as there is room.
fn plain_row(line: &Line) -> Result<String, ParseError> {
    let mut plain = String::new();
    let mut words = words(line).peekable();
    while let Some(word) = words.next() {
        let is_countdown = words.peek().is_some_and(|next| next.text.to_ascii_lowercase().starts_with("jump"));
        let meant = match &*word.text.to_ascii_lowercase() {
            "visited" => return Err(word.error("this is a game in progress: a level has no visited beacons")),
            "ship" => "start",
            "->" => "links",
            "lost" | "jump" | "jumps" | "left" => continue,
            _ if is_countdown => continue,
            _ => word.text,
        };
        let gap = (word.column - line.column).saturating_sub(plain.len()).max(usize::from(!plain.is_empty()));
        plain.extend(std::iter::repeat_n(" ", gap).chain([meant]));
    }
    Ok(plain)
}
