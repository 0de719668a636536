//! The blocks that lie between two beacons, and the most that a route can gain in each.
//!
//! A block is a largest set of beacons that no single beacon cuts in two. A route that left the chain of blocks
//! between its ends could come back only through the beacon by which it left, so it never does.

use crate::puzzles::ftl::Ftl;
use crate::puzzles::ftl::beacon_set::BeaconSet;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub entry: usize,
    pub outlet: usize,
    /// Entry and outlet included.
    pub members: BeaconSet,
    /// The members at an even depth from the entry in a spanning tree.
    even: BeaconSet,
}

impl Block {
    pub fn inner(self) -> BeaconSet {
        self.members.without(self.entry).without(self.outlet)
    }

    /// The worth of all but the entry, less what parity forces a route to leave out.
    pub fn bound(self, map: &Ftl) -> u32 {
        map.worth(self.members.without(self.entry)) - self.parity_loss(map)
    }

    /// Where every link joins an even beacon to an odd one, a route alternates, and misses the larger side's surplus.
    fn parity_loss(self, map: &Ftl) -> u32 {
        let (even, odd) = (self.even, self.members - self.even);
        let has_inner_link = |side: BeaconSet| side.into_iter().any(|beacon| map.adjacent[beacon].meets(side));
        if has_inner_link(even) || has_inner_link(odd) {
            return 0;
        }
        let (evens, odds) = (even.len() - usize::from(even.contains(self.outlet)), odd.len());
        if evens == odds {
            return 0;
        }
        let larger = if evens > odds { even } else { odd };
        let mut values: Vec<_> = (larger & self.inner()).into_iter().map(|beacon| map.beacon(beacon).value).collect();
        values.sort_unstable();
        values[..evens.abs_diff(odds)].iter().sum()
    }
}

/// Reports the blocks of `open` from `to` back to `from`; none if no route joins the two.
pub fn chain(map: &Ftl, from: usize, to: usize, open: BeaconSet, report: impl FnMut(Block)) {
    let mut walk = Walk { adjacent: &map.adjacent, unseen: open, even: BeaconSet::EMPTY, outlet: to, report };
    walk.descend(from, BeaconSet::EMPTY, true);
}

/// Hopcroft and Tarjan's depth-first search, with sets in place of low points.
struct Walk<'a, F> {
    adjacent: &'a [BeaconSet],
    unseen: BeaconSet,
    even: BeaconSet,
    /// Where the next block of the chain must end.
    outlet: usize,
    report: F,
}

impl<F: FnMut(Block)> Walk<'_, F> {
    /// Returns the part of the subtree that is in no finished block yet, and the beacons linked to that part.
    fn descend(&mut self, beacon: usize, ancestors: BeaconSet, is_even: bool) -> (BeaconSet, BeaconSet) {
        let own = BeaconSet::only(beacon);
        self.unseen = self.unseen - own;
        if is_even {
            self.even |= own;
        }
        let (mut unfinished, mut linked) = (own, self.adjacent[beacon]);
        while let Some(child) = (self.adjacent[beacon] & self.unseen).first() {
            let (below, linked_below) = self.descend(child, ancestors | own, !is_even);
            if linked_below.meets(ancestors) {
                unfinished |= below;
                linked |= linked_below;
            } else if below.contains(self.outlet) {
                let members = below | own;
                let even = if is_even { members & self.even } else { members - self.even };
                (self.report)(Block { entry: beacon, outlet: self.outlet, members, even });
                self.outlet = beacon;
            }
        }
        (unfinished, linked)
    }
}
