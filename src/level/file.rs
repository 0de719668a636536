//! The level file, in RON.

use std::ops::Range;

use ron::extensions::Extensions;
use serde::Deserialize;

use super::load::level_file_in;
use super::outline::Outline;
use super::{Level, Par, Thresholds};
use crate::puzzles::Kind;
use crate::text::{Line, ParseError, excerpt, plain_words, wrap};

const VERSION: u32 = 1;
const SOLUTION_WIDTH: usize = 96;

#[derive(Deserialize)]
#[serde(rename = "level", deny_unknown_fields)]
struct LevelFile {
    version: u32,
    kind: String,
    #[serde(default)]
    title: String,
    #[serde(default)]
    help: String,
    board: Vec<String>,
    stars: Option<Thresholds>,
    par: Option<Par>,
}

/// Reads the level file at `span`. A fault has its place in the whole text.
pub fn read_within(text: &str, span: Range<usize>) -> Result<Level, ParseError> {
    let (top, left) = ParseError::new("").at_offset(text, span.start).position.unwrap_or((1, 1));
    read(&text[span]).map_err(|fault| match fault.position {
        Some((line, column)) => fault.at(top + line - 1, if line == 1 { left + column - 1 } else { column }),
        None => fault,
    })
}

fn read(text: &str) -> Result<Level, ParseError> {
    let outline = Outline::new(text);
    let error_in = |field: &str, cause: String| {
        ParseError::new(cause).at_offset(text, outline.value(&[field]).unwrap_or_default().start)
    };
    if outline.value(&["chapters"]).is_some() && outline.value(&["board"]).is_none() {
        return Err(error_in("chapters", "this is a pack, not a single level; import it in My levels".into()));
    }
    // Before the fields: a later format may have fields that this one would call mistakes.
    if let Some(version) = format_version(text).filter(|&version| version > VERSION) {
        return Err(error_in("version", format!("format version {version} needs a newer Parfect")));
    }
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let file: LevelFile = options.from_str(&outline.normalised())?;
    if file.version != VERSION {
        return Err(error_in("version", format!("there is no format version {}", file.version)));
    }
    let kind = Kind::named(file.kind.trim()).ok_or_else(|| {
        error_in("kind", format!("unknown kind {}; the kinds are {}", excerpt(&file.kind), Kind::names()))
    })?;

    let rows: Vec<_> = file.board.iter().zip(1..).map(|(row, number)| Line::new(row, number, 1)).collect();
    let board = (kind.from_rows)(&rows).map_err(|error| {
        let row_starts = outline.strings(&["board"]);
        match error.position.and_then(|(row, column)| Some((*row_starts.get(row.checked_sub(1)?)?, column))) {
            Some((start, column)) => {
                let within: usize = text[start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum();
                error.at_offset(text, start + within)
            }
            None => error_in("board", error.cause),
        }
    })?;
    let par =
        file.par.map(|par| Par { solution: par.solution.split_whitespace().collect::<Vec<_>>().join(" "), ..par });
    Ok(Level { title: file.title, help: file.help, board, par, stars: file.stars })
}

impl From<ron::error::SpannedError> for ParseError {
    fn from(error: ron::error::SpannedError) -> Self {
        let cause = match error.code {
            ron::Error::TrailingCharacters => "more follows the closing bracket; is there one bracket too many?".into(),
            ron::Error::Eof => "the file breaks off here, before its brackets are closed".into(),
            ron::Error::ExpectedStringEnd => "a quote is not closed".into(),
            ron::Error::ExpectedComma => "a comma or a closing bracket is missing".into(),
            ron::Error::ExpectedString => "expected text in double quotes".into(),
            ron::Error::ExpectedArray => "expected a list in `[ ]`".into(),
            code => plain_words(&code.to_string()),
        };
        Self::new(cause).at(error.span.start.line, error.span.start.col)
    }
}

/// The `version` field of any of our RON files, however much else in it is unknown.
pub fn format_version(text: &str) -> Option<u32> {
    text[Outline::new(text).value(&["version"])?].parse().ok()
}

/// Where the value of a field begins, or else that of the board.
pub fn offset_of(text: &str, field: &str) -> Option<usize> {
    let outline = Outline::new(text);
    Some(outline.value(&[field]).or_else(|| outline.value(&["board"]))?.start)
}

pub fn write(level: &Level) -> String {
    let lines = fields(level).into_iter().filter_map(|(name, value)| Some(format!("    {name}: {},\n", value?)));
    format!("(\n{})\n", lines.collect::<String>())
}

/// The text of a level file, changed to hold `level`. Only the fields that differ are touched.
pub fn rewrite(text: &str, level: &Level) -> Option<String> {
    let (unquoted, span) = level_file_in(text)?;
    Some([&text[..span.start], &rewrite_fields(&unquoted[span.clone()], level)?, &text[span.end..]].concat())
}

fn rewrite_fields(text: &str, level: &Level) -> Option<String> {
    let mut changed = fields(&read(text).ok()?).into_iter().zip(fields(level)).filter(|(old, new)| old != new);
    changed.try_fold(text.to_owned(), |text, (_, (name, value))| match &level.par {
        Some(par) if name == "par" => with_par(&text, par),
        _ => Outline::new(&text).with_field(&[], name, value.as_deref().unwrap_or("None")),
    })
}

fn fields(level: &Level) -> [(&'static str, Option<String>); 7] {
    let rows: String = level.board.level_rows().iter().map(|row| format!("        {},\n", quoted(row))).collect();
    [
        ("version", Some(VERSION.to_string())),
        ("kind", Some(quoted(level.kind()))),
        ("title", Some(quoted(&level.title))),
        ("help", Some(quoted(&level.help))),
        ("board", Some(format!("[\n{rows}    ]"))),
        ("stars", level.stars.map(|Thresholds { three, two }| format!("(three: {three}, two: {two})"))),
        ("par", level.par.as_ref().map(par_struct)),
    ]
}

/// Field by field where it can, to keep the comments between them.
fn with_par(text: &str, par: &Par) -> Option<String> {
    let set_each = par_fields(par)
        .iter()
        .try_fold(text.to_owned(), |text, (name, value)| Outline::new(&text).with_field(&["par"], name, value));
    set_each.or_else(|| Outline::new(text).with_field(&[], "par", &par_struct(par)))
}

fn par_fields(par: &Par) -> [(&'static str, String); 3] {
    let lines: Vec<_> = wrap(&par.solution, SOLUTION_WIDTH).iter().map(|line| escaped(line)).collect();
    let solution = format!("\"{}\"", lines.join("\n                   "));
    [("score", par.score.to_string()), ("proved", par.proved.to_string()), ("solution", solution)]
}

fn par_struct(par: &Par) -> String {
    format!("(\n{}    )", par_fields(par).map(|(name, value)| format!("        {name}: {value},\n")).concat())
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

/// RON shares Rust's escapes, but an apostrophe reads better without one.
fn escaped(text: &str) -> String {
    text.split('\'').map(|piece| piece.escape_debug().to_string()).collect::<Vec<_>>().join("'")
}
