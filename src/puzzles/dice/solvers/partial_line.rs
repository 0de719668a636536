//! A line that is built from both ends, and does not yet meet in the middle.

use super::machine::{Machine, Packed};
use super::steps::{Step, push_cancelling, undoing};

/// The two ends of a [`PartialLine`], as indices.
pub const FRONT: usize = 0;
pub const BACK: usize = 1;

/// What closing a gap takes, for each cell of it.
pub const MOVES_PER_CELL: usize = 4;

/// Legal lines from two boards, and the boards that they lead to.
#[derive(Clone)]
pub struct PartialLine<const N: usize> {
    halves: [Vec<Step>; 2],
    pub ends: [Packed<N>; 2],
}

impl<const N: usize> PartialLine<N> {
    pub fn between(ends: [Packed<N>; 2]) -> Self {
        Self { halves: [Vec::new(), Vec::new()], ends }
    }

    pub fn moves(&self) -> usize {
        self.halves[FRONT].len() + self.halves[BACK].len()
    }

    /// On how many cells the ends differ.
    pub fn gap(&self, machine: &Machine<N>) -> usize {
        machine.gap(self.ends[FRONT], self.ends[BACK])
    }

    /// About how long it will be once it is closed.
    pub fn estimate(&self, machine: &Machine<N>) -> usize {
        self.moves() + MOVES_PER_CELL * self.gap(machine)
    }

    pub fn is_closed(&self) -> bool {
        self.ends[FRONT] == self.ends[BACK]
    }

    /// With legal steps added at one end.
    pub fn extended(mut self, end: usize, steps: &[Step], machine: &Machine<N>) -> Self {
        self.ends[end] = machine.after(self.ends[end], steps);
        steps.iter().for_each(|&step| push_cancelling(&mut self.halves[end], step));
        self
    }

    /// The steps that undo one half, as far as the other end allows them too. Made at both ends, they move the gap
    /// along the line, which gets no longer.
    pub fn way_back(&self, end: usize, machine: &Machine<N>) -> Vec<Step> {
        let mut other = self.ends[1 - end];
        undoing(&self.halves[end])
            .take_while(|&step| machine.try_play(other, step).map(|next| other = next).is_some())
            .collect()
    }

    /// One half, then the other undone. It is legal if the ends have their flags in the same places.
    pub fn line(&self) -> Vec<Step> {
        let mut line = self.halves[FRONT].clone();
        undoing(&self.halves[BACK]).for_each(|step| push_cancelling(&mut line, step));
        line
    }
}
