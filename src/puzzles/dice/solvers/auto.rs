//! The default solver, and the two halves that it is made of.
//!
//! Exact search and inexact search take turns, each round with twice the work of the one before. A first short exact
//! search settles most levels, which then pay for nothing else. The inexact search only ever offers lines; a line is
//! optimal once the exact search has raised the bound to meet it.

use super::inexact::Inexact;
use super::machine::{Machine, Packed};
use super::meeting::{Ball, Meeting, Verdict};
use super::partial_line::PartialLine;
use super::steps::{Step, slides, steps, undoing};
use super::travel::Travel;
use super::{loopover, obstacles};
use crate::puzzles::dice::{Mode, Slide, State};
use crate::search::{Aim, History, Search, Stopped, unless_out_of_memory};

const FIRST_WIDTH: usize = 1 << 6;
const LAST_WIDTH: usize = 1 << 18;
/// The exact search's work before anything else is set up.
const FIRST_WORK: u64 = 1 << 15;
/// The exact search's work by the end of a round, for each unit of that round's width. Where a proof is near, it gets
/// some ten times the beam's time; where one is far off, a part of it; where none can be hoped for, it only gives the
/// beam a larger target.
const NEAR_WORK: u64 = 1 << 14;
const FAR_WORK: u64 = 1 << 10;
const TARGET_WORK: u64 = 1 << 7;
/// A proof is near if it takes no more than this many times the work of the round.
const NEAR_FACTOR: u64 = 8;
/// With no more than two to this power of arrangements, balls meet soon whatever the beam finds.
const FEW_ARRANGEMENTS: u32 = 56;
/// There a hint that already has a line gets this much work before any beam.
const HINT_WORK: u64 = 1 << 26;
/// Beyond this much work, only to catch up with a bound that is already known, exact search is hopeless.
const HOPELESS_WORK: u64 = 1 << 33;
/// The widths at which the level's own start is searched, to walk back to it.
const WALKING_BACK_WIDTHS: [usize; 3] = [FIRST_WIDTH, 1 << 10, 1 << 14];

/// The ball around the goal, kept for the next hint, with what it was grown under.
struct Kept<const N: usize> {
    rules: (usize, Mode, State),
    goal_ball: Ball<N>,
}

pub fn auto<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    take_turns(machine, start, None, search)
}

/// The exact search alone.
pub fn exact<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    with_meeting(machine, start, search, |meeting, _| advance(meeting, u64::MAX, search))
}

/// The inexact search alone.
pub fn inexact<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    search.prove_bound(Travel::new(machine).bound(start));
    let (mut inexact, balls) = (Inexact::new(machine, start, search), [start, machine.goal].map(Ball::around));
    for width in widths(LAST_WIDTH / 4) {
        if !inexact.round(width, &balls, true)? {
            break;
        }
    }
    Ok(())
}

fn widths(last: usize) -> impl Iterator<Item = usize> {
    (FIRST_WIDTH.ilog2()..=last.ilog2()).map(|power| 1 << power)
}

