//! Drafts a [`Plan`], one biconnected block at a time.
//!
//! A finished block and all that hangs from it is part of the cluster of its gate, and adds nothing to that cluster's
//! cut. So the cost of a maze is the sum of the costs of its blocks, and each block can use the strategy that suits it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cut::Cut;
use super::plan::{Cluster, Parts, Plan, work_from};
use crate::puzzles::pacman::solvers::blocks::blocks;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::pacman::solvers::maze::{Maze, START};
use crate::search::{Allowance, Spot, Stopped};

/// Joins this narrow only fold corridors and small loops into junctions, and are made before any strategy is tried.
const ALWAYS_CHEAP: usize = 3;
const WORK_PER_JOIN: usize = 300;
/// A plan has two clusters a cell. Annealing copies one of them, and carving keeps a little beside both.
const PLAN_BYTES_PER_CELL: usize = 3 * size_of::<Cluster>() + 150;
/// Two rival guesses at a block, the blocks themselves, the queue of joins and the planner's own lists.
const DRAFT_BYTES_PER_CELL: usize = 4 * size_of::<Cluster>() + 450;

/// Makes the narrowest join for as long as that is at most `greedy_up_to` wide, then sweeps up what is left.
struct Strategy {
    greedy_up_to: usize,
    sweep: fn(Spot) -> (i32, i32),
}

const BY_COLUMNS: fn(Spot) -> (i32, i32) = |spot| (spot.x, spot.y);
const BY_ROWS: fn(Spot) -> (i32, i32) = |spot| (spot.y, spot.x);
const STRATEGIES: [Strategy; 3] = [
    Strategy { greedy_up_to: usize::MAX, sweep: BY_COLUMNS },
    Strategy { greedy_up_to: 0, sweep: BY_COLUMNS },
    Strategy { greedy_up_to: 0, sweep: BY_ROWS },
];

/// `None` if some block is far too wide.
pub fn draft<'a>(maze: &Maze, allowance: &'a Allowance) -> Result<Option<Plan<'a>>, Stopped> {
    let mut lease = allowance.lease(DRAFT_BYTES_PER_CELL * maze.cells().len())?;
    let single = |cell| Cluster { parts: Parts::Cell(cell), cut: Cut::around(maze, cell), movable: false };
    let mut clusters = Vec::with_capacity(2 * maze.cells().len());
    clusters.extend(maze.cells().map(single));
    let mut planner = Planner {
        clusters,
        anchors: maze.cells().map(|cell| maze.spot(cell)).collect(),
        loose: vec![false; 2 * maze.cells().len()],
        holders: vec![[None; 2]; 2 * maze.cells().len()],
        effort: Effort::new(allowance),
    };
    // Every block but the root carries its gate's other edges along, so the root had better be the largest.
    let largest = blocks(maze, START).into_iter().max_by_key(|block| block.rest.len());
    let mut cluster_of: Vec<_> = maze.cells().collect();
    for block in blocks(maze, largest.map_or(START, |block| block.gate)) {
        let members: Vec<_> = block.cells().map(|cell| cluster_of[cell]).collect();
        if !planner.join_block(&members)? {
            return Ok(None);
        }
        cluster_of[block.gate] = planner.clusters.len() - 1;
    }
    lease.resize(PLAN_BYTES_PER_CELL * maze.cells().len())?;
    Ok(Some(Plan { clusters: planner.clusters, _lease: lease }))
}

struct Planner<'a> {
    clusters: Vec<Cluster>,
    /// Where each cluster lies, for sweeps.
    anchors: Vec<Spot>,
    /// Which clusters of the present block are not yet part of another.
    loose: Vec<bool>,
    /// For each edge, the loose clusters at its ends.
    holders: Vec<[Option<u32>; 2]>,
    effort: Effort<'a>,
}

