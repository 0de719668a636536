//! Held and Karp's lower bound on the orders of the stops that keep to given legs.
//!
//! An order is a spanning tree in which the start has one leg and every pellet two, counting the end of the walk as
//! one. So charging each stop a penalty for every leg, and refunding what an order would pay, leaves the length of every
//! order as it was, and the lightest tree is a lower bound whatever the penalties. Subgradient ascent looks for good
//! ones. It steers in floating point, but each bound is computed in integers.

use super::metric::Metric;
use super::tree::{Leg, SCALE, Tree};
use crate::puzzles::pacman::solvers::distances::Distances;

/// Keeps every weight within the range that a tree can rank.
const LARGEST_PENALTY: f64 = (1 << 29) as f64;
/// The share of the last direction that is kept, which damps zigzagging.
const MOMENTUM: f32 = 0.5;

/// How thoroughly to ascend.
#[derive(Clone, Copy)]
struct Pace {
    /// The share of the distance to the goal that a step aims to cover.
    stride: f64,
    /// The stride is halved after this many trees with no better bound.
    patience: u16,
    trees: u16,
}

impl Pace {
    const ROOT: Self = Self { stride: 1.0, patience: 15, trees: 600 };
    const BRANCH: Self = Self { stride: 2.0, patience: 8, trees: 80 };
    const SHORTEST_STRIDE: f64 = 0.004;
}

pub enum Outcome {
    Rising,
    /// More ascent is not worth its cost.
    Stalled,
    /// No order here is shorter than the best one known.
    Beaten,
    /// The lightest tree is an order, and so the shortest one here.
    Order(Vec<usize>),
}

#[derive(Clone)]
enum Scope {
    /// Every order. Only legs between neighbours are listed; any other is at least as long as the mean of the distances
    /// of its ends to their farthest neighbours, and is priced at that.
    Sketch { reaches: Vec<i64>, listed: usize },
    /// The orders that take only listed legs and whose length has this parity.
    Exact { parity: u32 },
}

#[derive(Clone)]
pub struct Relaxation {
    /// No order here is shorter, among those that beat the best one known.
    pub bound: u32,
    scope: Scope,
    legs: Vec<Leg>,
    /// The pellets that the walk may end on.
    ends: Vec<usize>,
    penalties: Vec<i32>,
    direction: Vec<f32>,
    best_penalties: Vec<i32>,
    best_weight: i64,
    pace: Pace,
    trees: u16,
    fruitless_trees: u16,
}

impl Relaxation {
    /// A weaker bound that needs no table of distances.
    pub fn sketch(metric: &Metric) -> Self {
        let stops = metric.stops();
        let reach = |stop| metric.neighbours(stop).last().map_or(0, |near| near.distance);
        let mut legs = Vec::new();
        for stop in 0..stops {
            for near in metric.neighbours(stop) {
                let other = near.stop as usize;
                if stop < other || metric.neighbours(other).iter().all(|back| back.stop as usize != stop) {
                    legs.push(Leg::new(stop, other, i64::from(near.distance) * SCALE));
                }
            }
        }
        let reaches = (0..stops).map(|stop| i64::from(reach(stop)) * SCALE).collect();
        Self::new(Scope::Sketch { reaches, listed: legs.len() }, legs, (1..stops).collect(), vec![0; stops], 0)
    }

    /// All orders of one parity, starting from what this sketch has learned. Each step changes colour on a chessboard,
    /// so the parity of a walk is that of the distance to its end.
    pub fn exact(&self, distances: &Distances, parity: u32) -> Self {
        let stops = self.penalties.len();
        let leg = |one, other| Leg::new(one, other, i64::from(distances.between(one, other)) * SCALE);
        let legs = (0..stops).flat_map(|one| (0..one).map(move |other| leg(one, other))).collect();
        let ends = (1..stops).filter(|&stop| distances.between(0, stop) % 2 == parity).collect();
        Self::new(Scope::Exact { parity }, legs, ends, self.best_penalties.clone(), self.bound)
    }

    fn new(scope: Scope, legs: Vec<Leg>, ends: Vec<usize>, penalties: Vec<i32>, bound: u32) -> Self {
        Self {
            bound,
            scope,
            legs,
            ends,
            direction: vec![0.0; penalties.len()],
            best_penalties: penalties.clone(),
            penalties,
            best_weight: i64::MIN,
            pace: Pace::ROOT,
            trees: 0,
            fruitless_trees: 0,
        }
    }

    pub fn is_sketch(&self) -> bool {
        matches!(self.scope, Scope::Sketch { .. })
    }

