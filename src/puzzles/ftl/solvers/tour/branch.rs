//! Branch and bound for one leg.
//!
//! A depth-first search extends the route, hardest-to-reach beacon first (Warnsdorff's rule). At each step it finds
//! the chain of blocks that is left, which drops whatever is cut off or in a dead end, and bounds the rest by parity.
//! A branch is cut only if that bound cannot beat the best route, or if the same ship and the same usable beacons
//! were met before with as much gained. So a search that ends has proved its route the best.

use std::cmp::Reverse;

use super::{Leg, blocks};
use crate::puzzles::ftl::beacon_set::{BeaconSet, WORDS};
use crate::search::{Allowance, Meter, StateStore, Stopped};

/// A search this short meets too few positions twice to repay a table of them.
const FEWEST_STEPS_REMEMBERED: u64 = 1000;
const MOST_REMEMBERED: u32 = 1 << 22;

/// Searches at most `steps` positions.
pub fn search(leg: &mut Leg, steps: u64, allowance: &Allowance) -> Result<(), Stopped> {
    let block = leg.block;
    let mut distance = vec![0; leg.map.beacon_count()];
    for (jumps, ring) in leg.map.rings(block.outlet, block.members).enumerate() {
        ring.into_iter().for_each(|beacon| distance[beacon] = jumps);
    }
    let seen = (steps >= FEWEST_STEPS_REMEMBERED).then(|| Seen::new(allowance)).flatten();
    let mut branching = Branching { leg, route: Vec::new(), distance, seen, steps, meter: allowance.meter() };
    branching.visit(block.entry, block.members, 0)?;
    if branching.steps > 0 {
        branching.leg.prove_exhausted();
    }
    Ok(())
}

struct Branching<'a, 'map> {
    leg: &'a mut Leg<'map>,
    route: Vec<usize>,
    /// Jumps to the outlet; among equals, the furthest beacon is tried first.
    distance: Vec<usize>,
    seen: Option<Seen<'a>>,
    steps: u64,
    meter: Meter<'a>,
}

impl Branching<'_, '_> {
    fn visit(&mut self, ship: usize, open: BeaconSet, gain: u32) -> Result<(), Stopped> {
        let (map, outlet) = (self.leg.map, self.leg.block.outlet);
        if ship == outlet {
            self.leg.offer(gain, || self.route.iter().copied().chain([ship]).collect());
            return Ok(());
        }
        self.meter.state()?;
        self.steps -= 1;
        let (mut usable, mut bound) = (BeaconSet::EMPTY, gain);
        blocks::chain(map, ship, outlet, open, |block| {
            usable |= block.members;
            bound += block.bound(map);
        });
        if bound <= self.leg.gain || self.seen.as_mut().is_some_and(|seen| seen.outdoes(ship, usable, gain)) {
            return Ok(());
        }

        usable.remove(ship);
        let mut targets: Vec<_> = (map.adjacent[ship] & usable).into_iter().collect();
        targets.sort_by_key(|&to| (to == outlet, (map.adjacent[to] & usable).len(), Reverse(self.distance[to])));
        self.route.push(ship);
        for target in targets {
            if self.steps > 0 && bound.min(self.leg.bound) > self.leg.gain {
                self.visit(target, usable, gain + map.beacon(target).value)?;
            }
        }
        self.route.pop();
        Ok(())
    }
}

/// The most gained on the way to each position. When it is full it stops learning, and the search goes on.
struct Seen<'a> {
    positions: StateStore<'a>,
    gains: Vec<u32>,
}

impl<'a> Seen<'a> {
    fn new(allowance: &'a Allowance) -> Option<Self> {
        Some(Self { positions: StateStore::new(&[0; WORDS + 1], size_of::<u32>(), allowance).ok()?, gains: vec![0] })
    }

    /// Whether this position was met before with at least `gain`. If not, it has been now.
    fn outdoes(&mut self, ship: usize, usable: BeaconSet, gain: u32) -> bool {
        let mut key = [ship as u64; WORDS + 1];
        key[1..].copy_from_slice(&usable.0);
        if let Some(id) = self.positions.find(&key) {
            let known = self.gains[id as usize];
            self.gains[id as usize] = known.max(gain);
            return known >= gain;
        }
        if self.positions.len() < MOST_REMEMBERED && self.positions.insert(&key, 0).is_ok() {
            self.gains.push(gain);
        }
        false
    }
}
