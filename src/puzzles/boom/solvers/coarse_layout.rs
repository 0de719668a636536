//! Tokens by the block that they are in, and a dense numbering of such arrangements.

use super::layout::MOST_TOKENS;
use crate::puzzles::boom::square::LONGEST_SIDE;

/// Blocks are at least two lines wide, except at the edges.
pub const MOST_BLOCKS: usize = (LONGEST_SIDE / 2 + 1).pow(2);

/// A place for each block and one past the last, rounded up to suit vector instructions.
const BLOCK_SLOTS: usize = (MOST_BLOCKS + 1).next_power_of_two();

/// By tokens and by blocks, how many ways there are to put the one in the other. Counts that would overflow
/// saturate; they belong to tables far too large to build.
static WAYS: [[u32; BLOCK_SLOTS]; MOST_TOKENS + 1] = {
    let mut ways = [[0_u32; BLOCK_SLOTS]; MOST_TOKENS + 1];
    ways[0] = [1; BLOCK_SLOTS];
    let mut index = 0;
    while index < MOST_TOKENS * MOST_BLOCKS {
        let (tokens, blocks) = (index / MOST_BLOCKS + 1, index % MOST_BLOCKS + 1);
        ways[tokens][blocks] = ways[tokens][blocks - 1].saturating_add(ways[tokens - 1][blocks]);
        index += 1;
    }
    ways
};

/// 1 where the first block is before the second. Adding a row of these is a few vector instructions.
static IS_BEFORE: [[u8; BLOCK_SLOTS]; MOST_BLOCKS] = {
    let mut table = [[0; BLOCK_SLOTS]; MOST_BLOCKS];
    let mut index = 0;
    while index < MOST_BLOCKS * BLOCK_SLOTS {
        let (block, other) = (index / BLOCK_SLOTS, index % BLOCK_SLOTS);
        table[block][other] = (block < other) as u8;
        index += 1;
    }
    table
};

/// How many coarse layouts there are of so many tokens in so many blocks.
pub fn ways(tokens: usize, blocks: usize) -> usize {
    WAYS[tokens][blocks] as usize
}

/// What the token in one place of a sorted list adds to the list's number: the combinatorial number system.
fn term(place: usize, block: usize) -> usize {
    ways(place + 1, block)
}

/// The block of each token. Coarse layouts of as many tokens are numbered from 0, with no gaps.
pub struct CoarseLayout {
    /// In order.
    blocks: [u8; MOST_TOKENS],
    tokens: usize,
    /// By block, how many tokens are in the blocks before it.
    before: [u8; BLOCK_SLOTS],
}

impl CoarseLayout {
    pub fn new(blocks: impl Iterator<Item = usize>) -> Self {
        let mut coarse = Self { blocks: [0; MOST_TOKENS], tokens: 0, before: [0; BLOCK_SLOTS] };
        for block in blocks {
            coarse.blocks[coarse.tokens] = block as u8;
            coarse.tokens += 1;
        }
        coarse.blocks[..coarse.tokens].sort_unstable();
        coarse.count_up();
        coarse
    }

    /// Becomes the coarse layout with this [`number`](Self::number). It is quickest where that is near its own.
    pub fn seek(&mut self, mut number: usize) {
        for place in (1..self.tokens).rev() {
            let mut block = usize::from(self.blocks[place]);
            while term(place, block) > number {
                block -= 1;
            }
            while term(place, block + 1) <= number {
                block += 1;
            }
            number -= term(place, block);
            self.blocks[place] = block as u8;
        }
        self.blocks[0] = number as u8;
        self.count_up();
    }

    fn count_up(&mut self) {
        let mut before = [0; BLOCK_SLOTS];
        for block in self.iter() {
            before.iter_mut().zip(&IS_BEFORE[block]).for_each(|(count, is_before)| *count += is_before);
        }
        self.before = before;
    }

    pub fn number(&self) -> usize {
        self.iter().enumerate().map(|(place, block)| term(place, block)).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.blocks[..self.tokens].iter().map(|&block| block.into())
    }

    /// How many tokens a block holds.
    pub fn pile(&self, block: usize) -> usize {
        usize::from(self.before[block + 1] - self.before[block])
    }

    /// Each block that holds tokens, and how many.
    pub fn piles(&self) -> impl Iterator<Item = (usize, usize)> {
        self.blocks[..self.tokens].chunk_by(|one, other| one == other).map(|pile| (pile[0].into(), pile.len()))
    }

    /// Takes `count` tokens out of a block that has them, to be put down elsewhere.
    #[inline]
    pub fn lift(&self, count: usize, from: usize) -> Lifted<'_> {
        let first = usize::from(self.before[from]);
        let mut lifted = Lifted { coarse: self, count, from, all_after: 0, gain: [0; MOST_TOKENS] };
        for place in 0..self.tokens - count {
            let block = usize::from(self.blocks[place + count * usize::from(place >= first)]);
            let shifted = term(place + count, block);
            lifted.all_after += shifted;
            lifted.gain[place + 1] = lifted.gain[place] + term(place, block) as i32 - shifted as i32;
        }
        lifted
    }
}

/// A coarse layout with some of its tokens in the air. It numbers each landing in constant time.
pub struct Lifted<'a> {
    coarse: &'a CoarseLayout,
    count: usize,
    from: usize,
    /// What the other tokens add to the number, if they all come after those that land.
    all_after: usize,
    /// What they add beyond that, by how many of them come first instead.
    gain: [i32; MOST_TOKENS],
}

impl Lifted<'_> {
    /// The number of the coarse layout in which the tokens land in block `to`.
    #[inline]
    pub fn number_in(&self, to: usize) -> usize {
        let place = usize::from(self.coarse.before[to]) - self.count * usize::from(self.from < to);
        // The terms of a run of tokens in one block telescope.
        let landed = ways(place + self.count, to + 1) - ways(place, to + 1);
        self.all_after.wrapping_add_signed(self.gain[place] as isize) + landed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_dense_and_follow_every_move() {
        for (tokens, blocks) in [(1, 1), (1, MOST_BLOCKS), (2, MOST_BLOCKS), (5, 7), (MOST_TOKENS, 3)] {
            let mut coarse = CoarseLayout::new(std::iter::repeat_n(0, tokens));
            for number in 0..ways(tokens, blocks) {
                coarse.seek(number);
                assert!(coarse.iter().all(|block| block < blocks));
                assert_eq!(CoarseLayout::new(coarse.iter()).number(), number);
                for ((from, pile), to) in coarse.piles().flat_map(|pile| (0..blocks).map(move |to| (pile, to))) {
                    let mut moved: Vec<_> = coarse.iter().collect();
                    for count in 1..=pile {
                        moved[usize::from(coarse.before[from]) + count - 1] = to;
                        assert_eq!(
                            coarse.lift(count, from).number_in(to),
                            CoarseLayout::new(moved.iter().copied()).number()
                        );
                    }
                }
            }
        }
    }
}
