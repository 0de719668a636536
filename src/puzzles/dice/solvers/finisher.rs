//! A winning line by construction, however long.
//!
//! First the flags go home. That is a smaller puzzle, in which dice differ only by their flags, and it is searched
//! exactly if it can be. Then [`Cycles`] sort the dice without moving a flag. Either stage may instead prove that there is no win:
//! if the flags cannot go home, or if they leave an odd permutation and every loop is even.

use hashbrown::HashMap;

use super::beam::Beam;
use super::cycles::Cycles;
use super::loops::Generators;
use super::machine::{Machine, Packed};
use super::meeting::{Meeting, Verdict};
use super::obstacles::odd_permutation;
use super::steps::Step;
use super::travel::Travel;
use crate::puzzles::dice::{Dice, Die, State};
use crate::search::{Allowance, Reason, Stopped};

/// The exact search's work on the flags, for each unit of a beam's width.
const HOMING_WORK: u64 = 1 << 10;
/// So few flagged dice each go to their own place in the first stage, since they leave no room for cycles of three.
const FEW_FLAGGED: usize = 5;

pub enum Finish {
    Line(Vec<Step>),
    Impossible(Reason),
    NotFound,
}

pub struct Finisher<'a, const N: usize> {
    machine: &'a Machine<N>,
    flags_machine: Machine<N>,
    /// Built on first use, with whether every loop is even.
    cycles: Option<(Cycles, bool)>,
}

impl<'a, const N: usize> Finisher<'a, N> {
    pub fn new(machine: &'a Machine<N>) -> Self {
        let level = &machine.level;
        let (start, goal) = (flags_only(level, &level.start), flags_only(level, &level.goal));
        Self { machine, flags_machine: Machine::new(&Dice { start, goal, ..*level }), cycles: None }
    }

    /// The effort spent on bringing the flags home is about that of a beam of this width.
    pub fn finish(&mut self, board: Packed<N>, width: usize, allowance: &Allowance) -> Result<Finish, Stopped> {
        let (machine, flags_machine) = (self.machine, &self.flags_machine);
        let flags = flags_machine.pack(&flags_only(&machine.level, &machine.unpack(board)));
        let mut meeting = Meeting::new(flags_machine, flags, None, allowance)?;
        let homing = match meeting.advance(width as u64 * HOMING_WORK, |_| false)? {
            Some(Verdict::Shortest(line)) => Some(line),
            Some(Verdict::Apart) => {
                return Ok(Finish::Impossible(Reason::new("the marked dice can never stand as they do in the goal")));
            }
            None => {
                let beam = Beam::new(flags_machine, &Travel::new(flags_machine).hops_home());
                beam.run(flags, width, u32::MAX, meeting.goal_ball(), allowance)?.win
            }
        };
        let Some(homing) = homing else { return Ok(Finish::NotFound) };
        let board = homing.iter().fold(board, |board, &step| machine.play(board, step));

        let cells = machine.level.cells();
        let (cycles, all_even) = match &mut self.cycles {
            Some(built) => built,
            unbuilt => {
                let generators = Generators::find(&machine.turns, machine.flag_cells(machine.goal), allowance)?;
                unbuilt.insert((Cycles::new(cells, generators.loops, allowance)?, generators.all_even))
            }
        };
        if *all_even && machine.is_all_distinct() && machine.way_home(board).is_odd() {
            return Ok(Finish::Impossible(odd_permutation()));
        }
        let [kinds, wanted] = [board, machine.goal].map(|board| machine.kinds_on(board));
        let sorting = cycles.sort(&kinds[..cells], &wanted[..cells], allowance)?;
        Ok(sorting.map_or(Finish::NotFound, |sorting| Finish::Line([homing, sorting.line].concat())))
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
