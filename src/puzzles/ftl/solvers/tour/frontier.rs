//! Frontier dynamic programming for one leg, after Knuth's Simpath.
//!
//! Links are taken or left in the order of a [`Sweep`], so the taken ones form pieces of a route. What can follow
//! depends only on how the pieces meet the frontier, the beacons with links on both sides of the sweep. Of all the
//! choices with the same [`Frontier`] only the richest is kept, and none that has passed by too much to beat the best
//! route. Beyond that, a layer is cut to a beam; the richest prospect that was cut is the bound that the pass proves.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::Leg;
use super::sweep::{End, Sweep};
use crate::puzzles::ftl::solvers::discard;
use crate::search::{Allowance, Stopped};

const SLOT_BITS: usize = 5;
pub const SLOTS: usize = u128::BITS as usize / SLOT_BITS;
/// Choosing a wider beam could hold up a deadline, so beyond this every state is kept.
const WIDEST_BEAM: u64 = 1 << 20;

/// What the links taken so far make of a beacon on the frontier.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Role(u8);

impl Role {
    /// No link yet. Empty slots look the same.
    const UNTOUCHED: Self = Self(0);
    /// Can take no more links.
    const CLOSED: Self = Self(1);
    /// The loose end of the piece that begins at the entry or the outlet.
    const ANCHORED: Self = Self(2);

    /// The loose end of a piece whose other end is in `slot`.
    fn paired_with(slot: usize) -> Self {
        Self(3 + slot as u8)
    }

    fn partner(self) -> Option<usize> {
        self.0.checked_sub(3).map(usize::from)
    }
}

/// A [`Role`] for each slot.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Frontier(u128);

impl Frontier {
    const ROLE_MASK: u128 = (1 << SLOT_BITS) - 1;
    const LOWEST_BITS: u128 = ((1 << (SLOTS * SLOT_BITS)) - 1) / Self::ROLE_MASK;

    fn role(self, slot: usize) -> Role {
        Role((self.0 >> (slot * SLOT_BITS) & Self::ROLE_MASK) as u8)
    }

    fn set(&mut self, slot: usize, role: Role) {
        let shift = slot * SLOT_BITS;
        self.0 = self.0 & !(Self::ROLE_MASK << shift) | u128::from(role.0) << shift;
    }

    /// The roles above [`Role::CLOSED`] are those with any bit set but the lowest.
    fn loose_ends(self) -> u32 {
        ((self.0 >> 1 | self.0 >> 2 | self.0 >> 3 | self.0 >> 4) & Self::LOWEST_BITS).count_ones()
    }
}

/// The index of a partial route in the layer before, and whether it then took the link.
#[derive(Clone, Copy, Default)]
struct Origin(u32);

impl Origin {
    const MOST_PARENTS: usize = 1 << 31;

    fn new(parent: usize, took_link: bool) -> Self {
        Self((parent as u32) << 1 | u32::from(took_link))
    }

    fn parent(self) -> usize {
        self.0 as usize >> 1
    }

    fn took_link(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy, Default)]
struct Partial {
    frontier: Frontier,
    /// The worth of the beacons taken in.
    gain: u32,
    /// The worth of the beacons not yet passed by for good.
    prospect: u32,
    origin: Origin,
}

enum Taken {
    Refused,
    Open(Partial),
    Complete,
}

impl Partial {
    fn take(mut self, ends: &[End; 2]) -> Taken {
        let roles = ends.map(|end| self.frontier.role(end.slot));
        if roles.contains(&Role::CLOSED) || roles[0] == Role::paired_with(ends[1].slot) {
            return Taken::Refused;
        }
        if roles == [Role::ANCHORED; 2] {
            return if self.frontier.loose_ends() == 2 { Taken::Complete } else { Taken::Refused };
        }
        let mut far_ends = roles;
        for (end, far_end) in ends.iter().zip(&mut far_ends) {
            if *far_end == Role::UNTOUCHED {
                *far_end = Role::paired_with(end.slot);
                self.gain += end.value;
            } else {
                self.frontier.set(end.slot, Role::CLOSED);
            }
        }
        for (this, that) in [(far_ends[0], far_ends[1]), (far_ends[1], far_ends[0])] {
            if let Some(slot) = this.partner() {
                self.frontier.set(slot, that);
            }
        }
        Taken::Open(self)
    }

    /// Writes off a beacon with too few links left to pass through, and frees the slot of one with none.
    /// `None` if that strands a loose end.
    fn move_on(mut self, ends: &[End; 2]) -> Option<Self> {
        for end in ends.iter().filter(|end| end.links_left < 2) {
            match self.frontier.role(end.slot) {
                Role::UNTOUCHED => self.prospect -= end.value,
                Role::CLOSED => {}
                _ if end.links_left == 0 => return None,
                _ => continue,
            }
            self.frontier.set(end.slot, if end.links_left == 0 { Role::UNTOUCHED } else { Role::CLOSED });
        }
        Some(self)
    }
}

/// The richest partial route for each frontier.
#[derive(Default)]
struct Layer {
    partials: Vec<Partial>,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Layer {
    /// For each partial route: itself, its two successors, and their origins and index entries.
    const WORKING_BYTES: usize = 3 * size_of::<Partial>() + 32;

    /// Makes room at once, so that the index never pauses to grow.
    fn reset(&mut self, capacity: usize) {
        self.partials.clear();
        self.index.clear();
        if self.index.capacity() < capacity {
            self.index = HashTable::with_capacity(capacity);
        }
    }

    fn admit(&mut self, partial: Partial) {
        let Self { partials, index, hasher } = self;
        let is_same = |&id: &u32| partials[id as usize].frontier == partial.frontier;
        let rehash = |&id: &u32| hasher.hash_one(partials[id as usize].frontier);
        match index.entry(hasher.hash_one(partial.frontier), is_same, rehash) {
            Entry::Occupied(entry) => {
                let known = &mut partials[*entry.get() as usize];
                if partial.gain > known.gain {
                    *known = partial;
                }
            }
            Entry::Vacant(entry) => {
                entry.insert(partials.len() as u32);
                partials.push(partial);
            }
        }
    }

    /// Keeps the best prospects, and of equal ones the simplest to finish. Returns the best prospect that was cut.
    fn cut_to(&mut self, beam: u64) -> u32 {
        if beam > WIDEST_BEAM || self.partials.len() as u64 <= beam {
            return 0;
        }
        let rank = |partial: &Partial| (std::cmp::Reverse(partial.prospect), partial.frontier.loose_ends());
        let best_cut = self.partials.select_nth_unstable_by_key(beam as usize, rank).1.prospect;
        self.partials.truncate(beam as usize);
        best_cut
    }
}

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
        self.current.push(Partial { gain, prospect: gain + leg.map.worth(leg.block.inner()), ..Partial::default() });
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
        let mut partial = self.current[parent];
        ends.iter().filter(|end| end.anchors).for_each(|end| partial.frontier.set(end.slot, Role::ANCHORED));
        let mut keep = |partial: Partial, took_link| {
            if let Some(partial) = partial.move_on(ends).filter(|partial| partial.prospect > leg.gain) {
                self.next.admit(Partial { origin: Origin::new(parent, took_link), ..partial });
            }
        };
        keep(partial, false);
        match partial.take(ends) {
            Taken::Refused => {}
            Taken::Open(partial) => keep(partial, true),
            Taken::Complete => {
                let entry = leg.block.entry;
                leg.offer(partial.gain, || self.route(sweep, parent, entry));
            }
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
