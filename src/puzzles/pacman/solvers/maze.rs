//! The graph that every solver works on: the floor that a shortest walk might use.

use std::collections::HashSet;

use super::blocks::blocks;
use super::edges::Edge;
use crate::puzzles::Direction;
use crate::puzzles::pacman::rules::{Pacman, State};
use crate::search::{Reason, Spot};

/// A floor cell of a [`Maze`].
pub type Cell = usize;

/// Where Pacman stands.
pub const START: Cell = 0;

const NO_CELL: u32 = u32::MAX;

pub struct Maze {
    spots: Vec<Spot>,
    /// Indexed by [`Direction`].
    exits: Vec<[u32; 4]>,
    has_pellet: Vec<bool>,
    /// The start, then each pellet.
    stops: Vec<Cell>,
}

impl Maze {
    /// Fails if a pellet is out of reach.
    pub fn new(board: &Pacman, state: &State) -> Result<Self, Reason> {
        let spots: Vec<_> = board.spots().collect();
        let step = |index: usize, way: Direction| Some(way.from(spots[index])).filter(|&next| !board.is_wall(next));
        let start = board.index(board.position(state)).expect("Pacman is on the board");
        let describe = |index: usize| (spots[index], board.has_pellet(state, spots[index]));
        let whole = Self::explore(spots.len(), start, |index, way| board.index(step(index, way)?), describe);
        if whole.pellets().len() < state.pellets_left() as usize {
            let reached: HashSet<_> = whole.spots.into_iter().collect();
            return Err(sealed_off(board.pellets(state).filter(|spot| !reached.contains(spot)).collect()));
        }
        Ok(whole.trimmed())
    }

    /// The maze of a later position of the same game.
    pub fn later(&self, position: Cell, pellets: &[Cell]) -> Self {
        let mut left = vec![false; self.spots.len()];
        pellets.iter().for_each(|&cell| left[cell] = true);
        let describe = |cell: Cell| (self.spots[cell], left[cell]);
        Self::explore(self.spots.len(), position, |cell, way| self.step(cell, way), describe).trimmed()
    }

    /// Drops each bare part that hangs from a single cell, since a walk could only leave it where it came in.
    fn trimmed(self) -> Self {
        let mut needed = self.has_pellet.clone();
        for block in blocks(&self, START) {
            if block.rest.iter().any(|&cell| needed[cell]) {
                block.cells().for_each(|cell| needed[cell] = true);
            }
        }
        if !needed.contains(&false) {
            return self;
        }
        let step = |cell, way| self.step(cell, way).filter(|&next| needed[next]);
        Self::explore(self.spots.len(), START, step, |cell| (self.spots[cell], self.has_pellet[cell]))
    }

    /// Makes cells of the places, numbered below `places`, that can be reached from `start`. `describe` gives the spot
    /// of a place and whether it has a pellet.
    fn explore(
        places: usize,
        start: usize,
        step: impl Fn(usize, Direction) -> Option<usize>,
        describe: impl Fn(usize) -> (Spot, bool),
    ) -> Self {
        let mut cells = vec![NO_CELL; places];
        cells[start] = START as u32;
        let (mut found, mut exits) = (vec![start], Vec::new());
        while let Some(&place) = found.get(exits.len()) {
            let mut cell_at = |next: usize| {
                if cells[next] == NO_CELL {
                    cells[next] = found.len() as u32;
                    found.push(next);
                }
                cells[next]
            };
            exits.push(Direction::ALL.map(|way| step(place, way).map_or(NO_CELL, &mut cell_at)));
        }
        let (spots, has_pellet): (Vec<_>, Vec<_>) = found.into_iter().map(describe).unzip();
        let stops = (0..spots.len()).filter(|&cell| cell == START || has_pellet[cell]).collect();
        Self { spots, exits, has_pellet, stops }
    }

    pub fn cells(&self) -> std::ops::Range<Cell> {
        0..self.spots.len()
    }

    pub fn spot(&self, cell: Cell) -> Spot {
        self.spots[cell]
    }

    pub fn has_pellet(&self, cell: Cell) -> bool {
        self.has_pellet[cell]
    }

    /// The cells that a walk must visit: the start, then each pellet.
    pub fn stops(&self) -> &[Cell] {
        &self.stops
    }

    /// For each cell, its index in [`stops`](Self::stops).
    pub fn stop_numbers(&self) -> Vec<Option<usize>> {
        let mut numbers = vec![None; self.spots.len()];
        self.stops.iter().enumerate().for_each(|(number, &cell)| numbers[cell] = Some(number));
        numbers
    }

    pub fn pellets(&self) -> &[Cell] {
        &self.stops[1..]
    }

    pub fn step(&self, cell: Cell, way: Direction) -> Option<Cell> {
        let next = self.exits[cell][way as usize];
        (next != NO_CELL).then_some(next as Cell)
    }

    pub fn exits(&self, cell: Cell) -> impl Iterator<Item = (Direction, Cell)> {
        Direction::ALL.into_iter().filter_map(move |way| Some((way, self.step(cell, way)?)))
    }

    /// Each edge at a cell, and the cell at its other end.
    pub fn edges(&self, cell: Cell) -> impl Iterator<Item = (Edge, Cell)> {
        self.exits(cell).map(move |(way, next)| (Edge::new(cell, way, next), next))
    }

    /// The distance with no walls. The true distance is no less, and has the same parity.
    pub fn manhattan(&self, one: Cell, other: Cell) -> u32 {
        let (one, other) = (self.spots[one], self.spots[other]);
        one.x.abs_diff(other.x) + one.y.abs_diff(other.y)
    }
}

fn sealed_off(pellets: Vec<Spot>) -> Reason {
    let place = format!("row {}, column {}", pellets[0].y + 1, pellets[0].x + 1);
    let text = match pellets.len() {
        1 => format!("the pellet in {place} is sealed off"),
        count => format!("{count} pellets are sealed off, the first in {place}"),
    };
    Reason::new(text).at(pellets)
}
