//! From rows of text to cells in their right columns.

use super::rules::{Pacman, Tile, check_size};
use crate::search::{Reason, Spot};
use crate::text::{Line, ParseError, excerpt};

/// A rectangle of cells, row by row.
pub struct Grid {
    width: usize,
    cells: Vec<Cell>,
    /// The line of each row.
    lines: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Symbol(Tile),
    /// A space between symbols.
    Space,
    /// A space before the first symbol of a row, or after the last.
    Margin,
    Missing,
}

impl Grid {
    /// If the stripped rows make a rectangle, that is the maze, as Berkeley reads it. Otherwise only the space that
    /// all rows share is dropped, so that columns stay aligned.
    pub fn read(rows: &[Line], notes: &mut Vec<String>) -> Result<Self, ParseError> {
        check_symbols(rows)?;
        let length = |row: &Line| row.text.chars().count();
        let filled = || rows.iter().filter(|row| !row.is_blank());
        let is_rectangle = filled().map(length).min() == filled().map(length).max();
        let shared = |side: fn(&Line) -> usize| filled().map(side).min().unwrap_or(0);
        let (shared_indent, shared_padding) = (shared(indent), shared(padding));
        if is_rectangle && let Some(row) = filled().find(|row| indent(row) != indent(&rows[0])) {
            notes.push(row.note("indented unlike the first row, but as long; read as lined up with it"));
        }
        if !is_rectangle {
            check_tabs(rows, shared_indent)?;
        }
        let margins = |row: &Line| match is_rectangle {
            true => (0, 0),
            false => (indent(row).saturating_sub(shared_indent), padding(row).saturating_sub(shared_padding)),
        };
        let width = filled().map(|row| margins(row).0 + length(row)).max().unwrap_or(0);
        // Spaced cells take twice the width. The board has the last word on its size.
        check_size(width.div_ceil(2), rows.len()).or_else(|_| check_size(width, rows.len())).map_err(too_large)?;
        let cells = rows.iter().flat_map(|row| {
            let (before, after) = margins(row);
            let cell =
                |symbol: char| tile_of(symbol).filter(|_| !symbol.is_whitespace()).map_or(Cell::Space, Cell::Symbol);
            let margin = |count| std::iter::repeat_n(Cell::Margin, count);
            let written = margin(before).chain(row.text.chars().map(cell)).chain(margin(after));
            written.chain(std::iter::repeat(Cell::Missing)).take(width)
        });
        Ok(Self { width, cells: cells.collect(), lines: rows.iter().map(|row| row.number).collect() })
    }

    /// Drops the space between cells, if every second column is only that.
    pub fn without_spacing(self, notes: &mut Vec<String>) -> Self {
        let is_blank = |x: usize, y: usize| !matches!(self.cells[y * self.width + x], Cell::Symbol(_));
        if !looks_spaced(self.width, self.lines.len(), is_blank) {
            return self;
        }
        notes.push("every second column is empty; read as space between the cells, not as floor".into());
        let cells = self.cells.chunks(self.width).flat_map(|row| row.iter().step_by(2)).copied().collect();
        Self { width: self.width.div_ceil(2), cells, ..self }
    }

    /// A margin is floor as far as Pacman can walk into it, and otherwise lies outside the maze.
    pub fn into_board(mut self, notes: &mut Vec<String>) -> Result<Pacman, ParseError> {
        if self.cells.contains(&Cell::Margin)
            && let Some(cell) = self.open_margins()
        {
            let line = self.lines[cell / self.width];
            notes.push(format!("line {line}: spaces at the end of a row are open to the maze; read as floor"));
        }
        let tile = |spot: Spot| match self.cells[spot.y as usize * self.width + spot.x as usize] {
            Cell::Symbol(tile) => tile,
            Cell::Space => Tile::Floor,
            Cell::Margin | Cell::Missing => Tile::Wall,
        };
        Pacman::from_fn(self.width, self.lines.len(), tile).map_err(too_large)
    }

