//! The boards one step beyond a layer, as a Bloom filter.
//!
//! It takes a tenth of the memory and a quarter of the time of the next layer, and spares a probe its last step from
//! nearly every board. It may admit a stranger but never turns away one of its own, so no proof rests on luck.

use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::layer::{Arrival, Layer};
use super::machine::{Machine, Packed};
use super::steps::Step;
use crate::search::{Allowance, Stopped, Workers, members};

/// With four boards to a word, one stranger in 200 gets through; with ten, one in 15.
const FEWEST_PER_WORD: u64 = 4;
const MOST_PER_WORD: u64 = 10;
/// Words are read for this many boards in a loop that does nothing else, so that their cache misses overlap.
const GROUP: usize = 64;
const WORDS_CLEARED_AT_ONCE: usize = 1 << 17;

pub struct BloomFilter(Vec<AtomicU64>);

impl BloomFilter {
    /// The size of a filter around `layer`, if one that is of any use fits into `room`.
    pub fn bytes_within<const N: usize>(layer: &Layer<N>, room: usize) -> Option<usize> {
        let boards = layer.lines_out(1);
        let words = (boards / FEWEST_PER_WORD + 1).min((room / size_of::<u64>()) as u64);
        (words > boards / MOST_PER_WORD).then_some(words as usize * size_of::<u64>())
    }

    /// The caller leases the `bytes`.
    pub fn around<const N: usize>(
        layer: &Layer<N>,
        bytes: usize,
        machine: &Machine<N>,
        allowance: &Allowance,
    ) -> Result<Self, Stopped> {
        let words = bytes / size_of::<u64>();
        let mut filter = Self(Vec::with_capacity(words));
        while filter.0.len() < words {
            allowance.check()?;
            filter.0.resize_with(words.min(filter.0.len() + WORDS_CLEARED_AT_ONCE), AtomicU64::default);
        }
        Workers::for_work(layer.lines_out(1)).try_map(layer.batches(), |batch| {
            let mut places = Vec::with_capacity(GROUP * Step::COUNT);
            for group in batch.chunks(GROUP / 4) {
                places.clear();
                for &Arrival { board, last } in group {
                    machine.for_each_successor(board, last, |_, next| places.push(filter.place(next)));
                }
                black_box(places.iter().fold(0, |any, (word, _)| any | word.load(Relaxed)));
                for (word, bits) in &places {
                    word.fetch_or(*bits, Relaxed);
                }
            }
            allowance.check()
        })?;
        Ok(filter)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }

    /// Removes arrivals that are certainly outside the filter.
    pub fn sift<const N: usize>(&self, arrivals: &mut Vec<Arrival<N>>) {
        let (mut kept, mut places) = (0, [(&self.0[0], 0); GROUP]);
        for first in (0..arrivals.len()).step_by(GROUP) {
            let group = &arrivals[first..arrivals.len().min(first + GROUP)];
            places.iter_mut().zip(group).for_each(|(place, arrival)| *place = self.place(arrival.board));
            let passes = |&(word, bits): &(&AtomicU64, u64)| u64::from(word.load(Relaxed) & bits == bits);
            let passed = places[..group.len()].iter().rev().fold(0, |passed, place| passed << 1 | passes(place));
            for index in members(passed) {
                arrivals[kept] = arrivals[first + index];
                kept += 1;
            }
        }
        arrivals.truncate(kept);
    }

    /// A board's word, and its four bits there.
    #[inline]
    fn place<const N: usize>(&self, board: Packed<N>) -> (&AtomicU64, u64) {
        let hash = board.scatter();
        let word = ((hash >> 32) * self.0.len() as u64) >> 32;
        (&self.0[word as usize], [0, 6, 12, 18].iter().fold(0, |bits, shift| bits | 1 << ((hash >> shift) % 64)))
    }
}
