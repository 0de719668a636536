//! Ever shorter lines, by one beam search after another. It proves nothing.
//!
//! A token costs a power of the time that it would take to get home by a random walk, times its maze's weight. An attempt begins
//! by trying each exponent from the start. It then reworks its line: it keeps some opening, which leaves fewer mazes
//! and so allows a wider beam, and searches for a new ending, mostly with the old one less a move as a guide. Mazes
//! that finish late gain weight. When that stops paying, a new attempt begins.

use rand::RngExt;

use super::beam::Beam;
use super::hitting_time::{discount_slopes, expected_times};
use super::lookahead::foresee;
use super::set::{HOME, Set, Track};
use crate::puzzles::mazes::Goal;
use crate::puzzles::{Direction, Random, seeded};
use crate::search::{Allowance, Lease, Stopped};

const EXPONENTS: [u32; 5] = [4, 3, 2, 5, 6];
/// How many rounds without a gain end an attempt.
const PATIENCE: usize = 192;
/// After this many, it takes up lines that are a little longer than its record, to leave a local minimum.
const RESTLESS: usize = 16;
const SLACK: usize = 2;
/// The share of reworkings that have no guide.
const PLAIN_SHARE: f64 = 0.2;
const GREATEST_SLIP: u64 = 32;
/// The weight that a maze gains by finishing last, and the share of its gains that it keeps each round.
const BOOST: f64 = 4.0;
const FADE: f64 = 0.8;
/// The most costs that a guided search may table.
const MOST_COSTS: usize = 1 << 25;

/// What one beam search is to do.
#[derive(Default)]
struct Plan {
    opening: Vec<Direction>,
    exponent: u32,
    /// How the line may go on after the opening; empty for a plain search.
    guide: Vec<Direction>,
}

/// A line and its reworkings.
#[derive(Default)]
struct Attempt {
    /// Empty until there is one.
    line: Vec<Direction>,
    /// For every maze, the move of the line from which it stays home.
    finishes: Vec<usize>,
    /// The least length that the line has had.
    record: usize,
    rounds: usize,
    last_gain: usize,
}

pub struct Refiner<'a> {
    set: &'a Set<'a>,
    allowance: &'a Allowance,
    /// For every cell of the set.
    times: Vec<f32>,
    /// For every maze.
    weights: Vec<f64>,
    attempt: Attempt,
    random: Random,
    /// The beam's costs. They are kept only to spare allocating them each round.
    costs: Vec<u64>,
    costs_lease: Lease<'a>,
    /// How many tokens have been moved, or the like.
    pub work: u64,
    _lease: Lease<'a>,
}

impl<'a> Refiner<'a> {
    pub fn new(set: &'a Set<'a>, seed: u64, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let lease = allowance.lease(set.cells() * size_of::<f32>() + set.len() * size_of::<[usize; 4]>())?;
        let mut meter = allowance.meter();
        let (mut matrix, mut times) = (Vec::new(), Vec::with_capacity(set.cells()));
        for (maze, track) in set.tracks().enumerate() {
            meter.step()?;
            expected_times(track, &mut matrix, &mut times);
            if set.goal == Goal::Perfect {
                discount_slopes(track, &mut times[set.span(maze)]);
            }
        }
        Ok(Self {
            set,
            allowance,
            times,
            weights: vec![1.0; set.len()],
            attempt: Attempt::default(),
            random: seeded(seed),
            costs: Vec::new(),
            costs_lease: allowance.lease(0)?,
            work: 0,
            _lease: lease,
        })
    }

    /// One beam search that moves about `effort` tokens a layer, and the solution that it found.
    pub fn round(&mut self, effort: usize) -> Result<Option<Vec<Direction>>, Stopped> {
        if self.attempt.rounds > self.attempt.last_gain + PATIENCE && !self.attempt.line.is_empty() {
            self.attempt = Attempt::default();
        }
        let plan = self.plan();
        self.attempt.rounds += 1;
        let line = self.search(&plan, effort)?;
        if let Some(line) = &line {
            self.learn(line)?;
        }
        Ok(line)
    }

    fn plan(&mut self) -> Plan {
        let Attempt { line, rounds, .. } = &self.attempt;
        if *rounds < EXPONENTS.len() || line.len() < 2 {
            let exponent = EXPONENTS.get(*rounds).copied().unwrap_or_else(|| self.random.random_range(1..=6));
            return Plan { exponent, ..Plan::default() };
        }
        let mut kept = self.random.random_range(0..line.len() * 3 / 4).saturating_sub(line.len() / 8);
        if self.random.random_bool(PLAIN_SHARE) {
            return Plan {
                opening: line[..kept].to_vec(),
                exponent: self.random.random_range(1..=6),
                guide: Vec::new(),
            };
        }
        let room = MOST_COSTS.min(self.costs.capacity() + self.allowance.free_bytes() / 4 / size_of::<u64>());
        while kept + 2 < line.len() && self.cells_after(kept) * (line.len() - kept) > room {
            kept += (line.len() - kept).div_ceil(8);
        }
        let mut guide = line[kept..].to_vec();
        guide.remove(self.random.random_range(0..guide.len()));
        Plan { opening: line[..kept].to_vec(), exponent: 1, guide }
    }

