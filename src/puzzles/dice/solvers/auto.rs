//! The default solver, and the two halves that it is made of.
//!
//! Exact search and inexact search take turns, each round with four times the work of the one before. A first
//! short exact search settles most levels, which then pay for nothing else. The inexact search only ever offers
//! lines; a line is optimal once the exact search has raised the bound to meet it.

use super::beam::Beam;
use super::finisher::{Finish, Finisher, tighten};
use super::machine::{Machine, Packed};
use super::meeting::{Ball, Meeting, Verdict};
use super::steps::{Step, slides};
use super::travel::Travel;
use super::{loopover, obstacles, two_way_beam};
use crate::puzzles::dice::{Mode, Slide, State};
use crate::search::{Search, Stopped, unless_out_of_memory};

/// The beam's width in each round.
const WIDTHS: [usize; 6] = [1 << 6, 1 << 8, 1 << 10, 1 << 12, 1 << 14, 1 << 16];
/// The exact search's work by the end of a round, for each unit of that round's width: some ten times the beam's.
const EXACT_WORK: u64 = 1 << 14;
/// Beyond this much work, only to catch up with a bound that is already known, exact search is hopeless.
const HOPELESS_WORK: u64 = 1 << 33;
/// Takes the place of [`EXACT_WORK`] when that is so. The balls then only give the beam a larger target.
const TARGET_WORK: u64 = 1 << 8;
/// The exact search's work before anything else is set up.
const FIRST_WORK: u64 = 1 << 15;

/// The ball around the goal, kept for the next hint, with what it was grown under.
struct Kept<const N: usize> {
    rules: (usize, Mode, State),
    goal_ball: Ball<N>,
}

pub fn auto<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    with_meeting(machine, start, search, |meeting, travel| {
        advance(meeting, FIRST_WORK, search)?;
        if search.is_settled() {
            return Ok(());
        }
        let mut inexact = InexactSearch::new(machine, start, travel, search);
        if loopover::applies(machine) {
            search.credit("ida");
            inexact.finish(Vec::new(), start, WIDTHS[0])?;
            return loopover::solve(machine, start, search);
        }
        let is_hopeless = |meeting: &Meeting<N>| {
            let hopeless = meeting.work_to_prove(search.progress().bound.unwrap_or(0)) > HOPELESS_WORK;
            search.credit(if hopeless { "beam" } else { "layers" });
            hopeless
        };
        for width in WIDTHS {
            advance(meeting, width as u64 * if is_hopeless(meeting) { TARGET_WORK } else { EXACT_WORK }, search)?;
            if search.is_settled() || !inexact.guess(width, meeting.goal_ball())? {
                break;
            }
        }
        if is_hopeless(meeting) { Ok(()) } else { advance(meeting, u64::MAX, search) }
    })
}

/// The exact search alone.
pub fn exact<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    with_meeting(machine, start, search, |meeting, _| advance(meeting, u64::MAX, search))
}

/// The inexact search alone.
pub fn inexact<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    let mut inexact = InexactSearch::new(machine, start, &Travel::new(machine), search);
    for width in WIDTHS {
        if !inexact.guess(width, &Ball::around(machine.goal))? {
            break;
        }
    }
    Ok(())
}

/// Runs `solve` unless the board is plainly unsolvable, with the goal's ball as the last search left it.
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

/// The inexact search: a beam, a finisher for its near misses, and a two-way beam for where those do badly.
struct InexactSearch<'a, const N: usize> {
    machine: &'a Machine<N>,
    start: Packed<N>,
    search: &'a Search<'a, Slide>,
    beam: Beam<'a, N>,
    finisher: Finisher<'a, N>,
}

impl<'a, const N: usize> InexactSearch<'a, N> {
    /// Also reports the bound that the dice's travel gives.
    fn new(machine: &'a Machine<N>, start: Packed<N>, travel: &Travel<N>, search: &'a Search<Slide>) -> Self {
        search.prove_bound(travel.bound(start));
        Self { machine, start, search, beam: Beam::new(machine, &travel.hops_home()), finisher: Finisher::new(machine) }
    }

    /// Runs the beam once, and tells whether a wider one is worth running.
    fn guess(&mut self, width: usize, goal_ball: &Ball<N>) -> Result<bool, Stopped> {
        let to_beat = self.search.progress().score.unwrap_or(u32::MAX);
        let beam_result = self.beam.run(self.start, width, to_beat, goal_ball, self.search);
        let Some(beam_result) = unless_out_of_memory(beam_result)? else { return Ok(false) };
        beam_result.win.iter().for_each(|line| self.offer(line));
        for (line, board) in beam_result.near_misses {
            self.finish(line, board, width)?;
        }
        if beam_result.win.is_none() && !self.search.is_settled() {
            self.pinch(width)?;
        }
        Ok(beam_result.was_full && !self.search.is_settled())
    }

    /// Runs the two-way beam, at full width only while there is much to gain.
    fn pinch(&self, width: usize) -> Result<(), Stopped> {
        let progress = self.search.progress();
        let to_beat = progress.score.unwrap_or(u32::MAX);
        let width = if to_beat / 2 >= progress.bound.unwrap_or(0) { width } else { width / 4 };
        let line = two_way_beam::find_line(self.machine, self.start, width, to_beat, self.search);
        if let Some(line) = unless_out_of_memory(line)?.flatten() {
            self.offer(&line);
        }
        Ok(())
    }

    /// Tries to make a win of `line`, which leads to `board`.
    fn finish(&mut self, line: Vec<Step>, board: Packed<N>, width: usize) -> Result<(), Stopped> {
        match unless_out_of_memory(self.finisher.finish(board, width, self.search))? {
            Some(Finish::Line(rest)) => self.offer(&[line, rest].concat()),
            // Every move can be undone, so the start is as hopeless as any board that it leads to.
            Some(Finish::Impossible(reason)) => self.search.prove_unsolvable(reason),
            Some(Finish::NotFound) | None => {}
        }
        Ok(())
    }

    fn offer(&self, line: &[Step]) {
        self.search.offer(slides(&tighten(self.machine, self.start, line)));
    }
}
