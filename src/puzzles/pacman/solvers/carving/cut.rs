//! The edges that leave a cluster of cells.

use std::cmp::Ordering;
use std::ops::Deref;

use crate::puzzles::pacman::solvers::edges::Edge;
use crate::puzzles::pacman::solvers::maze::{Cell, Maze};

/// A sorted set of edges. An edge's place in it is called its slot, and their number is the cut's width.
#[derive(Clone, Copy, Default)]
pub struct Cut {
    width: u8,
    edges: [Edge; Self::WIDEST],
}

impl Cut {
    /// Wider than any cut that can be tabulated, which leaves a rough plan room to improve.
    const WIDEST: usize = 19;

    pub fn around(maze: &Maze, cell: Cell) -> Self {
        let mut cut = Self::default();
        for (way, next) in maze.exits(cell) {
            cut.push(Edge::new(cell, way, next));
        }
        cut.edges[..cut.width.into()].sort_unstable();
        cut
    }

    /// The cut of two clusters together: the edges that leave just one of them. `None` if it is too wide to hold.
    pub fn joined(&self, other: &Self) -> Option<Self> {
        let mut joined = Self::default();
        let (mut ours, mut theirs) = (&self[..], &other[..]);
        loop {
            let least = match (ours.first(), theirs.first()) {
                (None, None) => return Some(joined),
                (Some(_), None) => &mut ours,
                (None, Some(_)) => &mut theirs,
                (Some(our), Some(their)) => match our.cmp(their) {
                    Ordering::Less => &mut ours,
                    Ordering::Greater => &mut theirs,
                    Ordering::Equal => {
                        (ours, theirs) = (&ours[1..], &theirs[1..]);
                        continue;
                    }
                },
            };
            if joined.len() == Self::WIDEST {
                return None;
            }
            joined.push(*least.split_off_first()?);
        }
    }

    /// The width of [`joined`](Self::joined), without making it.
    pub fn joined_width(&self, other: &Self) -> Option<usize> {
        let shared = other.iter().filter(|edge| self.contains(edge)).count();
        Some(self.len() + other.len() - 2 * shared).filter(|&width| width <= Self::WIDEST)
    }

    pub fn slot(&self, edge: Edge) -> Option<usize> {
        self.iter().position(|&other| other == edge)
    }

    fn push(&mut self, edge: Edge) {
        self.edges[usize::from(self.width)] = edge;
        self.width += 1;
    }
}

impl Deref for Cut {
    type Target = [Edge];

    fn deref(&self) -> &[Edge] {
        &self.edges[..self.width.into()]
    }
}
