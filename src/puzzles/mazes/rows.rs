//! Reads the goal's line, and blocks of rows that each hold one maze or several side by side.

use super::{Goal, Maze, Mazes};
use crate::text::{Line, ParseError, counted, excerpt};

pub const PERFECT: &str = "perfect";
/// What a picture says below the mazes of a perfect level.
pub const PERFECT_CAPTION: &str = "perfect: all tokens must be on their goals at once";
/// The symbols of a picture: free, blocked, a token, a goal, and a token on its goal.
pub const PICTURED: &str = ".#@G*";

/// The goal that a line states, such as `perfect` or `Goal: perfect`; an error if it is a slip away from one.
pub fn goal_of(line: &Line) -> Option<Result<Goal, ParseError>> {
    if line.text.eq_ignore_ascii_case(PERFECT_CAPTION) {
        return Some(Ok(Goal::Perfect));
    }
    let is_label =
        |word: &str| ["goal", "mode", "rule", "rules", "type"].iter().any(|it| it.eq_ignore_ascii_case(word));
    let words: Vec<_> =
        line.text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(3).collect();
    let is_perfect = |word: &str| word.eq_ignore_ascii_case(PERFECT);
    let is_any = |word: &str, words: [&str; 2]| words.iter().any(|it| it.eq_ignore_ascii_case(word));
    let word = match words[..] {
        [word, answer] if is_perfect(word) && is_any(answer, ["yes", "true"]) => word,
        [word, answer] if is_perfect(word) && is_any(answer, ["no", "false"]) => return Some(Ok(Goal::Visiting)),
        [label, word] if is_label(label) && is_any(word, ["visiting", "normal"]) => return Some(Ok(Goal::Visiting)),
        [label, word] | [word, label] if is_label(label) => word,
        [word] => word,
        _ => return None,
    };
    let slip = || Err(line.error(format!("{} is not a goal; did you mean `{PERFECT}`?", excerpt(line.text))));
    resembles_perfect(word).then(|| if is_perfect(word) { Ok(Goal::Perfect) } else { slip() })
}

/// Whether a word is `perfect` but for a slip of the fingers.
fn resembles_perfect(word: &str) -> bool {
    let same = |&(typed, meant): &(u8, u8)| typed.eq_ignore_ascii_case(&meant);
    let head = word.bytes().zip(PERFECT.bytes()).take_while(same).count();
    let tail = word.bytes().rev().zip(PERFECT.bytes().rev()).take_while(same).count();
    word.len().abs_diff(PERFECT.len()) <= 1 && head + tail + 2 >= PERFECT.len()
}

pub fn read_blocks<'a: 'b, 'b>(
    blocks: impl Iterator<Item = &'b [Line<'a>]>,
    notes: &mut Vec<String>,
) -> Result<Vec<Maze>, ParseError> {
    let mut mazes = Vec::new();
    let mut side_by_side = None;
    for block in blocks {
        if let Some(row) = block.get(Maze::MOST_CELLS) {
            return Err(row.error(too_large()));
        }
        if let Some(row) = block.iter().find(|row| goal_of(row).is_some()) {
            return Err(row.error(format!("`{PERFECT}` belongs once, above the first maze")));
        }
        let shelf = columns_of(block)?;
        if shelf.len() > 1 && !is_picture(&block[0]) {
            side_by_side.get_or_insert_with(|| block[0].note(&format!("read as {} mazes side by side", shelf.len())));
        }
        for rows in shelf {
            if mazes.len() == Mazes::MOST_MAZES {
                return Err(too_many(&rows[0]));
            }
            mazes.push(read_maze(&rows)?);
        }
    }
    if mazes.is_empty() {
        return Err(ParseError::new("there is no maze: expected rows of `0` (free) and `1` (blocked)"));
    }
    notes.extend(side_by_side);
    Ok(mazes)
}

fn too_large() -> String {
    format!("a maze is limited to {} cells", Maze::MOST_CELLS)
}

fn too_many(row: &Line) -> ParseError {
    row.error(format!("a level is limited to {} mazes", Mazes::MOST_MAZES))
}

/// Whether a block's first row shows its token, as ours do.
pub fn is_picture(row: &Line) -> bool {
    row.text.starts_with(['@', '*'])
}

fn is_gap(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, ',' | ';')
}

