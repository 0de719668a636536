//! The paper's tree search for mazes that a line does not solve.
//!
//! It plays the line in a maze of which only some cells are known, and branches when the token first meets an
//! unknown cell: free or blocked. A branch ends when the maze is solved or no longer feasible. Every feasible maze
//! agrees with exactly one branch, so none is missed.

use rand::RngExt;

use super::family::{Cells, Family, START, first};
use crate::puzzles::mazes::Goal;
use crate::puzzles::{Direction, seeded};
use crate::search::{Allowance, Meter, Stopped};

/// A partly known maze that can still be feasible, some way into the line.
#[derive(Clone, Copy)]
struct PartialMaze {
    /// The cells known to be free. The token can reach them all.
    free: Cells,
    blocked: Cells,
    token: Cells,
    moves_made: usize,
}

/// Yields each unsolved maze once, with the cells that its token cannot reach blocked.
pub struct Unsolved<'a> {
    family: &'a Family,
    pending: Vec<PartialMaze>,
    /// The cells that are tried as blocks first.
    eager: Cells,
    /// How many more branches may be taken before [`next`](Self::next) pauses.
    patience: u64,
}

impl<'a> Unsolved<'a> {
    pub fn new(family: &'a Family) -> Self {
        let root = PartialMaze { free: START, blocked: 0, token: START, moves_made: 0 };
        Self { family, pending: vec![root], eager: 0, patience: u64::MAX }
    }

    /// The blocks of the next unsolved maze. Under the visiting goal the line may grow between calls, since what it
    /// has solved stays solved.
    pub fn next(&mut self, line: &[Direction], meter: &mut Meter) -> Result<Option<Cells>, Stopped> {
        let (family, home) = (self.family, self.family.home());
        let absorbing = if family.goal == Goal::Visiting { home } else { 0 };
        while let Some(mut partial) = self.pending.pop_if(|_| self.patience > 0) {
            self.patience -= 1;
            meter.state()?;
            while partial.token != absorbing
                && let Some(&way) = line.get(partial.moves_made)
            {
                let ahead = family.shift(partial.token, way);
                if ahead & !(partial.free | partial.blocked) != 0 {
                    self.decide(&mut partial, ahead);
                }
                partial.token = if ahead & partial.free == 0 { partial.token } else { ahead };
                partial.moves_made += 1;
            }
            if partial.token == home {
                continue;
            }
            loop {
                let unknown = family.spread(partial.free & !absorbing) & !(partial.free | partial.blocked);
                if unknown == 0 {
                    return Ok(Some(family.everywhere() & !partial.free));
                }
                self.decide(&mut partial, first(unknown));
            }
        }
        Ok(None)
    }

    /// Makes an unknown cell beside a free one known, and leaves the other choice for later.
    #[inline]
    fn decide(&mut self, partial: &mut PartialMaze, cell: Cells) {
        let walled = PartialMaze { blocked: partial.blocked | cell, ..*partial };
        partial.free |= cell;
        if cell != self.family.home() && self.family.connects(walled.free, walled.blocked) {
            self.pending.push(if self.eager & cell == 0 { walled } else { std::mem::replace(partial, walled) });
        }
    }
}

/// The blocks of a feasible maze that the line does not solve.
///
/// One order of search can spend an age among solved mazes on a large grid, so brief searches in random orders come
/// between the stretches of the complete one.
pub fn find_unsolved(family: &Family, line: &[Direction], allowance: &Allowance) -> Result<Option<Cells>, Stopped> {
    const STRETCH: u64 = 1 << 12;
    const PROBE: u64 = 1 << 8;
    let mut meter = allowance.meter();
    let mut random = seeded(0);
    let mut complete = Unsolved::new(family);
    while !complete.pending.is_empty() {
        complete.patience = STRETCH;
        let mut probe = Unsolved {
            eager: random.random::<Cells>() & random.random::<Cells>(),
            patience: PROBE,
            ..Unsolved::new(family)
        };
        for search in [&mut complete, &mut probe] {
            if let Some(blocked) = search.next(line, &mut meter)? {
                return Ok(Some(blocked));
            }
        }
    }
    Ok(None)
}
