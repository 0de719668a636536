//! A carving decomposition: the order in which cells are joined into ever larger clusters.
//!
//! Any plan gives the right answer. But a join costs exponentially in the edges it involves, so a plan is worth
//! improving, and this is done by simulated annealing on rotations of its tree.

use rand::RngExt;

use super::cut::Cut;
use super::table::WIDEST_TABLE;
use crate::puzzles::Random;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::pacman::solvers::maze::Cell;
use crate::search::{Lease, Stopped};

const WORK_PER_ROTATION: usize = 60;
const PASSES_PER_CHOICE: usize = 3;

#[derive(Clone, Copy)]
pub enum Parts {
    Cell(Cell),
    Pair([usize; 2]),
}

#[derive(Clone, Copy)]
pub struct Cluster {
    pub parts: Parts,
    pub cut: Cut,
    /// Whether the join was a guess, which annealing may revise.
    pub movable: bool,
}

/// The last cluster is the whole maze.
pub struct Plan<'a> {
    pub(super) clusters: Vec<Cluster>,
    pub(super) _lease: Lease<'a>,
}

impl Plan<'_> {
    /// About what the dynamic programme would cost, in the units of [`Effort`].
    pub fn work(&self) -> f64 {
        work_from(&self.clusters, 0)
    }

    /// Whether every cut is narrow enough to have a table.
    pub fn is_narrow(&self) -> bool {
        self.clusters.iter().all(|cluster| cluster.cut.len() <= WIDEST_TABLE)
    }

    pub(super) fn root(&self) -> usize {
        self.clusters.len() - 1
    }

    /// Moves the last join to where its two parts cost most nearly the same, and gives those parts, if the maze has
    /// more than one cell. A cluster and the rest of the maze have the same cut, so no cut gets wider.
    pub(super) fn balance(&mut self) -> Option<[usize; 2]> {
        let root = self.root();
        let Parts::Pair(mut halves) = self.clusters[root].parts else { return None };
        let mut works = vec![0.0; self.clusters.len()];
        for id in self.bottom_up(root) {
            if let Parts::Pair([one, other]) = self.clusters[id].parts {
                works[id] = work_of(&self.clusters, &self.clusters[id]) + works[one] + works[other];
            }
        }
        let heavy_first =
            |[one, other]: [usize; 2]| if works[one] < works[other] { [other, one] } else { [one, other] };
        halves = heavy_first(halves);
        while let Parts::Pair(parts) = self.clusters[halves[0]].parts {
            let ([heavy, rest], [kept, shed]) = (halves, heavy_first(parts));
            if works[heavy] + works[kept] <= works[root] {
                break;
            }
            self.clusters[heavy] = Cluster { parts: Parts::Pair([rest, shed]), ..self.clusters[kept] };
            halves = [kept, heavy];
        }
        self.clusters[root].parts = Parts::Pair(halves);
        Some(halves)
    }

    /// `top` and every cluster in it, each just after its parts, so that few tables are alive at once.
    pub(super) fn bottom_up(&self, top: usize) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            order.push(id);
            if let Parts::Pair(parts) = self.clusters[id].parts {
                pending.extend(parts);
            }
        }
        order.reverse();
        order
    }

    /// Spends about `quota` on looking for a cheaper plan.
    pub fn anneal(&mut self, quota: u64, random: &mut Random, effort: &mut Effort) -> Result<(), Stopped> {
        let movable: Vec<_> = (0..self.clusters.len()).filter(|&id| self.clusters[id].movable).collect();
        let saved: Vec<_> = movable.iter().map(|&id| self.clusters[id]).collect();
        let (before, began) = (self.work(), effort.spent());
        while !movable.is_empty() && effort.spent() - began < quota {
            let coldness = 3 + (12 * (effort.spent() - began) / quota) as i32;
            let costly = self.costly_among(&movable);
            for _ in 0..PASSES_PER_CHOICE {
                for &id in &costly {
                    self.try_rotation(id, coldness, random);
                }
                effort.spend(movable.len() * 4 + costly.len() * WORK_PER_ROTATION)?;
            }
        }
        if self.work() > before {
            movable.into_iter().zip(saved).for_each(|(id, cluster)| self.clusters[id] = cluster);
        }
        Ok(())
    }

    /// The clusters whose own join, with those of their parts, is not far below the average join in cost.
    fn costly_among(&self, ids: &[usize]) -> Vec<usize> {
        let work = |id: usize| work_of(&self.clusters, &self.clusters[id]);
        let average = ids.iter().map(|&id| work(id)).sum::<f64>() / ids.len() as f64;
        let is_costly = |&id: &usize| match self.clusters[id].parts {
            Parts::Cell(_) => false,
            Parts::Pair([one, other]) => work(id) + work(one) + work(other) >= average / 2.0,
        };
        ids.iter().copied().filter(is_costly).collect()
    }

    /// Considers turning `((kept, lifted), sunk)` into `((kept, sunk), lifted)`, which changes only the inner cut.
    fn try_rotation(&mut self, outer: usize, coldness: i32, random: &mut Random) -> Option<()> {
        let (inner, sunk) = self.parts_in_either_order(outer, random)?;
        let (kept, lifted) = self.parts_in_either_order(inner, random)?;
        let cut = self.clusters[kept].cut.joined(&self.clusters[sunk].cut)?;
        let width = |id: usize| self.clusters[id].cut.len();
        let both_joins = |first, second, inner_width| {
            join_work(width(kept), width(first), inner_width) + join_work(inner_width, width(second), width(outer))
        };
        let saving = both_joins(lifted, sunk, width(inner)) / both_joins(sunk, lifted, cut.len());
        if saving >= 1.0 || random.random::<f64>() < saving.powi(coldness) {
            self.clusters[inner] = Cluster { parts: Parts::Pair([kept, sunk]), cut, movable: true };
            self.clusters[outer].parts = Parts::Pair([inner, lifted]);
        }
        Some(())
    }

    fn parts_in_either_order(&self, id: usize, random: &mut Random) -> Option<(usize, usize)> {
        let Cluster { parts: Parts::Pair([one, other]), movable: true, .. } = self.clusters[id] else { return None };
        Some(if random.random() { (one, other) } else { (other, one) })
    }
}

/// The work of the joins that make `clusters[first..]`.
pub(super) fn work_from(clusters: &[Cluster], first: usize) -> f64 {
    clusters[first..].iter().map(|cluster| work_of(clusters, cluster)).sum()
}

fn work_of(clusters: &[Cluster], cluster: &Cluster) -> f64 {
    match cluster.parts {
        Parts::Cell(_) => 0.0,
        Parts::Pair([one, other]) => join_work(clusters[one].cut.len(), clusters[other].cut.len(), cluster.cut.len()),
    }
}

/// A join tries each way to use the edges involved, and for each pairs up the rows that the two tables have for it.
fn join_work(one: usize, other: usize, joined: usize) -> f64 {
    const USES: [f64; 32] = powers(3.0);
    const ROWS_PER_USE: [f64; 32] = powers(1.25);
    let rows = |width: usize| ROWS_PER_USE[width.saturating_sub(4)];
    10.0 * USES[(one + other + joined) / 2] * rows(one) * rows(other)
}

const fn powers(base: f64) -> [f64; 32] {
    let mut powers = [1.0; 32];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * base;
        exponent += 1;
    }
    powers
}
