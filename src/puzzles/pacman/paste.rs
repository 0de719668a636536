//! Finds a maze's rows among titles and notes. Every list of lines here leaves out the blank ones.

use std::ops::Range;

use super::grid::tile_of;
use super::rules::Tile;
use crate::puzzles::{Claim, Likeness};
use crate::text::{Line, ParseError};

/// From one row to the next, in lines. Text that has been double-spaced twice has three blank lines between rows.
const WIDEST_SPACING: usize = 4;

pub fn claim(lines: &[Line]) -> Option<Claim> {
    let (likeness, rows) = best_block(lines)?;
    let is_most = || 2 * lines.iter().filter(|line| is_row(line.text)).count() >= lines.len();
    let is_walled = || rows.len() >= 3 && lines[rows.clone()].iter().all(|row| row.text.starts_with('%'));
    // Simultaneous mazes have `#` too, but never in their first cell.
    let is_marked = || {
        let rows = &lines[rows.clone()];
        holds(rows, Tile::Start) || rows[0].text.starts_with('#') || rows.iter().any(|row| row.text.contains('%'))
    };
    (likeness != Likeness::Faint || (is_most() && is_marked()) || is_walled())
        .then(|| likeness.at(lines[rows.start].number))
}

/// The lines above the maze, and its rows. Where there is no maze, all lines are rows, and their faults say why not.
pub fn maze<'a, 'b>(
    lines: &'b [Line<'a>],
    notes: &mut Vec<String>,
) -> Result<(&'b [Line<'a>], &'b [Line<'a>]), ParseError> {
    let Some((_, block)) = best_block(lines) else { return Ok((&[], lines)) };
    let (above, rows, below) = (&lines[..block.start], &lines[block.clone()], &lines[block.end..]);
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    if rows.len() > 1 && !rows[1].follows(first) {
        notes.push("a blank line follows every row; read as spacing, not as rows".into());
    }
    let adjacent = |one: &Line, other: &Line| other.follows(one);
    let upper = above.chunk_by(adjacent).next_back().filter(|part| continues(first, &part[part.len() - 1], part));
    let lower = below.chunk_by(adjacent).next().filter(|part| continues(last, &part[0], part));
    match upper.map(|_| first).or(lower.map(|part| &part[0])) {
        Some(row) => {
            Err(row.error("a blank line above this row splits the maze; remove it, or fill it with `-` for floor"))
        }
        None => Ok((above, rows)),
    }
}

/// Whether `part`, whose `nearest` line is across a blank one from the maze's `edge`, would change the maze if it
/// belonged to it, and may well do so.
fn continues(edge: &Line, nearest: &Line, part: &[Line]) -> bool {
    let is_open = edge.text.chars().any(|symbol| tile_of(symbol) != Some(Tile::Wall));
    let is_alike = holds(part, Tile::Wall) || nearest.text.len() == edge.text.len();
    let matters = is_open || (holds(part, Tile::Pellet) && holds(part, Tile::Wall));
    is_alike && matters && !holds(part, Tile::Start) && part.iter().all(|line| is_row(line.text))
}

/// The rows that look most like a maze, and the first of those that look equally so.
fn best_block(lines: &[Line]) -> Option<(Likeness, Range<usize>)> {
    let judged = blocks(lines).into_iter().map(|block| (likeness(&lines[block.clone()]), block));
    let lacks_start = |block: &Range<usize>| !holds(&lines[block.clone()], Tile::Start);
    // A line alone is more often a title or a signature, such as `# P2` or `P.`, than a maze.
    let is_scrap = |block: &Range<usize>| block.len() == 1 && !holds(&lines[block.clone()], Tile::Wall);
    let is_maze = |block: &Range<usize>| !is_scrap(block) && holds(&lines[block.clone()], Tile::Pellet);
    judged.min_by_key(|(likeness, block)| {
        (lacks_start(block) && !is_maze(block), is_scrap(block), lacks_start(block), block.len() == 1, *likeness)
    })
}