    /// About what one ascent costs, in the units of `Effort`.
    pub fn work(&self) -> usize {
        30 * (self.legs.len() + self.penalties.len())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.legs[..]) + 20 * self.penalties.len()
    }

    /// Finds one tree, and moves the penalties against the stops that have the wrong number of legs in it.
    pub fn ascend(&mut self, best_known: u32, tree: &mut Tree) -> Outcome {
        let Some((weight, end)) = self.lightest(tree) else { return Outcome::Beaten };
        self.bound = self.round_up(self.bound.max((weight.max(0) as u64).div_ceil(SCALE as u64) as u32));
        if self.bound >= best_known {
            return Outcome::Beaten;
        }
        let mut surplus: Vec<_> = (0..self.penalties.len()).map(|stop| -legs_due(stop)).collect();
        surplus[end] += 1;
        for &number in &tree.legs {
            self.legs[number].taken += 1;
            self.legs[number].stops().into_iter().for_each(|stop| surplus[stop] += 1);
        }
        if surplus.iter().all(|&legs| legs == 0) {
            return if self.is_sketch() { Outcome::Stalled } else { Outcome::Order(self.order_along(tree)) };
        }

        self.trees += 1;
        self.fruitless_trees += 1;
        if weight > self.best_weight {
            (self.best_weight, self.fruitless_trees) = (weight, 0);
            self.best_penalties.clone_from(&self.penalties);
            if !self.is_sketch() {
                let longest_useful = i64::from(self.round_up(best_known)) - 2;
                self.discard_costlier_than(longest_useful * SCALE - weight, end, tree);
            }
        } else if self.fruitless_trees == self.pace.patience {
            (self.pace.stride, self.fruitless_trees) = (self.pace.stride / 2.0, 0);
        }
        if self.trees >= self.pace.trees || self.pace.stride < Pace::SHORTEST_STRIDE {
            return Outcome::Stalled;
        }
        self.step(&surplus, i64::from(best_known) * SCALE - weight);
        Outcome::Rising
    }

    /// Splits the orders into those without some leg and those with it: the leg that the trees were least sure of.
    pub fn branch(mut self, tree: &mut Tree) -> Vec<Self> {
        self.penalties.clone_from(&self.best_penalties);
        if self.lightest(tree).is_none() {
            return Vec::new();
        }
        let doubt = |leg: &Leg| u64::from(leg.length) * u64::from(leg.taken.min(self.trees - leg.taken));
        let optional = tree.legs.iter().copied().filter(|&number| !self.legs[number].required);
        let chosen = optional.max_by_key(|&number| doubt(&self.legs[number]));
        self.legs.iter_mut().for_each(|leg| leg.taken = 0);
        let fresh = Self::new(self.scope, self.legs, self.ends, self.penalties, self.bound);
        let mut with = Self { pace: Pace::BRANCH, ..fresh };
        let Some(chosen) = chosen else { return vec![with] };
        let mut without = with.clone();
        without.legs.swap_remove(chosen);
        with.require(chosen);
        vec![without, with]
    }

    /// The weight of the lightest tree with the cheapest end, less the refund, and that end.
    fn lightest(&mut self, tree: &mut Tree) -> Option<(i64, usize)> {
        let penalty = |stop: usize| i64::from(self.penalties[stop]);
        if let Scope::Sketch { reaches, listed } = &self.scope {
            // An unlisted leg weighs a sum of one term for each end, so a lightest tree needs only those from one hub.
            let hub = (0..reaches.len()).min_by_key(|&stop| reaches[stop] / 2 + penalty(stop))?;
            let spoke = |stop| Leg::new(hub, stop, (reaches[hub] + reaches[stop]) / 2);
            self.legs.splice(listed.., (0..reaches.len()).filter(|&stop| stop != hub).map(spoke));
        }
        let end = self.ends.iter().copied().min_by_key(|&stop| penalty(stop))?;
        let refund: i64 = (0..self.penalties.len()).map(|stop| i64::from(legs_due(stop)) * penalty(stop)).sum();
        Some((tree.span(&self.legs, &self.penalties)? + penalty(end) - refund, end))
    }

    fn round_up(&self, length: u32) -> u32 {
        match self.scope {
            Scope::Sketch { .. } => length,
            Scope::Exact { parity } => length + (length + parity) % 2,
        }
    }

    /// Polyak's step, which would close `gap` if the bound went on rising at its present slope.
    fn step(&mut self, surplus: &[i32], gap: i64) {
        let mut squared = 0.0;
        for (heading, &legs) in self.direction.iter_mut().zip(surplus) {
            *heading = MOMENTUM * *heading + legs as f32;
            squared += f64::from(*heading * *heading);
        }
        let size = self.pace.stride * gap as f64 / squared.max(1.0);
        for (penalty, &heading) in self.penalties.iter_mut().zip(&self.direction) {
            let moved = f64::from(*penalty) + size * f64::from(heading);
            *penalty = moved.clamp(-LARGEST_PENALTY, LARGEST_PENALTY) as i32;
        }
    }

    /// Drops each leg and each end that would alone raise the tree's weight by more than `slack`.
    fn discard_costlier_than(&mut self, slack: i64, cheapest_end: usize, tree: &Tree) {
        let penalties = &self.penalties;
        self.legs.retain(|leg| leg.required || tree.cost_of_taking(leg, penalties) <= slack);
        self.ends.retain(|&end| i64::from(penalties[end] - penalties[cheapest_end]) <= slack);
    }

    /// A stop that then has all its legs can have no other, and cannot be the end.
    fn require(&mut self, number: usize) {
        self.legs[number].required = true;
        for stop in self.legs[number].stops() {
            let required = self.legs.iter().filter(|leg| leg.required && leg.stops().contains(&stop)).count();
            if required as i32 == legs_due(stop) {
                self.legs.retain(|leg| leg.required || !leg.stops().contains(&stop));
                self.ends.retain(|&end| end != stop);
            }
        }
    }

    /// The stops along a tree that is a path from the start.
    fn order_along(&self, tree: &Tree) -> Vec<usize> {
        // Knowing one of a stop's neighbours and their sum gives the other.
        let mut sums = vec![0; self.penalties.len()];
        for [one, other] in tree.legs.iter().map(|&number| self.legs[number].stops()) {
            sums[one] += other;
            sums[other] += one;
        }
        let legs = std::iter::successors(Some((0, 0)), |&(before, stop)| Some((stop, sums[stop] - before)));
        legs.map(|(_, stop)| stop).take(sums.len()).collect()
    }
}

fn legs_due(stop: usize) -> i32 {
    if stop == 0 { 1 } else { 2 }
}