    /// Makes floor of the margins that can be reached, and gives the first.
    fn open_margins(&mut self) -> Option<usize> {
        let mut seen: Vec<_> =
            self.cells.iter().map(|cell| matches!(cell, Cell::Symbol(Tile::Wall) | Cell::Missing)).collect();
        let mut stack = Vec::from_iter(self.cells.iter().position(|&cell| cell == Cell::Symbol(Tile::Start)));
        let mut opened = Vec::new();
        while let Some(cell) = stack.pop() {
            if seen.get_mut(cell).is_none_or(|seen| std::mem::replace(seen, true)) {
                continue;
            }
            if self.cells[cell] == Cell::Margin {
                self.cells[cell] = Cell::Space;
                opened.push(cell);
            }
            let x = cell % self.width;
            let beside = [(x > 0).then(|| cell - 1), (x + 1 < self.width).then_some(cell + 1)];
            stack.extend(beside.into_iter().chain([cell.checked_sub(self.width), Some(cell + self.width)]).flatten());
        }
        opened.into_iter().min()
    }
}

/// Whether rows of this shape are taken to have a space between all their cells.
pub fn looks_spaced(width: usize, height: usize, is_blank: impl Fn(usize, usize) -> bool) -> bool {
    height >= 2 && width >= 5 && (0..height).all(|y| (1..width).step_by(2).all(|x| is_blank(x, y)))
}

fn indent(row: &Line) -> usize {
    row.raw.chars().take_while(|c| c.is_whitespace()).count()
}

fn padding(row: &Line) -> usize {
    row.raw.chars().rev().take_while(|c| c.is_whitespace()).count()
}

fn too_large(reason: Reason) -> ParseError {
    ParseError::new(reason.text)
}

/// Nobody knows how wide a tab is, so tabs may only stand where they do in every row.
fn check_tabs(rows: &[Line], shared: usize) -> Result<(), ParseError> {
    let tabs = |row: &Line| {
        row.raw.chars().take(indent(row)).enumerate().filter(|&(_, c)| c == '\t').map(|(at, _)| at).collect::<Vec<_>>()
    };
    let mut filled = rows.iter().filter(|row| !row.is_blank());
    let usual: Vec<_> = filled.clone().take(1).flat_map(tabs).filter(|&at| at < shared).collect();
    filled.find(|row| tabs(row) != usual).map_or(Ok(()), |row| {
        Err(row.error("a tab leaves it unclear which column this row begins in; indent it with spaces"))
    })
}

fn check_symbols(rows: &[Line]) -> Result<(), ParseError> {
    let mut start_line = None;
    for row in rows {
        for (index, symbol) in row.text.chars().enumerate() {
            let tile = tile_of(symbol).ok_or_else(|| {
                let symbol = excerpt(&symbol.to_string());
                row.error_at(index, format!("{symbol} is not a wall `%`, a pellet `.`, the start `P` or a space"))
            })?;
            if tile == Tile::Start
                && let Some(first) = start_line.replace(row.number)
            {
                return Err(row.error_at(index, format!("a second start `P`; the first is on line {first}")));
            }
        }
    }
    start_line.map(drop).ok_or_else(|| ParseError::new("the maze has no start `P`"))
}

pub fn is_capsule(symbol: char) -> bool {
    matches!(symbol, 'o' | 'O')
}

pub fn is_ghost(symbol: char) -> bool {
    matches!(symbol, 'G' | 'g' | '1'..='4')
}

pub fn tile_of(symbol: char) -> Option<Tile> {
    match symbol {
        '%' | '#' => Some(Tile::Wall),
        '.' => Some(Tile::Pellet),
        'P' | 'p' => Some(Tile::Start),
        _ => (matches!(symbol, ' ' | '\u{a0}' | '-') || is_capsule(symbol) || is_ghost(symbol)).then_some(Tile::Floor),
    }
}
