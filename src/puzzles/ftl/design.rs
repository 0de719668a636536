//! The plausible player, the links and nebulae that might go, and small changes to a map.

use super::geometry::{crossings, grazes, near_pairs};
use super::map::Plan;
use super::timetable::Timetable;
use super::{Ftl, Jump, State};
use crate::puzzles::{Design, Edit, Marking, Rules};
use crate::search::Spot;

/// The reluctance to make a jump after which the exit is out of reach.
const DOOMED: i32 = 8;
/// The most that a change makes a beacon worth, as in the editor.
const HIGHEST_WORTH: u32 = 9;

impl Design for Ftl {
    /// Takes a rich new beacon, or heads for the nearest, and avoids a jump that plainly gives up others or the exit.
    fn reluctance(&self, state: &State, next: &State) -> i32 {
        let can_escape = self.is_won(next)
            || match self.fleet {
                Some(fleet) => next.half_steps < Timetable::new(self, fleet).too_late(next.ship),
                None => self.reachable(next.ship, self.everywhere() - next.visited).contains(self.exit),
            };
        if !can_escape {
            return DOOMED;
        }
        let richest = (0..self.beacon_count()).map(|beacon| self.beacon(beacon).value).max().unwrap_or(0).max(1);
        let scaled = |worth: u32| (2 * worth).div_ceil(richest).min(4) as i32;
        let open = if self.is_won(next) { next.visited } else { self.within_reach(next) };
        let given_up = self.worth(self.within_reach(state) - open - next.visited);
        let detour = self.rings(next.ship, open).take(3).take_while(|&ring| (ring - state.visited).is_empty()).count();
        scaled(given_up) + detour as i32 - scaled(self.worth(next.visited - state.visited))
    }

    fn move_spots(&self, state: &State, Jump(target): Jump) -> Vec<Spot> {
        vec![self.spot(state.ship), self.spot(target)]
    }

    fn removals(&self) -> Vec<Edit<'_, Self>> {
        let links = self.links().map(|link| self.unlink("link", link));
        let nebulae = (0..self.beacon_count()).filter(|&beacon| self.beacon(beacon).nebula);
        links.chain(nebulae.map(|beacon| self.toggle_nebula("nebula", beacon))).collect()
    }

    fn changes(&self) -> Vec<Edit<'_, Self>> {
        let mut changes: Vec<_> = self.links().map(|link| self.unlink("cut a link", link)).collect();
        let points = self.placed_plan().points;
        let unlinked = near_pairs(&points).filter(|&(a, b)| !self.adjacent[a].contains(b));
        changes.extend(unlinked.map(|link| self.link(link)));
        for beacon in 0..self.beacon_count() {
            let value = self.beacon(beacon).value;
            let worths = [
                ("make a beacon worth more", (value < HIGHEST_WORTH).then(|| (value + 2).min(HIGHEST_WORTH))),
                ("make a beacon worth less", (value > 0).then_some(value / 2)),
            ];
            changes.extend(worths.into_iter().filter_map(|(text, value)| {
                value.map(|value| self.replan(text, &[beacon], move |plan| plan.beacons[beacon].value = value))
            }));
            if self.fleet.is_some() && beacon != self.exit {
                let text = if self.beacon(beacon).nebula { "clear a nebula" } else { "add a nebula" };
                changes.push(self.toggle_nebula(text, beacon));
            }
            if self.adjacent[self.start].contains(beacon) && beacon != self.exit {
                changes.push(self.replan("move the start", &[self.start, beacon], move |plan| plan.start = beacon));
            }
            if self.adjacent[self.exit].contains(beacon) && beacon != self.start {
                changes.push(self.replan("move the exit", &[self.exit, beacon], move |plan| plan.exit = beacon));
            }
        }
        changes
    }

    fn place(&self, spot: Spot) -> String {
        let beacon = (0..self.beacon_count()).find(|&beacon| self.spot(beacon) == spot);
        beacon.map(|beacon| format!("beacon {beacon}")).unwrap_or_default()
    }
}

impl Ftl {
    /// The changed map keeps the beacons where they are drawn now, even if they were laid out automatically.
    fn replan<'a>(
        &'a self,
        text: &'static str,
        beacons: &[usize],
        change: impl Fn(&mut Plan) + Send + Sync + 'a,
    ) -> Edit<'a, Self> {
        Edit::new(text, beacons.iter().map(|&beacon| self.spot(beacon)), move || {
            let mut plan = self.placed_plan();
            change(&mut plan);
            plan.build().ok()
        })
    }

    fn toggle_nebula(&self, text: &'static str, beacon: usize) -> Edit<'_, Self> {
        self.replan(text, &[beacon], move |plan| plan.beacons[beacon].nebula ^= true)
    }

    fn unlink(&self, text: &'static str, (a, b): (usize, usize)) -> Edit<'_, Self> {
        self.replan(text, &[a, b], move |plan| plan.links.retain(|&link| link != (a, b))).marked(Marking::Link)
    }

    /// A new link must neither cross another nor graze a beacon.
    fn link(&self, (a, b): (usize, usize)) -> Edit<'_, Self> {
        let linked = move || {
            let mut plan = self.placed_plan();
            let crosses = plan.links.iter().any(|&link| crossings(&plan.points, &[link, (a, b)]) > 0);
            if crosses || (0..plan.points.len()).any(|beacon| grazes(&plan.points, (a, b), beacon)) {
                return None;
            }
            plan.links.push((a, b));
            plan.build().ok()
        };
        Edit::new("add a link", [self.spot(a), self.spot(b)], linked).marked(Marking::Link)
    }
}
