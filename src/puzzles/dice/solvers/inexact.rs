//! The search for a short line where no proof is at hand, in rounds of growing width.
//!
//! A round runs beams, from the start and from the goal by turns. If they stall, the gap that the most promising one
//! leaves is narrowed, and what remains is closed by construction. Then windows of the best line are solved again.

use super::beam::{Beam, Widths};
use super::construction::{Construction, Outcome};
use super::gap_closing::close_gap;
use super::heuristic::Weights;
use super::machine::{Machine, Packed};
use super::meeting::Ball;
use super::partial_line::{BACK, FRONT, PartialLine};
use super::shorten::{solve_windows, tighten};
use super::steps::{Step, slides, steps};
use crate::puzzles::dice::Slide;
use crate::search::{Search, Stopped, unless_out_of_memory};

/// The heuristics of the tapered beams, each with how many times the round's width it begins with.
const TAPERED: [(Weights, usize); 2] = [(Weights::NEAR, 8), (Weights::BROAD, 4)];
/// Which of those heuristics all other beams use.
const USUAL: usize = 0;
/// A tapered beam's first width over its last.
const TAPER: usize = 32;
const WIDEST_TAPERED: usize = 1 << 19;
/// The lengths of the windows, which take turns.
const SPANS: [usize; 3] = [12, 18, 26];
/// The round's width for each unit of that in a window.
const WIDTH_PER_WINDOW_WIDTH: usize = 8;
/// No gap is closed in fewer moves than this beyond those that the beam has tried.
const FEWEST_CLOSING_MOVES: usize = 4;

pub struct Inexact<'a, const N: usize> {
    machine: &'a Machine<N>,
    start: Packed<N>,
    search: &'a Search<'a, Slide>,
    /// For each heuristic of [`TAPERED`], built on first use.
    beams: [Option<Beam<'a, N>>; 2],
    construction: Construction<'a, N>,
    rounds: usize,
    /// Where the beams of this round have stalled.
    near_misses: Vec<PartialLine<N>>,
    /// The length of the shortest line that a beam has found unaided. Its windows have little left to give.
    beam_record: usize,
}

impl<'a, const N: usize> Inexact<'a, N> {
    pub fn new(machine: &'a Machine<N>, start: Packed<N>, search: &'a Search<Slide>) -> Self {
        let (beams, construction) = ([None, None], Construction::new(machine, search));
        Self {
            machine,
            start,
            search,
            beams,
            construction,
            rounds: 0,
            near_misses: Vec::new(),
            beam_record: usize::MAX,
        }
    }

    /// Runs one round, with balls around the start and the goal, and tells whether a wider one is worth running.
    ///
    /// A `thorough` round adds tapered beams, which spend their work on the first moves, where a short scramble is
    /// found or lost for good. Which heuristic and which end will find it is a matter of luck, so they vary.
    pub fn round(&mut self, width: usize, balls: &[Ball<N>; 2], thorough: bool) -> Result<bool, Stopped> {
        self.rounds += 1;
        let was_full = self.run_beam(USUAL, [BACK, FRONT][self.rounds % 2], width.into(), balls)?;
        if thorough && was_full && self.search.progress().score.is_some() {
            for (heuristic, (_, widening)) in TAPERED.into_iter().enumerate() {
                let first = (width * widening).min(WIDEST_TAPERED);
                let widths = Widths { first, last: first / TAPER };
                self.run_beam(heuristic, (self.rounds + heuristic) % 2, widths, balls)?;
            }
        }
        self.with_beam(USUAL, |inexact, beam| {
            inexact.close_best_gap(beam, width, balls[BACK].radius() as usize)?;
            inexact.solve_windows(beam, width)
        })?;
        Ok(was_full && !self.search.is_settled())
    }

