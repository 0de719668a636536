//! A puzzle as a value: what can be asked of it before there is a board.

use std::fmt;
use std::ops::Deref;

use super::{About, Board, Difficulty, Hardness, Imported, KINDS, Puzzle, Random, Tool};
use crate::text::{Line, ParseError};

/// One of the puzzles. Dereferences to its [`About`].
#[derive(Clone, Copy)]
pub struct Kind {
    about: &'static About,
    pub extension: &'static str,
    pub tools: &'static [Tool],
    /// Whether a board has sides to grow and crop.
    pub has_sides: bool,
    pub baseline: &'static str,
    /// The name and summary of each algorithm, the default first.
    pub algorithms: fn() -> Vec<(&'static str, &'static str)>,
    pub recognises: fn(&str) -> bool,
    pub import: fn(&str) -> Result<Imported<Board>, ParseError>,
    pub from_rows: fn(&[Line]) -> Result<Board, ParseError>,
    pub blank: fn() -> Board,
    pub propose: fn(Difficulty, &mut Random) -> Board,
    pub suits: fn(Difficulty, &Hardness) -> bool,
}

impl Kind {
    pub const fn of<P: Puzzle>() -> Self {
        Self {
            about: &P::ABOUT,
            extension: P::EXTENSION,
            tools: P::TOOLS,
            has_sides: P::HAS_SIDES,
            baseline: P::BASELINE,
            algorithms: || P::ALGORITHMS.iter().map(|algorithm| (algorithm.name, algorithm.summary)).collect(),
            recognises: P::recognises,
            import: |text| {
                P::import(text).map(|Imported { board, title, notes }| Imported {
                    board: Board::new(board),
                    title,
                    notes,
                })
            },
            from_rows: |rows| P::from_rows(rows).map(Board::new),
            blank: || Board::new(P::blank()),
            propose: |difficulty, random| Board::new(P::propose(difficulty, random)),
            suits: P::suits,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(name)).copied()
    }

    /// All names, for an error message.
    pub fn names() -> String {
        KINDS.iter().map(|kind| kind.name).collect::<Vec<_>>().join(", ")
    }
}

impl Deref for Kind {
    type Target = About;

    fn deref(&self) -> &About {
        self.about
    }
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name)
    }
}
