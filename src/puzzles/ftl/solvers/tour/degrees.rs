//! A bound from degrees alone: a route uses two links at each beacon on it, and one at either end.
//!
//! Let each beacon claim up to that many of its neighbours and be claimed as often, earning half its worth a claim.
//! A route is one such arrangement, so the richest arrangement bounds it. The claims that can be met together form a
//! polymatroid, so serving the richest beacons first, by augmenting paths, finds that richest one.

use std::cmp::Reverse;

use super::blocks::Block;
use crate::puzzles::ftl::Ftl;
use crate::puzzles::ftl::beacon_set::BeaconSet;

pub fn bound(map: &Ftl, block: Block) -> u32 {
    let mut claims = Claims { map, block, claimants: vec![BeaconSet::EMPTY; map.beacon_count()] };
    let mut claim = |beacon| u32::from(claims.augment(beacon, &mut BeaconSet::only(beacon)));
    claim(block.entry);
    claim(block.outlet);
    let mut inner: Vec<_> = block.inner().into_iter().collect();
    inner.sort_by_key(|&beacon| Reverse(map.beacon(beacon).value));
    let halves: u32 = inner.into_iter().map(|beacon| (claim(beacon) + claim(beacon)) * map.beacon(beacon).value).sum();
    halves / 2 + map.beacon(block.outlet).value
}

struct Claims<'a> {
    map: &'a Ftl,
    block: Block,
    claimants: Vec<BeaconSet>,
}

impl Claims<'_> {
    /// Finds `beacon` one more neighbour to claim, moving other claims if need be.
    fn augment(&mut self, beacon: usize, asked: &mut BeaconSet) -> bool {
        let neighbours = (self.map.adjacent[beacon] & self.block.members).into_iter();
        let wanted: BeaconSet = neighbours.filter(|&other| !self.claimants[other].contains(beacon)).collect();
        let capacity = |other| if self.block.inner().contains(other) { 2 } else { 1 };
        if let Some(free) = wanted.into_iter().find(|&other| self.claimants[other].len() < capacity(other)) {
            self.claimants[free].insert(beacon);
            return true;
        }
        for other in wanted {
            while let Some(rival) = (self.claimants[other] - *asked).first() {
                asked.insert(rival);
                if self.augment(rival, asked) {
                    self.claimants[other] = self.claimants[other].without(rival).with(beacon);
                    return true;
                }
            }
        }
        false
    }
}
