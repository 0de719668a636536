//! What the depth-first search remembers of its failures.

use super::database::Node;
use crate::puzzles::Direction;
use crate::search::{Allowance, Lease, Stopped};

/// Positions that cannot be won in some number of moves. Each is stored whole, so a match is never mistaken;
/// a newcomer takes the slot of whatever was there.
pub struct FailedPositions<'a> {
    /// For each slot, the number of moves and then the position.
    words: Vec<u32>,
    slots: usize,
    lease: Lease<'a>,
}

impl<'a> FailedPositions<'a> {
    pub fn new(allowance: &'a Allowance) -> Result<Self, Stopped> {
        Ok(Self { words: Vec::new(), slots: 0, lease: allowance.lease(0)? })
    }

    /// Forgets everything, and makes room for positions of `width` nodes.
    pub fn reset(&mut self, width: usize, bytes: usize) -> Result<(), Stopped> {
        self.slots = (bytes / size_of::<u32>() / (width + 1)).max(1);
        let words = self.slots * (width + 1);
        self.lease.resize(words * size_of::<u32>())?;
        self.words = vec![0; words];
        Ok(())
    }

    #[inline]
    pub fn rules_out(&self, position: &[Node], moves: u32) -> bool {
        let entry = &self.words[self.offset(position)..];
        entry[0] >= moves && position.iter().zip(&entry[1..]).all(|(node, &key)| node.key() == key)
    }

    #[inline]
    pub fn insert(&mut self, position: &[Node], moves: u32) {
        let offset = self.offset(position);
        self.words[offset] = moves;
        position.iter().zip(&mut self.words[offset + 1..]).for_each(|(node, key)| *key = node.key());
    }

    #[inline]
    fn offset(&self, position: &[Node]) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, node: &Node| (hash.rotate_left(5) ^ u64::from(node.key())).wrapping_mul(GOLDEN_RATIO);
        let slot = ((position.iter().fold(0, mix) >> 32) * self.slots as u64) >> 32;
        slot as usize * (position.len() + 1)
    }
}

/// The openings that no solution within the limit begins with, as a tree. More mazes only make solving harder, so
/// these stay refuted while the subset grows, and no part of the search is done twice.
pub struct FailedOpenings<'a> {
    branches: Vec<[Branch; 4]>,
    lease: Lease<'a>,
}

/// An opening's place in [`FailedOpenings`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Branch(u32);

impl Branch {
    /// Any opening of which nothing is known. It leads only to itself.
    const UNKNOWN: Self = Self(0);
    pub const ROOT: Self = Self(1);
    const REFUTED: Self = Self(u32::MAX);
}

impl<'a> FailedOpenings<'a> {
    pub fn new(allowance: &'a Allowance) -> Result<Self, Stopped> {
        Ok(Self { branches: vec![[Branch::UNKNOWN; 4]; 2], lease: allowance.lease(0)? })
    }

    /// The opening that is one move longer, unless that is refuted.
    #[inline]
    pub fn follow(&self, branch: Branch, way: Direction) -> Option<Branch> {
        Some(self.branches[branch.0 as usize][way as usize]).filter(|&next| next != Branch::REFUTED)
    }

    pub fn refute(&mut self, branch: Branch, way: Direction) {
        self.branches[branch.0 as usize][way as usize] = Branch::REFUTED;
    }

    /// Gives the opening that is one move longer, which must not be refuted, a place of its own.
    pub fn extend(&mut self, branch: Branch, way: Direction) -> Result<Branch, Stopped> {
        if self.follow(branch, way) == Some(Branch::UNKNOWN) {
            self.lease.resize(size_of_val(&self.branches[..]))?;
            self.branches[branch.0 as usize][way as usize] = Branch(self.branches.len() as u32);
            self.branches.push([Branch::UNKNOWN; 4]);
        }
        Ok(self.branches[branch.0 as usize][way as usize])
    }
}
