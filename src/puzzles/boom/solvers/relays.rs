//! The fewest blasts that so many tokens need, wherever the tokens stand.
//!
//! One blast is a connected set of squares, and those that were not black each cost a token. The fewest tokens that
//! clear some groups in one blast are therefore a node-weighted Steiner tree, found for every set of groups at once
//! by the Dreyfus-Wagner recurrence. A second recurrence shares the groups out among several blasts.
//!
//! Both relaxations err low: groups that have gone still carry a blast, and only some groups are tracked.

use super::arena::Arena;
use super::groups::Groups;
use crate::puzzles::boom::Square;
use crate::puzzles::boom::square::{STRIDE, Squares};

/// The work grows threefold with each group tracked.
const MOST_TRACKED: usize = 8;
const NEVER: u8 = u8::MAX;

/// A number for each square.
type Grid = [u8; Square::INDICES];

pub struct Relays {
    tracked: Vec<usize>,
    /// By set of tracked groups and number of blasts, the fewest tokens.
    tokens: Vec<[u8; MOST_TRACKED + 1]>,
}

impl Relays {
    pub fn new(arena: &Arena) -> Self {
        let tracked = far_apart(arena);
        let in_one_blast = steiner_trees(arena, &tracked);
        let mut tokens = vec![[0_u8; MOST_TRACKED + 1]];
        for set in 1..in_one_blast.len() {
            let mut fewest = [NEVER; MOST_TRACKED + 1];
            for (first, rest) in splits(set) {
                for (fewest, rest) in fewest[1..].iter_mut().zip(tokens[rest]) {
                    *fewest = rest.saturating_add(in_one_blast[first]).min(*fewest);
                }
            }
            tokens.push(fewest);
        }
        Self { tracked, tokens }
    }

    /// `None` if no number of blasts will do.
    pub fn fewest_blasts(&self, standing: Groups, tokens: usize) -> Option<u32> {
        let set = self.tracked.iter().rev().fold(0, |set, &group| set << 1 | usize::from(standing.contains(group)));
        let blasts = self.tokens[set].iter().position(|&needed| usize::from(needed) <= tokens)?;
        Some((blasts as u32).max(u32::from(!standing.is_empty())))
    }
}

/// The groups to track: each in turn is the farthest from those before, as such groups are the dearest to join.
fn far_apart(arena: &Arena) -> Vec<usize> {
    let mut left: Vec<_> = arena.groups.iter().filter_map(|stacks| stacks.first()).enumerate().collect();
    let mut chosen: Vec<(usize, Square)> = Vec::new();
    while chosen.len() < MOST_TRACKED {
        let isolation = |&index: &usize| chosen.iter().map(|(_, square)| square.steps(left[index].1)).min();
        let Some(farthest) = (0..left.len()).max_by_key(isolation) else { break };
        chosen.push(left.remove(farthest));
    }
    chosen.into_iter().map(|(group, _)| group).collect()
}

/// For each set of tracked groups, the fewest tokens that clear it in one blast.
fn steiner_trees(arena: &Arena, tracked: &[usize]) -> Vec<u8> {
    let mut weight = [NEVER; Square::INDICES];
    fill(&mut weight, arena.board, 1);
    fill(&mut weight, arena.black(arena.start.standing), 0);

    // The cheapest tree that holds a set and a square, not counting that square's own token.
    let mut trees: Vec<Grid> = vec![[0; Square::INDICES]];
    for set in 1_usize..1 << tracked.len() {
        let mut cost = [NEVER; Square::INDICES];
        if set.is_power_of_two() {
            fill(&mut cost, arena.groups[tracked[set.ilog2() as usize]], 0);
        }
        for (one, other) in splits(set).filter(|&(_, other)| other != 0) {
            for (cost, (one, other)) in cost.iter_mut().zip(trees[one].iter().zip(&trees[other])) {
                *cost = one.saturating_add(*other).min(*cost);
            }
        }
        trees.push(spread(cost, &weight));
    }
    trees.iter().map(|cost| sum(cost, &weight).into_iter().fold(NEVER, u8::min).max(1)).collect()
}

/// Extends trees a king's move at a time, until none gets cheaper.
fn spread(mut cost: Grid, weight: &Grid) -> Grid {
    loop {
        let offered = least_around(&least_around(&sum(&cost, weight), 1), STRIDE);
        let lowered: Grid = std::array::from_fn(|index| cost[index].min(offered[index]));
        if lowered == cost {
            return cost;
        }
        cost = lowered;
    }
}

/// The least of each entry and those `offset` before and after it.
fn least_around(grid: &Grid, offset: usize) -> Grid {
    let mut least = *grid;
    least[offset..].iter_mut().zip(grid).for_each(|(least, &before)| *least = before.min(*least));
    least.iter_mut().zip(&grid[offset..]).for_each(|(least, &after)| *least = after.min(*least));
    least
}

fn sum(one: &Grid, other: &Grid) -> Grid {
    std::array::from_fn(|index| one[index].saturating_add(other[index]))
}

fn fill(grid: &mut Grid, squares: Squares, value: u8) {
    squares.iter().for_each(|square| grid[square.index()] = value);
}

/// Every way to cut a set in two: the part with its lowest member, and the rest, which may be empty.
fn splits(set: usize) -> impl Iterator<Item = (usize, usize)> {
    let others = set & (set - 1);
    std::iter::successors(Some(others), move |&rest| Some(rest.checked_sub(1)? & others))
        .map(move |rest| (set - rest, rest))
}
