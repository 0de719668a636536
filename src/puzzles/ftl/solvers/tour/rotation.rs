//! Local search by Pósa's rotations, for legs too tangled to settle at once. It finds routes and proves nothing.
//!
//! The route is cut into two arms, rooted at the entry and the outlet. Their tips wander: a tip takes in a free
//! beacon, joins a beacon on either arm so that another becomes the tip, or now and then is dropped. The arms stay
//! disjoint paths, so whenever the tips are linked they make a route.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Leg;
use crate::puzzles::ftl::beacon_set::BeaconSet;
use crate::puzzles::seeded;
use crate::search::{Allowance, Stopped};

/// Steps between fresh cuts of the best route, for each beacon of the block.
const PATIENCE: u64 = 64;
/// A tip of average worth is dropped about once in this many steps. Each cut tries one of these.
const RELUCTANCES: [u64; 3] = [16, 64, 256];

pub fn improve(leg: &mut Leg, steps: u64, seed: u64, allowance: &Allowance) -> Result<(), Stopped> {
    let (map, members) = (leg.map, leg.block.members);
    let linked = |beacon: usize| (map.adjacent[beacon] & members).into_iter().collect::<Vec<_>>();
    let neighbours: Vec<_> = (0..map.beacon_count()).map(linked).collect();
    let size = members.len() as u64;
    let average = u64::from(map.worth(members)).div_ceil(size).max(1);
    let (mut random, mut meter) = (seeded(seed), allowance.meter());
    for _ in 0..steps.div_ceil(PATIENCE * size) {
        let mut arms = Arms::cut(leg, random.random_range(1..leg.route.len()));
        let reluctance = RELUCTANCES[random.random_range(0..RELUCTANCES.len())];
        for _ in 0..PATIENCE * size {
            meter.step()?;
            if leg.is_settled() {
                return Ok(());
            }
            if random.random() {
                std::mem::swap(&mut arms.moving, &mut arms.resting);
            }
            let tip = arms.tip();
            let odds = 4 + reluctance * u64::from(map.beacon(tip).value) / average;
            if arms.moving.len() > 1 && random.random_range(0..odds) == 0 {
                arms.drop_tip(map.beacon(tip).value);
            } else if let Some(&other) = neighbours[tip].choose(&mut random) {
                arms.join(other, map.beacon(other).value);
            }
            if arms.resting.last().is_some_and(|&other_tip| map.adjacent[arms.tip()].contains(other_tip)) {
                let entry = leg.block.entry;
                leg.offer(arms.gain, || arms.route_from(entry));
            }
        }
    }
    Ok(())
}

/// Two paths, each from its root to its tip.
struct Arms {
    moving: Vec<usize>,
    resting: Vec<usize>,
    used: BeaconSet,
    gain: u32,
}

impl Arms {
    fn cut(leg: &Leg, at: usize) -> Self {
        let (moving, resting) = (leg.route[..at].to_vec(), leg.route[at..].iter().rev().copied().collect());
        Self { moving, resting, used: leg.route.iter().copied().collect(), gain: leg.gain }
    }

    fn tip(&self) -> usize {
        self.moving[self.moving.len() - 1]
    }

    fn drop_tip(&mut self, value: u32) {
        self.used.remove(self.tip());
        self.moving.pop();
        self.gain -= value;
    }

    /// Links the moving tip to `beacon`.
    fn join(&mut self, beacon: usize, value: u32) {
        if !self.used.contains(beacon) {
            self.used.insert(beacon);
            self.moving.push(beacon);
            self.gain += value;
        } else if let Some(index) = self.moving.iter().rposition(|&other| other == beacon) {
            self.moving[index + 1..].reverse();
        } else if let Some(index @ 1..) = self.resting.iter().rposition(|&other| other == beacon) {
            self.moving.extend(self.resting.drain(index..));
        }
    }

    fn route_from(&self, entry: usize) -> Vec<usize> {
        let (head, tail) =
            if self.moving[0] == entry { (&self.moving, &self.resting) } else { (&self.resting, &self.moving) };
        head.iter().chain(tail.iter().rev()).copied().collect()
    }
}
