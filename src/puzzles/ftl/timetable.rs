//! How late the ship may be at each beacon, and still get away.

use super::fleet::Fleet;
use super::{Ftl, Jump, State};

pub struct Timetable<'a> {
    map: &'a Ftl,
    /// For each beacon, the first time of arrival that loses the game.
    too_late: Vec<u32>,
}

impl<'a> Timetable<'a> {
    /// Works back from the exit, settling the most generous deadline first as Dijkstra's algorithm does.
    pub fn new(map: &'a Ftl, fleet: Fleet) -> Self {
        let falls: Vec<_> = map.points.iter().map(|&point| fleet.takes_at(point)).collect();
        let mut too_late = vec![0; falls.len()];
        too_late[map.exit] = falls[map.exit];
        let mut open = map.everywhere();
        while let Some(next) = open.into_iter().max_by_key(|&beacon| too_late[beacon]) {
            open.remove(next);
            for beacon in map.adjacent[next] & open {
                let by_next = too_late[next].saturating_sub(map.delay(beacon)).min(falls[beacon]);
                too_late[beacon] = too_late[beacon].max(by_next);
            }
        }
        Self { map, too_late }
    }

    pub fn too_late(&self, beacon: usize) -> u32 {
        self.too_late[beacon]
    }

    /// The jumps that keep the exit within reach, for a ship that came to `ship` at `time`.
    pub fn safe_targets(&self, ship: usize, time: u32) -> impl Iterator<Item = usize> {
        let arrival = time + self.map.delay(ship);
        self.map.adjacent[ship].into_iter().filter(move |&target| arrival < self.too_late[target])
    }

    /// A way to the exit, each jump to the neighbour with the latest deadline. Deadlines rise along it, so it ends.
    pub fn escape(&self, state: &State) -> Option<Vec<Jump>> {
        let (mut ship, mut time, mut line) = (state.ship, state.half_steps, Vec::new());
        while ship != self.map.exit {
            let targets = self.safe_targets(ship, time);
            (ship, time) = (targets.max_by_key(|&target| self.too_late[target])?, time + self.map.delay(ship));
            line.push(Jump(ship));
        }
        Some(line)
    }
}
