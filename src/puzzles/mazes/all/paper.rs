//! The paper's ways to a sequence for a whole family, and its minimisation.
//!
//! Only [`exact`] proves anything: a shortest line for some of the mazes is a lower bound for all, and is the answer
//! once it leaves no maze unsolved. The paper gives its heuristics for the visiting goal. For the perfect goal they
//! repeat their step until the tree search finds nothing, which need not ever happen.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::auto::distinct_mazes;
use super::family::{Cells, Family};
use super::unsolved::{Unsolved, find_unsolved};
use crate::puzzles::mazes::solvers::{CIRCLING, LOOKAHEAD, Set, astar, in_order, lookahead};
use crate::puzzles::mazes::{Goal, Maze};
use crate::puzzles::{Direction, seeded};
use crate::search::{Aim, Search, Stopped};

/// How many orders solve in order tries.
const ORDERS: usize = 1000;
/// How many of the latest counterexamples the minimisation tries before a tree search.
const SPOILERS: usize = 256;
/// A heuristic whose line outgrows this gives up.
const LONGEST_LINE: usize = 1 << 20;
const TOO_LONG: Stopped = Stopped::Unsuited("the sequence passed a million moves without solving every maze");

/// Exact solving sequence (ESS).
pub fn exact(family: &Family, search: &Search<Direction>) -> Result<(), Stopped> {
    grow_set(family, search, |set| {
        let inner = Search::new(Aim::FewestMoves, &search.remainder());
        let ending = astar(set, &inner);
        search.count_states(inner.states());
        search.prove_bound(inner.progress().bound.unwrap_or(0));
        ending.map(|()| inner.into_findings().line)
    })
}

/// Greedy lookahead (GL).
pub fn greedy_lookahead(family: &Family, search: &Search<Direction>) -> Result<(), Stopped> {
    grow_set(family, search, |set| lookahead(set, LOOKAHEAD, search)?.ok_or(CIRCLING))
}

/// Solves a set of mazes, adds one that the line leaves unsolved, and repeats until there is none.
fn grow_set(
    family: &Family,
    search: &Search<Direction>,
    solve: impl Fn(&Set) -> Result<Vec<Direction>, Stopped>,
) -> Result<(), Stopped> {
    let mut set = Set::new(family.goal, search)?;
    let mut line = Vec::new();
    while let Some(blocked) = find_unsolved(family, &line, search)? {
        set.add(&family.maze(blocked), Maze::START)?;
        line = solve(&set)?;
    }
    search.offer(line);
    Ok(())
}

/// Random sequence (RS): ever longer ones until one works. For the perfect goal the moves lean more and more towards
/// the goal, as in the paper's proof that such a sequence exists.
pub fn random_sequence(family: &Family, seed: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    let mut random = seeded(seed);
    let mut length = family.cells();
    while length <= LONGEST_LINE {
        let mut draw = |index: usize| {
            let lean = if family.goal == Goal::Perfect { (index + 1) as f64 / length as f64 } else { 0.0 };
            let way = if random.random() { Direction::Down } else { Direction::Right };
            if random.random_bool((1.0 + lean) / 2.0) { way } else { way.opposite() }
        };
        let line: Vec<_> = (0..length).map(&mut draw).collect();
        if find_unsolved(family, &line, search)?.is_none() {
            search.offer(line);
            return Ok(());
        }
        length += length.div_ceil(8);
    }
    Err(TOO_LONG)
}

/// Solve in order (SO). It stops trying orders after a fixed amount of work, to leave time for minimising.
pub fn solve_in_order(family: &Family, seed: u64, search: &Search<Direction>) -> Result<(), Stopped> {
    const MAZES_IN_ALL_ORDERS: usize = 1 << 23;
    let set = distinct_mazes(family, search)?;
    let mut random = seeded(seed);
    let mut order = Vec::from_iter(0..set.len());
    for _ in 0..(MAZES_IN_ALL_ORDERS / set.len()).clamp(1, ORDERS) {
        order.shuffle(&mut random);
        in_order(&set, &order, search)?.into_iter().for_each(|line| search.offer(line));
    }
    search.progress().score.map(drop).ok_or(CIRCLING)
}

/// Iteratively append to sequence (IAS).
pub fn append(family: &Family, search: &Search<Direction>) -> Result<(), Stopped> {
    let mut meter = search.meter();
    let mut line = Vec::new();
    let mut unsolved = Unsolved::new(family);
    while let Some(blocked) = unsolved.next(&line, &mut meter)? {
        let mut set = Set::new(family.goal, search)?;
        set.add(&family.maze(blocked), Maze::START)?;
        let track = set.track(0);
        line.extend(track.way_home(track.walk(track.start, &line)));
        if line.len() > LONGEST_LINE {
            return Err(TOO_LONG);
        }
        if family.goal == Goal::Perfect {
            unsolved = Unsolved::new(family);
        }
    }
    search.offer(line);
    Ok(())
}

/// Deletes moves from the best line until every one is needed. Mazes that spoiled one deletion are tried first on
/// the next, which spares most tree searches.
pub fn minimise(family: &Family, search: &Search<Direction>) -> Result<(), Stopped> {
    let mut meter = search.meter();
    let mut line = search.inspect_line(<[_]>::to_vec);
    let mut spoilers: Vec<Cells> = Vec::new();
    let mut stride = line.len();
    loop {
        // Long runs first: a random line has far more to lose than single deletions could try.
        stride = stride.div_ceil(2).max(1);
        let before = line.len();
        for from in (0..before).step_by(stride).rev() {
            meter.step()?;
            let shorter = [&line[..from], &line[line.len().min(from + stride)..]].concat();
            if spoilers.iter().rev().take(SPOILERS).any(|&blocked| !family.solves(&shorter, blocked)) {
                continue;
            }
            if let Some(blocked) = find_unsolved(family, &shorter, search)? {
                spoilers.push(blocked);
            } else {
                search.offer(shorter.clone());
                line = shorter;
            }
        }
        if stride == 1 && line.len() == before {
            return Ok(());
        }
    }
}
