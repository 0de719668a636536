//! Finds the mazes and the goal among titles, labels and notes. Every list of lines here leaves out the blank ones.

use std::ops::RangeInclusive;

use super::rows::{PERFECT, PICTURED, goal_of, is_picture, symbols};
use super::{Goal, Mazes};
use crate::puzzles::{Claim, Likeness};
use crate::text::{Line, ParseError, excerpt, title_among};

pub struct Paste<'a, 'b> {
    pub title: Option<String>,
    pub goal: Goal,
    pub blocks: Vec<&'b [Line<'a>]>,
    /// The numbers of the lines that they stand on.
    pub span: RangeInclusive<usize>,
    pub notes: Vec<String>,
}

pub fn claim(lines: &[Line]) -> Option<Claim> {
    let (_, body, below) = split(lines);
    let rows: Vec<_> = body.iter().filter(|line| !is_label(line.text)).collect();
    let first = rows.first()?;
    let is_in = |alphabet: &str| {
        rows.iter().all(|row| symbols(row.text).all(|(_, it)| alphabet.contains(it.to_ascii_uppercase())))
    };
    let is_clean = is_in("01") || (is_in(PICTURED) && !first.text.starts_with('#'));
    let is_drawn = is_picture(first) && (rows.iter().any(|row| row.text.contains('G')) || below.iter().any(is_verdict));
    let is_most = 2 * body.iter().filter(|line| is_row(line.text)).count() > rows.len() + below.len();
    if is_clean && (rows.len() > 1 || is_drawn) {
        Some(Likeness::Likely.at(first.number))
    } else {
        let is_broken = rows.len() > 2 && 2 * rows.iter().filter(|row| is_row(row.text)).count() > rows.len();
        let may_be_pacman = first.text.starts_with('#') || (rows.len() == 1 && first.text.starts_with('.'));
        (!may_be_pacman && (is_most || is_broken || (is_clean && first.text.len() > 1 && lines.len() <= 4)))
            .then(|| Likeness::Faint.at(first.number))
    }
}

impl<'a, 'b> Paste<'a, 'b> {
    pub fn find(lines: &'b [Line<'a>]) -> Result<Self, ParseError> {
        let (above, body, below) = split(lines);
        if let Some(line) = below.first().filter(|line| is_omission(line.text)) {
            return Err(line.error("this picture leaves out some mazes, so it is not the whole level"));
        }
        // A goal with mazes below it belongs to those.
        let caption = below.first().filter(|_| below.get(1).is_none_or(|next| !is_row(next.text)));
        let goal = above.iter().chain(caption).find_map(goal_of).transpose()?;
        let mut notes = Vec::new();
        let mentions = |line: &&Line| line.text.to_lowercase().contains(PERFECT) && !line.text.ends_with("(mazes)");
        if let Some(line) = above.iter().chain(caption).find(mentions).filter(|_| goal.is_none()) {
            notes.push(line.note(&format!("{} sets no goal; for that, write `{PERFECT}` alone", excerpt(line.text))));
        }
        let is_header = |line: &&Line| is_row(line.text) && is_numbers(line.text);
        notes.extend(above.iter().find(is_header).map(|line| line.note("read as a size or a count, not as a row")));
        let step = row_step(body, &mut notes);
        let joins = |one: &Line, next: &Line| {
            let begins_maze = is_label(one.text) || is_label(next.text) || (step > 1 && is_picture(next));
            next.number - one.number == step && !begins_maze
        };
        let blocks = body.chunk_by(joins).filter(|run| !is_label(run[0].text)).take(Mazes::MOST_MAZES + 1).collect();
        let title = title_among(
            above
                .iter()
                .filter(|line| goal_of(line).is_none() && !is_label(line.text) && !is_numbers(line.text))
                .copied(),
        );
        let span = body.first().map_or(1, |line| line.number)..=body.last().map_or(1, |line| line.number);
        Ok(Self { title, goal: goal.unwrap_or(Goal::Visiting), blocks, span, notes })
    }
}

/// How many lines it is from one row of a maze to the next. Rows with blank lines between them all are double-spaced,
/// or else mazes of one row each.
fn row_step(body: &[Line], notes: &mut Vec<String>) -> usize {
    let pairs = || body.array_windows().filter(|[one, next]| !is_label(one.text) && !is_label(next.text));
    let gaps = || pairs().map(|[one, next]| next.number - one.number);
    if gaps().any(|gap| gap == 1) || body.iter().all(is_picture) {
        return 1;
    }
    let Some(least) = gaps().min() else { return 1 };
    // A maze of one row has no way round a blocked cell.
    let is_blocked = |row: &Line| !is_label(row.text) && row.text.contains(['1', '#']);
    if gaps().any(|gap| gap != least) || is_picture(&body[0]) || body.iter().any(is_blocked) {
        notes.push("a blank line follows every row; read as spacing, with only wider gaps between mazes".into());
        return least;
    }
    if pairs().all(|[one, next]| width(one) == width(next)) {
        notes.push("a blank line follows every row; read as mazes of one row each".into());
    }
    1
}

