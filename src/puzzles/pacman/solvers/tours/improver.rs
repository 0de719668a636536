//! Local search for a short order of the stops: Lin and Kernighan's chains of reversals, iterated with random kicks.
//!
//! It proves nothing. Its walks are what the exact methods prune against, and the answer when they run out of budget.

use std::collections::VecDeque;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::metric::{Metric, NEIGHBOURS};
use super::route::Route;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::{Random, seeded};
use crate::search::{Allowance, Stopped};

/// How many continuations a chain tries at each depth.
const BREADTHS: [usize; 10] = [5, 3, 2, 1, 1, 1, 1, 1, 1, 1];
/// A reversal of more stops than this is made only for a sure gain.
const LONGEST_GAMBLE: usize = 2000;
const WORK_PER_LINK: usize = 120;

/// One link of a chain: a new leg to `joined`, whose leg to `freed` is dropped.
#[derive(Clone, Copy, Default)]
struct Link {
    joined: usize,
    freed: usize,
    /// The length dropped less the length added, along the whole chain.
    gain: u32,
}

pub struct Improver<'a> {
    pub route: Route,
    /// How much longer the route has become since it was last committed.
    growth: i64,
    /// Stops near a change, from which a chain may now succeed.
    unsettled: VecDeque<usize>,
    is_unsettled: Vec<bool>,
    /// The legs added by the chain being built, which it must not drop again.
    added: Vec<[usize; 2]>,
    random: Random,
    effort: Effort<'a>,
}

impl<'a> Improver<'a> {
    pub fn new(order: &[usize], allowance: &'a Allowance) -> Self {
        let route = Route::new(order);
        Self {
            growth: 0,
            unsettled: (0..=route.finish()).map(|place| route.at(place)).collect(),
            is_unsettled: vec![true; route.finish() + 1],
            route,
            added: Vec::new(),
            random: seeded(0),
            effort: Effort::new(allowance),
        }
    }

    /// Works for about `quota`, or until it has saved `enough` steps, and returns how many it saved.
    pub fn run(&mut self, metric: &mut Metric, quota: u64, enough: u32) -> Result<u32, Stopped> {
        let (until, mut saved) = (self.effort.spent() + quota, 0);
        while self.effort.spent() < until && saved < enough {
            if self.unsettled.is_empty() {
                self.kick(metric)?;
            }
            // The damage of a kick is mended before the route is judged. The first descent can pause anywhere.
            while let Some(stop) = self.unsettled.pop_front() {
                self.is_unsettled[stop] = false;
                self.improve_from(stop, metric)?;
                if self.growth < 0 && self.effort.spent() >= until || self.route.mark() == 0 {
                    break;
                }
            }
            if self.growth > 0 {
                self.route.rewind(0);
            }
            saved += std::mem::take(&mut self.growth).min(0).unsigned_abs() as u32;
            self.route.commit();
        }
        Ok(saved)
    }

    fn improve_from(&mut self, anchor: usize, metric: &mut Metric) -> Result<(), Stopped> {
        for after in [true, false] {
            if let Some(loose) = self.route.beside(anchor, after) {
                let gain = self.distance(metric, anchor, loose, u32::MAX)?;
                if self.extend_chain(anchor, loose, gain, metric)? {
                    self.unsettle([anchor, loose]);
                    break;
                }
            }
        }
        Ok(())
    }

