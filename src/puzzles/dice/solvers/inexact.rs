//! The search for a short line where no proof is at hand, in rounds of growing width.
//!
//! A round runs a beam, from the start and from the goal by turns, and then builds a line from both ends. If those
//! stall, the most promising gap is narrowed, and what remains is closed by construction. Then windows of the best line
//! are solved again.

use super::beam::{Beam, BeamResult, Widths};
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

const HEURISTICS: [Weights; 2] = [Weights::NEAR, Weights::FAR];
/// Indices into [`HEURISTICS`].
const NEAR: usize = 0;
const FAR: usize = 1;
/// How many beams build a line from both ends, and how many moves are kept of each.
const ALTERNATIONS: usize = 6;
const KEPT_MOVES: usize = 3;
/// The first width of those beams over their last.
const TAPER: usize = 32;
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
    /// For each of [`HEURISTICS`], built on first use.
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
    /// Only a `thorough` round builds from both ends, which takes most of its time.
    pub fn round(&mut self, width: usize, balls: &[Ball<N>; 2], thorough: bool) -> Result<bool, Stopped> {
        self.rounds += 1;
        let (empty, end) = (PartialLine::between([self.start, self.machine.goal]), [BACK, FRONT][self.rounds % 2]);
        let result =
            self.with_beam(NEAR, |inexact, beam| inexact.run_beam(beam, &empty, end, &balls[1 - end], width.into()))?;
        let was_full = result.is_some_and(|result| result.was_full);
        if thorough && was_full && self.search.progress().score.is_some() {
            self.with_beam(FAR, |inexact, beam| inexact.alternate_ends(beam, empty, 1 - end, width))?;
        }
        self.with_beam(NEAR, |inexact, beam| {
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
        let build = || Beam::new(self.machine, self.start, HEURISTICS[heuristic], self.search);
        let Some(beam) = unless_out_of_memory(self.beams[heuristic].take().map_or_else(build, Ok))? else {
            return Ok(None);
        };
        let result = work(self, &beam);
        self.beams[heuristic] = Some(beam);
        unless_out_of_memory(result)
    }

    /// Runs a beam from one end of `partial` to a ball around the other, and offers its win or notes its near misses.
    fn run_beam(
        &mut self,
        beam: &Beam<N>,
        partial: &PartialLine<N>,
        end: usize,
        target: &Ball<N>,
        widths: Widths,
    ) -> Result<BeamResult, Stopped> {
        let result = beam.run(partial.ends[end], target, widths, self.to_beat().saturating_sub(partial.moves()))?;
        let extended = |line: &Vec<Step>| partial.clone().extended(end, line, self.machine);
        if let Some(line) = &result.win {
            self.offer(&extended(line).line())?;
            self.beam_record = partial.moves() + line.len();
        }
        self.near_misses.extend(result.near_misses.iter().map(extended));
        Ok(result)
    }

    /// Keeps the first few moves of a beam's best line, and runs the next beam from the other end to there.
    ///
    /// A beam that loses a short scramble has often undone some of it first, and what is left may be plain from the
    /// other end. These beams taper, since only their first moves count.
    fn alternate_ends(
        &mut self,
        beam: &Beam<N>,
        mut partial: PartialLine<N>,
        first_end: usize,
        width: usize,
    ) -> Result<(), Stopped> {
        let widths = Widths { first: width, last: width.div_ceil(TAPER) };
        for end in [first_end, 1 - first_end].into_iter().cycle().take(ALTERNATIONS) {
            let result = self.run_beam(beam, &partial, end, &Ball::around(partial.ends[1 - end]), widths)?;
            let best = result.win.as_ref().or(result.near_misses.first());
            let Some(line) = best.filter(|line| line.len() > KEPT_MOVES) else { break };
            partial = partial.extended(end, &line[..KEPT_MOVES], self.machine);
        }
        Ok(())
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
