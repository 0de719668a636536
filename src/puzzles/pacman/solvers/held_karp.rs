//! Held and Karp's dynamic programme over sets of pellets, for mazes that have few.
//!
//! A shortest walk goes from each new pellet to the next by a shortest path, so only their order matters. The table
//! holds, for each set of pellets and each member, the shortest walk that eats the set and ends on that member. Such a
//! walk extends one for a smaller set, and all of those are tried, so the best entry for the full set is optimal.

use super::distances::Distances;
use super::maze::Maze;
use super::walks;
use crate::puzzles::Direction;
use crate::search::{Search, Stopped, members};

const MOST_PELLETS: usize = 28;

#[derive(Clone, Copy)]
struct PelletSet(usize);

impl PelletSet {
    fn without(self, pellet: usize) -> Self {
        Self(self.0 & !(1 << pellet))
    }

    fn members(self) -> impl Iterator<Item = usize> {
        members(self.0 as u64)
    }
}

struct Table<'a> {
    pellets: usize,
    distances: Distances<'a>,
    lengths: Vec<u32>,
}

impl Table<'_> {
    fn length(&self, set: PelletSet, last: usize) -> u32 {
        self.lengths[set.0 * self.pellets + last]
    }

    /// The shortest walk that eats `set` and then goes to `next`, and the pellet it comes from.
    fn best_approach(&self, set: PelletSet, next: usize) -> Option<(u32, usize)> {
        set.members().map(|last| (self.length(set, last) + self.distances.between(next + 1, last + 1), last)).min()
    }
}

/// About what [`solve`] would cost, in the units of [`Effort`](super::effort::Effort).
pub fn work(maze: &Maze) -> Option<u64> {
    let pellets = maze.pellets().len();
    (pellets <= MOST_PELLETS).then(|| ((pellets * pellets) as u64) << pellets >> 1)
}

pub fn solve(maze: &Maze, search: &Search<Direction>) -> Result<(), Stopped> {
    let pellets = maze.pellets().len();
    if pellets > MOST_PELLETS {
        return Err(Stopped::Unsuited("there are too many pellets for a table of all their subsets"));
    }
    let entries = pellets.saturating_mul(1 << pellets);
    let _lease = search.lease(entries.saturating_mul(size_of::<u32>()))?;
    let mut table = Table { pellets, distances: Distances::new(maze, search)?, lengths: vec![0; entries] };
    let mut meter = search.meter();
    for set in (1..1 << pellets).map(PelletSet) {
        for last in set.members() {
            meter.state()?;
            let approach = table.best_approach(set.without(last), last);
            let length = approach.map_or(table.distances.between(0, last + 1), |(length, _)| length);
            table.lengths[set.0 * pellets + last] = length;
        }
    }

    let mut set = PelletSet((1 << pellets) - 1);
    let mut last = set.members().min_by_key(|&last| table.length(set, last));
    let mut order = Vec::new();
    while let Some(pellet) = last {
        order.push(pellet + 1);
        set = set.without(pellet);
        last = table.best_approach(set, pellet).map(|(_, before)| before);
    }
    order.reverse();
    search.prove_shortest(walks::through(maze, &order, search)?);
    Ok(())
}
