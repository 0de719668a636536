//! Lower bounds on the steps that remain, for A*. Neither overshoots.

use petgraph::unionfind::UnionFind;

use super::flood::Flood;
use super::maze::{Cell, Maze};

pub struct Estimator<'a> {
    maze: &'a Maze,
    flood: Flood<'a>,
    nearest_pellet: Vec<Cell>,
    crossings: Vec<(u32, Cell, Cell)>,
}

impl<'a> Estimator<'a> {
    pub fn new(maze: &'a Maze) -> Self {
        Self { maze, flood: Flood::new(maze), nearest_pellet: vec![0; maze.cells().len()], crossings: Vec::new() }
    }

    /// The walk must reach the farthest pellet.
    pub fn farthest(&mut self, position: Cell, pellets: &[Cell]) -> u32 {
        self.flood.cover(&[position]);
        pellets.iter().map(|&pellet| self.flood.distance(pellet)).max().unwrap_or(0)
    }

    /// The walk must reach some pellet and then link them all, which costs no less than their minimum spanning tree.
    ///
    /// Mehlhorn showed that such a tree needs only the paths between pellets whose Voronoi regions touch, so one flood
    /// from all pellets at once does the work of a table of distances.
    pub fn spanning_tree(&mut self, position: Cell, pellets: &[Cell]) -> u32 {
        if pellets.is_empty() {
            return 0;
        }
        let Self { maze, flood, nearest_pellet, crossings } = self;
        flood.cover(pellets);
        for &cell in flood.reached() {
            nearest_pellet[cell] = flood.step_back(cell).map_or(cell, |(_, nearer)| nearest_pellet[nearer]);
        }
        crossings.clear();
        for cell in maze.cells() {
            for (_, next) in maze.exits(cell).filter(|&(_, next)| nearest_pellet[cell] < nearest_pellet[next]) {
                let length = flood.distance(cell) + 1 + flood.distance(next);
                crossings.push((length, nearest_pellet[cell], nearest_pellet[next]));
            }
        }
        crossings.sort_unstable_by_key(|&(length, ..)| length);
        let mut linked = UnionFind::new(maze.cells().len());
        let tree = crossings.iter().filter(|&&(_, one, other)| linked.union(one, other));
        flood.distance(position) + tree.map(|&(length, ..)| length).sum::<u32>()
    }
}
