//! Bonds in the editor. Bonded dice move as one block, so start and goal must hold the same blocks.

use std::cmp::Reverse;

use super::{Dice, Die, Flag, State};
use crate::puzzles::Direction;
use crate::search::Spot;

impl Die {
    pub(super) fn without_bonds(self) -> Self {
        Direction::ALL.into_iter().fold(self, |die, way| die.with_flag(Flag::bond(way), false))
    }
}

impl Dice {
    /// Makes or breaks a bond on both of its dice.
    pub(super) fn set_bond(&self, state: &mut State, from: Spot, way: Direction, on: bool) {
        for (spot, way) in [(from, way), (way.from(from), way.opposite())] {
            state.0[self.cell(spot)] = self.die(state, spot).with_flag(Flag::bond(way), on);
        }
    }

    /// Whether a die and its neighbour are bonded to each other.
    pub(super) fn is_joined(&self, state: &State, spot: Spot, way: Direction) -> bool {
        self.die(state, spot).has(Flag::bond(way)) && self.die(state, way.from(spot)).has(Flag::bond(way.opposite()))
    }

    /// The bonds that the neighbour does not return.
    pub(super) fn one_sided_bonds(&self, state: &State) -> Vec<(Spot, Direction)> {
        let all = self.spots().flat_map(|spot| Direction::ALL.map(|way| (spot, way)));
        all.filter(|&(spot, way)| self.die(state, spot).has(Flag::bond(way)) && !self.is_joined(state, spot, way))
            .collect()
    }

    /// A board with the dice and the blocks of `model`, kept as much like `other` as that allows. `before` is `model`
    /// as it was when the two last matched.
    pub(super) fn matched(&self, model: &State, before: &State, other: &State) -> State {
        let blocks = self.blocks(model);
        // The model's own arrangement always has room for every block.
        let shifts = self.block_shifts(&blocks, model, before, other).unwrap_or(vec![Spot::default(); blocks.len()]);
        let mut placed = vec![None; self.cells()];
        let mut spare: Vec<_> = model.0.iter().copied().map(Some).collect();
        for (block, shift) in blocks.iter().zip(shifts) {
            block.iter().for_each(|&cell| placed[self.shifted(cell, shift)] = spare[cell].take());
        }
        let likenesses: [fn(Die, Die) -> bool; 3] =
            [|one, other| one == other, |one, other| one.without_bonds() == other.without_bonds(), |_, _| true];
        for is_like in likenesses {
            for (place, &old) in placed.iter_mut().zip(&other.0).filter(|(place, _)| place.is_none()) {
                *place = spare.iter_mut().find_map(|die| die.take_if(|die| is_like(*die, old)));
            }
        }
        State(placed.into_iter().flatten().collect())
    }

    /// How far each block lies on the other board from its place in `model`. `None` if one finds no room.
    fn block_shifts(&self, blocks: &[Vec<usize>], model: &State, before: &State, other: &State) -> Option<Vec<Spot>> {
        let difference = |block: &[usize], shift: Spot| -> usize {
            let of_die = |&cell: &usize| match other.0[self.shifted(cell, shift)] {
                old if old == model.0[cell] || old == before.0[cell] => 0,
                old if old.without_bonds() == model.0[cell].without_bonds() => 1,
                _ => 3,
            };
            block.iter().map(of_die).sum()
        };
        // Blocks that are there already go first, so that a changed one does not push them away.
        let mut order: Vec<_> = (0..blocks.len()).collect();
        order.sort_by_cached_key(|&index| {
            (self.spots().map(|shift| difference(&blocks[index], shift)).min(), Reverse(blocks[index].len()))
        });
        let (mut shifts, mut taken) = (vec![Spot::default(); blocks.len()], vec![false; self.cells()]);
        for index in order {
            let block = &blocks[index];
            let free = self.spots().filter(|&shift| block.iter().all(|&cell| !taken[self.shifted(cell, shift)]));
            shifts[index] = free.min_by_key(|&shift| difference(block, shift))?;
            block.iter().for_each(|&cell| taken[self.shifted(cell, shifts[index])] = true);
        }
        Some(shifts)
    }

    /// The cells of each set of two or more dice that bonds in force hold together.
    pub(super) fn blocks(&self, state: &State) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.cells()];
        let block_from = |first: usize| {
            let (mut block, mut pending) = (Vec::new(), vec![first]);
            while let Some(cell) = pending.pop() {
                if !std::mem::replace(&mut seen[cell], true) {
                    block.push(cell);
                    let spot = self.spot(cell);
                    let holds = |&way: &Direction| self.in_force(Flag::bond(way)) && self.is_joined(state, spot, way);
                    pending.extend(Direction::ALL.into_iter().filter(holds).map(|way| self.cell(way.from(spot))));
                }
            }
            block
        };
        (0..self.cells()).map(block_from).filter(|block| block.len() > 1).collect()
    }

    pub(super) fn shifted(&self, cell: usize, shift: Spot) -> usize {
        let spot = self.spot(cell);
        self.cell(Spot::new(spot.x + shift.x, spot.y + shift.y))
    }
}