fn width(row: &Line) -> usize {
    symbols(row.text).count()
}

/// A size or a count, such as `10 10`.
fn is_numbers(line: &str) -> bool {
    let is_number = |word: &str| word.len() <= 3 && !word.starts_with('0') && word.parse::<u32>().is_ok();
    line.split_whitespace().nth(3).is_none() && line.split_whitespace().all(is_number)
}

/// The lines above the mazes, those from the first row to the last, and those below.
fn split<'a, 'b>(lines: &'b [Line<'a>]) -> (&'b [Line<'a>], &'b [Line<'a>], &'b [Line<'a>]) {
    // Rules and banners in a heading are drawn with `#` and `*` too.
    let is_banner = |line: &Line| {
        line.text.len() > 1 && ["#", "*"].iter().any(|it| line.text.trim_matches(|c| it.contains(c)).is_empty())
    };
    let is_header = |index: usize| {
        is_numbers(lines[index].text) && lines.get(index + 1).is_some_and(|next| width(next) != width(&lines[index]))
    };
    let opens = |&index: &usize| is_row(lines[index].text) && !is_banner(&lines[index]) && !is_header(index);
    let first = (0..lines.len()).find(opens).unwrap_or(lines.len());
    // A first row that is badly mistyped, or all blocked, is a fault to report and no title.
    let fits = |[line, row]: &&[Line; 2]| {
        row.follows(line) && width(line) == width(row) && has_cell(line.text) && !is_prose(line.text)
    };
    let cut_off = lines[..lines.len().min(first + 1)].array_windows().rev().take_while(fits).count();
    let (above, rest) = lines.split_at(if first < lines.len() { first - cut_off } else { first });
    let is_inner = |index: usize| {
        let line = &rest[index];
        if line.text.bytes().all(|byte| matches!(byte, b'0' | b'1' | b'.' | b'#')) {
            return true;
        }
        let row_follows = rest.get(index + 1).is_some_and(|next| is_row(next.text));
        let touches_rows = row_follows && index > 0 && line.follows(&rest[index - 1]);
        let is_apart = index > 0 && !line.follows(&rest[index - 1]);
        let is_alone = is_apart && rest.get(index + 1).is_none_or(|next| !next.follows(line));
        let is_note = is_prose(line.text) || (is_apart && !has_cell(line.text) && (is_alone || !row_follows));
        !is_note || touches_rows || (row_follows && (is_label(line.text) || goal_of(line).is_some()))
    };
    let (body, below) = rest.split_at((0..rest.len()).take_while(|&index| is_inner(index)).count());
    (above, body, below)
}

fn has_cell(line: &str) -> bool {
    line.contains(|symbol| "01Oog".contains(symbol) || PICTURED.contains(symbol))
}

/// Whether a line is a row, perhaps mistyped, rather than a title.
fn is_row(line: &str) -> bool {
    let count = |alphabet: &str| symbols(line).filter(|&(_, symbol)| alphabet.contains(symbol)).count();
    let (length, digits, drawn) = (symbols(line).count(), count("01"), count(PICTURED) + count("g"));
    let is_version = digits > 0 && count(".") > 1;
    let in_digits = 2 * digits > length || (digits > 0 && length <= 2 && drawn == 0) || count("01oOlI") == length;
    length > 0 && !is_version && (in_digits || (3 * drawn > 2 * length && !is_prose(line)))
}

/// Whether a line has a word, and is not a row with a remark after it.
fn is_prose(line: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !"oOlIgG".contains(c);
    let letters = line.matches(is_letter).count();
    let first_word = line.split(' ').next().unwrap_or_default();
    let begins_as_row = first_word.len() > 1 && first_word.trim_matches(['0', '1']).is_empty()
        || first_word.contains('.') && first_word.contains('#') && first_word.trim_matches(['.', '#']).is_empty();
    !begins_as_row && (letters > 1 || letters == 1 && !line.contains(['0', '1', '.', '#']))
}

/// `Maze 2`, above one maze of several.
fn is_label(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_name = |word: &str| word.len() == 1 || word.parse::<u32>().is_ok() || word.eq_ignore_ascii_case("maze");
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("maze"))
        && words.next().is_some_and(is_name)
        && words.all(is_name)
}

/// The `and 3 more` of a picture.
fn is_omission(line: &str) -> bool {
    line.strip_prefix("and ").and_then(|rest| rest.strip_suffix(" more")).is_some_and(|it| it.parse::<u32>().is_ok())
}

fn is_verdict(line: &Line) -> bool {
    line.text.starts_with("optimal: ")
}
