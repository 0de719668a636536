//! Splits a maze at its cut vertices, by Hopcroft and Tarjan's depth-first search.

use super::maze::{Cell, Maze};
use crate::puzzles::Direction;

/// A biconnected component: a single edge, or a part that the loss of no one cell can split.
pub struct Block {
    /// The cell through which every path to the root leaves the block.
    pub gate: Cell,
    pub rest: Vec<Cell>,
}

impl Block {
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.rest.iter().copied().chain([self.gate])
    }
}

/// Every block, each after all those that hang from its `rest`.
pub fn blocks(maze: &Maze, root: Cell) -> Vec<Block> {
    const UNSEEN: usize = usize::MAX;
    // A seen cell's place in `unplaced`, and the least such place that its subtree has an edge to.
    let mut place = vec![UNSEEN; maze.cells().len()];
    let mut lowest = place.clone();
    (place[root], lowest[root]) = (0, 0);
    let mut unplaced = vec![root];
    let mut path = vec![(root, Direction::ALL.into_iter())];
    let mut blocks = Vec::new();
    while let Some((cell, ways)) = path.last_mut() {
        let cell = *cell;
        match ways.find_map(|way| maze.step(cell, way)) {
            Some(next) if place[next] == UNSEEN => {
                (place[next], lowest[next]) = (unplaced.len(), unplaced.len());
                unplaced.push(next);
                path.push((next, Direction::ALL.into_iter()));
            }
            Some(next) => lowest[cell] = lowest[cell].min(place[next]),
            None => {
                path.pop();
                let Some(&(parent, _)) = path.last() else { break };
                lowest[parent] = lowest[parent].min(lowest[cell]);
                if lowest[cell] >= place[parent] {
                    blocks.push(Block { gate: parent, rest: unplaced.split_off(place[cell]) });
                }
            }
        }
    }
    blocks
}
