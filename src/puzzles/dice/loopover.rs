//! Loopover and Sixteen as their players write them: tiles that all differ, in a grid, on one line, or as a game ID.

use super::{Dice, Die, Mode, State};
use crate::puzzles::{Claim, Imported, Likeness};
use crate::text::{Line, ParseError, counted, excerpt, title_above};

/// Of the largest board that is still recognised, so as to be refused by name.
const MOST_ROWS: usize = 32;
/// Codewars goes on from `Z` to `0`.
const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

#[derive(Clone, Copy)]
struct Tile<'a> {
    value: usize,
    word: Line<'a>,
}

/// A line of tiles.
struct Row<'a> {
    line: Line<'a>,
    /// What stands before a colon, such as `Goal` or a game ID's `4x4`.
    label: &'a str,
    tiles: Vec<Tile<'a>>,
    lettered: bool,
    /// The width of the rows that the line itself is divided into, if it is.
    width: Option<usize>,
}

/// Rows that hold the tiles of a board, but for a slip or two.
struct Grid<'a, 'b> {
    rows: &'b [Row<'a>],
    /// The rows after them.
    rest: &'b [Row<'a>],
    /// How many of the tiles that a board of its size needs are there.
    found: usize,
}

pub fn claim(lines: &[Line]) -> Option<Claim> {
    let rows = rows_of(lines);
    let grid = best_grid(&rows)?;
    let likeness = if id_size(grid.rows[0].label).is_some() {
        Likeness::Sure
    } else if grid.found >= 6 || grid.rows.len() > 1 {
        Likeness::Likely
    } else if lines.len() <= 3 {
        Likeness::Faint
    } else {
        return None;
    };
    Some(likeness.at(grid.rows[0].line.number))
}

pub fn import(text: &str, lines: &[Line]) -> Option<Result<Imported<Dice>, ParseError>> {
    let rows = rows_of(lines);
    best_grid(&rows).map(|grid| read(text, lines, &grid))
}

fn read(text: &str, lines: &[Line], grid: &Grid) -> Result<Imported<Dice>, ParseError> {
    let first = &grid.rows[0];
    let (rows, columns) = shape(grid.rows)?;
    if rows.max(columns) > Dice::LONGEST_SIDE {
        let limit = Dice::LONGEST_SIDE;
        return Err(first.line.error(format!("the board is {columns}x{rows}, over the limit of {limit}x{limit} dice")));
    }
    let start = state(grid.rows)?;
    let mut in_order = start.clone();
    in_order.0.sort();
    let label_of = |row: &Row| match (row.label, lines.partition_point(|line| line.number < row.line.number)) {
        ("", index @ 1..) => lines[index - 1].text.to_lowercase(),
        (label, _) => label.to_lowercase(),
    };
    let names =
        |row: &Row, words: &[&str]| label_of(row).split(|c: char| !c.is_alphabetic()).any(|it| words.contains(&it));
    let is_goal = |row: &Row| names(row, &["goal", "target", "solved"]);
    let after = |row: &Row| lines.get(lines.partition_point(|line| line.number <= row.line.number));
    let last = &grid.rows[grid.rows.len() - 1];
    let second = grid.rest.first().filter(|next| {
        let is_next = after(last).is_some_and(|line| *line == next.line || matches!(line.text, "->" | "=>" | "→"));
        let is_alike = next.lettered == first.lettered
            && next.tiles.len() == first.tiles.len()
            && 2 * next.tiles.iter().filter(|tile| tile.value <= rows * columns).count() > next.tiles.len();
        is_alike && id_size(next.label).is_none() && (is_next || is_goal(next) || is_goal(first))
    });
    let mut notes = Vec::new();
    let (start, goal, last) = if let Some(next) = second {
        let goal_rows = grid.rest.get(..grid.rows.len()).filter(|it| shape(it).is_ok_and(|it| it == (rows, columns)));
        let goal_rows =
            goal_rows.ok_or_else(|| next.line.error("this grid, the goal, is not of the first one's size"))?;
        let goal = state(goal_rows)?;
        if goal.0.iter().min() != in_order.0.first() {
            return Err(next.line.error("one grid counts its tiles from 0, and the other from 1"));
        }
        let is_reversed = is_goal(first) && !is_goal(next);
        if goal != in_order && !is_goal(next) && !is_reversed {
            notes.push(next.line.note("the second grid is read as the goal"));
        }
        let last = &goal_rows[goal_rows.len() - 1];
        if is_reversed { (goal, start, last) } else { (start, goal, last) }
    } else {
        if id_size(first.label).is_none() {
            notes.push(format!("read as Loopover on {columns}x{rows}, with its tiles in order for the goal"));
        }
        (start, in_order, last)
    };
    // A mistyped last row must not pass for a note, and leave a smaller board.
    if let Some(line) = after(last).filter(|line| grid.rows.len() > 1 && is_stray_row(line, last, grid.rows)) {
        return Err(line.error(format!("{} is not a row of {}", excerpt(line.text), counted(columns, "new tile"))));
    }
    let board = Dice { rows, columns, mode: Mode::BASIC, start, goal };
    Ok(Imported {
        board,
        title: title_above(text, first.line.number),
        notes,
        lines: first.line.number..=last.line.number,
    })
}

