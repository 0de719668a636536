//! Expendibots JSON, the rows of a level file, and the course's form of a solution.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::square::LONGEST_SIDE;
use super::{Action, Boom, Colour, Square, Stack, State, picture};
use crate::puzzles::{Claim, Format, Imported, Likeness};
use crate::search::Spot;
use crate::text::json::Object;
use crate::text::{Line, ParseError, counted, excerpt, filled_lines};

/// The side of a board whose file gives none.
pub const USUAL_SIDE: usize = 8;

#[derive(Deserialize)]
struct File {
    white: Vec<Vec<i64>>,
    black: Vec<Vec<i64>>,
    width: Option<i64>,
    height: Option<i64>,
}

impl Format for Boom {
    const EXTENSION: &'static str = "json";

    fn claim(text: &str) -> Option<Claim> {
        let json = object(text).map(|object| Likeness::Sure.at(object.first_line()));
        json.or_else(|| picture::claim(&filled_lines(text)))
    }

    fn import(text: &str) -> Result<Imported<Self>, ParseError> {
        let Some(object) = object(text) else {
            let none = || Err(ParseError::new("expected lists of stacks under the keys `white` and `black`"));
            return picture::import(text, &filled_lines(text)).unwrap_or_else(none);
        };
        let file: File = object.parse()?;
        let side = |key, given: Option<i64>| match given.map_or(Ok(USUAL_SIDE), usize::try_from) {
            Ok(side @ 1..=LONGEST_SIDE) => Ok(side),
            Ok(0) | Err(_) => Err(object.error_at(key, None, format!("the {key} must be at least 1"))),
            Ok(_) => Err(object.error_at(key, None, too_large())),
        };
        let mut board = Self::empty(side("width", file.width)?, side("height", file.height)?);
        for (colour, entries) in [(Colour::White, &file.white), (Colour::Black, &file.black)] {
            for (index, entry) in entries.iter().enumerate() {
                let added = read_entry(&board, colour, entry).and_then(|stack| add(&mut board, stack));
                added.map_err(|cause| object.error_at(colour.name(), Some(index), cause))?;
            }
        }
        Ok(Imported::from_object(board, &object, unread_keys(&object)?))
    }

    fn export(&self) -> String {
        let mut fields = Vec::new();
        if (self.width, self.height) != (USUAL_SIDE, USUAL_SIDE) {
            fields.extend([format!("\"width\": {}", self.width), format!("\"height\": {}", self.height)]);
        }
        for colour in [Colour::White, Colour::Black] {
            let entry = |Stack { square, height, .. }| format!("[{height}, {}, {}]", square.x(), square.y());
            let entries: Vec<_> = self.start.stacks(colour).map(entry).collect();
            fields.push(format!("\"{}\": [{}]", colour.name(), entries.join(", ")));
        }
        format!("{{\n  {}\n}}\n", fields.join(",\n  "))
    }

    fn to_rows(&self) -> Vec<String> {
        rows(self, &self.start).0
    }

    fn from_rows(rows: &[Line]) -> Result<Self, ParseError> {
        let first = rows.first().ok_or_else(|| ParseError::new("the board has no rows"))?;
        if let Some(surplus) = rows.get(LONGEST_SIDE).copied().or_else(|| first.words().nth(LONGEST_SIDE)) {
            return Err(surplus.error(too_large()));
        }
        if first.is_blank() {
            return Err(first.error("the row has no squares"));
        }
        let mut board = Self::empty(first.words().count(), rows.len());
        for (row, y) in rows.iter().zip((0..rows.len()).rev()) {
            let squares = row.words().count();
            if squares != board.width {
                let cause = format!("this row has {}, but the first has {}", counted(squares, "square"), board.width);
                return Err(row.error(cause));
            }
            for (x, word) in row.words().enumerate().filter(|(_, word)| word.text != ".") {
                let added = read_word(word.text, Square::new(x, y)).and_then(|stack| add(&mut board, stack));
                added.map_err(|cause| word.error(cause))?;
            }
        }
        Ok(board)
    }
}