    /// The mazes that still matter after some moves of the attempt's line.
    fn mazes_after(&self, moves: usize) -> impl Iterator<Item = usize> {
        let all = moves == 0 || self.set.goal == Goal::Perfect;
        (0..self.set.len()).filter(move |&maze| all || self.attempt.finishes[maze] > moves)
    }

    fn cells_after(&self, moves: usize) -> usize {
        self.mazes_after(moves).map(|maze| self.set.span(maze).len()).sum()
    }

    fn search(&mut self, plan: &Plan, effort: usize) -> Result<Option<Vec<Direction>>, Stopped> {
        let mut meter = self.allowance.meter();
        let mazes = Vec::from_iter(self.mazes_after(plan.opening.len()));
        let mut rest = Set::new(self.set.goal, self.allowance)?;
        for track in mazes.iter().filter(|_| !plan.opening.is_empty()).map(|&maze| self.set.track(maze)) {
            meter.step()?;
            rest.push(Track { start: track.walk(track.start, &plan.opening), ..track })?;
        }
        let set = if plan.opening.is_empty() { self.set } else { &rest };
        let entries = set.cells() * plan.guide.len().max(1);
        self.costs_lease.resize(self.costs.capacity().max(entries) * size_of::<u64>())?;
        self.costs.clear();
        self.costs.reserve_exact(entries);
        self.price(&mazes, plan.exponent)?;
        let slip = self.random.random_range(1..=GREATEST_SLIP);
        foresee(set, &plan.guide, slip, &mut self.costs, self.allowance)?;
        self.work += (entries + self.set.len()) as u64;
        let longest = match self.attempt.line.len() {
            0 => usize::MAX,
            length => length + length / 2 - plan.opening.len(),
        };
        let ending = Beam { set, costs: &self.costs, effort, longest }.run(&mut self.work, self.allowance)?;
        let Some(mut ending) = ending else { return Ok(None) };
        if set.goal == Goal::Perfect {
            // A guided beam may pass through a win without noticing, and no move may follow one.
            let mut tokens = set.starts().to_vec();
            let mut played = 0;
            while tokens.iter().any(|&token| token != HOME) {
                self.allowance.check()?;
                set.play(&mut tokens, ending[played]);
                played += 1;
            }
            ending.truncate(played);
        }
        Ok(Some([&plan.opening[..], &ending].concat()))
    }

    /// Appends the cost of every cell of some mazes, scaled to fill the range of the sums.
    fn price(&mut self, mazes: &[usize], exponent: u32) -> Result<(), Stopped> {
        let mut meter = self.allowance.meter();
        let times = |maze: usize| self.times[self.set.span(maze)].iter().copied();
        let cost = |maze: usize, time: f32| (0..exponent).fold(self.weights[maze], |cost, _| cost * f64::from(time));
        let greatest: f64 = mazes.iter().map(|&maze| cost(maze, times(maze).fold(0.0, f32::max))).sum();
        let scale = (u64::MAX / 4) as f64 / greatest;
        for &maze in mazes {
            meter.step()?;
            self.costs.extend(times(maze).map(|time| (scale * cost(maze, time)) as u64 + u64::from(time > 0.0)));
        }
        Ok(())
    }

    /// Shifts weight to the mazes that a solution finished late, and adopts it unless it is too long.
    fn learn(&mut self, line: &[Direction]) -> Result<(), Stopped> {
        let mut meter = self.allowance.meter();
        let finish = |track| meter.step().map(|()| self.finish(track, line));
        let finishes = self.set.tracks().map(finish).collect::<Result<Vec<_>, _>>()?;
        let attempt = &mut self.attempt;
        if attempt.rounds > EXPONENTS.len() && !attempt.line.is_empty() {
            for (weight, &finish) in self.weights.iter_mut().zip(&finishes) {
                let lateness = (finish as f64 / attempt.line.len() as f64).min(1.0);
                *weight = 1.0 + FADE * (*weight - 1.0) + BOOST * (lateness * lateness) * (lateness * lateness);
            }
        }
        if attempt.line.is_empty() || line.len() < attempt.record {
            (attempt.record, attempt.last_gain) = (line.len(), attempt.rounds);
        }
        let slack = if attempt.rounds > attempt.last_gain + RESTLESS { SLACK } else { 0 };
        if line.len() <= attempt.line.len().max(attempt.record + slack) {
            (attempt.line, attempt.finishes) = (line.to_vec(), finishes);
        }
        Ok(())
    }

    /// The move of a solution from which a token stays home.
    fn finish(&self, track: Track, line: &[Direction]) -> usize {
        let (mut cell, mut finish) = (track.start, 0);
        for (moves, &way) in (1..).zip(line) {
            if cell != HOME {
                finish = moves;
            } else if self.set.goal == Goal::Visiting {
                break;
            }
            cell = track.step(cell, way);
        }
        finish
    }
}
