//! Frontier dynamic programming for one leg, after Knuth's Simpath.
//!
//! Links are taken or left in the order of a [`Sweep`], so the taken ones form pieces of a route. What can follow
//! depends only on how the pieces meet the frontier, the beacons with links on both sides of the sweep. Of all the
//! choices with the same frontier only the richest is kept, and none that has passed by too much to beat the best
//! route. Beyond that, a layer is cut to a beam; the richest estimate that was cut is the bound that the pass proves.

use super::Leg;
use super::pieces::{Layer, Origin, Partial, Taken};
use super::sweep::{End, Sweep};
use crate::search::{Allowance, Stopped, discard};

/// The tables of one sweep.
#[derive(Default)]
struct Pass {
    current: Vec<Partial>,
    next: Layer,
    /// The origins of every layer so far.
    history: Vec<Vec<Origin>>,
    bytes: usize,
}

pub fn search(leg: &mut Leg, sweep: &Sweep, beam: u64, allowance: &Allowance) -> Result<(), Stopped> {
    let mut pass = Pass::default();
    let ending = pass.run(leg, sweep, beam, allowance);
    let bytes = pass.bytes;
    discard(pass, bytes);
    ending
}

impl Pass {
    fn run(&mut self, leg: &mut Leg, sweep: &Sweep, beam: u64, allowance: &Allowance) -> Result<(), Stopped> {
        let gain = leg.map.beacon(leg.block.outlet).value;
        self.current.push(Partial::empty(gain, gain + leg.map.worth(leg.block.inner())));
        let (mut lease, mut meter) = (allowance.lease(0)?, allowance.meter());
        let (mut remembered, mut largest, mut best_cut) = (0, 0, 0);
        for ends in &sweep.links {
            largest = self.current.len().max(largest);
            if largest >= Origin::MOST_PARENTS {
                return Err(Stopped::Memory);
            }
            self.bytes = remembered * size_of::<Origin>() + largest * Layer::WORKING_BYTES;
            lease.resize(self.bytes)?;
            self.next.reset(2 * self.current.len());
            for parent in 0..self.current.len() {
                meter.state()?;
                self.decide(leg, sweep, parent, ends);
            }
            best_cut = best_cut.max(self.next.cut_to(beam));
            std::mem::swap(&mut self.current, &mut self.next.partials);
            self.history.push(self.current.iter().map(|partial| partial.origin).collect());
            remembered += self.current.len();
        }
        leg.prove_bound(best_cut);
        Ok(())
    }

    /// Both leaves and takes the next link.
    fn decide(&mut self, leg: &mut Leg, sweep: &Sweep, parent: usize, ends: &[End; 2]) {
        let partial = self.current[parent].arrive_at(ends);
        let mut keep = |partial: Partial, took_link| {
            if let Some(partial) = partial.move_on(ends).filter(|partial| partial.estimate > leg.gain) {
                self.next.admit(Partial { origin: Origin::new(parent, took_link), ..partial });
            }
        };
        keep(partial, false);
        match partial.take(ends) {
            Taken::Open(partial) => keep(partial, true),
            Taken::Joined(partial) if partial.frontier.loose_ends() == 0 => {
                let entry = leg.block.entry;
                leg.offer(partial.gain, || self.route(sweep, parent, entry));
            }
            Taken::Joined(_) | Taken::Refused => {}
        }
    }

    /// The route that partial route `last` completes by taking the next link.
    fn route(&self, sweep: &Sweep, mut last: usize, entry: usize) -> Vec<usize> {
        let mut taken = vec![&sweep.links[self.history.len()]];
        for (origins, ends) in self.history.iter().zip(&sweep.links).rev() {
            taken.extend(origins[last].took_link().then_some(ends));
            last = origins[last].parent();
        }
        let onward = |&beacon: &usize| {
            let index = taken.iter().position(|ends| ends.iter().any(|end| end.beacon == beacon))?;
            taken.swap_remove(index).iter().map(|end| end.beacon).find(|&other| other != beacon)
        };
        std::iter::successors(Some(entry), onward).collect()
    }
}
