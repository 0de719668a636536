//! The states of a sweep: how the links taken so far, which form pieces of a route, meet the frontier.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::sweep::End;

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
    /// The loose end of the piece that begins at the entry or the outlet, or comes from outside the sweep.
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
pub struct Frontier(u128);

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
    pub fn loose_ends(self) -> u32 {
        ((self.0 >> 1 | self.0 >> 2 | self.0 >> 3 | self.0 >> 4) & Self::LOWEST_BITS).count_ones()
    }
}

/// The index of a partial route in the layer before, and whether it then took the link.
#[derive(Clone, Copy, Default)]
pub struct Origin(u32);

impl Origin {
    pub const MOST_PARENTS: usize = 1 << 31;

    pub fn new(parent: usize, took_link: bool) -> Self {
        Self((parent as u32) << 1 | u32::from(took_link))
    }

    pub fn parent(self) -> usize {
        self.0 as usize >> 1
    }

    pub fn took_link(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy, Default)]
pub struct Partial {
    pub frontier: Frontier,
    /// The worth of the beacons taken in.
    pub gain: u32,
    /// The worth of the beacons not yet passed by for good.
    pub estimate: u32,
    pub origin: Origin,
}

pub enum Taken {
    Refused,
    Open(Partial),
    /// The link joined two anchored pieces.
    Joined(Partial),
}

impl Partial {
    pub fn empty(gain: u32, estimate: u32) -> Self {
        Self { gain, estimate, ..Self::default() }
    }

    /// Brings the entry or the outlet onto the frontier, if this is its first link.
    pub fn arrive_at(mut self, ends: &[End; 2]) -> Self {
        ends.iter().filter(|end| end.anchors).for_each(|end| self.frontier.set(end.slot, Role::ANCHORED));
        self
    }

    pub fn take(mut self, ends: &[End; 2]) -> Taken {
        let roles = ends.map(|end| self.frontier.role(end.slot));
        if roles.contains(&Role::CLOSED) || roles[0] == Role::paired_with(ends[1].slot) {
            return Taken::Refused;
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
        if roles == [Role::ANCHORED; 2] { Taken::Joined(self) } else { Taken::Open(self) }
    }

    /// Writes off a beacon with too few links left to pass through, and frees the slot of one with none.
    /// A loose end there must leave by a link outside the sweep; `None` if it has none.
    pub fn move_on(mut self, ends: &[End; 2]) -> Option<Self> {
        for end in ends.iter().filter(|end| end.links_left < 2) {
            let (mut role, links) = (self.frontier.role(end.slot), end.links_left + end.links_outside);
            if role == Role::UNTOUCHED && links < 2 {
                self.estimate = self.estimate.saturating_sub(end.value);
                role = Role::CLOSED;
            }
            if end.links_left == 0 {
                if role != Role::CLOSED && links == 0 {
                    return None;
                }
                if let Some(partner) = role.partner() {
                    self.frontier.set(partner, Role::ANCHORED);
                }
                role = Role::UNTOUCHED;
            }
            self.frontier.set(end.slot, role);
        }
        Some(self)
    }
}

/// The richest partial route for each frontier.
#[derive(Default)]
pub struct Layer {
    pub partials: Vec<Partial>,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Layer {
    /// For each partial route: itself, its two successors, and their origins and index entries.
    pub const WORKING_BYTES: usize = 3 * size_of::<Partial>() + 32;

    /// Makes room at once, so that the index never pauses to grow.
    pub fn reset(&mut self, capacity: usize) {
        self.partials.clear();
        self.index.clear();
        if self.index.capacity() < capacity {
            self.index = HashTable::with_capacity(capacity);
        }
    }

    pub fn admit(&mut self, partial: Partial) {
        let Self { partials, index, hasher } = self;
        let is_same = |&id: &u32| partials[id as usize].frontier == partial.frontier;
        let rehash = |&id: &u32| hasher.hash_one(partials[id as usize].frontier);
        match index.entry(hasher.hash_one(partial.frontier), is_same, rehash) {
            Entry::Occupied(entry) => {
                let known = &mut partials[*entry.get() as usize];
                if partial.estimate > known.estimate {
                    *known = partial;
                }
            }
            Entry::Vacant(entry) => {
                entry.insert(partials.len() as u32);
                partials.push(partial);
            }
        }
    }

    /// Keeps the best estimates, and of equal ones the simplest to finish. Returns the best estimate that was cut.
    pub fn cut_to(&mut self, beam: u64) -> u32 {
        if beam > WIDEST_BEAM || self.partials.len() as u64 <= beam {
            return 0;
        }
        let rank = |partial: &Partial| (std::cmp::Reverse(partial.estimate), partial.frontier.loose_ends());
        let best_cut = self.partials.select_nth_unstable_by_key(beam as usize, rank).1.estimate;
        self.partials.truncate(beam as usize);
        best_cut
    }
}