/// Gives up after the round of `last_width`, if there is one.
fn take_turns<const N: usize>(
    machine: &Machine<N>,
    start: Packed<N>,
    last_width: Option<usize>,
    search: &Search<Slide>,
) -> Result<(), Stopped> {
    with_meeting(machine, start, search, |meeting, travel| {
        advance(meeting, FIRST_WORK, search)?;
        if search.is_settled() {
            return Ok(());
        }
        search.prove_bound(travel.bound(start));
        let mut inexact = Inexact::new(machine, start, search);
        let History { played, known_line } = search.history();
        let mut walks_back = known_line.is_none() && !played.is_empty();
        if let Some(line) = known_line {
            inexact.offer(&steps(line))?;
        }
        if loopover::applies(machine) {
            search.credit("ida");
            if known_line.is_none() {
                inexact.complete(&PartialLine::between([start, machine.goal]), FIRST_WIDTH)?;
            }
            return loopover::solve(machine, start, search);
        }
        let is_hopeless = |meeting: &Meeting<N>| {
            let hopeless = meeting.work_to_prove(search.progress().bound.unwrap_or(0)) > HOPELESS_WORK;
            search.credit(if hopeless { "beam" } else { "layers" });
            hopeless
        };
        let is_small = machine.arrangement_bits() <= FEW_ARRANGEMENTS;
        if is_small && known_line.is_some() {
            advance(meeting, HINT_WORK, search)?;
        }
        for width in widths(last_width.unwrap_or(LAST_WIDTH)) {
            let near_work = width as u64 * NEAR_WORK;
            let is_near = |best| meeting.work_to_prove(best) <= NEAR_FACTOR * near_work;
            let work = if is_hopeless(meeting) {
                width as u64 * TARGET_WORK
            } else if is_small || search.progress().score.map_or(width == FIRST_WIDTH, is_near) {
                near_work
            } else {
                width as u64 * FAR_WORK
            };
            advance(meeting, work, search)?;
            if walks_back && WALKING_BACK_WIDTHS.contains(&width) && !search.is_settled() {
                walks_back = walk_back(machine, &inexact, width, search)?;
            }
            if search.is_settled() || !inexact.round(width, meeting.balls(), work < near_work)? {
                break;
            }
        }
        if last_width.is_some() || is_hopeless(meeting) { Ok(()) } else { advance(meeting, u64::MAX, search) }
    })
}

/// Offers the player's moves undone, followed by a line from the level's start. Tells whether a longer search for
/// that line could still pay.
fn walk_back<const N: usize>(
    machine: &Machine<N>,
    inexact: &Inexact<N>,
    width: usize,
    search: &Search<Slide>,
) -> Result<bool, Stopped> {
    let played = steps(&search.history().played);
    let could_pay = |bound: u32| search.progress().score.is_none_or(|best| played.len() as u32 + bound < best);
    if !could_pay(1) {
        return Ok(false);
    }
    let from_start = Search::new(Aim::FewestMoves, &search.remainder());
    let ending = take_turns(machine, machine.pack(&machine.level.start), Some(width), &from_start);
    search.count_states(from_start.states());
    let is_settled = from_start.is_settled();
    let findings = from_start.into_findings();
    if findings.score.is_some() {
        inexact.offer(&Vec::from_iter(undoing(&played).chain(findings.line.into_iter().map(Step::from))))?;
    }
    unless_out_of_memory(ending)?;
    Ok(!is_settled && could_pay(findings.bound.unwrap_or(1)))
}

/// Runs `solve` unless the board is plainly unsolvable, with the goal's ball as earlier searches left it.
fn with_meeting<const N: usize>(
    machine: &Machine<N>,
    start: Packed<N>,
    search: &Search<Slide>,
    solve: impl FnOnce(&mut Meeting<N>, &Travel<N>) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let travel = Travel::new(machine);
    if let Some(reason) = obstacles::find(machine, &travel, start) {
        search.prove_unsolvable(reason);
        return Ok(());
    }
    search.credit("layers");
    let rules = (machine.level.rows, machine.level.mode, machine.level.goal.clone());
    let kept = search.recall::<Kept<N>>().filter(|kept| kept.rules == rules);
    let mut meeting = Meeting::new(machine, start, kept.map(|kept| kept.goal_ball), search)?;
    let ending = solve(&mut meeting, &travel);
    search.keep(Kept { rules, goal_ball: meeting.into_goal_ball() });
    ending
}

fn advance<const N: usize>(meeting: &mut Meeting<N>, work: u64, search: &Search<Slide>) -> Result<(), Stopped> {
    let settles = |bound| {
        search.prove_bound(bound);
        search.is_settled()
    };
    match meeting.advance(work, settles)? {
        Some(Verdict::Shortest(line)) => search.prove_shortest(slides(&line)),
        Some(Verdict::Apart) => search.prove_exhausted(),
        None => {}
    }
    Ok(())
}
