//! The plain rules, and what a view asks of a position.

use super::square::{Squares, column_letter};
use super::{Action, Colour, Square, Stack, State, format};
use crate::puzzles::{About, Rules};
use crate::search::{Aim, Reason, Spot};
use crate::text::counted;

/// A board within the limits of size, and the stacks that it starts with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Boom {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) start: State,
}

/// Black stacks that can only explode together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub stacks: Vec<Spot>,
    /// The squares around them. A white stack must explode on one of these.
    pub goals: Vec<Spot>,
}

impl Boom {
    pub const MOST_WHITE_TOKENS: u32 = 24;

    pub(super) fn empty(width: usize, height: usize) -> Self {
        Self { width, height, start: State::default() }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// The height of the white stack on a spot, or 0.
    pub fn white(&self, state: &State, spot: Spot) -> u32 {
        self.square(spot).map_or(0, |square| state.height(Colour::White, square))
    }

    /// The height of the black stack on a spot, or 0.
    pub fn black(&self, state: &State, spot: Spot) -> u32 {
        self.square(spot).map_or(0, |square| state.height(Colour::Black, square))
    }

    /// Where tokens of the white stack on a spot can land.
    pub fn destinations(&self, state: &State, spot: Spot) -> Vec<Spot> {
        let Some(from) = self.square(spot) else { return Vec::new() };
        self.landings(state, from).map(Square::spot).collect()
    }

    /// The chain that the stack on a spot would set off, wave by wave, itself first. Empty if none stands there.
    pub fn blast(&self, state: &State, spot: Spot) -> Vec<Vec<Spot>> {
        let mut standing = state.occupied();
        let mut wave = Squares::from_iter(self.square(spot)) & standing;
        let mut waves = Vec::new();
        while !wave.is_empty() {
            waves.push(wave.spots());
            standing = standing - wave;
            wave = wave.halo() & standing;
        }
        waves
    }

    pub fn groups(&self, state: &State) -> Vec<Group> {
        let goals = |stacks: Squares| (stacks.halo() - stacks) & self.squares();
        let clusters = state.squares(Colour::Black).clusters();
        clusters.map(|stacks| Group { stacks: stacks.spots(), goals: goals(stacks).spots() }).collect()
    }

    /// `None` for a spot off the board.
    pub fn square(&self, spot: Spot) -> Option<Square> {
        Square::from_spot(spot).filter(|&square| self.holds(square))
    }

    pub(super) fn squares(&self) -> Squares {
        Squares::board(self.width, self.height)
    }

    /// Why the board cannot be kept, if it has too many white tokens.
    pub(super) fn excess(&self) -> Option<String> {
        let limit = Self::MOST_WHITE_TOKENS;
        (self.start.white_tokens() > limit).then(|| format!("too many white tokens: the limit is {limit}"))
    }

    fn holds(&self, square: Square) -> bool {
        square.x() < self.width && square.y() < self.height
    }

    fn landings(&self, state: &State, from: Square) -> impl Iterator<Item = Square> {
        let range = state.height(Colour::White, from) as usize;
        let row = (0..self.width).map(move |x| Square::new(x, from.y()));
        let column = (0..self.height).map(move |y| Square::new(from.x(), y));
        row.chain(column)
            .filter(move |&to| (1..=range).contains(&from.steps(to)) && state.height(Colour::Black, to) == 0)
    }

    fn check_move(&self, state: &State, count: u32, from: Square, to: Square) -> Result<(), Reason> {
        let height = state.height(Colour::White, from);
        let (text, square) = if count == 0 {
            ("at least one token must move".to_owned(), from)
        } else if count > height {
            (format!("the stack on {from} has only {}", counted(height, "token")), from)
        } else if !self.holds(to) {
            (format!("{to} is off the board"), from)
        } else if from == to {
            ("tokens must move to another square".to_owned(), from)
        } else if !from.gaps(to).contains(&0) {
            ("tokens move along a row or a column".to_owned(), to)
        } else if from.steps(to) > height as usize {
            (format!("a stack of {height} reaches only {}", counted(height, "square")), to)
        } else if state.height(Colour::Black, to) > 0 {
            (format!("tokens cannot land on the black stack on {to}"), to)
        } else {
            return Ok(());
        };
        Err(Reason::new(text).at([square.spot()]))
    }
}

impl Rules for Boom {
    const ABOUT: About = About {
        name: "boom",
        title: "Token Explosion",
        goal: "Blow up every black stack in the fewest actions.",
        aim: Aim::FewestMoves,
        unit: "action",
    };
    const NOTATION: &'static str = "`2@b4-b2` or `boom@c2`, or `MOVE 2 from (1, 3) to (1, 1)` or `BOOM at (2, 1)`";

    type State = State;
    type Move = Action;

    fn start(&self) -> State {
        self.start.clone()
    }

    fn is_won(&self, state: &State) -> bool {
        state.stacks(Colour::Black).next().is_none()
    }

    fn moves(&self, state: &State) -> Vec<Action> {
        let mut actions = Vec::new();
        for Stack { square: from, height, .. } in state.stacks(Colour::White) {
            actions.push(Action::Boom(from));
            for to in self.landings(state, from) {
                actions.extend((1..=height).map(|count| Action::Move { count, from, to }));
            }
        }
        actions
    }

    fn play(&self, state: &mut State, action: Action) -> Result<(), Reason> {
        let (Action::Move { from, .. } | Action::Boom(from)) = action;
        let height = state.height(Colour::White, from);
        if height == 0 {
            let spot = self.holds(from).then(|| from.spot());
            return Err(Reason::new(format!("there is no white stack on {from}")).at(spot));
        }
        match action {
            Action::Boom(_) => state.clear(state.occupied().cluster(from)),
            Action::Move { count, to, .. } => {
                self.check_move(state, count, from, to)?;
                state.put(from, Colour::White, height - count);
                state.put(to, Colour::White, state.height(Colour::White, to) + count);
            }
        }
        Ok(())
    }

    fn reverse(action: Action) -> Option<Action> {
        match action {
            Action::Move { count, from, to } => Some(Action::Move { count, from: to, to: from }),
            Action::Boom(_) => None,
        }
    }

    fn parse_moves(word: &str) -> Option<Vec<Action>> {
        Action::parse(word).map(|action| vec![action])
    }

    fn parse_phrase(words: &[&str]) -> Option<(Action, usize)> {
        Action::parse_course(words)
    }

    fn draw(&self, state: &State) -> String {
        let (rows, cell_width) = format::rows(self, state);
        let letters: Vec<_> = (0..self.width).map(|x| format!("{:cell_width$}", column_letter(x))).collect();
        let ranks = rows.iter().zip((1..=self.height).rev()).map(|(row, rank)| format!("{rank:2}  {row}\n"));
        ranks.chain([format!("    {}\n", letters.join(" ").trim_end())]).collect()
    }
}
