//! A winning line by construction, however long.
//!
//! First the flags go home. That is a smaller puzzle, in which dice differ only by their flags, and it is searched
//! exactly if it can be. Then [`Cycles`] sort the dice without moving a flag. Either stage may instead prove that there
//! is no win: if the flags cannot go home, or if they leave an odd permutation and every loop is even.

use rand::seq::IndexedRandom;

use super::beam::Beam;
use super::cycles::Cycles;
use super::gap_closing::close_gap;
use super::heuristic::Weights;
use super::loops::{Generators, Loop};
use super::machine::{Machine, Packed};
use super::meeting::{Ball, Meeting, Verdict};
use super::obstacles::odd_permutation;
use super::partial_line::{FRONT, PartialLine};
use super::steps::Step;
use crate::puzzles::dice::{Dice, Die, Flag, State};
use crate::puzzles::seeded;
use crate::search::{Allowance, Lease, Reason, Stopped};

/// The exact search's work on the flags, for each unit of a beam's width.
const HOMING_WORK: u64 = 1 << 10;
/// Where that fails, a beam of this many times the width takes over.
const HOMING_WIDENING: usize = 4;
/// So few dice with the same flags each go to their own place in the first stage, since they leave no room for cycles
/// of three.
const FEW_FLAGGED: usize = 5;
/// Wandering is a last resort, which a level that exact search will soon settle should not pay for.
const FIRST_WANDERING_WIDTH: usize = 1 << 10;
const WANDERINGS: usize = 4;
const WANDERING_STEPS: usize = 100;

pub enum Outcome {
    Line(Vec<Step>),
    Impossible(Reason),
    NotFound,
}

pub struct Construction<'a, const N: usize> {
    machine: &'a Machine<N>,
    allowance: &'a Allowance,
    flags_machine: Machine<N>,
    /// Built on first use.
    tools: Option<(Generators, Cycles, Lease<'a>)>,
    /// Loops are next sought by wandering at this width or more.
    wandering_width: usize,
}

impl<'a, const N: usize> Construction<'a, N> {
    pub fn new(machine: &'a Machine<N>, allowance: &'a Allowance) -> Self {
        let level = &machine.level;
        let (start, goal) = (flags_only(level, &level.start), flags_only(level, &level.goal));
        let flags_machine = Machine::new(&Dice { start, goal, ..*level });
        Self { machine, allowance, flags_machine, tools: None, wandering_width: FIRST_WANDERING_WIDTH }
    }

    /// Makes a winning line of a partial one from `start` to the goal. The effort spent on the flags is about that of
    /// a beam of this width.
    pub fn complete(&mut self, start: Packed<N>, partial: &PartialLine<N>, width: usize) -> Result<Outcome, Stopped> {
        let (machine, allowance, cells) = (self.machine, self.allowance, self.machine.level.cells());
        let flags = partial.ends.map(|end| self.flags_machine.pack(&flags_only(&machine.level, &machine.unpack(end))));
        let homing = match self.join_flags(flags, width)? {
            Outcome::Line(middle) => partial.clone().extended(FRONT, &middle, machine).line(),
            failure => return Ok(failure),
        };
        let board = machine.after(start, &homing);
        if board == machine.goal {
            return Ok(Outcome::Line(homing));
        }

        let (mut generators, mut cycles, lease) = match self.tools.take() {
            Some(tools) => tools,
            None => {
                let lease = allowance.lease(Generators::bytes(&machine.turns) + Cycles::bytes(cells))?;
                let generators = Generators::find(&machine.turns, machine.flag_cells(machine.goal), allowance)?;
                let cycles = Cycles::new(cells, generators.loops.clone(), allowance)?;
                (generators, cycles, lease)
            }
        };
        if generators.are_all_even() && machine.is_all_distinct() && machine.way_home(board).is_odd() {
            return Ok(Outcome::Impossible(odd_permutation()));
        }
        let [kinds, wanted] = [board, machine.goal].map(|board| machine.kinds_on(board));
        let mut sorting = cycles.sort(&kinds[..cells], &wanted[..cells], allowance)?;
        if sorting.is_none() && !generators.complete && width >= self.wandering_width {
            self.wandering_width = width + 1;
            generators.loops.extend(self.wander(width)?);
            drop(cycles);
            cycles = Cycles::new(cells, generators.loops.clone(), allowance)?;
            sorting = cycles.sort(&kinds[..cells], &wanted[..cells], allowance)?;
        }
        self.tools = Some((generators, cycles, lease));
        Ok(sorting.map_or(Outcome::NotFound, |sorting| Outcome::Line([homing, sorting.line].concat())))
    }

