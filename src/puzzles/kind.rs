//! A puzzle as a value: what can be asked of it before there is a board.

use std::fmt;
use std::ops::Deref;

use super::{About, Board, Claim, Difficulty, Hardness, Imported, KINDS, Puzzle, Random, Tool};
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
    pub claim: fn(&str) -> Option<Claim>,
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
            claim: P::claim,
            import: |text| {
                P::import(text).map(|Imported { board, title, notes, lines }| Imported {
                    board: Board::new(board),
                    title,
                    notes,
                    lines,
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

    /// The puzzle with the best claim to a text. Between equally sure claims, a file's `extension` decides.
    pub fn claiming(text: &str, extension: &str) -> Option<(Self, Claim)> {
        let claims = KINDS.iter().filter_map(|&kind| Some((kind, (kind.claim)(text)?)));
        claims.min_by_key(|(kind, claim)| (claim.likeness, kind.extension != extension, claim.line))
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
