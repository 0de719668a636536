//! A walk as the number of times that it uses each edge.

use super::maze::{Cell, Maze, START};
use crate::puzzles::Direction;

/// The passage between two neighbouring cells.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge(u32);

impl Edge {
    pub fn new(cell: Cell, way: Direction, next: Cell) -> Self {
        let index = match way {
            Direction::Down => 2 * cell,
            Direction::Up => 2 * next,
            Direction::Right => 2 * cell + 1,
            Direction::Left => 2 * next + 1,
        };
        Self(index as u32)
    }

    /// Less than twice the number of cells.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Hierholzer's algorithm: walks until stuck, and on backing out splices in the loops that were passed by.
pub fn euler_trail(maze: &Maze, mut counts: Vec<u8>) -> Vec<Direction> {
    let mut line = Vec::new();
    let mut trail = vec![(None, START)];
    while let Some(&(arrival, cell)) = trail.last() {
        match maze.exits(cell).find(|&(way, next)| counts[Edge::new(cell, way, next).index()] > 0) {
            Some((way, next)) => {
                counts[Edge::new(cell, way, next).index()] -= 1;
                trail.push((Some(way), next));
            }
            None => {
                line.extend(arrival);
                trail.pop();
            }
        }
    }
    line.reverse();
    line
}