/// The rows of each maze of a block. The first row shows where they stand.
fn columns_of<'a>(block: &[Line<'a>]) -> Result<Vec<Vec<Line<'a>>>, ParseError> {
    let spacing = spacing_of(&block[0]);
    let mut mazes: Vec<_> = pieces(block[0], spacing).take(Mazes::MOST_MAZES + 1).map(|piece| vec![piece]).collect();
    match mazes.get(Mazes::MOST_MAZES) {
        Some(surplus) => return Err(too_many(&surplus[0])),
        None if mazes.len() <= 1 => return Ok(vec![block.to_vec()]),
        None => {}
    }
    for (row, height) in block.iter().zip(0..).skip(1) {
        let pieces: Vec<_> = pieces(*row, spacing).take(mazes.len() + 1).collect();
        let is_full = pieces.len() == mazes.len();
        for (index, piece) in pieces.into_iter().enumerate() {
            // Where a shorter maze has ended, only the column tells whose row this is.
            let index =
                if is_full { Ok(index) } else { mazes.binary_search_by_key(&piece.column, |rows| rows[0].column) };
            let rows = index.ok().map(|index| &mut mazes[index]).filter(|rows| rows.len() == height);
            rows.ok_or_else(|| piece.error("the first row has mazes side by side, and this is below none of them"))?
                .push(piece);
        }
    }
    Ok(mazes)
}

/// The width of the gap between the cells of one maze: none, unless every cell of the row stands alone.
fn spacing_of(row: &Line) -> usize {
    let cells = || symbols(row.text).map(|(index, _)| index);
    let is_shelf_of_pictures = row.text.matches(['@', '*']).count() == cells().count();
    cells().zip(cells().skip(1)).map(|(one, next)| next - one - 1).min().filter(|_| !is_shelf_of_pictures).unwrap_or(0)
}

/// The parts of a row between gaps that are wider than `spacing`.
fn pieces(row: Line<'_>, spacing: usize) -> impl Iterator<Item = Line<'_>> {
    let mut cells = row.text.char_indices().enumerate().filter(|(_, (_, symbol))| !is_gap(*symbol)).peekable();
    std::iter::from_fn(move || {
        let first @ (index, (start, _)) = cells.next()?;
        let mut last = first;
        while let Some(next) = cells.next_if(|&(next, _)| next - last.0 - 1 <= spacing) {
            last = next;
        }
        let (_, (offset, symbol)) = last;
        Some(Line::new(&row.text[start..offset + symbol.len_utf8()], row.number, row.column + index))
    })
}

fn read_maze(block: &[Line]) -> Result<Maze, ParseError> {
    let columns = symbols(block[0].text).count();
    let is_drawn =
        block[0].text.matches(|it| PICTURED.contains(it)).count() > block[0].text.matches(['0', '1']).count();
    let (mut blocked, mut goal) = (Vec::new(), None);
    for row in block {
        for (index, symbol) in symbols(row.text) {
            if blocked.len() == Maze::MOST_CELLS {
                return Err(row.error_at(index, too_large()));
            }
            match (is_drawn, symbol.to_ascii_uppercase()) {
                (false, '0' | '1') | (true, '.' | '#') => {}
                (true, '@' | '*') if blocked.len() != Maze::START => {
                    return Err(
                        row.error_at(index, "this is a game in progress: a level's tokens start at the top left")
                    );
                }
                (true, '@') => {}
                (true, 'G' | '*') => drop(goal.get_or_insert((blocked.len(), row, index))),
                _ => {
                    let ([free, wall], found) =
                        (if is_drawn { ['.', '#'] } else { ['0', '1'] }, excerpt(&symbol.to_string()));
                    return Err(
                        row.error_at(index, format!("expected `{free}` (free) or `{wall}` (blocked), not {found}"))
                    );
                }
            }
            blocked.push(matches!(symbol, '1' | '#'));
        }
        let length = symbols(row.text).count();
        if length != columns {
            let cells = counted(length, "cell");
            return Err(row.error(format!("this row has {cells}, but the first row of its maze has {columns}")));
        }
    }
    let last = &block[block.len() - 1];
    match (&blocked[..], goal) {
        ([], _) => Err(block[0].error("this row has no cells")),
        ([true, ..], _) => Err(block[0].error("the start, at the top left, is blocked")),
        ([.., true], _) => {
            Err(last.error_at(last.text.chars().count() - 1, "the goal, at the bottom right, is blocked"))
        }
        (_, Some((cell, row, index))) if cell + 1 != blocked.len() => {
            Err(row.error_at(index, "the goal can only be at the bottom right"))
        }
        _ => Ok(Maze::from_fn(columns, block.len(), |x, y| blocked[y * columns + x])),
    }
}

/// The characters of a row that are not gaps, with their indices.
pub fn symbols(row: &str) -> impl Iterator<Item = (usize, char)> {
    row.chars().enumerate().filter(|&(_, symbol)| !is_gap(symbol))
}