/// The JSON object of a board. A palette has these keys too, but with text for their values.
fn object(text: &str) -> Option<Object<'_>> {
    let is_stacks = |object: &Object, key| object.opening_of(key).is_some_and(|it| !it.starts_with(['"', '\'', '{']));
    Object::find(text).filter(|object| is_stacks(object, "white") || is_stacks(object, "black"))
}

/// A position as rows of aligned cells, the top row first, and the width of a cell.
pub fn rows(board: &Boom, state: &State) -> (Vec<String>, usize) {
    let cell = |square| match state.at(square) {
        Some(Stack { colour, height, .. }) => format!("{}{height}", &colour.name()[..1]),
        None => ".".to_owned(),
    };
    let width = state.occupied().iter().map(|square| cell(square).len()).fold(2, usize::max);
    let row = |y| {
        let cells: Vec<_> = (0..board.width).map(|x| format!("{:width$}", cell(Square::new(x, y)))).collect();
        cells.join(" ").trim_end().to_owned()
    };
    ((0..board.height).rev().map(row).collect(), width)
}

/// A solution as the Expendibots course prints it, one action a line. `moves` are in their canonical text.
pub fn course_lines(moves: &[String]) -> String {
    let pair = |square: Square| format!("({}, {})", square.x(), square.y());
    let line = |action| match action {
        Action::Move { count, from, to } => format!("MOVE {count} from {} to {}.\n", pair(from), pair(to)),
        Action::Boom(square) => format!("BOOM at {}.\n", pair(square)),
    };
    moves.iter().filter_map(|text| Action::parse(text)).map(line).collect()
}

fn too_large() -> String {
    format!("the board is too large: the limit is {LONGEST_SIDE}x{LONGEST_SIDE}")
}

fn read_entry(board: &Boom, colour: Colour, entry: &[i64]) -> Result<Stack, String> {
    let &[height, x, y] = entry else {
        return Err(format!("a stack is [height, x, y], but this has {}", counted(entry.len(), "number")));
    };
    let spot = i32::try_from(x).ok().zip(i32::try_from(y).ok()).map(|(x, y)| Spot::new(x, y));
    let off_board = || format!("({x}, {y}) is off the {}x{} board", board.width, board.height);
    let square = spot.and_then(|spot| board.square(spot)).ok_or_else(off_board)?;
    let height = u32::try_from(height.max(0)).map_err(|_| format!("too tall a stack: the limit is {}", u32::MAX))?;
    Ok(Stack { square, colour, height })
}

fn read_word(word: &str, square: Square) -> Result<Stack, String> {
    let unknown = || format!("{} is not a square: write `.`, or `w` or `b` and a height", excerpt(word));
    let (colour, height) = match word.split_at_checked(1) {
        Some(("w" | "W", height)) => (Colour::White, height),
        Some(("b" | "B", height)) => (Colour::Black, height),
        _ => return Err(unknown()),
    };
    let height = if height.is_empty() { 1 } else { height.parse().map_err(|_| unknown())? };
    Ok(Stack { square, colour, height })
}

fn add(board: &mut Boom, Stack { square, colour, height }: Stack) -> Result<(), String> {
    if height == 0 {
        return Err("a stack's height must be at least 1".to_owned());
    }
    if board.start.at(square).is_some() {
        return Err(format!("two stacks stand on ({}, {})", square.x(), square.y()));
    }
    board.start.put(square, colour, height);
    board.excess().map_or(Ok(()), Err)
}

/// A note on keys that mean nothing here, since a misspelt `width` would otherwise pass unseen.
fn unread_keys(object: &Object) -> Result<Vec<String>, ParseError> {
    let mut keys: BTreeMap<String, IgnoredAny> = object.parse()?;
    keys.retain(|key, _| !["white", "black", "width", "height"].contains(&key.as_str()));
    let note = |first: &String| match keys.len() - 1 {
        0 => format!("the key {} is ignored", excerpt(first)),
        others => format!("the key {} and {} are ignored", excerpt(first), counted(others, "other")),
    };
    Ok(keys.keys().next().map(note).into_iter().collect())
}