fn likeness(rows: &[Line]) -> Likeness {
    let is_clean = || rows.iter().all(|row| row.text.chars().all(|symbol| tile_of(symbol).is_some()));
    let is_mostly_rows = || 2 * rows.iter().filter(|row| is_row(row.text)).count() > rows.len();
    match [Tile::Start, Tile::Wall, Tile::Pellet].map(|tile| holds(rows, tile)) {
        [true, true, _] if (rows.len() > 1 && is_mostly_rows()) || rows[0].text.matches('%').count() > 1 => {
            Likeness::Sure
        }
        [true, true, _] | [true, _, true] if is_clean() => Likeness::Likely,
        _ => Likeness::Faint,
    }
}

/// The rows of each paragraph. Paragraphs of one row each, one after another, are the rows of a double-spaced maze.
fn blocks(lines: &[Line]) -> Vec<Range<usize>> {
    let (mut blocks, mut start, mut spaced) = (Vec::<Range<usize>>::new(), 0, false);
    let is_near = |index: usize| lines[index].number - lines[index - 1].number <= WIDEST_SPACING;
    for paragraph in lines.chunk_by(|one, other| other.follows(one)) {
        let rows = rows_of(paragraph).map(|rows| start + rows.start..start + rows.end);
        start += paragraph.len();
        let Some(rows) = rows else { continue };
        match blocks.last_mut() {
            Some(last) if spaced && rows.len() == 1 && last.end == rows.start && is_near(rows.start) => {
                last.end = rows.end
            }
            _ => {
                spaced = rows.len() == 1;
                blocks.push(rows);
            }
        }
    }
    blocks
}

/// Without the title and the notes that touch them.
fn rows_of(paragraph: &[Line]) -> Option<Range<usize>> {
    let first = paragraph.iter().position(|line| is_row(line.text))?;
    let last = paragraph.iter().rposition(|line| is_row(line.text))?;
    let width = paragraph[first].text.len();
    let has_dashes = paragraph[first..=last].iter().any(|row| row.text.contains('-'));
    // A row of nothing but floor would pass for the underline of a title.
    let is_floor = |line: &Line| {
        let is_bare = |symbol| tile_of(symbol) == Some(Tile::Floor) && (has_dashes || symbol != '-');
        line.text.len() == width && line.text.chars().all(is_bare) && !line.text.contains(' ')
    };
    let belongs = |line: &&Line| is_floor(line) || is_annotated_row(line.text);
    let above = paragraph[..first].iter().rev().take_while(belongs).count();
    Some(first - above..last + 1 + paragraph[last + 1..].iter().take_while(belongs).count())
}

fn holds(rows: &[Line], tile: Tile) -> bool {
    rows.iter().any(|row| row.text.chars().any(|symbol| tile_of(symbol) == Some(tile)))
}

/// Whether a line is meant as a row of a maze, perhaps mistyped: it has no word in it, and it has at least as many
/// walls, pellets and starts as strange symbols.
pub fn is_row(line: &str) -> bool {
    let is_strange = |symbol| tile_of(symbol).is_none() && symbol != '\t';
    let is_word = |word: &str| {
        let word = word.strip_suffix('.').unwrap_or(word);
        word.len() >= 3 && word.chars().all(char::is_alphabetic) && word.contains(is_strange)
    };
    let marks = line.matches(|symbol| tile_of(symbol).is_some_and(|tile| tile != Tile::Floor)).count();
    marks > 0 && marks >= line.matches(is_strange).count() && !line.split([' ', ':', ',']).any(is_word)
}

/// Whether a row has words in it or after it. Taken for a title or a note, its cells would be lost unseen.
fn is_annotated_row(line: &str) -> bool {
    let is_wall = |symbol| tile_of(symbol) == Some(Tile::Wall);
    let between_walls = line.strip_prefix(is_wall).and_then(|rest| rest.rsplit_once(is_wall)).map(|(inside, _)| inside);
    let first_word = line.split(' ').next().unwrap_or_default();
    between_walls.is_some_and(|inside| {
        inside.split([' ', '%', '#']).any(|piece| matches!(piece, "P" | "p") || piece.starts_with('.'))
    }) || (first_word.contains('.') && first_word.matches(['.', '%', '#', 'P']).count() == first_word.len().max(2))
}
