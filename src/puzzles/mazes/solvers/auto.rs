//! The default solver: the [`Refiner`] shortens a line while the [`Prover`] raises the bound, until they meet.
//!
//! They run side by side in rounds that are measured in work, never in time, and are compared only between rounds.
//! So the answer does not depend on which thread is faster.

use std::ops::RangeInclusive;

use super::in_order;
use super::refiner::Refiner;
use super::set::Set;
use super::subset::Prover;
use crate::puzzles::Direction;
use crate::puzzles::mazes::Goal;
use crate::search::{Search, Stopped, Workers, unless_out_of_memory};

/// Most levels are settled within this many positions, and never start a beam or a thread.
const HEAD_START: u64 = 1 << 14;
const FEWEST_POSITIONS: u64 = 1 << 12;
/// A gap this wide, after this many states, is not going to close.
const HOPELESS_GAP: u32 = 6;
const HOPELESS_STATES: u64 = 1 << 22;
const FIRST_EFFORT: usize = 1 << 10;
/// Beyond this width at the start, more rounds gain more than a wider beam does.
const FULL_WIDTH: usize = 64;
const FULL_EFFORT: RangeInclusive<usize> = 1 << 18..=1 << 22;
/// The beam moves about this many tokens in the time that the prover expands a position.
const TOKENS_PER_POSITION: u64 = 64;
/// Solving in order takes quadratic time, so larger sets leave the first line to the beam.
const MOST_IN_ORDER: usize = 1 << 12;

pub fn auto(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    solve_after(&[], set, 0, search)
}

/// Offers ever shorter lines that solve `set` after `opening`. Only with no opening does it prove anything.
pub fn solve_after(opening: &[Direction], set: &Set, seed: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    let offer = |line: &[Direction]| search.offer([opening, line].concat());
    if set.goal == Goal::Visiting && set.len() <= MOST_IN_ORDER {
        in_order(set, &Vec::from_iter(0..set.len()), search)?.inspect(|line| offer(line));
    }
    let mut prover = if opening.is_empty() { unless_out_of_memory(Prover::new(set, search))? } else { None };
    if let Some(line) = prove(&mut prover, HEAD_START, best(search), search)? {
        search.prove_shortest(line);
    }
    if search.is_settled() {
        return Ok(());
    }
    let mut refiner = unless_out_of_memory(Refiner::new(set, seed, search))?;
    let mut pace = Pace::new(set);
    let mut quota = HEAD_START;
    while !search.is_settled() {
        if prover.is_none() && refiner.is_none() {
            return Err(Stopped::Memory);
        }
        let enough = best(search);
        let (refined, proved) = Workers::for_tasks(2)
            .join(|| pace.refine(&mut refiner, offer), || prove(&mut prover, quota, enough, search));
        if let Some(line) = proved? {
            search.prove_shortest(line);
        }
        // While the gap is too wide to close, the beam should never wait for the prover.
        let hopeless = search.states() > HOPELESS_STATES
            && search.progress().bound.is_some_and(|bound| bound + HOPELESS_GAP < best(search));
        quota = (refined? / TOKENS_PER_POSITION / if hopeless { 16 } else { 1 }).max(FEWEST_POSITIONS);
    }
    Ok(())
}

/// The subset search alone.
pub fn subset(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    let line = Prover::new(set, search)?.advance(u64::MAX, u32::MAX, |bound| search.prove_bound(bound))?;
    line.into_iter().for_each(|line| search.prove_shortest(line));
    Ok(())
}

/// A fixed number of beam searches.
pub fn beam(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    const ROUNDS: usize = 32;
    let mut refiner = Some(Refiner::new(set, 0, search)?);
    let mut pace = Pace::new(set);
    for _ in (0..ROUNDS).take_while(|_| !search.is_settled()) {
        pace.refine(&mut refiner, |line| search.offer(line.to_vec()))?;
    }
    refiner.map(drop).ok_or(Stopped::Memory)
}

fn best(search: &Search<Direction>) -> u32 {
    search.progress().score.unwrap_or(u32::MAX)
}

/// One turn of the prover, which retires if it runs out of memory.
fn prove(
    prover: &mut Option<Prover>,
    quota: u64,
    enough: u32,
    search: &Search<Direction>,
) -> Result<Option<Vec<Direction>>, Stopped> {
    let Some(working) = prover else { return Ok(None) };
    let turn = unless_out_of_memory(working.advance(quota, enough, |bound| search.prove_bound(bound)))?;
    prover.take_if(|_| turn.is_none());
    Ok(turn.flatten())
}

/// The effort of the beam searches, which grows from round to round up to a ceiling.
struct Pace {
    effort: usize,
    ceiling: usize,
}

impl Pace {
    fn new(set: &Set) -> Self {
        Self {
            effort: FIRST_EFFORT.max(set.len()),
            ceiling: (set.len() * FULL_WIDTH).clamp(*FULL_EFFORT.start(), *FULL_EFFORT.end()),
        }
    }

    /// One round, and the work that it took. Short of memory, the beam narrows, and at last retires.
    fn refine(&mut self, refiner: &mut Option<Refiner>, offer: impl Fn(&[Direction])) -> Result<u64, Stopped> {
        let Some(working) = refiner else { return Ok(0) };
        let before = working.work;
        let round = unless_out_of_memory(working.round(self.effort).map(|line| line.as_deref().map(offer)))?;
        let work = working.work - before;
        if round.is_none() {
            self.ceiling = self.effort / 2;
            refiner.take_if(|_| self.ceiling == 0);
        }
        self.effort = (self.effort + self.effort / 4).min(self.ceiling);
        Ok(work)
    }
}
