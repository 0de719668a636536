//! Held and Karp's bound from spanning trees, for mazes with too many stops for branch and cut.
//!
//! An order is a spanning tree in which the start has one leg and every pellet two, counting the end of the walk as
//! one. So charging each stop a penalty for every leg, and refunding what an order would pay, leaves the length of every
//! order as it was, and the lightest tree is a lower bound whatever the penalties. Subgradient ascent looks for good
//! ones. It steers in floating point, but each bound is computed in integers.
//!
//! Only legs between neighbours are listed. Any other is at least as long as the mean of the distances of its ends to
//! their farthest neighbours, and is priced at that.

use petgraph::unionfind::UnionFind;

use super::metric::Metric;

/// Lengths and penalties are in these fractions of a step.
const SCALE: i64 = 1 << 12;
const LARGEST_PENALTY: f64 = (1 << 29) as f64;
/// The share of the last direction that is kept, which damps zigzagging.
const MOMENTUM: f32 = 0.5;
/// The stride is halved after this many trees with no better bound.
const PATIENCE: u32 = 15;
const SHORTEST_STRIDE: f64 = 0.004;
const MOST_TREES: u32 = 600;

#[derive(Clone, Copy)]
struct Leg {
    ends: [u32; 2],
    length: u32,
}

pub struct Ascent {
    legs: Vec<Leg>,
    /// By stop, the distance to its farthest neighbour.
    reaches: Vec<i64>,
    penalties: Vec<i32>,
    direction: Vec<f32>,
    best_weight: i64,
    /// The share of the distance to the goal that a step aims to cover.
    stride: f64,
    trees: u32,
    fruitless_trees: u32,
}

impl Ascent {
    pub fn new(metric: &Metric) -> Self {
        let stops = metric.stops();
        let mut legs = Vec::new();
        for stop in 0..stops as u32 {
            for near in metric.neighbours(stop as usize) {
                if stop < near.stop || metric.neighbours(near.stop as usize).iter().all(|back| back.stop != stop) {
                    legs.push(Leg { ends: [stop, near.stop], length: near.distance * SCALE as u32 });
                }
            }
        }
        let reach = |stop| metric.neighbours(stop).last().map_or(0, |near| i64::from(near.distance) * SCALE);
        Self {
            legs,
            reaches: (0..stops).map(reach).collect(),
            penalties: vec![0; stops],
            direction: vec![0.0; stops],
            best_weight: 0,
            stride: 1.0,
            trees: 0,
            fruitless_trees: 0,
        }
    }

    /// No walk is shorter.
    pub fn bound(&self) -> u32 {
        (self.best_weight as u64).div_ceil(SCALE as u64) as u32
    }

    /// Whether more steps would not be worth their cost.
    pub fn has_stalled(&self) -> bool {
        self.trees >= MOST_TREES || self.stride < SHORTEST_STRIDE
    }

    /// About what one step costs, in the units of `Effort`.
    pub fn work(&self) -> usize {
        30 * (self.legs.len() + 2 * self.penalties.len())
    }

    /// Finds one tree, and moves the penalties against the stops that have the wrong number of legs in it. The step is
    /// Polyak's, which would reach `best_known` if the bound went on rising at its present slope.
    pub fn step(&mut self, best_known: u32) {
        let (weight, surplus) = self.lightest_tree();
        self.trees += 1;
        self.fruitless_trees += 1;
        if weight > self.best_weight {
            (self.best_weight, self.fruitless_trees) = (weight, 0);
        } else if self.fruitless_trees == PATIENCE {
            (self.stride, self.fruitless_trees) = (self.stride / 2.0, 0);
        }
        let mut squared = 0.0;
        for (heading, legs) in self.direction.iter_mut().zip(surplus) {
            *heading = MOMENTUM * *heading + legs as f32;
            squared += f64::from(*heading * *heading);
        }
        let size = self.stride * (i64::from(best_known) * SCALE - weight) as f64 / squared.max(1.0);
        for (penalty, &heading) in self.penalties.iter_mut().zip(&self.direction) {
            let moved = f64::from(*penalty) + size * f64::from(heading);
            *penalty = moved.clamp(-LARGEST_PENALTY, LARGEST_PENALTY) as i32;
        }
    }

    /// Kruskal's algorithm. Gives the weight of the tree with the cheapest end, less the refund, and how many more legs
    /// each stop has than it should.
    fn lightest_tree(&self) -> (i64, Vec<i32>) {
        let (stops, penalty) = (self.penalties.len(), |stop: usize| i64::from(self.penalties[stop]));
        // An unlisted leg weighs a sum of one term for each end, so a lightest tree needs only those from one hub.
        let hub = (0..stops).min_by_key(|&stop| self.reaches[stop] / 2 + penalty(stop)).unwrap_or(0);
        let spoke = |stop: usize| ((self.reaches[hub] + self.reaches[stop]) / 2, [hub as u32, stop as u32]);
        let legs = self.legs.iter().map(|leg| (i64::from(leg.length), leg.ends)).chain((0..stops).map(spoke));
        let weigh =
            |(length, ends): (i64, [u32; 2])| (length + penalty(ends[0] as usize) + penalty(ends[1] as usize), ends);
        let mut legs: Vec<_> = legs.map(weigh).collect();
        legs.sort_unstable();

        let mut surplus: Vec<_> = (0..stops).map(|stop| if stop == 0 { -1 } else { -2 }).collect();
        let end = (1..stops).min_by_key(|&stop| penalty(stop)).unwrap_or(0);
        surplus[end] += 1;
        let mut weight: i64 = surplus.iter().enumerate().map(|(stop, &legs)| i64::from(legs) * penalty(stop)).sum();
        let mut components = UnionFind::new(stops);
        for (leg_weight, ends) in legs.into_iter().filter(|&(_, [one, other])| components.union(one, other)) {
            weight += leg_weight;
            ends.into_iter().for_each(|stop| surplus[stop as usize] += 1);
        }
        (weight, surplus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzles::pacman::solvers::maze::Maze;
    use crate::puzzles::pacman::solvers::{carving, run};
    use crate::puzzles::pacman::tests::{strewn, unsealed};
    use crate::puzzles::{Rules, seeded};
    use crate::search::{Aim, Budget, Search};

    #[test]
    fn the_bound_holds_though_most_legs_are_unlisted() {
        let mut tight = 0;
        for seed in 0..100 {
            let board = unsealed(&strewn(4 + seed as usize % 16, 5, 0.15, 0.5, &mut seeded(seed)));
            let maze = Maze::new(&board, &board.start()).unwrap();
            if maze.pellets().is_empty() {
                continue;
            }
            let search = Search::new(Aim::FewestMoves, &Budget::default());
            run(&board, &board.start(), &search, carving).unwrap();
            let best = search.progress().score.unwrap();
            let mut ascent = Ascent::new(&Metric::new(&maze, &search).unwrap());
            while !ascent.has_stalled() && ascent.bound() <= best {
                ascent.step(best + 2);
            }
            assert!(ascent.bound() <= best, "seed {seed}");
            tight += usize::from(ascent.bound() == best);
        }
        assert!(tight >= 30, "only {tight} bounds were tight");
    }
}
