//! A board as rows of squares among other text: bare, or with the ranks and files of our picture.

use super::Boom;
use crate::puzzles::{Claim, Format, Imported, Likeness};
use crate::text::{Line, ParseError, row_run};

pub fn claim(lines: &[Line]) -> Option<Claim> {
    let rows = find(lines)?;
    let has = |colour| {
        rows.iter()
            .flat_map(|row| row.words())
            .any(|word| is_stack(word.text) && word.text.to_lowercase().starts_with(colour))
    };
    let is_sure = rows.iter().any(is_files) || (has('w') && has('b') && rows.iter().any(|row| row.text.contains('.')));
    let is_board = rows.iter().flat_map(|row| row.words()).nth(1).is_some();
    is_board.then(|| if is_sure { Likeness::Sure } else { Likeness::Likely }.at(rows[0].number))
}

pub fn import(text: &str, lines: &[Line]) -> Option<Result<Imported<Boom>, ParseError>> {
    let found = find(lines)?;
    Some(read(found).map(|board| {
        let spaced = found.array_windows().find(|[above, row]| !row.follows(above));
        let notes = spaced.map(|[_, row]| row.note("the blank line above is read as spacing between rows"));
        Imported::from_lines(board, text, found, notes.into_iter().collect())
    }))
}

fn read(found: &[Line]) -> Result<Boom, ParseError> {
    let rows: Vec<_> = found.iter().filter(|row| !is_files(row)).collect();
    let unranked = rows.iter().zip((1..=rows.len()).rev()).map(|(&&row, height)| match rank(&row) {
        None => Ok(row),
        Some((rank, squares)) if rank == height => Ok(squares),
        Some((rank, _)) => Err(row.error(format!("this row is marked {rank}, but is row {height} from the bottom"))),
    });
    Boom::from_rows(&unranked.collect::<Result<Vec<_>, _>>()?)
}

/// The first run of rows with a stack in it or files below it.
fn find<'a, 'b>(mut lines: &'b [Line<'a>]) -> Option<&'b [Line<'a>]> {
    loop {
        lines = &lines[lines.iter().position(is_row)?..];
        let is_spaced = lines.get(1).is_some_and(|next| !next.follows(&lines[0]));
        let width = lines[0].words().count();
        let has_stack =
            |rows: &[Line]| rows.iter().any(|row| is_row(row) && row.words().any(|word| is_stack(word.text)));
        let run =
            row_run(lines, |line| is_files(line) || (is_row(line) && (is_spaced || line.words().count() == width)));
        let rows = &run[..run.iter().position(is_files).map_or(run.len(), |files| files + 1)];
        // Rows with both colours on each side of one blank line are two boards.
        let mut paragraphs = rows.chunk_by(|one, next| next.follows(one));
        let is_whole =
            |part: &&[Line]| part.len() > 1 && ["w", "b"].iter().all(|it| part.iter().any(|row| row.text.contains(it)));
        let whole =
            paragraphs.next().filter(is_whole).filter(|_| paragraphs.next().is_some_and(|next| is_whole(&next)));
        if rows.iter().any(is_files) || has_stack(rows) {
            return Some(whole.unwrap_or(rows));
        }
        lines = &lines[rows.len()..];
    }
}

/// A row's rank, if it has one, and its squares.
fn rank<'a>(row: &Line<'a>) -> Option<(usize, Line<'a>)> {
    let (rank, squares) = row.text.split_once(char::is_whitespace)?;
    Some((rank.parse().ok()?, Line::new(squares, row.number, row.column + rank.len() + 1)))
}

/// Perhaps mistyped: it has an empty square, and no word that is too long for a square.
fn is_row(line: &Line) -> bool {
    let squares = rank(line).map_or(*line, |(_, squares)| squares);
    let known = squares.words().filter(|word| word.text == "." || is_stack(word.text)).count();
    let is_short = || squares.words().all(|word| word.text.len() <= 3 && !word.text.contains(['%', '#', 'P']));
    known > 0 && (known == squares.words().count() || (is_short() && squares.words().any(|word| word.text == ".")))
}

fn is_stack(word: &str) -> bool {
    word.strip_prefix(['w', 'W', 'b', 'B']).is_some_and(|height| height.bytes().all(|byte| byte.is_ascii_digit()))
}

/// `a b c`, below the board.
fn is_files(line: &Line) -> bool {
    line.words().zip('a'..).all(|(word, file)| word.text.to_lowercase().chars().eq([file]))
}