    /// The leg from `anchor` to `loose` counts as dropped, with `gain` in hand. Gives `loose` a new leg and reverses
    /// what lies between, which frees another stop to be beside `anchor`. Leaves the route shorter, or as it was.
    fn extend_chain(&mut self, anchor: usize, loose: usize, gain: u32, metric: &mut Metric) -> Result<bool, Stopped> {
        let Some(&breadth) = BREADTHS.get(self.added.len()) else { return Ok(false) };
        let mut links = [Link::default(); NEIGHBOURS + 1];
        let count = self.list_links(anchor, loose, gain, metric, &mut links)?;
        links[..count].sort_by_key(|link| std::cmp::Reverse(link.gain));
        for &Link { joined, freed, gain } in links[..count].iter().take(breadth) {
            let saving = gain - self.distance(metric, anchor, freed, gain)?;
            let (span, mark) = (self.route.span([anchor, loose], [joined, freed]), self.route.mark());
            if saving == 0 && span.len() > LONGEST_GAMBLE {
                continue;
            }
            self.effort.spend(2 * span.len())?;
            self.route.reverse(span);
            self.growth -= i64::from(saving);
            self.added.push([loose, joined]);
            let improved = saving > 0 || self.extend_chain(anchor, freed, gain, metric)?;
            self.added.pop();
            if improved {
                self.unsettle([joined, freed]);
                return Ok(true);
            }
            self.route.rewind(mark);
        }
        Ok(false)
    }

    /// Fills `links` with those that leave some gain in hand, and returns their number.
    fn list_links(
        &mut self,
        anchor: usize,
        loose: usize,
        gain: u32,
        metric: &mut Metric,
        links: &mut [Link],
    ) -> Result<usize, Stopped> {
        self.effort.spend(WORK_PER_LINK)?;
        let (finish, mut count) = (self.route.finish(), 0);
        if loose == finish {
            return Ok(0);
        }
        let after = self.route.place(loose) < self.route.place(anchor);
        for rank in 0..=metric.neighbours(loose).len() {
            let near = rank.checked_sub(1).map(|rank| metric.neighbours(loose)[rank]);
            let (joined, distance) = near.map_or((finish, 0), |near| (near.stop as usize, near.distance));
            if distance >= gain {
                break;
            }
            if let Some(freed) = self.route.beside(joined, after)
                && joined != anchor
                && freed != loose
                && !self.added.iter().any(|&leg| leg == [joined, freed] || leg == [freed, joined])
            {
                let gain = gain - distance + self.distance(metric, joined, freed, u32::MAX)?;
                links[count] = Link { joined, freed, gain };
                count += 1;
            }
        }
        Ok(count)
    }

    /// A double bridge among nearby stops: three stretches change places, which no short chain can undo.
    fn kick(&mut self, metric: &mut Metric) -> Result<(), Stopped> {
        self.effort.spend(WORK_PER_LINK)?;
        let mut stop = self.random.random_range(0..self.route.finish());
        let mut cuts = [(); 4].map(|()| {
            for _ in 0..2 {
                stop = metric.neighbours(stop).choose(&mut self.random).map_or(stop, |near| near.stop as usize);
            }
            self.route.place(stop) + 1
        });
        cuts.sort_unstable();
        let [first, second, third, last] = cuts;
        if first == second || second == third || third == last || last - first > LONGEST_GAMBLE {
            return Ok(());
        }
        self.growth -= self.legs_into(cuts, metric)?;
        for span in [first..second, second..third, third..last, first..last] {
            self.effort.spend(2 * span.len())?;
            self.route.reverse(span);
        }
        let cuts = [first, first + last - third, first + last - second, last];
        self.growth += self.legs_into(cuts, metric)?;
        for place in cuts {
            self.unsettle([self.route.at(place - 1), self.route.at(place)]);
        }
        Ok(())
    }

    /// The total length of the legs that arrive at these places.
    fn legs_into(&mut self, places: [usize; 4], metric: &mut Metric) -> Result<i64, Stopped> {
        let leg = |place| self.distance(metric, self.route.at(place - 1), self.route.at(place), u32::MAX);
        places.into_iter().map(leg).map(|length| length.map(i64::from)).sum()
    }

    fn distance(&mut self, metric: &mut Metric, one: usize, other: usize, limit: u32) -> Result<u32, Stopped> {
        if one.max(other) == self.route.finish() { Ok(0) } else { metric.capped(one, other, limit, &mut self.effort) }
    }

    fn unsettle(&mut self, stops: [usize; 2]) {
        for stop in stops {
            if !std::mem::replace(&mut self.is_unsettled[stop], true) {
                self.unsettled.push_back(stop);
            }
        }
    }
}
