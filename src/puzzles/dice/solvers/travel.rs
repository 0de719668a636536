//! How far each die has to go, as if the others were not in its way.
//!
//! A turn takes each die that it moves through one hop. So the hops that all dice need, divided by the most dice that
//! a turn moves, is a lower bound. Row moves and column moves are different moves, so their bounds add up.

use super::machine::{MOST_CELLS, Machine, Packed};
use crate::puzzles::dice::{Axis, Die};
use crate::search::{Reason, members};

/// A number of hops for each cell.
type HopCounts = [u8; MOST_CELLS];

/// The cells that one kind of die can hop to from each cell, by a move of each axis. Every hop has its reverse.
struct Routes([[u64; MOST_CELLS]; 2]);

impl Routes {
    fn new<const N: usize>(machine: &Machine<N>, die: Die) -> Self {
        let flags: Vec<_> = die.flags().collect();
        Self(Axis::ALL.map(|axis| {
            let mut ends = [0; MOST_CELLS];
            for turn in machine.turns.along(axis) {
                let forbidden = flags.iter().fold(0, |cells, &flag| cells | turn.forbidden_to(flag));
                for &(from, to) in turn.hops.iter().filter(|&&(from, _)| forbidden >> from & 1 == 0) {
                    ends[usize::from(from)] |= 1 << to;
                }
            }
            ends
        }))
    }

    /// `cells`, and those one hop from them along `axes`.
    fn widen(&self, cells: u64, axes: &[Axis]) -> u64 {
        let ends = members(cells).flat_map(|cell| axes.iter().map(move |&axis| self.0[axis as usize][cell]));
        ends.fold(cells, |cells, ends| cells | ends)
    }

    /// `cells`, and all that any number of hops along `axes` reach.
    fn flood(&self, mut cells: u64, axes: &[Axis]) -> u64 {
        let mut rim = cells;
        while rim != 0 {
            rim = self.widen(rim, axes) & !cells;
            cells |= rim;
        }
        cells
    }

    /// The fewest hops along `counted` axes from each cell to one of `homes`, when hops along `free` ones cost nothing.
    fn hops_to(&self, homes: u64, counted: &[Axis], free: &[Axis]) -> HopCounts {
        let (mut counts, mut reached, mut rim, mut hops) = ([0; MOST_CELLS], 0, self.flood(homes, free), 0);
        while rim != 0 {
            members(rim).for_each(|cell| counts[cell] = hops);
            reached |= rim;
            rim = self.flood(self.widen(rim, counted), free) & !reached;
            hops += 1;
        }
        counts
    }
}

/// The routes of every kind of die in a level.
pub struct Travel<'a, const N: usize> {
    machine: &'a Machine<N>,
    routes: Vec<Routes>,
}

impl<'a, const N: usize> Travel<'a, N> {
    pub fn new(machine: &'a Machine<N>) -> Self {
        Self { machine, routes: machine.kinds.iter().map(|&die| Routes::new(machine, die)).collect() }
    }

    /// No line from `board` to the goal is shorter than this.
    pub fn bound(&self, board: Packed<N>) -> u32 {
        let kinds = self.machine.kinds_on(board);
        let moves_needed = |counted: &[Axis], free: &[Axis]| {
            let counts = self.hops_counting(counted, free);
            let hops = (0..self.machine.level.cells()).map(|cell| u32::from(counts[usize::from(kinds[cell])][cell]));
            let turns = counted.iter().flat_map(|&axis| self.machine.turns.along(axis));
            let most_moved = turns.map(|turn| turn.hops.len() as u32).max().unwrap_or(1);
            hops.clone().sum::<u32>().div_ceil(most_moved).max(hops.max().unwrap_or(0))
        };
        let by_axis = Axis::ALL.map(|axis| moves_needed(&[axis], &[axis.other()]));
        moves_needed(&Axis::ALL, &[]).max(by_axis[0] + by_axis[1])
    }

    /// Dice that are shut into a region which wants fewer of their kind, if there are any.
    pub fn stranded(&self, board: Packed<N>) -> Option<Reason> {
        self.routes.iter().enumerate().find_map(|(kind, routes)| {
            let (held, wanted) = (self.machine.cells_of(board, kind), self.machine.cells_of(self.machine.goal, kind));
            let mut regions = members(held & !wanted).map(|cell| routes.flood(1 << cell, &Axis::ALL));
            let crowded = regions.find(|region| (held & region).count_ones() > (wanted & region).count_ones())?;
            let text = "a die can never reach a place that wants it";
            Some(Reason::new(text).at(members(held & !wanted & crowded).map(|cell| self.machine.level.spot(cell))))
        })
    }

    fn hops_counting(&self, counted: &[Axis], free: &[Axis]) -> Vec<HopCounts> {
        let homes = |kind| self.machine.cells_of(self.machine.goal, kind);
        self.routes.iter().enumerate().map(|(kind, routes)| routes.hops_to(homes(kind), counted, free)).collect()
    }
}