fn is_stray_row(line: &Line, last: &Row, rows: &[Row]) -> bool {
    let is_as_near = line.number - last.line.number <= rows[1].line.number - rows[0].line.number;
    let has_word = line.text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    is_as_near
        && line.text.contains(char::is_alphanumeric)
        && if last.lettered { line.text.len() <= last.line.text.len() + 1 } else { !has_word }
}

/// The rows and columns.
fn shape(rows: &[Row]) -> Result<(usize, usize), ParseError> {
    let (first, width) = (&rows[0], rows[0].tiles.len());
    if let Some(row) = rows.iter().find(|row| row.tiles.len() != width) {
        return Err(row
            .line
            .error(format!("this row has {}, but the first has {width}", counted(row.tiles.len(), "tile"))));
    }
    match (rows.len(), id_size(first.label), first.width) {
        (1, Some((columns, rows)), _) if columns.saturating_mul(rows) == width => Ok((rows, columns)),
        (1, Some((columns, rows)), _) => {
            Err(first.line.error(format!("the game ID is for {columns}x{rows}, but has {}", counted(width, "tile"))))
        }
        (1, None, Some(columns)) => Ok((width / columns, columns)),
        (1, ..) if width.isqrt().pow(2) == width => Ok((width.isqrt(), width.isqrt())),
        (1, ..) => {
            Err(first.line.error(format!("{width} tiles make no square board; write each row on a line of its own")))
        }
        (height, ..) => Ok((height, width)),
    }
}

fn state(rows: &[Row]) -> Result<State, ParseError> {
    let (tiles, range) = (tiles(rows), range_of(rows));
    for (index, tile) in tiles.clone().enumerate() {
        if !range.contains(&tile.value) || tiles.clone().take(index).any(|other| other.value == tile.value) {
            let missing =
                range.clone().find(|&value| tiles.clone().all(|tile| tile.value != value)).unwrap_or_default();
            let letter = ALPHABET.get(missing.wrapping_sub(1)..missing).filter(|_| rows[0].lettered);
            let fault = if range.contains(&tile.value) { "is there twice" } else { "is not on a board of this size" };
            let (word, missing) = (excerpt(tile.word.text), letter.map_or(missing.to_string(), str::to_owned));
            return Err(tile.word.error(format!("the tile {word} {fault}, and `{missing}` is missing")));
        }
    }
    Ok(State(tiles.map(|tile| Die::new(tile.value as u8)).collect()))
}

fn tiles<'a>(rows: &[Row<'a>]) -> impl Iterator<Item = Tile<'a>> + Clone {
    rows.iter().flat_map(|row| row.tiles.iter().copied())
}

/// The tiles that a board of this many needs.
fn range_of(rows: &[Row]) -> std::ops::Range<usize> {
    let least = usize::from(tiles(rows).all(|tile| tile.value != 0));
    least..least + tiles(rows).count()
}

/// The first grid that is not far smaller than another: a title such as `2013` is a board too.
fn best_grid<'a, 'b>(rows: &'b [Row<'a>]) -> Option<Grid<'a, 'b>> {
    let begins_run = |index: usize| index == 0 || !continues(&rows[index - 1], &rows[index]);
    // A line or two of another length above a grid give its size or its title.
    let is_below_header = |index: usize| {
        let differs = || rows[index - 1].tiles.len() != rows[index].tiles.len();
        (begins_run(index - 1) || index > 1 && begins_run(index - 2)) && differs()
    };
    let starts = (0..rows.len()).filter(|&index| begins_run(index) || is_below_header(index));
    let grids: Vec<_> = starts.filter_map(|index| grid_from(&rows[index..])).collect();
    let best = grids.iter().map(|grid| grid.found).max()?;
    let mut large = grids.into_iter().filter(|grid| 2 * grid.found > best);
    let (first, next) = (large.next()?, large.next());
    let overlaps = |next: &Grid| next.rows.len() + next.rest.len() > first.rest.len();
    next.filter(|next| overlaps(next) && next.is_whole() && next.found >= first.found).or(Some(first))
}

