//! The exact solver: refute one length after another on a small subset of the mazes.
//!
//! The search finds several candidate lines that solve the subset within the limit. If one solves every maze, it is
//! a shortest, because all lower limits have been refuted. Otherwise the maze that the most candidates fail joins
//! the subset. If the subset has no such line, neither has the whole set, and the limit rises by one.
//!
//! The subset is split into groups, each merged into a pattern database. Their size follows the work done so far, so
//! an easy level never pays for large tables, and a tight memory budget only makes them smaller.

use std::cmp::Reverse;

use super::database::Database;
use super::descent::{Descent, Ending};
use super::failures::{Branch, FailedOpenings, FailedPositions};
use super::set::Set;
use crate::puzzles::{Direction, Random, seeded};
use crate::search::{Allowance, Stopped};

/// Counterexamples are sought among this many mazes at a time, the longest first.
const POOL: usize = 4096;
const SMALLEST_DATABASE: usize = 1 << 9;
/// How much larger the databases become each time.
const GROWTH: usize = 8;
const MOST_CANDIDATES: usize = 128;
const POSITIONS_PER_CANDIDATE: u64 = 32;
/// Nearly all repeated positions are recent ones, so a table that outgrows the cache only slows the search.
const LARGEST_TABLE_BYTES: usize = 4 << 20;

pub struct Prover<'a> {
    set: &'a Set<'a>,
    allowance: &'a Allowance,
    longest_first: Vec<usize>,
    subset: Vec<usize>,
    databases: Vec<Database<'a>>,
    /// The most nodes that a database may have at present.
    capacity: usize,
    positions: FailedPositions<'a>,
    openings: FailedOpenings<'a>,
    random: Random,
    limit: u32,
    work: u64,
}

impl<'a> Prover<'a> {
    /// The set must have a token away from home.
    pub fn new(set: &'a Set<'a>, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let mut longest_first = Vec::from_iter(0..set.len());
        longest_first.sort_by_cached_key(|&maze| Reverse(set.track(maze).distance(set.starts()[maze])));
        let mut prover = Self {
            set,
            allowance,
            subset: Vec::new(),
            databases: Vec::new(),
            capacity: SMALLEST_DATABASE,
            positions: FailedPositions::new(allowance)?,
            openings: FailedOpenings::new(allowance)?,
            random: seeded(0),
            limit: 0,
            work: 0,
            longest_first,
        };
        prover.set_limit(set.farthest())?;
        prover.admit(prover.longest_first[0])?;
        Ok(prover)
    }

    /// Expands about `quota` more positions, telling `on_bound` of each better lower bound. Returns a shortest line
    /// if it finds one, and returns early once it has proved that none is shorter than `enough`.
    pub fn advance(
        &mut self,
        quota: u64,
        enough: u32,
        on_bound: impl Fn(u32),
    ) -> Result<Option<Vec<Direction>>, Stopped> {
        let pause_at = self.work.saturating_add(quota);
        while self.work < pause_at && self.limit < enough {
            self.outgrow_databases()?;
            match self.candidates(pause_at.min(2 * self.work + SMALLEST_DATABASE as u64))? {
                None => {
                    let known = self.databases.iter().map(|database| database.start.distance());
                    self.set_limit(known.fold(self.limit + 1, u32::max))?;
                    on_bound(self.limit);
                }
                Some(candidates) if candidates.is_empty() => {}
                Some(candidates) => match self.judge(candidates)? {
                    Ok(solution) => return Ok(Some(solution)),
                    Err(counterexample) => self.admit(counterexample)?,
                },
            }
        }
        Ok(None)
    }

    fn set_limit(&mut self, limit: u32) -> Result<(), Stopped> {
        self.limit = limit;
        self.openings = FailedOpenings::new(self.allowance)?;
        for way in Direction::ALL {
            let idle = self.set.tracks().all(|track| track.step(track.start, way) == track.start);
            let mirrored = self.set.symmetric && matches!(way, Direction::Left | Direction::Right);
            if idle || mirrored {
                self.openings.refute(Branch::ROOT, way);
            }
        }
        Ok(())
    }

