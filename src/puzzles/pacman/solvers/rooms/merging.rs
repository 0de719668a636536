//! Merges the cycles of a [`Matching`] into its one path, with no extra steps where it can.

use petgraph::unionfind::UnionFind;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::matching::Matching;
use super::square;
use crate::puzzles::pacman::solvers::edges::Edge;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::pacman::solvers::maze::{Cell, START};
use crate::puzzles::{Direction, Random, seeded};
use crate::search::Stopped;

/// How many tries running may fail to merge a cycle before the rest are joined at a cost.
const PATIENCE: usize = 40;
const WORK_PER_CELL: usize = 30;

/// An unused edge between two components, and its ends.
type Gap = (Edge, [Cell; 2]);

/// Whether the edges are now connected, which makes them a walk.
pub fn connect(matching: &mut Matching, effort: &mut Effort) -> Result<bool, Stopped> {
    let (mut random, mut failures) = (seeded(0), 0);
    let mut components = Components::after_flips(matching);
    while components.count > 1
        && failures < PATIENCE
        && let Some(&gap) = components.gaps(matching).choose(&mut random)
    {
        effort.spend(WORK_PER_CELL * matching.maze.cells().len())?;
        let before = (matching.counts.clone(), matching.lacking.clone());
        let changed = force(matching, gap, &mut random, effort)?.then(|| Components::after_flips(matching));
        failures += 1;
        match changed.filter(|changed| changed.count <= components.count) {
            Some(changed) => {
                failures *= usize::from(changed.count == components.count);
                components = changed;
            }
            None => (matching.counts, matching.lacking) = before,
        }
    }
    for (edge, [one, other]) in components.gaps(matching) {
        if components.join(one, other) {
            matching.counts[edge.index()] += 2;
        }
    }
    Ok(components.count == 1)
}

/// Uses the edge across a gap in place of one at each of its ends, and mends the rest if it can.
fn force(
    matching: &mut Matching,
    (edge, ends): Gap,
    random: &mut Random,
    effort: &mut Effort,
) -> Result<bool, Stopped> {
    let freed = ends.map(|end| {
        let (dropped, freed) = matching.used(end).choose(random).expect("a gap lies between cells in use");
        matching.counts[dropped.index()] -= 1;
        matching.lacking[freed] += 1;
        freed
    });
    matching.counts[edge.index()] += 1;
    Ok(matching.augment(freed[0], 0, Some(edge), effort)? || matching.augment(freed[1], 0, Some(edge), effort)?)
}

struct Components {
    sets: UnionFind<u32>,
    /// Of those that have an edge or the start.
    count: usize,
}

impl Components {
    /// Wherever two components run side by side along a 2x2 square, takes its other two sides instead. At most one of
    /// the two is a path, so that makes them one.
    fn after_flips(matching: &mut Matching) -> Self {
        let maze = matching.maze;
        let in_use = maze.cells().filter(|&cell| cell == START || matching.used(cell).next().is_some());
        let mut components = Self { sets: UnionFind::new(maze.cells().len()), count: in_use.count() };
        for cell in maze.cells() {
            for (_, next) in matching.used(cell).filter(|&(_, next)| next < cell) {
                components.join(cell, next);
            }
        }
        for [corner, right, below, opposite] in maze.cells().filter_map(|cell| square(maze, cell)) {
            let rows = [Edge::new(corner, Direction::Right, right), Edge::new(below, Direction::Right, opposite)];
            let columns = [Edge::new(corner, Direction::Down, below), Edge::new(right, Direction::Down, opposite)];
            for (old, new) in [(rows, columns), (columns, rows)] {
                if old.iter().all(|edge| matching.counts[edge.index()] > 0) && components.join(corner, opposite) {
                    old.iter().for_each(|edge| matching.counts[edge.index()] -= 1);
                    new.iter().for_each(|edge| matching.counts[edge.index()] += 1);
                }
            }
        }
        components
    }

    /// Whether the two cells were apart.
    fn join(&mut self, one: Cell, other: Cell) -> bool {
        let were_apart = self.sets.union(one as u32, other as u32);
        self.count -= usize::from(were_apart);
        were_apart
    }

    fn gaps(&self, matching: &Matching) -> Vec<Gap> {
        let is_in_use = |cell: Cell| matching.used(cell).next().is_some();
        let is_gap = |one: Cell, other: Cell| {
            one < other && !self.sets.equiv(one as u32, other as u32) && is_in_use(one) && is_in_use(other)
        };
        let around = |cell| matching.maze.edges(cell).map(move |(edge, next)| (edge, [cell, next]));
        matching.maze.cells().flat_map(around).filter(|&(_, [one, other])| is_gap(one, other)).collect()
    }
}