fn gap(above: &Row, row: &Row) -> usize {
    row.line.number - above.line.number
}

fn continues(above: &Row, row: &Row) -> bool {
    gap(above, row) <= 2 && above.lettered == row.lettered && row.label.is_empty()
}

/// As many of the first rows as bring the most tiles.
fn grid_from<'a, 'b>(rows: &'b [Row<'a>]) -> Option<Grid<'a, 'b>> {
    let is_id = id_size(rows[0].label).is_some();
    let run = 1 + rows
        .array_windows()
        .take(MOST_ROWS - 1)
        .take_while(|[above, row]| !is_id && continues(above, row) && gap(above, row) <= gap(&rows[0], &rows[1]))
        .count();
    let grids = (1..=run).map(|height| {
        let (rows, rest) = rows.split_at(height);
        let range = range_of(rows);
        let mut seen = vec![false; range.end];
        let found =
            tiles(rows).filter(|tile| range.contains(&tile.value) && !std::mem::replace(&mut seen[tile.value], true));
        Grid { rows, rest, found: found.count() }
    });
    let is_board = |grid: &Grid| {
        let is_near = grid.found >= 7 && grid.found + 2 >= range_of(grid.rows).len();
        is_id || (grid.rows[0].tiles.len() > 1 && (is_near || (grid.found >= 4 && grid.is_whole())))
    };
    grids.filter(is_board).min_by_key(|grid| std::cmp::Reverse(grid.found))
}

impl Grid<'_, '_> {
    fn is_whole(&self) -> bool {
        self.found == range_of(self.rows).len()
    }
}

/// The columns and rows of a Sixteen game ID, from what stands before its colon: `5x3`, `4x4m2`, or a link's end.
fn id_size(label: &str) -> Option<(usize, usize)> {
    let size = label.rsplit([' ', '#']).next()?.split(['m', 'M']).next()?;
    let (columns, rows) = size.split_once(['x', 'X', '×'])?;
    Some((columns.parse().ok()?, rows.parse().ok()?))
}

fn rows_of<'a>(lines: &[Line<'a>]) -> Vec<Row<'a>> {
    let mut rows: Vec<Row> = Vec::new();
    for &line in lines {
        let below_letters = rows.last().is_some_and(|above| above.lettered && line.follows(&above.line));
        rows.extend(row_of(line, below_letters));
    }
    rows
}

