//! An order in which to decide a block's links, such that few beacons are half decided at any time.

use std::cmp::Reverse;

use super::blocks::Block;
use super::pieces::SLOTS;
use crate::puzzles::ftl::Ftl;
use crate::puzzles::ftl::beacon_set::BeaconSet;

/// Roughly how many times more states a frontier has for each further beacon on it.
const GROWTH: u64 = 3;

/// One end of a link, at the moment that the link is decided.
#[derive(Clone, Copy)]
pub struct End {
    pub beacon: usize,
    /// The beacon's place on the frontier, which it keeps from its first link to its last.
    pub slot: usize,
    /// What a route gains by taking the beacon in: nothing for the entry or the outlet, which it must have.
    pub value: u32,
    /// Whether this is the first link of the entry or the outlet.
    pub anchors: bool,
    pub links_left: usize,
    /// Links to beacons of the block that the sweep does not cover.
    pub links_outside: usize,
}

pub struct Sweep {
    pub links: Vec<[End; 2]>,
    /// The most slots in use at once.
    pub width: usize,
}

impl Sweep {
    /// Sweeps `members`, a connected part of the block, in the cheapest of several orders. Later rounds try more
    /// of them. `None` if all are too wide.
    pub fn plan(map: &Ftl, block: Block, members: BeaconSet, round: u32) -> Option<Self> {
        let origin = if members.contains(block.entry) { block.entry } else { members.first()? };
        let mut seeds: Vec<_> = map.rings(origin, members).flatten().collect();
        let stride = seeds.len() / 4_usize.saturating_pow(round - 1);
        seeds.reverse();
        let grown = seeds.iter().step_by(stride.max(1)).filter_map(|&seed| grow(map, members, seed));
        let along_axes = [(1.0, 0.0), (0.0, 1.0)].into_iter().filter(|_| !map.points.is_empty()).map(|(x, y)| {
            let mut order = seeds.clone();
            let along = |beacon: usize| x * map.points[beacon].x + y * map.points[beacon].y;
            order.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
            order
        });
        let order = grown.chain(along_axes).min_by_key(|order| cost(map, members, order))?;
        Self::following(map, block, &order)
    }

    /// Takes the beacons in `order`, deciding each one's links to those before it.
    fn following(map: &Ftl, block: Block, order: &[usize]) -> Option<Self> {
        let members: BeaconSet = order.iter().copied().collect();
        let mut links_left: Vec<_> = map.adjacent.iter().map(|&linked| (linked & members).len()).collect();
        let mut slots = [None; SLOTS];
        let (mut links, mut width, mut placed) = (Vec::new(), 0, BeaconSet::EMPTY);
        for &beacon in order {
            let mut earlier: Vec<_> = (map.adjacent[beacon] & placed).into_iter().collect();
            earlier.sort_by_key(|&other| links_left[other]);
            for other in earlier {
                let mut end = |beacon: usize| {
                    let held = slots.iter().position(|&holder| holder == Some(beacon));
                    let slot = held.or_else(|| slots.iter().position(Option::is_none))?;
                    slots[slot] = Some(beacon);
                    width = width.max(slot + 1);
                    links_left[beacon] -= 1;
                    let is_inner = block.inner().contains(beacon);
                    let value = if is_inner { map.beacon(beacon).value } else { 0 };
                    Some(End {
                        beacon,
                        slot,
                        value,
                        anchors: !is_inner && held.is_none(),
                        links_left: links_left[beacon],
                        links_outside: (map.adjacent[beacon] & (block.members - members)).len(),
                    })
                };
                let ends = [end(other)?, end(beacon)?];
                ends.iter().filter(|end| end.links_left == 0).for_each(|end| slots[end.slot] = None);
                links.push(ends);
            }
            placed.insert(beacon);
        }
        Some(Self { links, width })
    }
}

/// Grows a region from `seed`, always by the beacon that leaves the frontier narrowest, then with the fewest links.
fn grow(map: &Ftl, members: BeaconSet, seed: usize) -> Option<Vec<usize>> {
    let (mut order, mut frontier, mut unplaced) = (Vec::new(), Vec::new(), members);
    let mut next = Some(seed);
    while let Some(beacon) = next {
        order.push(beacon);
        unplaced.remove(beacon);
        frontier.push(beacon);
        frontier.retain(|&held| map.adjacent[held].meets(unplaced));
        if frontier.len() >= SLOTS {
            return None;
        }
        let ahead = frontier.iter().map(|&held| map.adjacent[held] & unplaced);
        let last_links: Vec<_> = ahead.clone().filter(|ahead| ahead.len() == 1).flatten().collect();
        next = ahead.flatten().min_by_key(|&candidate| {
            let (onward, back) = (map.adjacent[candidate] & unplaced, map.adjacent[candidate] & (members - unplaced));
            let retired = last_links.iter().filter(|&&last| last == candidate).count();
            (Reverse(retired + usize::from(onward.is_empty())), Reverse(back.len()))
        });
    }
    Some(order)
}

/// An estimate of the states that a sweep in this order would meet.
fn cost(map: &Ftl, members: BeaconSet, order: &[usize]) -> u64 {
    let (mut frontier, mut unplaced) = (Vec::new(), members);
    let states_at = |&beacon: &usize| {
        unplaced.remove(beacon);
        frontier.push(beacon);
        frontier.retain(|&held| map.adjacent[held].meets(unplaced));
        GROWTH.saturating_pow(frontier.len() as u32)
    };
    order.iter().map(states_at).fold(0, u64::saturating_add)
}
