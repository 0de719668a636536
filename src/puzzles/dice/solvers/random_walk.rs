//! Where a short random walk is likely to take one die, and two neighbouring dice.
//!
//! A board that is few moves from another looks like the end of such a walk from it, so these probabilities make the
//! beam's [`Heuristic`](super::heuristic::Heuristic). They follow from the level's own turns, and so suit every
//! effect: under `CAROUSEL`, for one, neighbours in a row often become neighbours in a column.
//!
//! Only sums, products and quotients are used, which give the same result on every platform.

use rand::seq::IndexedRandom;

use super::machine::{MOST_CELLS, Machine, Packed};
use super::permutation::Permutation;
use super::steps::Step;
use super::turn::{RESTRAINTS, Turn};
use crate::puzzles::dice::{Die, Flag};
use crate::puzzles::seeded;
use crate::search::{Allowance, Stopped};

/// A longer walk is mixed in with a small weight, so that a die far from home is still drawn towards it.
const FAR_HORIZON: usize = 46;
const FAR_WEIGHT: f32 = 1.0 / 64.0;
/// How often each turn is legal is sampled on this many walks from each end.
const SAMPLE_WALKS: usize = 8;
const SAMPLE_STEPS: usize = 24;

/// A weight for each pair of cells.
pub type Matrix = Vec<[f32; MOST_CELLS]>;

pub struct Probabilities {
    /// For each set of restraints on a die, the probabilities that a die on one cell came from another.
    alone: Vec<(Vec<Flag>, Matrix)>,
    /// For each shift, the probabilities that two dice which lie that far apart came from two cells.
    pub pairs: Vec<Matrix>,
}

impl Probabilities {
    /// The most that the probabilities take, with what is needed to work them out.
    pub fn bytes(cells: usize, shifts: usize) -> usize {
        (shifts + (1 << RESTRAINTS.len()) + 3) * cells * size_of::<[f32; MOST_CELLS]>()
    }

    /// `horizon` is the length of the walk for one die. For two it is half that, since neighbours are parted sooner
    /// than a die is lost.
    pub fn new<const N: usize>(
        machine: &Machine<N>,
        start: Packed<N>,
        shifts: &[Permutation],
        horizon: usize,
        allowance: &Allowance,
    ) -> Result<Self, Stopped> {
        let (turns, cells) = (weighted_turns(machine, start), machine.level.cells());
        let mut alone: Vec<(Vec<Flag>, Matrix)> = Vec::new();
        for restraints in machine.kinds.iter().map(|&die| restraints(die)) {
            allowance.check()?;
            if alone.iter().all(|(known, _)| *known != restraints) {
                alone.push((restraints.clone(), walk_alone(&turns, &restraints, cells, horizon)));
            }
        }
        let pairs = shifts.iter().map(|shift| {
            let mut probabilities = vec![[0.0; MOST_CELLS]; cells];
            probabilities.iter_mut().zip(shift.cells()).for_each(|(probabilities, other)| probabilities[other] = 1.0);
            (0..horizon / 2).try_fold(probabilities, |probabilities, _| {
                allowance.check().map(|()| step_pairs(&probabilities, &turns))
            })
        });
        Ok(Self { alone, pairs: pairs.collect::<Result<_, _>>()? })
    }

    pub fn alone(&self, die: Die) -> &Matrix {
        let restraints = restraints(die);
        &self.alone.iter().find(|(known, _)| *known == restraints).expect("the die is one of the level's").1
    }
}

fn restraints(die: Die) -> Vec<Flag> {
    RESTRAINTS.into_iter().filter(|&flag| die.has(flag)).collect()
}

/// The turns that random play makes, each with its share of the moves.
fn weighted_turns<const N: usize>(machine: &Machine<N>, start: Packed<N>) -> Vec<(&Turn, f32)> {
    let (mut counts, mut random) = (vec![0_u32; machine.turns.all().len()], seeded(0));
    let mut legal = Vec::with_capacity(Step::COUNT);
    let walks = if machine.turns.is_unconditional() { 1 } else { 2 * SAMPLE_WALKS };
    for mut board in [start, machine.goal].into_iter().cycle().take(walks) {
        for _ in 0..SAMPLE_STEPS {
            legal.clear();
            machine.turns.for_each_legal(&machine.flag_cells(board), Step::NONE, |_, turn| legal.push(turn));
            legal.iter().for_each(|turn| counts[turn.index] += 1);
            board = legal.choose(&mut random).map_or(board, |turn| board.after(turn));
        }
    }
    let total = counts.iter().sum::<u32>() as f32;
    let counted = machine.turns.all().iter().zip(counts).filter(|&(_, count)| count > 0);
    counted.map(|(turn, count)| (turn, count as f32 / total)).collect()
}

fn walk_alone(turns: &[(&Turn, f32)], restraints: &[Flag], cells: usize, horizon: usize) -> Matrix {
    let mut hops = vec![[0.0; MOST_CELLS]; cells];
    for &(turn, weight) in turns {
        let forbidden = restraints.iter().fold(0, |cells, &flag| cells | turn.forbidden_to(flag));
        for (from, to) in (0..cells).zip(turn.permutation().cells()) {
            hops[from][if forbidden >> from & 1 == 1 { from } else { to }] += weight;
        }
    }
    let step = |probabilities: Matrix, _| -> Matrix {
        let mut next = vec![[0.0; MOST_CELLS]; cells];
        for (next, hops) in next.iter_mut().zip(&hops) {
            for (probabilities, &weight) in probabilities.iter().zip(hops).filter(|&(_, &weight)| weight > 0.0) {
                next.iter_mut().zip(probabilities).for_each(|(next, probabilities)| *next += weight * probabilities);
            }
        }
        next
    };
    let unmoved = (0..cells).map(|cell| std::array::from_fn(|other| f32::from(cell == other))).collect();
    let mut near: Matrix = (0..horizon).fold(unmoved, step);
    let far = (horizon..FAR_HORIZON).fold(near.clone(), step);
    near.as_flattened_mut().iter_mut().zip(far.as_flattened()).for_each(|(near, far)| *near += FAR_WEIGHT * far);
    near
}

fn step_pairs(probabilities: &Matrix, turns: &[(&Turn, f32)]) -> Matrix {
    let mut next = vec![[0.0; MOST_CELLS]; probabilities.len()];
    for &(turn, weight) in turns {
        for (next, one) in next.iter_mut().zip(turn.permutation().cells()) {
            let mut row = probabilities[one];
            turn.hops.iter().for_each(|&(from, to)| row[usize::from(from)] = probabilities[one][usize::from(to)]);
            next.iter_mut().zip(row).for_each(|(next, probabilities)| *next += weight * probabilities);
        }
    }
    next
}
