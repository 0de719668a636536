//! One permutation of the cells as masks and shifts, worked out from the plain rules.

use super::permutation::Permutation;
use crate::puzzles::dice::{Dice, Flag, Hop};

/// For each flag, the cells whose dice have it, one bit a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FlagCells([u64; Flag::ALL.len()]);

impl FlagCells {
    #[inline]
    pub fn add(&mut self, flag: Flag, cells: u64) {
        self.0[flag as usize] |= cells;
    }

    #[inline]
    pub fn of(&self, flag: Flag) -> u64 {
        self.0[flag as usize]
    }

    pub fn after(&self, turn: &Turn) -> Self {
        Self(self.0.map(|cells| turn.permute(cells)))
    }
}

/// The flags that can forbid a hop.
pub const RESTRAINTS: [Flag; 3] = [Flag::Fixed, Flag::Horizontal, Flag::Vertical];

/// One way of permuting the cells. A slide stands for several if bolts or bonds decide what it does.
#[derive(Clone, Debug, Default)]
pub struct Turn {
    /// Its place among the turns of its level.
    pub index: usize,
    still: u64,
    /// No effect moves dice by more than four different distances.
    masks: [u64; 4],
    rotations: [u32; 4],
    pub moved: u64,
    /// For each of [`RESTRAINTS`], the cells on which it refuses this turn.
    forbidden: [u64; 3],
    /// The cell that each moved die leaves, and the one that it lands on.
    pub hops: Vec<(u8, u8)>,
}

impl Turn {
    pub fn new(level: &Dice, hops: &[Hop]) -> Self {
        let cells = level.cells();
        // A word holds as many planes as fit, and they all move alike.
        let every_plane: u64 = (0..64 / cells).map(|plane| 1 << (plane * cells)).sum();
        let mut turn = Self::default();
        for &hop in hops {
            let (from, to) = (level.cell(hop.from), level.cell(hop.end()));
            let rotation = ((64 + to - from) % 64) as u32;
            let part = (0..4).find(|&part| turn.masks[part] == 0 || turn.rotations[part] == rotation);
            let part = part.expect("a turn has at most four distances");
            turn.masks[part] |= every_plane << from;
            turn.rotations[part] = rotation;
            turn.moved |= 1 << from;
            for (forbidden, flag) in turn.forbidden.iter_mut().zip(RESTRAINTS) {
                *forbidden |= u64::from(level.forbids(hop, flag).is_some()) << from;
            }
            turn.hops.push((from as u8, to as u8));
        }
        turn.still = !(turn.moved * every_plane);
        turn
    }

    /// Moves the bits of a word of planes.
    #[inline]
    pub fn permute(&self, word: u64) -> u64 {
        (0..4)
            .fold(word & self.still, |moved, part| moved | (word & self.masks[part]).rotate_left(self.rotations[part]))
    }

    pub fn permutation(&self) -> Permutation {
        Permutation::moving(self.hops.iter().copied())
    }

    /// The cells on which a die with this flag refuses the turn.
    pub fn forbidden_to(&self, flag: Flag) -> u64 {
        RESTRAINTS.iter().position(|&restraint| restraint == flag).map_or(0, |index| self.forbidden[index])
    }

    #[inline]
    pub fn is_legal(&self, flags: &FlagCells, needs_enabler: bool) -> bool {
        let offenders = (0..3).fold(0, |cells, index| cells | self.forbidden[index] & flags.of(RESTRAINTS[index]));
        (offenders == 0) & (!needs_enabler | (self.moved & flags.of(Flag::Enabler) != 0))
    }
}