    /// A line between two arrangements of the flags, one reached from the start and one from the goal.
    fn join_flags(&self, [from, to]: [Packed<N>; 2], width: usize) -> Result<Outcome, Stopped> {
        let (machine, allowance) = (&self.flags_machine, self.allowance);
        let mut meeting = Meeting::new(machine, from, Some(Ball::around(to)), allowance)?;
        Ok(match meeting.advance(width as u64 * HOMING_WORK, |_| false)? {
            Some(Verdict::Shortest(line)) => Outcome::Line(line),
            Some(Verdict::Apart) => {
                Outcome::Impossible(Reason::new("the marked dice can never stand as they do in the goal"))
            }
            None => {
                let width = width * HOMING_WIDENING;
                let beam = Beam::new(machine, from, Weights::LONE, allowance)?;
                let result = beam.run(from, meeting.goal_ball(), width.into(), usize::MAX)?;
                let line = result.win.as_ref().or(result.near_misses.first()).expect("a miss may have no moves");
                let partial = PartialLine::between([from, to]).extended(FRONT, line, machine);
                let partial = close_gap(machine, &beam, partial, (width, usize::MAX), allowance)?;
                if partial.is_closed() { Outcome::Line(partial.line()) } else { Outcome::NotFound }
            }
        })
    }

    /// Loops that stray far before they come home. Among many flags, some cells are out of the reach of short ones.
    fn wander(&self, width: usize) -> Result<Vec<Loop>, Stopped> {
        let machine = &self.flags_machine;
        let (mut loops, mut random) = (Vec::new(), seeded(width as u64));
        for _ in 0..WANDERINGS {
            let (mut flags, mut line) = (machine.goal, Vec::new());
            for _ in 0..WANDERING_STEPS {
                let mut choices = Vec::new();
                machine.for_each_successor(flags, Step::NONE, |step, next| choices.push((step, next)));
                let Some(&(step, next)) = choices.choose(&mut random) else { break };
                line.push(step);
                flags = next;
            }
            if let Outcome::Line(way_back) = self.join_flags([flags, machine.goal], width)? {
                let found = Loop::playing([line, way_back].concat(), &machine.turns, machine.flag_cells(machine.goal));
                loops.extend([found.inverse(), found]);
            }
        }
        Ok(loops)
    }
}

/// The board with its dice told apart only by the flags in force, and by the numbers of those that cycles of three
/// cannot sort: bonded dice, and dice whose flags are rare.
fn flags_only(level: &Dice, state: &State) -> State {
    let bare = |die: &Die| die.flags().fold(Die::default(), |bare, flag| bare.with_flag(flag, level.in_force(flag)));
    let is_bond = |flag| matches!(flag, Flag::BondUp | Flag::BondDown | Flag::BondLeft | Flag::BondRight);
    let keeps_number = |flags: Die| {
        let is_rare = || state.0.iter().filter(|die| bare(die) == flags).count() <= FEW_FLAGGED;
        flags != Die::default() && (flags.flags().any(is_bond) || is_rare())
    };
    State(state.0.iter().map(|die| if keeps_number(bare(die)) { *die } else { bare(die) }).collect())
}
