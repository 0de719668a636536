//! A* over whole positions: Pacman's cell and the set of pellets left.
//!
//! Its answer is optimal because no estimate overshoots. But there are exponentially many positions, and any estimate
//! short of perfect leaves exponentially many of them to expand.

use super::maze::{Cell, Maze, START};
use crate::puzzles::Direction;
use crate::search::{Search, Space, Stopped, astar, members};

/// Searches with an estimate made from Pacman's cell and the cells of the pellets left.
pub fn solve(
    maze: &Maze,
    search: &Search<Direction>,
    mut estimate: impl FnMut(Cell, &[Cell]) -> Result<u32, Stopped>,
) -> Result<(), Stopped> {
    let mut pellets = Vec::new();
    let estimate = |words: &[u64]| {
        let position = Packed(words);
        pellets.clear();
        pellets.extend(position.stops_left().map(|stop| maze.stops()[stop]));
        estimate(position.cell(), &pellets).map(Some)
    };
    astar(&Positions { maze, stop_numbers: maze.stop_numbers() }, estimate, search)
}

/// A word for Pacman's cell, then a bit for each stop that still has its pellet.
struct Packed<Words>(Words);

impl Packed<&[u64]> {
    fn cell(&self) -> Cell {
        self.0[0] as Cell
    }

    fn stops_left(&self) -> impl Iterator<Item = usize> {
        self.0[1..].iter().enumerate().flat_map(|(index, &word)| members(word).map(move |bit| index * 64 + bit))
    }
}

impl Packed<&mut [u64]> {
    fn move_to(&mut self, cell: Cell) {
        self.0[0] = cell as u64;
    }

    fn lay(&mut self, stop: usize) {
        self.0[1 + stop / 64] |= 1 << (stop % 64);
    }

    fn eat(&mut self, stop: usize) {
        self.0[1 + stop / 64] &= !(1 << (stop % 64));
    }
}

struct Positions<'a> {
    maze: &'a Maze,
    stop_numbers: Vec<Option<usize>>,
}

impl Space for Positions<'_> {
    type Move = Direction;

    fn start(&self) -> Vec<u64> {
        let stops = self.maze.stops().len();
        let mut words = vec![0; 1 + stops.div_ceil(64)];
        let mut position = Packed(&mut words[..]);
        position.move_to(START);
        (1..stops).for_each(|stop| position.lay(stop));
        words
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        Packed(state).stops_left().next().is_none()
    }

    fn successors(&self, state: &[u64], scratch: &mut [u64], mut visit: impl FnMut(Direction, &[u64])) {
        for (way, cell) in self.maze.exits(Packed(state).cell()) {
            scratch.copy_from_slice(state);
            let mut next = Packed(&mut *scratch);
            next.move_to(cell);
            if let Some(stop) = self.stop_numbers[cell] {
                next.eat(stop);
            }
            visit(way, scratch);
        }
    }
}
