//! The board cut into blocks.

use std::ops::Range;

use super::arena::Arena;
use super::coarse_layout::{CoarseLayout, ways};
use super::layout::Layout;
use crate::puzzles::boom::Square;
use crate::puzzles::boom::square::Squares;

/// A rectangle of the board.
pub struct Block {
    /// Its columns, and then its rows.
    pub lines: [Range<usize>; 2],
    pub squares: Squares,
}

/// The blocks left by a cut after every `period` columns, and likewise rows. The `period` tilings of different
/// phases share out all the cuts that there are.
pub struct Tiling {
    pub period: usize,
    pub blocks: Vec<Block>,
    block_of: [u8; Square::INDICES],
}

impl Tiling {
    /// One of each phase.
    pub fn all(arena: &Arena, period: usize) -> Vec<Self> {
        (0..period).map(|phase| Self::new(arena, period, phase)).collect()
    }

    fn new(arena: &Arena, period: usize, phase: usize) -> Self {
        let mut tiling = Self { period, blocks: Vec::new(), block_of: [0; Square::INDICES] };
        // Rows are a phase ahead of columns, so that the tilings of a square board are of like size.
        for rows in bands(arena.height, period, phase + 1) {
            for columns in bands(arena.width, period, phase) {
                let squares: Squares =
                    rows.clone().flat_map(|y| columns.clone().map(move |x| Square::new(x, y))).collect();
                squares.iter().for_each(|square| tiling.block_of[square.index()] = tiling.blocks.len() as u8);
                tiling.blocks.push(Block { lines: [columns, rows.clone()], squares });
            }
        }
        tiling
    }

    pub fn block_of(&self, square: Square) -> usize {
        self.block_of[square.index()].into()
    }

    /// How many coarse layouts there are of so many tokens.
    pub fn coarse_layouts(&self, tokens: usize) -> usize {
        ways(tokens, self.blocks.len())
    }

    pub fn coarse(&self, layout: &Layout) -> CoarseLayout {
        CoarseLayout::new(layout.tokens().iter().map(|&token| self.block_of(token)))
    }
}

fn bands(side: usize, period: usize, phase: usize) -> Vec<Range<usize>> {
    let cuts: Vec<_> = (0..=side).filter(|&line| line % side == 0 || (line + phase).is_multiple_of(period)).collect();
    cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}
