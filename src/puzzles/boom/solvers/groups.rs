//! Sets of black groups.

use std::ops::{BitAnd, BitOr, Sub};

use crate::puzzles::boom::square::LONGEST_SIDE;

/// Groups never touch, so a board has at most one for each 2x2 block.
pub const MOST_GROUPS: usize = (LONGEST_SIDE / 2).pow(2);

/// A set of the groups of an [`Arena`](super::arena::Arena), by number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Groups(pub u64);

impl Groups {
    pub const NONE: Self = Self(0);

    /// Those of `sets` that no other contains, in order.
    pub fn largest(sets: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut sets: Vec<_> = sets.collect();
        sets.sort_unstable();
        sets.dedup();
        let is_largest = |&set: &Self| sets.iter().all(|&other| other == set || !(set - other).is_empty());
        sets.iter().copied().filter(is_largest).collect()
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn len(self) -> u32 {
        self.0.count_ones()
    }

    pub fn contains(self, group: usize) -> bool {
        self.0 >> group & 1 == 1
    }

    pub fn first(self) -> Option<usize> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as usize)
    }

    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.first().inspect(|_| self.0 &= self.0 - 1))
    }
}

impl FromIterator<usize> for Groups {
    fn from_iter<I: IntoIterator<Item = usize>>(groups: I) -> Self {
        Self(groups.into_iter().fold(0, |bits, group| bits | 1 << group))
    }
}

impl BitOr for Groups {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Groups {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Groups {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
