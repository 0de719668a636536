//! A set of a maze's tiles, small enough that copying or comparing the largest maze is cheap.

use crate::search::members;

/// One bit a tile, row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TileSet(Vec<u64>);

impl TileSet {
    pub fn empty(tiles: usize) -> Self {
        Self(vec![0; tiles.div_ceil(64)])
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    pub fn set(&mut self, index: usize, is_member: bool) {
        let word = &mut self.0[index / 64];
        *word = *word & !(1 << (index % 64)) | u64::from(is_member) << (index % 64);
    }

    /// The tiles that are in one of two sets of the same size, but not in both.
    pub fn differences(&self, other: &Self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().zip(&other.0).map(|(one, other)| one ^ other).enumerate();
        words.filter(|&(_, word)| word != 0).flat_map(|(index, word)| members(word).map(move |bit| index * 64 + bit))
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}
