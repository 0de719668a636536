//! The default method for a whole family.
//!
//! Mazes with the same reachable part are one. Where the distinct ones fit in memory they are solved as a level is,
//! proof included. A larger family gets an opening that is tuned on random samples of the mazes still unsolved; then
//! one tree search collects all that are left, and the ending is tuned on those. Its lower bound comes from a
//! sample, since a line for all mazes must solve any of them.

use std::collections::BTreeSet;

use rand::RngExt;

use super::family::{Cells, Family, START};
use super::unsolved::Unsolved;
use crate::puzzles::mazes::Goal;
use crate::puzzles::mazes::solvers::{HOME, Prover, Refiner, Set, solve_after};
use crate::puzzles::{Direction, Random, seeded};
use crate::search::{Allowance, Search, Stopped, Workers};

/// The most mazes that are held at once.
const MOST_MAZES: usize = 1 << 20;
/// A generous allowance for each cell of those mazes, over all the tables that describe it.
const BYTES_PER_CELL: usize = 48;
const SAMPLE: usize = 1 << 15;
/// How many random grids may be drawn for each maze of a sample.
const DRAWS: usize = 256;
/// The tokens that a beam moves in each layer, for each maze of a sample.
const SAMPLE_EFFORT: usize = 16;
/// Each further move of the bound costs several times the last, so its search stops here.
const BOUND_POSITIONS: u64 = 1 << 25;

pub fn auto(family: &Family, seed: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    let room = (search.free_bytes() / (BYTES_PER_CELL * family.cells())).clamp(1, MOST_MAZES);
    let mazes = take(&mut Unsolved::new(family), &[], room, search)?;
    if mazes.len() < room {
        let mut set = set_after(family, &mazes, &[], search)?;
        set.symmetric = family.rows == family.columns;
        return solve_after(&[], &set, seed, search);
    }
    if family.goal == Goal::Perfect {
        bound_by_sample(family, room, BOUND_POSITIONS, search)?;
        return Err(Stopped::Unsuited(
            "there are too many distinct mazes of this size to hold, as the perfect goal needs",
        ));
    }
    let workers = Workers::for_tasks(2);
    if workers.size() == 1 {
        // The search for a line takes all the time there is, so a bound must come first, and be brief.
        bound_by_sample(family, room, BOUND_POSITIONS >> 8, search)?;
        return solve_in_stages(family, room, seed, search);
    }
    let bound = || bound_by_sample(family, room, BOUND_POSITIONS, search);
    let (found, bounded) = workers.join(|| solve_in_stages(family, room, seed, search), bound);
    found.and(bounded)
}

pub fn distinct_mazes<'a>(family: &Family, allowance: &'a Allowance) -> Result<Set<'a>, Stopped> {
    let mazes = take(&mut Unsolved::new(family), &[], usize::MAX, allowance)?;
    set_after(family, &mazes, &[], allowance)
}

fn bound_by_sample(family: &Family, room: usize, positions: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    let mut mazes = sample(family, &[], SAMPLE.min(room.div_ceil(4)), &mut seeded(0), search)?;
    // The symmetry is the family's, not the sample's. With the empty maze in, a first move that is idle in the
    // sample is idle in the family too, so the prover may rule out both kinds together.
    mazes.push(0);
    let mut set = set_after(family, &mazes, &[], search)?;
    set.symmetric = family.rows == family.columns;
    Prover::new(&set, search)?.advance(positions, u32::MAX, |bound| search.prove_bound(bound)).map(drop)
}

fn solve_in_stages(family: &Family, room: usize, seed: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    let (opening, rest) = opening(family, room, seed, search)?;
    if rest.len() == 0 {
        search.offer(opening);
        return Ok(());
    }
    solve_after(&opening, &rest, seed, search)
}

