//! A board of any puzzle, with moves as text. Code above this module is written once, and is not generic.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Deref;
use std::sync::Arc;

use super::design::AnyDesign;
use super::editing::AnyRegions;
use super::nudge::winning_states;
use super::state_key::{AnyState, StateKey};
use super::{Answer, Kind, Nudge, Puzzle, Request, Rules, Setting, move_list, solving};
use crate::search::{Allowance, Reason, Stopped};
use crate::text::excerpt;

/// A board of any puzzle. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Board(Arc<dyn AnyBoard>);

impl Board {
    pub fn new<P: Puzzle>(board: P) -> Self {
        Self(Arc::new(board))
    }

    /// The board itself, if it is a `P`.
    pub fn downcast<P: Puzzle>(&self) -> Option<&P> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    /// Reads a list into moves in their canonical text.
    pub fn read_moves(&self, list: &str) -> Result<Vec<String>, IllegalMove> {
        let (moves, unreadable) = self.readable_moves(list);
        unreadable.map_or(Ok(moves), Err)
    }

    /// Plays a list of moves from the start.
    pub fn replay(&self, moves: &str) -> Result<Position, IllegalMove> {
        self.after(&self.opening(), &self.read_moves(moves)?)
    }
}

impl Deref for Board {
    type Target = dyn AnyBoard;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for Board {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.equals(other)
    }
}

/// Where a game stands. Cheap to clone, and meaningful only with the board that made it.
#[derive(Clone, Debug)]
pub struct Position {
    state: Arc<dyn AnyState>,
    pub moves_made: u32,
    pub score: u32,
    pub won: bool,
}

impl Position {
    pub fn new<P: Rules>(board: &P, state: P::State, moves_made: u32) -> Self {
        Self { score: board.score(&state, moves_made), won: board.is_won(&state), moves_made, state: Arc::new(state) }
    }

    pub fn state<P: Rules>(&self) -> &P::State {
        (&*self.state as &dyn Any).downcast_ref().expect("a position is used with a board of its own puzzle")
    }

    pub fn key(&self) -> StateKey {
        StateKey(self.state.clone())
    }
}

/// The first move of a list that cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {number} ({}) is illegal: {reason}", excerpt(text))]
pub struct IllegalMove {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub reason: Reason,
}

/// The traits of [`Puzzle`] with their types erased.
pub trait AnyBoard: AnyDesign + AnyRegions + Any + Debug + Send + Sync {
    fn kind(&self) -> Kind;
    fn equals(&self, other: &Board) -> bool;
    fn opening(&self) -> Position;
    fn legal_moves(&self, position: &Position) -> Vec<String>;
    /// The moves of a list in their canonical text, as far as the first word that is not one.
    fn readable_moves(&self, list: &str) -> (Vec<String>, Option<IllegalMove>);
    fn after(&self, position: &Position, moves: &[String]) -> Result<Position, IllegalMove>;
    fn picture(&self, position: &Position) -> String;
    fn exchange_text(&self) -> String;
    fn level_rows(&self) -> Vec<String>;
    fn search(&self, position: &Position, request: &Request) -> Answer;
    /// One true thing about `line`. `None` only if the line is empty, or does not win from `position`.
    fn nudge(&self, position: &Position, line: &[String]) -> Option<Nudge>;
    /// The score of a greedy player, if that player wins.
    fn greedy_score(&self, allowance: &Allowance) -> Result<Option<u32>, Stopped>;
    fn editor_settings(&self) -> Vec<Setting>;
    fn with_setting(&self, name: &str, value: i32) -> Result<Board, Reason>;
    /// A line that wins the board which [`with_setting`](Self::with_setting) makes, where making it showed one.
    fn solution_from_setting(&self, name: &str, value: i32) -> Option<Vec<String>>;
    fn editor_advice(&self) -> Vec<Reason>;
}

impl<P: Puzzle> AnyBoard for P {
    fn kind(&self) -> Kind {
        const { Kind::of::<P>() }
    }

    fn equals(&self, other: &Board) -> bool {
        other.downcast() == Some(self)
    }

    fn opening(&self) -> Position {
        Position::new(self, self.start(), 0)
    }

    fn legal_moves(&self, position: &Position) -> Vec<String> {
        if position.won {
            Vec::new()
        } else {
            self.moves(position.state::<P>()).iter().map(P::Move::to_string).collect()
        }
    }

    fn readable_moves(&self, list: &str) -> (Vec<String>, Option<IllegalMove>) {
        let (line, unreadable) = move_list::read::<P>(list);
        (line.iter().map(P::Move::to_string).collect(), unreadable)
    }

    fn after(&self, position: &Position, moves: &[String]) -> Result<Position, IllegalMove> {
        play_line(self, position, &parse_words::<P>(moves.iter().map(String::as_str))?)
    }

    fn picture(&self, position: &Position) -> String {
        self.draw(position.state::<P>())
    }

    fn exchange_text(&self) -> String {
        self.export()
    }

    fn level_rows(&self) -> Vec<String> {
        self.to_rows()
    }

    fn search(&self, position: &Position, request: &Request) -> Answer {
        solving::solve(self, position, request)
    }

    fn nudge(&self, position: &Position, line: &[String]) -> Option<Nudge> {
        let line = parse_words::<P>(line.iter().map(String::as_str)).ok().filter(|line| !line.is_empty())?;
        self.nudges(&winning_states(self, position.state::<P>(), &line)?, &line).into_iter().next()
    }

    fn greedy_score(&self, allowance: &Allowance) -> Result<Option<u32>, Stopped> {
        let end = self.greedy(allowance)?.and_then(|line| play_line(self, &self.opening(), &line).ok());
        Ok(end.filter(|end| end.won).map(|end| end.score))
    }

    fn editor_settings(&self) -> Vec<Setting> {
        self.settings()
    }

    fn with_setting(&self, name: &str, value: i32) -> Result<Board, Reason> {
        self.set(name, value).map(Board::new)
    }

    fn solution_from_setting(&self, name: &str, value: i32) -> Option<Vec<String>> {
        Some(self.line_from_setting(name, value)?.iter().map(P::Move::to_string).collect())
    }

    fn editor_advice(&self) -> Vec<Reason> {
        self.advice()
    }
}

pub(super) fn parse_words<'a, P: Rules>(words: impl Iterator<Item = &'a str>) -> Result<Vec<P::Move>, IllegalMove> {
    let (line, unreadable) = move_list::parse::<P>(&words.collect::<Vec<_>>());
    unreadable.map_or(Ok(line), Err)
}

pub(super) fn play_line<P: Rules>(board: &P, from: &Position, line: &[P::Move]) -> Result<Position, IllegalMove> {
    let mut state = from.state::<P>().clone();
    for (&step, number) in line.iter().zip(1..) {
        let played = if board.is_won(&state) {
            Err(Reason::new("the game is already won"))
        } else {
            board.play(&mut state, step)
        };
        played.map_err(|reason| IllegalMove { number, text: step.to_string(), reason })?;
    }
    Ok(Position::new(board, state, from.moves_made + line.len() as u32))
}
