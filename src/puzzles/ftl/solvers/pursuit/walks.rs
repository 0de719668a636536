//! A Lagrangian bound on what a pursuit can still gain.
//!
//! Forget that a beacon pays once. Give each a price from 0 to its worth, paid in advance, and let every arrival
//! earn the rest, except one that goes straight back. A real route earns at least its gain that way, whatever the
//! prices, and the richest walk is a table over time and beacon. Subgradient steps raise the prices of beacons that
//! this walk milks and lower those that it skips. Prices and earnings are integers, so the bound is exact.

use crate::puzzles::ftl::beacon_set::BeaconSet;
use crate::puzzles::ftl::timetable::Timetable;
use crate::puzzles::ftl::{Ftl, State};
use crate::search::{Allowance, Lease, Stopped};

/// Prices and earnings count this many to a point.
pub const SCALE: u64 = 1 << 10;
/// A larger table means a fleet so slow that time hardly binds.
const MOST_WORK_PER_FILL: usize = 1 << 21;
/// Steps without a better bound before the stride is shortened.
const PATIENCE: u32 = 4;

/// A first jump, and the earnings of the richest walk that begins with it.
#[derive(Clone, Copy, Default)]
struct Choice {
    earnings: u64,
    target: usize,
}

/// The walks from one beacon at one time.
#[derive(Clone, Copy, Default)]
struct Cell {
    best: Choice,
    /// The best for a ship that has just come from the target of `best`.
    fallback: Choice,
}

impl Cell {
    fn coming_from(&self, from: Option<usize>) -> Choice {
        if from == Some(self.best.target) { self.fallback } else { self.best }
    }
}

pub struct Walks<'a> {
    map: &'a Ftl,
    root: &'a State,
    timetable: &'a Timetable<'a>,
    /// The half steps from the root to each beacon.
    travel_times: Vec<u32>,
    worths: Vec<u64>,
    prices: Vec<u64>,
    /// A row for each half step from the root's time.
    cells: Vec<Cell>,
    _lease: Lease<'a>,
}

impl<'a> Walks<'a> {
    /// `None` if the table would be too large. It begins with full prices, under which no walk earns anything.
    pub fn new(
        map: &'a Ftl,
        root: &'a State,
        timetable: &'a Timetable,
        pending: BeaconSet,
        travel_times: Vec<u32>,
        allowance: &'a Allowance,
    ) -> Option<Self> {
        let (count, rows) = (map.beacon_count(), (timetable.too_late(map.exit) - root.half_steps) as usize);
        if rows.saturating_mul(count + 2 * map.graph.edge_count()) > MOST_WORK_PER_FILL {
            return None;
        }
        let _lease = allowance.lease(rows * count * size_of::<Cell>()).ok()?;
        let worth = |beacon| if pending.contains(beacon) { u64::from(map.beacon(beacon).value) * SCALE } else { 0 };
        let worths: Vec<_> = (0..count).map(worth).collect();
        let cells = vec![Cell::default(); rows * count];
        Some(Self { map, root, timetable, travel_times, prices: worths.clone(), worths, cells, _lease })
    }

    pub fn price(&self, beacon: usize) -> u64 {
        self.prices[beacon]
    }

    /// The earnings of the richest walk to the exit; 0 if there is none.
    pub fn earnings(&self, from: Option<usize>, ship: usize, time: u32) -> u64 {
        self.cells.get(self.index(ship, time)).map_or(0, |cell| cell.coming_from(from).earnings)
    }

    /// Takes up to `steps` of Polyak's steps towards a bound of `gain`, which a known route has, and keeps the best.
    pub fn tune(&mut self, steps: usize, gain: u32, allowance: &Allowance) -> Result<(), Stopped> {
        let target = u64::from(gain) * SCALE;
        let (mut best_bound, mut best_prices) = (u64::MAX, self.prices.clone());
        let (mut stride, mut stalled) = (1.0, 0);
        for _ in 0..steps {
            allowance.check()?;
            let bound = self.fill();
            stalled += 1;
            if bound < best_bound {
                (best_bound, stalled) = (bound, 0);
                best_prices.clone_from(&self.prices);
            } else if stalled % PATIENCE == 0 {
                stride *= 0.7;
            }
            if bound < target + SCALE || stride < 0.002 || !self.adjust_prices(stride * (bound - target) as f64) {
                break;
            }
        }
        self.prices = best_prices;
        self.fill();
        Ok(())
    }

    fn index(&self, beacon: usize, time: u32) -> usize {
        (time - self.root.half_steps) as usize * self.prices.len() + beacon
    }

    /// Fills the table from the last moment back, and returns the bound at the root.
    fn fill(&mut self) -> u64 {
        let (now, exit) = (self.root.half_steps, self.map.exit);
        for time in (now..self.timetable.too_late(exit)).rev() {
            for beacon in 0..self.prices.len() {
                if self.travel_times[beacon] <= time - now && time < self.timetable.too_late(beacon) && beacon != exit {
                    let index = self.index(beacon, time);
                    self.cells[index] = self.best_walks(beacon, time);
                }
            }
        }
        // The ship may start on a beacon that is already lost, which the loop passes over.
        let root = self.index(self.root.ship, now);
        self.cells[root] = self.best_walks(self.root.ship, now);
        self.prices.iter().sum::<u64>() + self.cells[root].best.earnings
    }

    fn best_walks(&self, beacon: usize, time: u32) -> Cell {
        let arrival = time + self.map.delay(beacon);
        let fare = |target: usize| self.worths[target] - self.prices[target];
        let (mut best, mut second) = (None::<Choice>, Choice::default());
        for target in self.timetable.safe_targets(beacon, time) {
            let choice = Choice { earnings: fare(target) + self.earnings(Some(beacon), target, arrival), target };
            if best.is_none_or(|best| choice.earnings > best.earnings) {
                second = best.replace(choice).unwrap_or_default();
            } else if choice.earnings > second.earnings {
                second = choice;
            }
        }
        let best = best.unwrap_or_default();
        let unpaid_return = Choice { earnings: best.earnings.saturating_sub(fare(best.target)), ..best };
        Cell { best, fallback: if second.earnings > unpaid_return.earnings { second } else { unpaid_return } }
    }

    /// Moves the prices so as to lower the bound by about `fall`. False if no change would help.
    fn adjust_prices(&mut self, fall: f64) -> bool {
        let mut excess = vec![-1.0; self.prices.len()];
        let (mut from, mut ship, mut time) = (None, self.root.ship, self.root.half_steps);
        while ship != self.map.exit {
            let target = self.cells[self.index(ship, time)].coming_from(from).target;
            excess[target] += f64::from(from != Some(target));
            (from, ship, time) = (Some(ship), target, time + self.map.delay(ship));
        }
        for ((excess, &price), &worth) in excess.iter_mut().zip(&self.prices).zip(&self.worths) {
            if price == if *excess > 0.0 { worth } else { 0 } {
                *excess = 0.0;
            }
        }
        let norm: f64 = excess.iter().map(|excess| excess * excess).sum();
        for ((excess, price), &worth) in excess.iter().zip(&mut self.prices).zip(&self.worths) {
            *price = price.saturating_add_signed((fall * excess / norm.max(1.0)).round() as i64).min(worth);
        }
        norm > 0.0
    }
}
