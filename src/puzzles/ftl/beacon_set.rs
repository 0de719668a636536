//! A set of beacons, one bit each.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::map::MAX_BEACONS;

pub const WORDS: usize = MAX_BEACONS / 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BeaconSet(pub [u64; WORDS]);

impl BeaconSet {
    pub const EMPTY: Self = Self([0; WORDS]);

    pub fn only(beacon: usize) -> Self {
        Self::EMPTY.with(beacon)
    }

    pub fn with(mut self, beacon: usize) -> Self {
        self.insert(beacon);
        self
    }

    pub fn without(mut self, beacon: usize) -> Self {
        self.remove(beacon);
        self
    }

    pub fn insert(&mut self, beacon: usize) {
        self.0[beacon / 64] |= 1 << (beacon % 64);
    }

    pub fn remove(&mut self, beacon: usize) {
        self.0[beacon / 64] &= !(1 << (beacon % 64));
    }

    pub fn contains(self, beacon: usize) -> bool {
        self.0[beacon / 64] >> (beacon % 64) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn first(self) -> Option<usize> {
        self.into_iter().next()
    }

    fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| operation(self.0[index], other.0[index])))
    }
}

impl BitAnd for BeaconSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl BitOr for BeaconSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl BitOrAssign for BeaconSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Sub for BeaconSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}

impl FromIterator<usize> for BeaconSet {
    fn from_iter<I: IntoIterator<Item = usize>>(beacons: I) -> Self {
        beacons.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl IntoIterator for BeaconSet {
    type Item = usize;
    type IntoIter = Members;

    fn into_iter(self) -> Members {
        Members { words: self.0, index: 0, rest: self.0[0] }
    }
}

/// The beacons of a set, in rising order.
pub struct Members {
    words: [u64; WORDS],
    index: usize,
    rest: u64,
}

impl Iterator for Members {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            self.index += 1;
            self.rest = *self.words.get(self.index)?;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(self.index * 64 + bit)
    }
}
