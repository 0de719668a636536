//! The graph that every solver works on: the floor that a shortest walk might use.

use super::blocks::blocks;
use crate::puzzles::Direction;
use crate::puzzles::pacman::rules::{Pacman, State, beside};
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
    /// The cells that Pacman can reach, less each bare part that hangs from a single cell: a walk could only leave
    /// such a part where it came in. Fails if a pellet is out of reach.
    pub fn new(board: &Pacman, state: &State) -> Result<Self, Reason> {
        let whole = Self::explore(board, state, |spot| !board.is_wall(spot));
        let index = |spot| board.index(spot).expect("floor is on the board");
        let mut needed = whole.has_pellet.clone();
        for block in blocks(&whole, START) {
            if block.rest.iter().any(|&cell| needed[cell]) {
                block.cells().for_each(|cell| needed[cell] = true);
            }
        }
        let mut kept = vec![false; board.width() * board.height()];
        whole.cells().for_each(|cell| kept[index(whole.spots[cell])] = needed[cell]);
        if whole.pellets().len() < state.pellets_left() as usize {
            return Err(sealed_off(board.pellets(state).filter(|&spot| !kept[index(spot)]).collect()));
        }
        if !needed.contains(&false) {
            return Ok(whole);
        }
        Ok(Self::explore(board, state, |spot| board.index(spot).is_some_and(|index| kept[index])))
    }

    fn explore(board: &Pacman, state: &State, is_open: impl Fn(Spot) -> bool) -> Self {
        let mut cells = vec![NO_CELL; board.width() * board.height()];
        let mut spots = Vec::new();
        let mut cell_at = |spot, spots: &mut Vec<Spot>| {
            let cell = &mut cells[board.index(spot).expect("floor is on the board")];
            if *cell == NO_CELL {
                *cell = spots.len() as u32;
                spots.push(spot);
            }
            *cell
        };
        cell_at(board.position(state), &mut spots);
        let mut exits = Vec::new();
        while let Some(&spot) = spots.get(exits.len()) {
            let around = Direction::ALL.map(|way| beside(spot, way));
            exits.push(around.map(|next| if is_open(next) { cell_at(next, &mut spots) } else { NO_CELL }));
        }
        let has_pellet: Vec<_> = spots.iter().map(|&spot| board.has_pellet(state, spot)).collect();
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
