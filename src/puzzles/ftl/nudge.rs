//! Nudges: which beacons are left out or visited twice, or else how the exit is reached.

use super::beacon_set::BeaconSet;
use super::{Ftl, Jump, State};
use crate::puzzles::{Nudge, Nudges};
use crate::search::Spot;

impl Nudges for Ftl {
    fn nudges(&self, states: &[State], line: &[Jump]) -> Vec<Nudge> {
        let (now, end) = (&states[0], &states[line.len()]);
        let spots = |beacons: BeaconSet| beacons.into_iter().map(|beacon| self.spot(beacon)).collect::<Vec<_>>();
        let these = |beacons: BeaconSet, fact| match beacons.into_iter().count() {
            0 => None,
            1 => Some((format!("this beacon is {fact}"), spots(beacons))),
            _ => Some((format!("these beacons are {fact}"), spots(beacons))),
        };
        let left_out = these(self.within_reach(now) - end.visited, "left out");
        let arrivals = |beacon| line.iter().filter(|jump| jump.0 == beacon).count();
        let repeated = line.iter().map(|jump| jump.0).filter(|&beacon| arrivals(beacon) > 1).collect();
        let way_out = match line {
            [.., Jump(last), _] => Nudge::target("the ship jumps to the exit from here", [self.spot(*last)]),
            _ => Nudge::target("the ship jumps straight to the exit", [self.spot(self.exit)]),
        };
        let nudges = [
            left_out.map(|(text, spots)| Nudge::avoid(text, spots)),
            these(repeated, "visited more than once").map(|(text, spots)| Nudge::target(text, spots)),
            Some(way_out),
        ];
        nudges.into_iter().flatten().collect()
    }
}

impl Ftl {
    /// The centre of a beacon. A map that gives no positions is laid out first.
    pub fn spot(&self, beacon: usize) -> Spot {
        let (x, y) = self.positions()[beacon];
        Spot::new(x.round() as i32, y.round() as i32)
    }

    /// The beacons that are not plainly out of the game: neither lost nor cut off.
    pub(super) fn within_reach(&self, state: &State) -> BeaconSet {
        let open = match self.fleet {
            None => self.everywhere() - state.visited,
            Some(_) => self.everywhere().into_iter().filter(|&beacon| !self.is_lost(state, beacon)).collect(),
        };
        self.reachable(state.ship, open.without(self.exit))
    }
}
