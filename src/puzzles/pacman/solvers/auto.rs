//! The default: a greedy line and a matching at once, then whichever exact method is cheapest for the maze.
//!
//! What Held-Karp and carving will cost can be told in advance, but not what tours will. So tours get a quota that
//! doubles, and give way once one of the others is sure to cost only a few times as much.

use super::carving::{self, Plan};
use super::effort::Effort;
use super::maze::Maze;
use super::tours::Tours;
use super::{held_karp, offer_greedy_line, rooms};
use crate::puzzles::{Direction, seeded};
use crate::search::{Search, Stopped, unless_out_of_memory};

const FIRST_QUOTA: u64 = 1 << 15;
/// Planning costs about this much for each cell, so a smaller quota would save nothing.
const QUOTA_PER_CELL: u64 = 1 << 8;
/// A sure method is run once it costs at most this many quotas.
const QUOTAS_FOR_SURE: u64 = 4;
/// Tours begin once the quota is this many times the first, and covers setting them up.
const TOURS_DELAY: u64 = 8;
const LONGEST_ANNEALING: u64 = 1 << 28;
/// A plan that costs more quotas than this will hardly come within reach, and gets only a share of one for annealing.
const FAR_OFF_QUOTAS: f64 = 1e6;
const FAR_OFF_SHARE: u64 = 16;

pub fn solve(maze: &Maze, search: &Search<Direction>) -> Result<(), Stopped> {
    search.credit("greedy");
    offer_greedy_line(maze, search)?;
    if search.is_settled() {
        return Ok(());
    }
    search.credit("matching");
    rooms::solve(maze, search)?;
    if search.is_settled() {
        return Ok(());
    }
    let first_quota = FIRST_QUOTA.max(QUOTA_PER_CELL * maze.cells().len() as u64);
    let mut subsets = held_karp::work(maze);
    let mut plan = match subsets {
        Some(work) if work <= first_quota => None,
        _ => unless_out_of_memory(carving::draft(maze, search))?.flatten(),
    };
    let (mut random, mut effort) = (seeded(0), Effort::new(search));
    let mut tours = None;
    let mut quota = first_quota;
    loop {
        let affordable = quota.saturating_mul(QUOTAS_FOR_SURE);
        let is_affordable = |plan: &mut Plan| plan.work() <= affordable as f64 && plan.is_narrow();
        if let Some(plan) = plan.take_if(is_affordable) {
            search.credit("carving");
            unless_out_of_memory(carving::carve(maze, plan, search))?;
        } else if subsets.take_if(|work| *work <= affordable).is_some() {
            search.credit("held-karp");
            unless_out_of_memory(held_karp::solve(maze, search))?;
        } else {
            if let Some(plan) = plan.as_mut().filter(|_| quota <= LONGEST_ANNEALING) {
                let is_far_off = plan.work() > FAR_OFF_QUOTAS * quota as f64;
                plan.anneal(if is_far_off { quota / FAR_OFF_SHARE } else { quota }, &mut random, &mut effort)?;
            }
            if quota >= Tours::setup_work(maze).max(TOURS_DELAY * first_quota) {
                search.credit("tours");
                let tours = match &mut tours {
                    Some(tours) => tours,
                    None => tours.insert(Tours::new(maze, search)?),
                };
                tours.run(quota)?;
            }
            quota = quota.saturating_mul(2);
        }
        if search.is_settled() {
            return Ok(());
        }
    }
}