    /// Tries to make a win of `partial` by construction.
    pub fn complete(&mut self, partial: &PartialLine<N>, width: usize) -> Result<(), Stopped> {
        match unless_out_of_memory(self.construction.complete(self.start, partial, width))? {
            Some(Outcome::Line(line)) => self.offer(&line)?,
            // Every move can be undone, so the start is as hopeless as any board that it leads to.
            Some(Outcome::Impossible(reason)) => self.search.prove_unsolvable(reason),
            Some(Outcome::NotFound) | None => {}
        }
        Ok(())
    }

    /// Offers a legal line that reaches the goal, at its end or before.
    pub fn offer(&self, line: &[Step]) -> Result<(), Stopped> {
        let mut board = self.start;
        let first_win = line.iter().position(|&step| {
            board = self.machine.play(board, step);
            board == self.machine.goal
        });
        let line = &line[..=first_win.expect("the line wins")];
        self.search.offer(slides(line));
        if let Some(tight) = unless_out_of_memory(tighten(self.machine, self.start, line, self.search))? {
            self.search.offer(slides(&tight));
        }
        Ok(())
    }

    fn to_beat(&self) -> usize {
        self.search.progress().score.unwrap_or(u32::MAX) as usize
    }

    /// `None` if memory ran out, or if there is nothing left to find.
    fn with_beam<T>(
        &mut self,
        heuristic: usize,
        work: impl FnOnce(&mut Self, &Beam<N>) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        if self.search.is_settled() {
            return Ok(None);
        }
        let build = || Beam::new(self.machine, self.start, TAPERED[heuristic].0, self.search);
        let Some(beam) = unless_out_of_memory(self.beams[heuristic].take().map_or_else(build, Ok))? else {
            return Ok(None);
        };
        let result = work(self, &beam);
        self.beams[heuristic] = Some(beam);
        unless_out_of_memory(result)
    }

    /// Offers the beam's win or notes its near misses, and tells whether it was full.
    fn run_beam(
        &mut self,
        heuristic: usize,
        end: usize,
        widths: Widths,
        balls: &[Ball<N>; 2],
    ) -> Result<bool, Stopped> {
        let run = |inexact: &mut Self, beam: &Beam<N>| {
            beam.run(balls[end].centre(), &balls[1 - end], widths, inexact.to_beat())
        };
        let Some(result) = self.with_beam(heuristic, run)? else { return Ok(false) };
        let (machine, empty) = (self.machine, PartialLine::between([self.start, self.machine.goal]));
        let partial = |line: &Vec<Step>| empty.clone().extended(end, line, machine);
        if let Some(line) = &result.win {
            self.offer(&partial(line).line())?;
            self.beam_record = line.len();
        }
        self.near_misses.extend(result.near_misses.iter().map(partial));
        Ok(result.was_full)
    }

    /// No near miss is within `radius` moves of the other end.
    fn close_best_gap(&mut self, beam: &Beam<N>, width: usize, radius: usize) -> Result<(), Stopped> {
        let (machine, to_beat) = (self.machine, self.to_beat());
        let has_room = |partial: &PartialLine<N>| partial.moves() + FEWEST_CLOSING_MOVES + radius < to_beat;
        let best = self.near_misses.drain(..).filter(has_room).min_by_key(|partial| partial.estimate(machine));
        // Where a beam has won before, closing a gap seldom does better than a wider beam.
        let Some(best) = best.filter(|best| best.estimate(machine) < self.beam_record) else { return Ok(()) };
        let narrowed = close_gap(machine, beam, best, (width, to_beat), self.search)?;
        self.complete(&narrowed, width)
    }

    fn solve_windows(&self, beam: &Beam<N>, width: usize) -> Result<(), Stopped> {
        let (line, span) = (self.search.inspect_line(steps), SPANS[self.rounds % SPANS.len()]);
        if line.len() <= span || line.len() >= self.beam_record || self.search.is_settled() {
            return Ok(());
        }
        let width = width.div_ceil(WIDTH_PER_WINDOW_WIDTH);
        solve_windows(self.machine, beam, self.start, line, (span, width), |line| self.offer(line))
    }
}
