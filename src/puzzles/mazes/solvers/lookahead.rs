//! Costs that know how the line is likely to go on.
//!
//! A plain beam cannot tell which mazes the later moves would solve anyway. Given an earlier line as a guide, a cell
//! costs what its token is expected to cost in the end, if it follows the rest of the guide but now and then slips
//! and moves at random. The slips keep the costs useful for lines that only resemble the guide.

use super::set::{Cell, Set};
use crate::puzzles::Direction;
use crate::puzzles::mazes::Goal;
use crate::search::{Allowance, Stopped};

/// Chances are counted in this many parts.
const PARTS: u64 = 256;

/// Given the costs of all cells at the end of the guide, appends such a table for each earlier move, back to the
/// first. A slip goes each way with a chance of `slip` parts.
pub fn foresee(
    set: &Set,
    guide: &[Direction],
    slip: u64,
    costs: &mut Vec<u64>,
    allowance: &Allowance,
) -> Result<(), Stopped> {
    let mut meter = allowance.meter();
    // Home is the first cell. It stays free of cost if no token can be pushed off it.
    let safe_cells = usize::from(set.goal == Goal::Visiting);
    for &way in guide.iter().skip(1).rev() {
        let known = costs.len();
        costs.resize(known + set.cells(), 0);
        let (after, before) = costs[known - set.cells()..].split_at_mut(set.cells());
        for maze in 0..set.len() {
            meter.step()?;
            let (before, after) = (&mut before[set.span(maze)], &after[set.span(maze)]);
            for (cost, next) in before.iter_mut().zip(set.track(maze).next).skip(safe_cells) {
                let share = |cell: Cell| after[usize::from(cell)] / PARTS;
                let slipping: u64 = next.map(share).iter().sum();
                *cost = 1 + slip * slipping + (PARTS - 4 * slip) * share(next[way as usize]);
            }
        }
    }
    Ok(())
}
