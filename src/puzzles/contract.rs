//! What a puzzle supplies: its rules, formats and solvers here, and the other traits of [`Puzzle`].

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;

use super::{Design, Editing, Generator, Nudges};
use crate::search::{Aim, Reason, Search, Stopped};
use crate::text::json::Object;
use crate::text::{Line, ParseError, title_above};

/// A whole puzzle. A value of the type is one level's board, and is always well formed, though not always solvable.
pub trait Puzzle: Rules + Format + Solvers + Editing + Generator + Nudges + Design {}

impl<P: Rules + Format + Solvers + Editing + Generator + Nudges + Design> Puzzle for P {}

/// The names and words of a puzzle.
#[derive(Debug)]
pub struct About {
    /// As in files, commands and JSON: `pacman`.
    pub name: &'static str,
    /// As shown to a player: `Pacman`.
    pub title: &'static str,
    /// What to do, in one sentence.
    pub goal: &'static str,
    pub aim: Aim,
    /// What a score counts, in the singular: `step`.
    pub unit: &'static str,
}

/// The plain rules. They alone decide what is legal: every solver's line is replayed under them.
pub trait Rules: Clone + PartialEq + Debug + Send + Sync + 'static {
    const ABOUT: About;

    type State: Clone + Eq + Hash + Debug + Send + Sync;
    /// Displays as its canonical text.
    type Move: Copy + Eq + Debug + Display + Send + Sync;

    fn start(&self) -> Self::State;

    fn is_won(&self, state: &Self::State) -> bool;

    /// Every legal move of a position that is not won.
    fn moves(&self, state: &Self::State) -> Vec<Self::Move>;

    /// Makes a move in a position that is not won. A refused move leaves `state` as it was.
    fn play(&self, state: &mut Self::State, step: Self::Move) -> Result<(), Reason>;

    /// The move that takes `step` back, in a puzzle that has such moves. The rules may still refuse it.
    fn reverse(_step: Self::Move) -> Option<Self::Move> {
        None
    }

    /// The score of a game that has reached `state` in `moves_made` moves.
    fn score(&self, _state: &Self::State, moves_made: u32) -> u32 {
        moves_made
    }

    /// Reads one word of a move list, in any letter case. A word holds several moves where they may run together.
    /// `None` if it is not in the puzzle's notation.
    fn parse_moves(word: &str) -> Option<Vec<Self::Move>>;

    /// Reads a move that is written as several words, from the start of `words`. Gives how many it took.
    fn parse_phrase(_words: &[&str]) -> Option<(Self::Move, usize)> {
        None
    }

    /// The notation by example, to complete "moves look like ...".
    const NOTATION: &'static str;

    /// The position in plain text for a terminal, each line ending in a newline. [`Format::import`] reads the
    /// picture of the start as the same board.
    fn draw(&self, state: &Self::State) -> String;
}

/// A board read from an exchange file.
#[derive(Debug)]
pub struct Imported<P> {
    pub board: P,
    pub title: Option<String>,
    /// What was dropped or read as something else.
    pub notes: Vec<String>,
    /// The numbers of the lines that the board was read from.
    pub lines: RangeInclusive<usize>,
}

impl<P> Imported<P> {
    /// A board that was read from `rows`, under whatever title stands above them in `text`.
    pub fn from_lines(board: P, text: &str, rows: &[Line], notes: Vec<String>) -> Self {
        let lines = rows.first().map_or(1, |row| row.number)..=rows.last().map_or(1, |row| row.number);
        Self { board, title: title_above(text, *lines.start()), notes, lines }
    }

    /// A board that was read from a JSON object.
    pub fn from_object(board: P, object: &Object, notes: Vec<String>) -> Self {
        Self { board, title: object.title(), notes, lines: object.lines() }
    }
}

/// How much a text looks like a puzzle's, and from which line. The surest claim wins, and then the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    pub likeness: Likeness,
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// It has marks that no title and no other puzzle has.
    Sure,
    /// It is a well-formed board, in symbols that other things are written in too.
    Likely,
    /// It may be a broken or tiny board.
    Faint,
}

impl Likeness {
    pub fn at(self, line: usize) -> Claim {
        Claim { likeness: self, line }
    }
}

/// The puzzle's exchange format, and its rows in a level file. Both hold a board whole.
pub trait Format: Rules {
    /// The exchange format's extension, with no dot.
    const EXTENSION: &'static str;

    /// Whether decoded text is meant as a board of this puzzle, well formed or not.
    fn claim(text: &str) -> Option<Claim>;

    /// Reads the exchange format, the bare rows of a level file, or the picture of [`Rules::draw`], among other text.
    fn import(text: &str) -> Result<Imported<Self>, ParseError>;

    fn export(&self) -> String;

    /// The `board` of a level file: plain ASCII rows that a person can read and write.
    fn to_rows(&self) -> Vec<String>;

    fn from_rows(rows: &[Line]) -> Result<Self, ParseError>;
}

/// Searches from a position that is not won, and reports what it finds to the [`Search`]. It returns `Ok` when it
/// has nothing more to try.
pub type Solve<P> = fn(&P, &<P as Rules>::State, &Search<<P as Rules>::Move>) -> Result<(), Stopped>;

/// A solver that `--algorithm` can name.
pub struct Algorithm<P: Rules> {
    pub name: &'static str,
    /// One line for `compare` and error messages.
    pub summary: &'static str,
    pub solve: Solve<P>,
}

pub trait Solvers: Rules {
    /// The default comes first, and is named `auto`.
    const ALGORITHMS: &'static [Algorithm<Self>];

    /// The name of the plain algorithm that the default is benchmarked against.
    const BASELINE: &'static str;

    /// A bound that needs no search, for a line found by an algorithm that proves none. In the terms of
    /// [`Findings`](crate::search::Findings). A puzzle that maximises must supply its own.
    fn trivial_bound(&self, _state: &Self::State) -> u32 {
        1
    }
}
