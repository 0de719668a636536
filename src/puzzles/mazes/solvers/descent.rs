//! Depth-first search, in random order, for a line within a limit that wins in every one of some databases.
//!
//! A move is passed over only if a database says that too few moves would remain, if it leads to a position or makes
//! an opening that has failed before, or if it changes nothing. So when the search runs out of moves, there is no
//! such line.

use rand::RngExt;

use super::database::{Database, Node};
use super::failures::{Branch, FailedOpenings, FailedPositions};
use crate::puzzles::{Direction, Random};
use crate::search::{Meter, Stopped};

pub enum Ending {
    Found(Vec<Direction>),
    Exhausted,
    Paused,
}

/// A position on the current line.
#[derive(Clone, Copy)]
struct Frame {
    branch: Branch,
    /// A bit for each direction that is still worth trying.
    open: u8,
    /// A bit for each direction that has been searched in vain.
    failed: u8,
    /// The direction being tried.
    way: Direction,
}

pub struct Descent<'s, 'a> {
    pub databases: &'s [Database<'a>],
    pub positions: &'s mut FailedPositions<'a>,
    pub openings: &'s mut FailedOpenings<'a>,
    pub random: &'s mut Random,
    pub limit: u32,
    /// How many positions have been expanded.
    pub work: &'s mut u64,
}

impl Descent<'_, '_> {
    /// Searches until it finds a line or `work` reaches `pause_at`. The next run skips what this one refuted.
    pub fn run(&mut self, pause_at: u64, meter: &mut Meter) -> Result<Ending, Stopped> {
        // Work beyond the length of one line is sure to have refuted something, so every run makes progress.
        let pause_at = pause_at.max(*self.work + u64::from(self.limit) + 1);
        let width = self.databases.len();
        let start: Vec<_> = self.databases.iter().map(|database| database.start).collect();
        // The four successors of each position on the line.
        let mut successors = vec![Node::default(); 4 * width];
        let place = |depth: usize, way: Direction| (4 * depth + way as usize) * width;
        // The first move may have been fixed by symmetry, and then even one that changes nothing must be tried.
        let open = self.expand(&start, &mut successors, self.limit, true);
        let mut line = vec![Frame { branch: Branch::ROOT, open, failed: 0, way: Direction::Up }];
        loop {
            let depth = line.len() - 1;
            let remaining = self.limit - depth as u32;
            let frame = &mut line[depth];
            if frame.open == 0 {
                line.pop();
                let Some(parent) = line.last_mut() else { return Ok(Ending::Exhausted) };
                parent.failed |= 1 << parent.way as u8;
                self.positions.insert(&successors[place(depth - 1, parent.way)..][..width], remaining);
                continue;
            }
            frame.way = take_any(&mut frame.open, self.random);
            let Some(branch) = self.openings.follow(frame.branch, frame.way) else { continue };
            if successors.len() < 4 * (depth + 2) * width {
                successors.resize(4 * (depth + 2) * width, Node::default());
            }
            let (above, below) = successors.split_at_mut(4 * (depth + 1) * width);
            let position = &above[place(depth, frame.way)..][..width];
            if position.iter().all(|node| node.distance() == 0) {
                self.remember(&line)?;
                return Ok(Ending::Found(line.iter().map(|frame| frame.way).collect()));
            }
            if *self.work >= pause_at {
                self.remember(&line)?;
                return Ok(Ending::Paused);
            }
            meter.state()?;
            *self.work += 1;
            let open = self.expand(position, below, remaining - 1, false);
            // Many positions have no move left, and those are not worth a place in the table.
            if open == 0 || self.positions.rules_out(position, remaining - 1) {
                frame.failed |= 1 << frame.way as u8;
            } else {
                line.push(Frame { branch, open, failed: 0, way: Direction::Up });
            }
        }
    }

    /// Writes the four successors of a position, and returns a bit for each that may win within `moves` of it.
    #[inline]
    fn expand(&self, position: &[Node], successors: &mut [Node], moves: u32, allow_standstill: bool) -> u8 {
        let mut farthest = [Node::default(); 4];
        let mut changes = [allow_standstill; 4];
        for (index, (database, &node)) in self.databases.iter().zip(position).enumerate() {
            for (way, next) in database.successors(node).into_iter().enumerate() {
                successors[way * position.len() + index] = next;
                farthest[way] = farthest[way].max(next);
                changes[way] |= next != node;
            }
        }
        (0..4).map(|way| u8::from(changes[way] && farthest[way].distance() < moves) << way).sum()
    }

    fn remember(&mut self, line: &[Frame]) -> Result<(), Stopped> {
        let informative = line.iter().rposition(|frame| frame.failed != 0).map_or(0, |last| last + 1);
        let mut branch = Branch::ROOT;
        for frame in &line[..informative] {
            for way in Direction::ALL.into_iter().filter(|&way| frame.failed & 1 << way as u8 != 0) {
                self.openings.refute(branch, way);
            }
            branch = self.openings.extend(branch, frame.way)?;
        }
        Ok(())
    }
}

/// Removes a random direction from a set of them, which must not be empty.
#[inline]
fn take_any(open: &mut u8, random: &mut Random) -> Direction {
    let turn = random.random::<u32>() % 4;
    let way = (((*open | *open << 4) >> turn).trailing_zeros() + turn) % 4;
    *open &= !(1 << way);
    Direction::ALL[way as usize]
}