    /// Lines within the limit that solve the subset, or `None` if there are none. Once it has one, it spends only a
    /// little on more: searching with a larger subset is cheaper.
    fn candidates(&mut self, mut pause_at: u64) -> Result<Option<Vec<Vec<Direction>>>, Stopped> {
        let wanted = (self.set.len() - self.subset.len()).div_ceil(2).clamp(1, MOST_CANDIDATES);
        let patience = (self.work / 16).max(wanted as u64 * POSITIONS_PER_CANDIDATE);
        let mut meter = self.allowance.meter();
        let Self { databases, positions, openings, random, work, .. } = self;
        let mut descent = Descent { databases, positions, openings, random, work, limit: self.limit };
        let mut candidates = Vec::new();
        while candidates.len() < wanted {
            match descent.run(pause_at, &mut meter)? {
                Ending::Found(line) => candidates.push(line),
                Ending::Exhausted => return Ok(None),
                Ending::Paused => break,
            }
            if candidates.len() == 1 {
                pause_at = *descent.work + patience;
            }
        }
        Ok(Some(candidates))
    }

    /// A candidate that solves every maze, or else the maze that does worst under them.
    fn judge(&self, mut candidates: Vec<Vec<Direction>>) -> Result<Result<Vec<Direction>, usize>, Stopped> {
        let mut meter = self.allowance.meter();
        let mut flawless = vec![true; candidates.len()];
        let mut worst = ((0, 0), 0);
        for pool in self.longest_first.chunks(POOL) {
            for &maze in pool {
                let track = self.set.track(maze);
                let (mut failures, mut total_distance) = (0, 0);
                for (line, flawless) in candidates.iter().zip(&mut flawless) {
                    meter.step()?;
                    let distance = track.distance(track.walk(track.start, line));
                    *flawless &= distance == 0;
                    // A short candidate has not failed a maze that it could still go on to solve.
                    failures += u32::from(line.len() as u32 + distance > self.limit);
                    total_distance += distance;
                }
                worst = worst.max(((failures, total_distance), maze));
            }
            if !flawless.contains(&true) {
                break;
            }
        }
        Ok(flawless.iter().position(|&flawless| flawless).map(|index| candidates.swap_remove(index)).ok_or(worst.1))
    }

    fn admit(&mut self, maze: usize) -> Result<(), Stopped> {
        self.subset.push(maze);
        self.merge(maze)?;
        self.forget_positions()
    }

    /// Merges a maze into the last database, or starts a new one if that is full.
    fn merge(&mut self, maze: usize) -> Result<(), Stopped> {
        let track = self.set.track(maze);
        let room = self.capacity.min(self.allowance.free_bytes() / 4 / Database::BUILDING_BYTES);
        match self.databases.last_mut().filter(|last| last.len() * track.next.len() <= room) {
            Some(last) => *last = last.joined(track, self.allowance)?,
            None => self.databases.push(Database::of(track, self.allowance)?),
        }
        Ok(())
    }

    /// Regroups the subset into larger databases, once the search has cost more than they will.
    fn outgrow_databases(&mut self) -> Result<(), Stopped> {
        let capacity = self.capacity * GROWTH;
        if capacity <= Database::MOST_NODES && self.work >= capacity as u64 {
            self.capacity = capacity;
            self.databases.clear();
            self.subset.clone().into_iter().try_for_each(|maze| self.merge(maze))?;
            self.forget_positions()?;
        }
        Ok(())
    }

    fn forget_positions(&mut self) -> Result<(), Stopped> {
        const BYTES_PER_NODE: usize = 32;
        let bytes = (self.capacity * BYTES_PER_NODE * self.databases.len()).min(LARGEST_TABLE_BYTES);
        self.positions.reset(self.databases.len(), bytes.min(self.allowance.free_bytes() / 2))
    }
}