fn row_of(line: Line<'_>, below_letters: bool) -> Option<Row<'_>> {
    const MOST_TILES: usize = MOST_ROWS * MOST_ROWS;
    let body = line.split(|c| c == ':').last()?;
    let label = line.text.rsplit_once(':').map_or("", |(label, _)| label.trim());
    let is_gap = |c: char| c.is_whitespace() || ",;/|[]()\"'".contains(c);
    let (has_upper, has_lower) = (body.text.contains(char::is_uppercase), body.text.contains(char::is_lowercase));
    if (has_upper && has_lower) || !body.text.chars().all(|c| is_gap(c) || c.is_ascii_alphanumeric()) {
        return None;
    }
    let words_of = |part| Line::split(part, is_gap).filter(|word| !word.is_blank());
    let words: Vec<_> = words_of(body).take(MOST_TILES + 1).collect();
    let lettered = has_upper || has_lower || (below_letters && words.len() == 1);
    let run_together = lettered || words.len() == 1;
    let (tiles, lengths): (Vec<_>, Vec<_>) = if run_together {
        let value = |symbol: &str| {
            if lettered { Some(ALPHABET.find(&symbol.to_uppercase())? + 1) } else { symbol.parse().ok() }
        };
        let symbols = words.iter().flat_map(|word| {
            (0..word.text.len()).map(|at| Line::new(&word.text[at..=at], word.number, word.column + at))
        });
        let tiles = symbols.take(MOST_TILES + 1).map(|word| Some(Tile { value: value(word.text)?, word }));
        (tiles.collect::<Option<_>>()?, words.iter().map(|word| word.text.len()).collect())
    } else {
        let tiles = words.iter().map(|&word| Some(Tile { value: word.text.parse().ok()?, word }));
        (tiles.collect::<Option<_>>()?, Vec::new())
    };
    if tiles.is_empty() || tiles.len() > MOST_TILES {
        return None;
    }
    let parts = body.split(|c| "/;]".contains(c)).map(|part| words_of(part).count()).filter(|&count| count > 0);
    let lengths = if tiles.len() == words.len() { parts.collect() } else { lengths };
    let width =
        Some(lengths[0]).filter(|&width| lengths.len() > 1 && width > 1 && lengths.iter().all(|&it| it == width));
    Some(Row { line, label, tiles, lettered, width })
}

#[cfg(test)]
mod tests {
    use super::super::tests::level;
    use super::*;
    use crate::puzzles::Format;

    fn import(text: &str) -> Result<Imported<Dice>, ParseError> {
        let text = text.replace('~', "\n");
        assert!(Dice::claim(&text).is_some(), "{text}");
        Dice::import(&text)
    }

    #[test]
    fn every_way_of_writing_a_board_gives_it() {
        let board = level("BASIC|BASIC|NONE/2 3 1 -> 1 2 3/4 5 9 -> 4 5 6/7 8 6 -> 7 8 9");
        for text in [
            "BCADEIGHF",
            "Scramble: bcadeighf",
            "BCA / DEI / GHF",
            "TITLE~BCA~DEI~GHF~~Best: 9",
            "B C A~~D E I~~G H F",
            "231459786",
            "2013~~2, 3, 1, 4, 5, 9, 7, 8, 6",
            "3 3~2\t3\t1~4\t5\t9~7\t8\t6",
            "[[2, 3, 1], [4, 5, 9], [7, 8, 6]]",
            "[[2, 3, 1],~ [4, 5, 9],~ [7, 8, 6]]",
            "3x3:2,3,1,4,5,9,7,8,6",
            "https://example.org/sixteen.html#3x3m2:2,3,1,4,5,9,7,8,6",
            "BCA~DEI~GHF~~LOL",
            "+-+-+-+~|2|3|1|~+-+-+-+~|4|5|9|~+-+-+-+~|7|8|6|~+-+-+-+",
            "BCA~DEI~GHF~ABC~DEF~GHI",
            "Goal:~ABC~DEF~GHI~Start:~BCA~DEI~GHF",
        ] {
            assert_eq!(import(text).map(|it| it.board).as_ref(), Ok(&board), "{text}");
        }
    }

    #[test]
    fn shapes_goals_and_counting_from_zero() {
        for (text, rows) in [
            ("3x2:2,1,3,4,5,6", "2 1 3 -> 1 2 3/4 5 6 -> 4 5 6"),
            ("2 1 / 3 4 / 5 6", "2 1 -> 1 2/3 4 -> 3 4/5 6 -> 5 6"),
            ("1 0~2 3", "1 0 -> 0 1/2 3 -> 2 3"),
            ("AB~CD~~DC~BA", "1 2 -> 4 3/3 4 -> 2 1"),
        ] {
            assert_eq!(import(text).unwrap().board, level(&format!("BASIC|BASIC|NONE/{rows}")), "{text}");
        }
        let codewars = import("BACDEF~GHIJKL~MNOPQR~STUVWX~YZ0123~456789").unwrap().board;
        assert_eq!((codewars.start.0[35].number(), Dice::unmatched(&codewars.start, &codewars.goal).len()), (36, 0));
        let largest: String = (1..=64).rev().map(|tile| format!("{tile} ")).collect();
        assert_eq!(import(&largest).unwrap().board.start.0[0].number(), 64);
    }

    #[test]
    fn a_slip_is_named() {
        let too_large: String = (0..81).map(|tile| format!("{tile} ")).collect();
        for (text, position, cause) in [
            ("BCADEIGHB", (1, 9), "`B` is there twice, and `F` is missing"),
            ("2 3 1~4 5 90~7 8 6", (2, 5), "not on a board of this size, and `9` is missing"),
            ("2 3 1~4 5~7 8 6", (2, 1), "this row has 2 tiles"),
            ("2 3 1~4 5 6~7 8 ?", (3, 1), "not a row of 3 new tiles"),
            ("2 1 3 4 5 6", (1, 1), "no square board"),
            ("4x4:2,1,3", (1, 1), "is for 4x4, but has 3 tiles"),
            ("BCA~DEF~GHI~~ABC~DEF", (5, 1), "not of the first one's size"),
            ("BCA~DEF~GHH~~ABC~DEF~GHI", (3, 3), "twice"),
            (&too_large, (1, 1), "9x9, over the limit of 8x8"),
        ] {
            let error = import(text).unwrap_err();
            assert!(error.position == Some(position) && error.cause.contains(cause), "{text}: {error:?}");
        }
    }
}
