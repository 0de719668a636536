//! What a ship can still hope for: the beacons that it could yet collect, and bounds on score and jumps.

use super::walks::{SCALE, Walks};
use crate::puzzles::ftl::beacon_set::BeaconSet;
use crate::puzzles::ftl::timetable::Timetable;
use crate::puzzles::ftl::{Ftl, State};
use crate::search::{Allowance, Stopped};

const MOST_TUNING_STEPS: usize = 400;

pub struct Estimator<'a> {
    pub map: &'a Ftl,
    pub root: &'a State,
    pub timetable: &'a Timetable<'a>,
    /// For each pair of beacons, the first time at the one that is too late for a trip to the other.
    too_late_for: Vec<Vec<u32>>,
    jumps_to_exit: Vec<u32>,
    walks: Option<Walks<'a>>,
}

pub struct Estimate {
    /// The unvisited beacons that pay, and are each within reach.
    pub pending: BeaconSet,
    /// The most that is still to gain, in units of 1 / [`SCALE`].
    pub fine_gain: u64,
}

impl<'a> Estimator<'a> {
    pub fn new(map: &'a Ftl, root: &'a State, timetable: &'a Timetable, allowance: &'a Allowance) -> Self {
        let too_late_from = |beacon| {
            let trips = travel_times(map, beacon).into_iter().enumerate();
            trips.map(|(other, time)| timetable.too_late(other).saturating_sub(time)).collect()
        };
        let too_late_for: Vec<Vec<_>> = (0..map.beacon_count()).map(too_late_from).collect();
        let mut jumps_to_exit = vec![0; map.beacon_count()];
        for (jumps, ring) in (0..).zip(map.rings(map.exit, map.everywhere())) {
            ring.into_iter().for_each(|beacon| jumps_to_exit[beacon] = jumps);
        }
        let mut estimator = Self { map, root, timetable, too_late_for, jumps_to_exit, walks: None };
        let pending = estimator.of(root).pending;
        estimator.walks = Walks::new(map, root, timetable, pending, travel_times(map, root.ship), allowance);
        estimator
    }

    /// Tunes the walk bound towards `best`, with effort to match a pass with this beam.
    pub fn sharpen(&mut self, beam: usize, best: u32, allowance: &Allowance) -> Result<(), Stopped> {
        let gain = best - self.map.worth(self.root.visited);
        self.walks.as_mut().map_or(Ok(()), |walks| walks.tune(beam.min(MOST_TUNING_STEPS), gain, allowance))
    }

    pub fn of(&self, state: &State) -> Estimate {
        let pays = |&beacon: &usize| self.map.beacon(beacon).value > 0;
        let unvisited = (self.map.everywhere() - state.visited).into_iter().filter(pays).collect();
        self.on_arrival(None, state.ship, state.half_steps, unvisited)
    }

    /// No win from `state` scores more.
    pub fn bound(&self, state: &State) -> u32 {
        self.map.worth(state.visited) + (self.of(state).fine_gain / SCALE) as u32
    }

    /// The estimate of a ship that has come `from` one beacon to another, and was still hoping for `pending`.
    pub fn on_arrival(&self, from: Option<usize>, ship: usize, time: u32, mut pending: BeaconSet) -> Estimate {
        let (mut worth, mut prices) = (0, 0);
        let too_late = &self.too_late_for[ship];
        pending.remove(ship);
        for beacon in pending {
            if time < too_late[beacon] {
                worth += u64::from(self.map.beacon(beacon).value);
                prices += self.walks.as_ref().map_or(0, |walks| walks.price(beacon));
            } else {
                pending.remove(beacon);
            }
        }
        let by_walks = self.walks.as_ref().map_or(u64::MAX, |walks| prices + walks.earnings(from, ship, time));
        Estimate { pending, fine_gain: by_walks.min(worth * SCALE) }
    }

    /// No line from `ship` gains `wanted` from `pending` in fewer jumps.
    pub fn jumps_needed(&self, ship: usize, pending: BeaconSet, wanted: u32) -> u32 {
        let exit = self.map.exit;
        let values = pending.without(exit).into_iter().map(|beacon| self.map.beacon(beacon).value);
        let (count, sum, least, most) = values.fold((0, 0, u32::MAX, 1), |(count, sum, least, most), value| {
            (count + 1_u32, sum + value, value.min(least), value.max(most))
        });
        let wanted = wanted.saturating_sub(self.map.beacon(exit).value);
        let can_be_spared = sum.saturating_sub(wanted) / least;
        let stops = wanted.div_ceil(most).max(count.saturating_sub(can_be_spared));
        self.jumps_to_exit[ship].max(stops + 1)
    }
}

/// The half steps from `from` to each beacon, never passing through the exit.
fn travel_times(map: &Ftl, from: usize) -> Vec<u32> {
    let mut times = vec![u32::MAX; map.beacon_count()];
    let mut settled = BeaconSet::EMPTY;
    // Arrivals now, and one and two half steps from now.
    let mut due = [BeaconSet::only(from), BeaconSet::EMPTY, BeaconSet::EMPTY];
    let mut time = 0;
    while due.iter().any(|arrivals| !arrivals.is_empty()) {
        for beacon in due[0] - settled {
            times[beacon] = time;
            if beacon != map.exit {
                due[map.delay(beacon) as usize] |= map.adjacent[beacon];
            }
        }
        settled |= due[0];
        (due, time) = ([due[1], due[2], BeaconSet::EMPTY], time + 1);
    }
    times
}
