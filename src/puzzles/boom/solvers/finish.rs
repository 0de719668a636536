//! The end of a [coarse](super::coarse) game, in which each token may stand anywhere in its block.

use super::arena::Arena;
use super::coarse_layout::{CoarseLayout, MOST_BLOCKS};
use super::groups::Groups;
use super::tiling::{Block, Tiling};
use crate::search::{Meter, Stopped};

/// Whether a coarse layout can win with no more moves between blocks.
pub struct Finish {
    standing: Groups,
    /// By group, each block and largest set of groups that a token there can touch along with it.
    options: Vec<Vec<(usize, Groups)>>,
    /// By block, the standing groups that any of its squares touches.
    touched: Vec<Groups>,
    /// By block, a bit for itself and for each block beside it.
    beside: Vec<u64>,
}

impl Finish {
    pub fn new(arena: &Arena, tiling: &Tiling, standing: Groups) -> Self {
        let mut options = vec![Vec::new(); arena.groups.len()];
        for (index, block) in tiling.blocks.iter().enumerate() {
            for set in Groups::largest(block.squares.iter().map(|square| arena.touched(square) & standing)) {
                set.iter().for_each(|group| options[group].push((index, set)));
            }
        }
        let touched = tiling.blocks.iter().map(|block| arena.touched_by(block.squares) & standing).collect();
        let around = |block: &Block| block.squares.halo() & arena.board;
        let beside = |block| around(block).iter().fold(0, |bits, square| bits | 1 << tiling.block_of(square));
        Self { standing, options, touched, beside: tiling.blocks.iter().map(beside).collect() }
    }

    /// The fewest blasts that it could take; `None` if the tokens cannot touch every group.
    pub fn blasts(&self, coarse: &CoarseLayout, meter: &mut Meter) -> Result<Option<u32>, Stopped> {
        meter.step()?;
        let within_reach = coarse.iter().fold(Groups::NONE, |groups, block| groups | self.touched[block]);
        let wins = within_reach == self.standing && self.covers(coarse, &mut [0; MOST_BLOCKS], self.standing, meter)?;
        Ok(wins.then(|| self.chains(coarse)))
    }

    /// Whether the tokens that are not yet `used` can touch the groups that are `left`.
    fn covers(
        &self,
        coarse: &CoarseLayout,
        used: &mut [u8; MOST_BLOCKS],
        left: Groups,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let Some(group) = left.first() else { return Ok(true) };
        meter.step()?;
        for &(block, set) in &self.options[group] {
            if usize::from(used[block]) < coarse.pile(block) {
                used[block] += 1;
                if self.covers(coarse, used, left - set, meter)? {
                    return Ok(true);
                }
                used[block] -= 1;
            }
        }
        Ok(false)
    }

    /// How many blasts it takes if each token passes one on to everything beside its block.
    fn chains(&self, coarse: &CoarseLayout) -> u32 {
        let (mut left, mut chains) = (self.standing, 0);
        while let Some(first) = left.first() {
            let (mut groups, mut blocks) = (Groups::from_iter([first]), 0);
            loop {
                let before = (groups, blocks);
                for block in coarse.iter() {
                    if blocks >> block & 1 == 1 || !(self.touched[block] & groups).is_empty() {
                        (groups, blocks) = (groups | self.touched[block], blocks | self.beside[block]);
                    }
                }
                if (groups, blocks) == before {
                    break;
                }
            }
            (left, chains) = (left - groups, chains + 1);
        }
        chains
    }
}
