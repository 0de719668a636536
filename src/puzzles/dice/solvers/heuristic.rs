//! How unlike its target a board is: what guides the beam. It is no bound.
//!
//! The penalty is a sum of negative logarithms of [`Probabilities`]: one for each die on its cell, and one for each
//! pair of neighbours. A turn changes only the terms of the dice that it moves and of the pairs that
//! it parts.

use super::machine::{MOST_CELLS, Machine, Packed};
use super::permutation::Permutation;
use super::random_walk::Probabilities;
use super::turn::Turn;
use crate::search::{Allowance, Lease, Stopped, members};

/// No pair is taken to be less likely than this, so that one stray die does not outweigh the rest.
const LEAST_PAIR_PROBABILITY: f32 = 1e-4;
const LEAST_LONE_PROBABILITY: f32 = 1e-7;
/// From one die of a pair to the other, in rows down and columns to the right.
const SHIFTS: [(isize, isize); 2] = [(0, 1), (1, 0)];

/// The kind on each cell.
type Kinds = [u8; MOST_CELLS];
/// A cost for a kind and a cell, or for two kinds.
type Costs = [[u8; MOST_CELLS]; MOST_CELLS];
/// Two cells whose dice a turn parts, and two whose dice it makes a pair.
type PairChange = [u8; 4];

/// How much dice and pairs count. The weights are in eighths, and keep every penalty within 16 bits.
#[derive(Clone, Copy)]
pub struct Weights {
    /// The length of the random walk.
    horizon: usize,
    lone_weight: u32,
    pair_weight: u32,
}

impl Weights {
    /// For bringing dice home.
    pub const NEAR: Self = Self { horizon: 8, lone_weight: 4, pair_weight: 8 };
    /// For telling the last moves of a scramble.
    pub const FAR: Self = Self { horizon: 16, ..Self::NEAR };
    /// For a few marked dice among blanks, which seldom have a neighbour to go by.
    pub const LONE: Self = Self { horizon: 16, lone_weight: 8, pair_weight: 2 };
}

/// What [`Weights`] come to on a level, whatever the target.
pub struct Model<'a> {
    weights: Weights,
    shifts: Vec<Permutation>,
    probabilities: Probabilities,
    /// For each turn and shift.
    pair_changes: Vec<Vec<Vec<PairChange>>>,
    _lease: Lease<'a>,
}

impl<'a> Model<'a> {
    pub fn new<const N: usize>(
        machine: &Machine<N>,
        start: Packed<N>,
        weights: Weights,
        allowance: &'a Allowance,
    ) -> Result<Self, Stopped> {
        let (turns, cells) = (machine.turns.all(), machine.level.cells());
        let shifts: Vec<_> = SHIFTS.iter().map(|&shift| Permutation::shift(&machine.level, shift)).collect();
        let change_bytes =
            turns.len() * shifts.len() * (cells * size_of::<PairChange>() + size_of::<Vec<PairChange>>());
        let _lease = allowance
            .lease(Probabilities::bytes(cells, shifts.len()) + change_bytes + shifts.len() * size_of::<Costs>())?;
        let probabilities = Probabilities::new(machine, start, &shifts, weights.horizon, allowance)?;
        let pair_changes =
            turns.iter().map(|turn| shifts.iter().map(|shift| pair_changes(turn, shift, cells)).collect()).collect();
        Ok(Self { weights, shifts, probabilities, pair_changes, _lease })
    }
}

fn pair_changes(turn: &Turn, shift: &Permutation, cells: usize) -> Vec<PairChange> {
    let (ends, origins) = (turn.permutation(), turn.permutation().inverse());
    let pairs = (0..cells as u8).map(|cell| [cell, shift.of(cell)]);
    let parted = pairs.clone().filter(|&[one, other]| shift.of(ends.of(one)) != ends.of(other));
    let joined = pairs.map(|pair| pair.map(|cell| origins.of(cell))).filter(|&[one, other]| shift.of(one) != other);
    parted.zip(joined).map(|([a, b], [c, d])| [a, b, c, d]).collect()
}

pub struct Heuristic<'a> {
    model: &'a Model<'a>,
    cells: usize,
    alone: Costs,
    /// For each shift.
    pairs: Vec<Costs>,
}

impl<'a> Heuristic<'a> {
    /// Equal dice are interchangeable, so the probabilities of a kind are the mean of those of its cells in `target`.
    pub fn new<const N: usize>(machine: &Machine<N>, model: &'a Model, target: Packed<N>) -> Self {
        let Model { weights, probabilities, .. } = model;
        let homes: Vec<_> = (0..machine.kinds.len()).map(|kind| machine.cells_of(target, kind)).collect();
        let mean = |row: &[f32; MOST_CELLS], cells: u64| {
            members(cells).map(|cell| row[cell]).sum::<f32>() / cells.count_ones() as f32
        };
        let mut alone = [[0; MOST_CELLS]; MOST_CELLS];
        let mut pairs = vec![alone; probabilities.pairs.len()];
        for (kind, &own) in homes.iter().enumerate() {
            for (cell, row) in probabilities.alone(machine.kinds[kind]).iter().enumerate() {
                alone[kind][cell] = cost(mean(row, own) + LEAST_LONE_PROBABILITY, weights.lone_weight);
            }
            for (costs, probabilities) in pairs.iter_mut().zip(&probabilities.pairs) {
                for (other, &others) in homes.iter().enumerate() {
                    let sum: f32 = members(own).map(|cell| mean(&probabilities[cell], others)).sum();
                    costs[kind][other] =
                        cost(sum / own.count_ones() as f32 + LEAST_PAIR_PROBABILITY, weights.pair_weight);
                }
            }
        }
        Self { model, cells: machine.level.cells(), alone, pairs }
    }

    pub fn of(&self, kinds: &Kinds) -> u16 {
        let kind = |cell: u8| kinds[usize::from(cell)];
        let of_cell = |cell: u8| {
            let pair = |(costs, shift): (_, &Permutation)| look_up(costs, kind(cell), kind(shift.of(cell)));
            look_up(&self.alone, kind(cell), cell) + self.pairs.iter().zip(&self.model.shifts).map(pair).sum::<i32>()
        };
        (0..self.cells as u8).map(of_cell).sum::<i32>() as u16
    }

    /// The penalty after a turn, from the one before it.
    #[inline]
    pub fn after(&self, mut penalty: u16, kinds: &Kinds, turn: &Turn) -> u16 {
        let kind = |cell: u8| kinds[usize::from(cell) % MOST_CELLS];
        let mut change = |new: i32, old: i32| penalty = penalty.wrapping_add(new.wrapping_sub(old) as u16);
        for &(from, to) in &turn.hops {
            change(look_up(&self.alone, kind(from), to), look_up(&self.alone, kind(from), from));
        }
        for (costs, pair_changes) in self.pairs.iter().zip(&self.model.pair_changes[turn.index]) {
            for &[a, b, c, d] in pair_changes {
                change(look_up(costs, kind(c), kind(d)), look_up(costs, kind(a), kind(b)));
            }
        }
        penalty
    }
}

#[inline]
fn look_up(costs: &Costs, row: u8, column: u8) -> i32 {
    costs[usize::from(row) % MOST_CELLS][usize::from(column) % MOST_CELLS].into()
}

/// About `weight` for each halving of `probabilities`. The bits of a float are close to its logarithm, and alike on every
/// platform.
fn cost(probabilities: f32, weight: u32) -> u8 {
    (((2.0_f32.to_bits().saturating_sub(probabilities.to_bits()) >> 20) * weight) / 8) as u8
}