impl Planner<'_> {
    /// Joins the members into one last cluster, if that can be done.
    fn join_block(&mut self, members: &[usize]) -> Result<bool, Stopped> {
        let members = self.join_greedily(members, ALWAYS_CHEAP)?;
        if members.len() == 1 {
            return Ok(true);
        }

        let first_guess = self.clusters.len();
        let mut best: Option<(f64, Vec<Cluster>)> = None;
        for strategy in STRATEGIES {
            let mut left = self.join_greedily(&members, strategy.greedy_up_to)?;
            self.sweep(&mut left, strategy.sweep)?;
            let work = work_from(&self.clusters, first_guess);
            let guesses = self.clusters.split_off(first_guess);
            self.anchors.truncate(first_guess);
            if guesses.len() + 1 == members.len() && best.as_ref().is_none_or(|&(least, _)| work < least) {
                best = Some((work, guesses));
            }
        }
        let Some((_, guesses)) = best else { return Ok(false) };
        self.clusters.extend(guesses.into_iter().map(|guess| Cluster { movable: true, ..guess }));
        self.anchors.resize(self.clusters.len(), self.anchors[members[members.len() / 2]]);
        Ok(true)
    }

    fn loosen(&mut self, members: &[usize]) {
        for edge in members.iter().flat_map(|&id| self.clusters[id].cut.iter()) {
            self.holders[edge.index()] = [None; 2];
        }
        for &id in members {
            self.loose[id] = true;
            for edge in self.clusters[id].cut.iter() {
                let [first, _] = self.holders[edge.index()];
                self.holders[edge.index()] = [Some(id as u32), first];
            }
        }
    }

    /// The loose neighbours of a cluster, each after the width that joining it would give.
    fn options(&self, id: usize) -> impl Iterator<Item = (usize, usize)> {
        let cut = &self.clusters[id].cut;
        let holders = cut.iter().flat_map(|edge| self.holders[edge.index()]).flatten().map(|holder| holder as usize);
        let neighbours = holders.filter(move |&holder| holder != id);
        neighbours.filter_map(|other| Some((cut.joined_width(&self.clusters[other].cut)?, other)))
    }

    /// The new cluster, unless it would be too wide.
    fn join(&mut self, one: usize, other: usize) -> Result<Option<usize>, Stopped> {
        self.effort.spend(WORK_PER_JOIN)?;
        let Some(cut) = self.clusters[one].cut.joined(&self.clusters[other].cut) else { return Ok(None) };
        let id = self.clusters.len();
        for edge in cut.iter() {
            for holder in self.holders[edge.index()].iter_mut().flatten() {
                if [one, other].contains(&(*holder as usize)) {
                    *holder = id as u32;
                }
            }
        }
        let wider = std::cmp::max_by_key(one, other, |&part| self.clusters[part].cut.len());
        self.anchors.push(self.anchors[wider]);
        self.clusters.push(Cluster { parts: Parts::Pair([one, other]), cut, movable: false });
        (self.loose[one], self.loose[other], self.loose[id]) = (false, false, true);
        Ok(Some(id))
    }

    /// Returns the clusters that are left loose.
    fn join_greedily(&mut self, members: &[usize], widest: usize) -> Result<Vec<usize>, Stopped> {
        self.loosen(members);
        let first_new = self.clusters.len();
        let mut joins = BinaryHeap::new();
        let mut fresh = members.to_vec();
        loop {
            for id in fresh.drain(..) {
                self.effort.spend(WORK_PER_JOIN)?;
                let options = self.options(id).filter(|&(width, other)| width <= widest && other < id);
                joins.extend(options.map(|(width, other)| Reverse((width, id, other))));
            }
            let Some(Reverse((_, one, other))) = joins.pop() else { break };
            if self.loose[one] && self.loose[other] {
                fresh.extend(self.join(one, other)?);
            }
        }
        Ok(members.iter().copied().chain(first_new..self.clusters.len()).filter(|&id| self.loose[id]).collect())
    }

    /// Takes in the members in order of `rank`, but first any neighbour that does not widen the cut.
    fn sweep(&mut self, members: &mut [usize], rank: fn(Spot) -> (i32, i32)) -> Result<(), Stopped> {
        members.sort_by_key(|&id| rank(self.anchors[id]));
        let (mut swept, mut rest) = (members[0], members[1..].iter().copied());
        loop {
            let free = self.options(swept).min().filter(|&(width, _)| width <= self.clusters[swept].cut.len());
            let Some(next) = free.map(|(_, id)| id).or_else(|| rest.find(|&id| self.loose[id])) else { return Ok(()) };
            let Some(joined) = self.join(swept, next)? else { return Ok(()) };
            swept = joined;
        }
    }
}
