//! A winning line by construction, however long.
//!
//! First the flags go home. That is a smaller puzzle, in which dice differ only by their flags, and it is searched
//! exactly if it can be. Then [`Cycles`] sort the dice without moving a flag. Either stage may instead prove that there is no win:
//! if the flags cannot go home, or if they leave an odd permutation and every loop is even.

use hashbrown::HashMap;
use rand::seq::IndexedRandom;

use super::beam::Beam;
use super::cycles::Cycles;
use super::loops::{Generators, Loop};
use super::machine::{Machine, Packed};
use super::meeting::{Meeting, Verdict};
use super::obstacles::odd_permutation;
use super::steps::Step;
use super::travel::Travel;
use crate::puzzles::dice::{Dice, Die, State};
use crate::puzzles::seeded;
use crate::search::{Allowance, Reason, Stopped};

/// The exact search's work on the flags, for each unit of a beam's width.
const HOMING_WORK: u64 = 1 << 10;
/// So few flagged dice each go to their own place in the first stage, since they leave no room for cycles of three.
const FEW_FLAGGED: usize = 5;
/// Wandering is a last resort, which a level that exact search will soon settle should not pay for.
const FIRST_WANDERING_WIDTH: usize = 1 << 10;
const WANDERINGS: usize = 4;
const WANDERING_STEPS: usize = 100;

pub enum Finish {
    Line(Vec<Step>),
    Impossible(Reason),
    NotFound,
}

pub struct Finisher<'a, const N: usize> {
    machine: &'a Machine<N>,
    flags_machine: Machine<N>,
    /// Built on first use.
    tools: Option<(Generators, Cycles)>,
    /// Loops are next sought by wandering at this width or more.
    wandering_width: usize,
}

impl<'a, const N: usize> Finisher<'a, N> {
    pub fn new(machine: &'a Machine<N>) -> Self {
        let level = &machine.level;
        let (start, goal) = (flags_only(level, &level.start), flags_only(level, &level.goal));
        let flags_machine = Machine::new(&Dice { start, goal, ..*level });
        Self { machine, flags_machine, tools: None, wandering_width: FIRST_WANDERING_WIDTH }
    }

    /// The effort spent on the flags is about that of a beam of this width.
    pub fn finish(&mut self, board: Packed<N>, width: usize, allowance: &Allowance) -> Result<Finish, Stopped> {
        let (machine, cells) = (self.machine, self.machine.level.cells());
        let flags = self.flags_machine.pack(&flags_only(&machine.level, &machine.unpack(board)));
        let homing = match self.bring_home(flags, width, allowance)? {
            Finish::Line(line) => line,
            failure => return Ok(failure),
        };
        let board = homing.iter().fold(board, |board, &step| machine.play(board, step));

        let (mut generators, mut cycles) = match self.tools.take() {
            Some(tools) => tools,
            None => {
                let generators = Generators::find(&machine.turns, machine.flag_cells(machine.goal), allowance)?;
                let cycles = Cycles::new(cells, generators.loops.clone(), allowance)?;
                (generators, cycles)
            }
        };
        if generators.are_all_even() && machine.is_all_distinct() && machine.way_home(board).is_odd() {
            return Ok(Finish::Impossible(odd_permutation()));
        }
        let [kinds, wanted] = [board, machine.goal].map(|board| machine.kinds_on(board));
        let mut sorting = cycles.sort(&kinds[..cells], &wanted[..cells], allowance)?;
        if sorting.is_none() && !generators.complete && width >= self.wandering_width {
            self.wandering_width = width + 1;
            generators.loops.extend(self.wander(width, allowance)?);
            cycles = Cycles::new(cells, generators.loops.clone(), allowance)?;
            sorting = cycles.sort(&kinds[..cells], &wanted[..cells], allowance)?;
        }
        self.tools = Some((generators, cycles));
        Ok(sorting.map_or(Finish::NotFound, |sorting| Finish::Line([homing, sorting.line].concat())))
    }

    fn bring_home(&self, flags: Packed<N>, width: usize, allowance: &Allowance) -> Result<Finish, Stopped> {
        let machine = &self.flags_machine;
        let mut meeting = Meeting::new(machine, flags, None, allowance)?;
        Ok(match meeting.advance(width as u64 * HOMING_WORK, |_| false)? {
            Some(Verdict::Shortest(line)) => Finish::Line(line),
            Some(Verdict::Apart) => {
                Finish::Impossible(Reason::new("the marked dice can never stand as they do in the goal"))
            }
            None => {
                let beam = Beam::new(machine, &Travel::new(machine).hops_home());
                let beam_result = beam.run(flags, width, u32::MAX, meeting.goal_ball(), allowance)?;
                beam_result.win.map_or(Finish::NotFound, Finish::Line)
            }
        })
    }

    /// Loops that stray far before they come home. Among many flags, some cells are out of the reach of short ones.
    fn wander(&self, width: usize, allowance: &Allowance) -> Result<Vec<Loop>, Stopped> {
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
            if let Finish::Line(way_back) = self.bring_home(flags, width, allowance)? {
                let found = Loop::playing([line, way_back].concat(), &machine.turns, machine.flag_cells(machine.goal));
                loops.extend([found.inverse(), found]);
            }
        }
        Ok(loops)
    }
}

/// The board with its dice told apart only by the flags in force, and by the numbers of a few flagged dice.
fn flags_only(level: &Dice, state: &State) -> State {
    let bare = |die: &Die| die.flags().fold(Die::default(), |bare, flag| bare.with_flag(flag, level.in_force(flag)));
    let is_flagged = |die: &&Die| bare(die) != Die::default();
    let are_few = state.0.iter().filter(is_flagged).count() <= FEW_FLAGGED;
    State(state.0.iter().map(|die| if are_few && is_flagged(&die) { *die } else { bare(die) }).collect())
}

/// Cuts out every stretch of a winning line that two steps or fewer can replace, and ends it at its first win.
pub fn tighten<const N: usize>(machine: &Machine<N>, start: Packed<N>, line: &[Step]) -> Vec<Step> {
    let mut progress: HashMap<_, usize> = HashMap::from([(start, 0)]);
    let mut board = start;
    for (&step, made) in line.iter().zip(1..) {
        board = machine.play(board, step);
        progress.insert(board, made);
    }
    let (mut board, mut tight) = (start, Vec::new());
    while board != machine.goal {
        let onward = line[progress[&board]];
        // The best shortcut so far: how far along the line it gets, less its own steps.
        let mut best = (progress[&board], vec![onward], machine.play(board, onward));
        let mut consider = |steps: &[Step], end| {
            let worth = progress.get(&end).map_or(0, |made| made.saturating_sub(steps.len()));
            if worth > best.0 {
                best = (worth, steps.into(), end);
            }
        };
        machine.for_each_successor(board, Step::NONE, |first, middle| {
            consider(&[first], middle);
            if middle != machine.goal {
                machine.for_each_successor(middle, first, |second, end| consider(&[first, second], end));
            }
        });
        tight.extend(best.1);
        board = best.2;
    }
    tight
}
