//! Breadth-first search over a maze's cells, at a cost in proportion to the cells it reaches.

use super::maze::{Cell, Maze};
use crate::puzzles::Direction;

const UNREACHED: u32 = u32::MAX;

/// What a flood does after reaching a cell.
#[derive(PartialEq, Eq)]
pub enum Flow {
    Onward,
    /// Go on, but not through this cell.
    Around,
    Halt,
}

pub struct Flood<'a> {
    maze: &'a Maze,
    distances: Vec<u32>,
    reached: Vec<Cell>,
}

impl<'a> Flood<'a> {
    pub fn new(maze: &'a Maze) -> Self {
        Self { maze, distances: vec![UNREACHED; maze.cells().len()], reached: Vec::new() }
    }

    /// Shows `visit` each cell and its distance from the nearest source, nearest first. Returns where it halted.
    pub fn spread(&mut self, sources: &[Cell], mut visit: impl FnMut(Cell, u32) -> Flow) -> Option<Cell> {
        self.reached.drain(..).for_each(|cell| self.distances[cell] = UNREACHED);
        self.reached.extend(sources);
        sources.iter().for_each(|&cell| self.distances[cell] = 0);
        let mut visited = 0;
        while let Some(&cell) = self.reached.get(visited) {
            visited += 1;
            let distance = self.distances[cell];
            match visit(cell, distance) {
                Flow::Halt => return Some(cell),
                Flow::Around => continue,
                Flow::Onward => {}
            }
            for (_, next) in self.maze.exits(cell) {
                if self.distances[next] == UNREACHED {
                    self.distances[next] = distance + 1;
                    self.reached.push(next);
                }
            }
        }
        None
    }

    pub fn cover(&mut self, sources: &[Cell]) {
        self.spread(sources, |_, _| Flow::Onward);
    }

    /// The cells that the last flood reached, nearest first.
    pub fn reached(&self) -> &[Cell] {
        &self.reached
    }

    /// What the last flood cost, in the units of [`Effort`](super::effort::Effort).
    pub fn work(&self) -> usize {
        10 * self.reached.len()
    }

    pub fn distance(&self, cell: Cell) -> u32 {
        self.distances[cell]
    }

    /// A step from a reached cell towards its source; `None` at the source.
    pub fn step_back(&self, cell: Cell) -> Option<(Direction, Cell)> {
        self.maze.exits(cell).find(|&(_, next)| self.distances[next] < self.distances[cell])
    }

    /// Appends the steps from the source to a reached cell.
    pub fn trace(&self, mut cell: Cell, line: &mut Vec<Direction>) {
        let begun = line.len();
        while let Some((way, nearer)) = self.step_back(cell) {
            line.push(way.opposite());
            cell = nearer;
        }
        line[begun..].reverse();
    }
}