/// A line that leaves fewer than `room` distinct mazes unsolved, and all of those, as it leaves them.
pub fn opening<'a>(
    family: &Family,
    room: usize,
    seed: u64,
    allowance: &'a Allowance,
) -> Result<(Vec<Direction>, Set<'a>), Stopped> {
    let mut random = seeded(seed);
    let mut opening = Vec::new();
    let size = SAMPLE.min(room);
    loop {
        let mazes = sample(family, &opening, size, &mut random, allowance)?;
        // Once unsolved mazes are this rare, the tree search finds them faster than chance does.
        if mazes.len() < size.div_ceil(8) {
            break;
        }
        opening.extend(thin_out(&set_after(family, &mazes, &opening, allowance)?, allowance)?);
    }
    let mut unsolved = Unsolved::new(family);
    loop {
        let mazes = take(&mut unsolved, &opening, room, allowance)?;
        let set = set_after(family, &mazes, &opening, allowance)?;
        if mazes.len() < room {
            return Ok((opening, set));
        }
        opening.extend(quick_line(&set, allowance)?);
    }
}

/// The beginning of a line for a sample, up to where three quarters of it are solved. Beyond that the line would be
/// fitted to too few mazes to serve the others.
fn thin_out(set: &Set, allowance: &Allowance) -> Result<Vec<Direction>, Stopped> {
    let mut line = quick_line(set, allowance)?;
    let mut tokens = set.starts().to_vec();
    let last = line.iter().position(|&way| {
        set.play(&mut tokens, way);
        4 * tokens.iter().filter(|&&token| token != HOME).count() <= set.len()
    });
    line.truncate(last.map_or(line.len(), |last| last + 1));
    Ok(line)
}

fn quick_line(set: &Set, allowance: &Allowance) -> Result<Vec<Direction>, Stopped> {
    let mut refiner = Refiner::new(set, 0, allowance)?;
    loop {
        if let Some(line) = refiner.round(SAMPLE_EFFORT * set.len().min(SAMPLE))? {
            return Ok(line);
        }
    }
}

/// Up to `count` random feasible mazes that a line does not solve.
fn sample(
    family: &Family,
    line: &[Direction],
    count: usize,
    random: &mut Random,
    allowance: &Allowance,
) -> Result<Vec<Cells>, Stopped> {
    let mut meter = allowance.meter();
    let blockable = family.everywhere() & !(START | family.home());
    let mut mazes = BTreeSet::new();
    for _ in 0..DRAWS * count {
        meter.step()?;
        // Three cells in eight are blocked, which is near where the hardest mazes lie.
        let blocked = random.random::<Cells>() & (random.random::<Cells>() | random.random::<Cells>()) & blockable;
        if family.connects(START, blocked)
            && !family.solves(line, blocked)
            && mazes.insert(blocked)
            && mazes.len() == count
        {
            break;
        }
    }
    Ok(mazes.into_iter().collect())
}

/// The next `count` unsolved mazes, or all that remain.
fn take(
    unsolved: &mut Unsolved,
    line: &[Direction],
    count: usize,
    allowance: &Allowance,
) -> Result<Vec<Cells>, Stopped> {
    let mut meter = allowance.meter();
    let mut lease = allowance.lease(0)?;
    let mut mazes = Vec::new();
    while mazes.len() < count
        && let Some(blocked) = unsolved.next(line, &mut meter)?
    {
        mazes.push(blocked);
        lease.resize(size_of_val(&mazes[..]))?;
    }
    Ok(mazes)
}

/// Feasible mazes, with their tokens where a line leaves them.
fn set_after<'a>(
    family: &Family,
    mazes: &[Cells],
    line: &[Direction],
    allowance: &'a Allowance,
) -> Result<Set<'a>, Stopped> {
    let mut meter = allowance.meter();
    let mut set = Set::new(family.goal, allowance)?;
    for &blocked in mazes {
        meter.step()?;
        set.add(&family.maze(blocked), family.token_after(line, blocked))?;
    }
    Ok(set)
}
