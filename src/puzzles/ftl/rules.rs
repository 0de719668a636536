//! The plain rules of tour and pursuit.

use std::fmt;

use super::Ftl;
use super::beacon_set::BeaconSet;
use crate::puzzles::{About, Rules};
use crate::search::{Aim, Reason};
use crate::text::counted;

/// A jump to the beacon with this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump(pub usize);

impl fmt::Display for Jump {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub(super) ship: usize,
    pub(super) visited: BeaconSet,
    /// How far the fleet has come; always 0 on a tour.
    pub(super) half_steps: u32,
}

impl Ftl {
    pub fn ship(&self, state: &State) -> usize {
        state.ship
    }

    pub fn visited(&self, state: &State, beacon: usize) -> bool {
        state.visited.contains(beacon)
    }

    /// The centre and radius of the fleet now.
    pub fn fleet_circle(&self, state: &State) -> Option<(f32, f32, f32)> {
        self.circle_at(state.half_steps)
    }

    /// The centre and radius of the fleet after the next jump, wherever that goes.
    pub fn next_fleet_circle(&self, state: &State) -> Option<(f32, f32, f32)> {
        self.circle_at(self.next_time(state))
    }

    pub fn is_lost(&self, state: &State, beacon: usize) -> bool {
        self.is_lost_at(beacon, state.half_steps)
    }

    /// The number of jumps after which the beacon is still free, if none but the next leaves a nebula. At 0 it is
    /// lost already or falls with the next jump. `None` on a tour.
    pub fn jumps_left(&self, state: &State, beacon: usize) -> Option<u32> {
        let falls = self.fleet?.takes_at(self.points[beacon]);
        Some(falls.saturating_sub(self.next_time(state)).div_ceil(2))
    }

    /// The half steps that the fleet gains when the ship leaves `beacon`.
    pub(super) fn delay(&self, beacon: usize) -> u32 {
        match self.fleet {
            None => 0,
            Some(_) if self.beacon(beacon).nebula => 1,
            Some(_) => 2,
        }
    }

    pub(super) fn next_time(&self, state: &State) -> u32 {
        state.half_steps + self.delay(state.ship)
    }

    /// The beacons that the ship may jump to.
    pub(super) fn targets(&self, state: &State) -> BeaconSet {
        let (linked, time) = (self.adjacent[state.ship], self.next_time(state));
        match self.fleet {
            None => linked - state.visited,
            Some(_) => linked.into_iter().filter(|&beacon| !self.is_lost_at(beacon, time)).collect(),
        }
    }

    /// The position after a jump that is known to be legal.
    pub(super) fn after(&self, state: &State, target: usize) -> State {
        State { ship: target, visited: state.visited.with(target), half_steps: self.next_time(state) }
    }

    fn is_lost_at(&self, beacon: usize, half_steps: u32) -> bool {
        self.fleet.is_some_and(|fleet| fleet.holds(self.points[beacon], half_steps))
    }

    fn circle_at(&self, half_steps: u32) -> Option<(f32, f32, f32)> {
        let fleet = self.fleet?;
        Some(((fleet.centre.x + fleet.advance(half_steps)) as f32, fleet.centre.y as f32, fleet.radius as f32))
    }

    fn describe(&self, state: &State, beacon: usize) -> String {
        let marks = [
            (beacon == state.ship, "ship"),
            (beacon == self.exit, "exit"),
            (beacon != state.ship && self.visited(state, beacon), "visited"),
            (self.beacon(beacon).nebula, "nebula"),
        ];
        let mut facts = vec![format!("worth {}", self.beacon(beacon).value)];
        facts.extend(self.points.get(beacon).map(|point| format!("at {} {}", point.x, point.y)));
        facts.extend(marks.iter().filter(|(holds, _)| *holds).map(|(_, mark)| mark.to_string()));
        facts.extend(self.jumps_left(state, beacon).map(|jumps| match self.is_lost(state, beacon) {
            true => "lost".into(),
            false => format!("{} left", counted(jumps, "jump")),
        }));
        let links: String = self.adjacent[beacon].into_iter().map(|other| format!(" {other}")).collect();
        format!("{beacon:>3} ({}) ->{links}\n", facts.join(", "))
    }
}

impl Rules for Ftl {
    const ABOUT: About = About {
        name: "ftl",
        title: "FTL",
        goal: "Reach the exit with the highest score.",
        aim: Aim::HighestScore,
        unit: "point",
    };
    const NOTATION: &'static str = "`4 7 12`, the numbers of the beacons to jump to";

    type State = State;
    type Move = Jump;

    fn start(&self) -> State {
        State { ship: self.start, visited: BeaconSet::only(self.start), half_steps: 0 }
    }

    fn is_won(&self, state: &State) -> bool {
        state.ship == self.exit
    }

    fn moves(&self, state: &State) -> Vec<Jump> {
        self.targets(state).into_iter().map(Jump).collect()
    }

    fn play(&self, state: &mut State, Jump(target): Jump) -> Result<(), Reason> {
        let refusal = if target >= self.beacon_count() {
            format!("there is no beacon {target}")
        } else if self.targets(state).contains(target) {
            *state = self.after(state, target);
            return Ok(());
        } else if target == state.ship {
            format!("the ship is already at beacon {target}")
        } else if !self.adjacent[state.ship].contains(target) {
            format!("no link joins beacons {} and {target}", state.ship)
        } else if self.fleet.is_some() {
            format!("the fleet would hold beacon {target} by then")
        } else {
            format!("a tour cannot return to beacon {target}")
        };
        Err(self.reason(refusal, [target]))
    }

    fn score(&self, state: &State, _moves_made: u32) -> u32 {
        self.worth(state.visited)
    }

    fn parse_moves(word: &str) -> Option<Vec<Jump>> {
        let beacon = word.parse().ok().filter(|_| !word.starts_with('+'))?;
        Some(vec![Jump(beacon)])
    }

    fn draw(&self, state: &State) -> String {
        let fleet = self.fleet.map(|mut fleet| {
            fleet.centre.x += fleet.advance(state.half_steps);
            super::rows::fleet_row(fleet) + "\n"
        });
        (0..self.beacon_count()).map(|beacon| self.describe(state, beacon)).chain(fleet).collect()
    }
}
