//! New levels with a proved par, and the measure of how hard a level is.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use super::{Level, Par};
use crate::puzzles::{Board, Difficulty, Hardness, Kind, seeded};
use crate::search::{Allowance, Budget, Stopped};

/// A proposal that takes longer to settle would not give instant hints either.
const PROPOSAL_TIME: Duration = Duration::from_secs(5);

/// Proposes boards until one has a proved par and suits the difficulty. A seed always gives the same level.
pub fn generate(kind: Kind, difficulty: Difficulty, seed: u64, budget: &Budget) -> Result<(Level, Hardness), Stopped> {
    let allowance = Allowance::new(budget);
    let mut random = seeded(seed);
    loop {
        allowance.check()?;
        let mut level =
            Level::new(format!("{} {difficulty} {seed}", kind.title), (kind.propose)(difficulty, &mut random));
        if level.board.opening().won {
            continue;
        }
        let remainder = allowance.remainder();
        let answer = level.solve(&remainder.clone().with_time(remainder.time.min(PROPOSAL_TIME)));
        let Some(par) = Par::from_answer(&answer).filter(|par| par.proved) else { continue };
        let hardness = measure(&level.board, par.score, &allowance.remainder())?;
        if (kind.suits)(difficulty, &hardness) {
            level.par = Some(par);
            return Ok((level, hardness));
        }
    }
}

pub fn measure(board: &Board, par: u32, budget: &Budget) -> Result<Hardness, Stopped> {
    Ok(Hardness::new(board.kind().aim, par, board.greedy_score(&Allowance::new(budget))?))
}

/// A seed that differs from run to run, and is short enough to pass on.
pub fn fresh_seed() -> u64 {
    // In a browser the hasher has no randomness of its own.
    RandomState::new().hash_one(web_time::SystemTime::now()) % 1_000_000
}
