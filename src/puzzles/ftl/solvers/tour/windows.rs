//! A bound from local obstructions.
//!
//! Seen through a window, any route is a set of paths that end at the window's rim, the entry or the outlet. A sweep
//! of the window alone finds the least that such a set must leave out. Windows that share no beacon add up, and they
//! are opened around the beacons that the best route misses, where an obstruction is likeliest.

use super::Leg;
use super::pieces::{Layer, Partial, Taken};
use super::sweep::Sweep;
use crate::puzzles::ftl::beacon_set::BeaconSet;
use crate::search::{Allowance, Stopped};

const WIDEST_BEAM: u64 = 1 << 16;

/// Opens windows of `size` beacons.
pub fn bound(leg: &Leg, size: usize, beam: u64, allowance: &Allowance) -> Result<u32, Stopped> {
    let (map, block) = (leg.map, leg.block);
    let missed = block.members - leg.route.iter().copied().collect();
    let mut bound = map.worth(block.members.without(block.entry));
    let (mut uncounted, mut seen) = (block.members, BeaconSet::EMPTY);
    for centre in missed.into_iter().filter(|&beacon| map.beacon(beacon).value > 0) {
        if seen.contains(centre) || !uncounted.contains(centre) {
            continue;
        }
        let nearest = || map.rings(centre, uncounted).flatten();
        let window: BeaconSet = nearest().take(size).collect();
        seen |= nearest().take(size / 2).collect();
        let Some(sweep) = Sweep::plan(map, block, window, 1) else { continue };
        let loss = least_loss(&sweep, map.worth(window & missed), beam.min(WIDEST_BEAM), allowance)?;
        if loss > 0 {
            bound -= loss;
            uncounted = uncounted - window;
        }
    }
    Ok(bound)
}

/// A loss that no route avoids within the sweep, given one that loses `known_loss`. Estimates count down from that.
fn least_loss(sweep: &Sweep, known_loss: u32, beam: u64, allowance: &Allowance) -> Result<u32, Stopped> {
    let Ok(_lease) = allowance.lease(beam as usize * Layer::WORKING_BYTES) else { return Ok(0) };
    let mut meter = allowance.meter();
    let (mut current, mut next, mut best_cut) = (vec![Partial::empty(0, known_loss)], Layer::default(), 0);
    for ends in &sweep.links {
        next.reset(2 * current.len());
        for partial in &current {
            meter.state()?;
            let left = partial.arrive_at(ends);
            let taken = match left.take(ends) {
                Taken::Open(taken) | Taken::Joined(taken) => Some(taken),
                Taken::Refused => None,
            };
            let moved_on = [Some(left), taken].into_iter().filter_map(|partial| partial?.move_on(ends));
            moved_on.filter(|partial| partial.estimate > 0).for_each(|partial| next.admit(partial));
        }
        best_cut = best_cut.max(next.cut_to(beam));
        std::mem::swap(&mut current, &mut next.partials);
    }
    Ok(known_loss - current.iter().map(|partial| partial.estimate).fold(best_cut, u32::max))
}
