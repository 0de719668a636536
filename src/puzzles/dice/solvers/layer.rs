//! The boards at one distance from a centre, as a compact hash set.
//!
//! A layer is split by hash into shards that fit a core's cache. Making the next layer first deals all successors
//! out to their shards, which only appends; each shard then drops its duplicates on its own. So building never waits
//! for main memory, threads share nothing, and the result is the same however many there are.

use super::machine::{Machine, Packed};
use super::steps::Step;
use crate::search::{Allowance, Lease, Stopped, Workers, discard, members};

const ARRIVALS_PER_SHARD: u64 = 1 << 15;
const MOST_SHARDS: u64 = 1 << 10;
const ARRIVALS_PER_BUCKET: usize = 2;
/// How many boards are handled between two looks at the budget.
const BATCH: usize = 1024;
/// How many boards are looked up together: one for each bit of a word.
const LOOKUP_GROUP: usize = 64;

/// A board, and the step that reached it.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Arrival<const N: usize> {
    pub board: Packed<N>,
    pub last: Step,
}

/// Where a board belongs: different bits of its hash choose the shard, the bucket and the tags.
#[derive(Clone, Copy)]
struct Address(u64);

impl Address {
    #[inline]
    fn of<const N: usize>(board: Packed<N>) -> Self {
        Self(board.scatter())
    }

    /// By the highest bits, so that a shard of one layer overlaps few shards of another.
    #[inline]
    fn shard(self, shards: usize) -> usize {
        (((self.0 >> 48) * shards as u64) >> 16) as usize
    }

    #[inline]
    fn bucket(self, buckets: usize) -> usize {
        ((u64::from((self.0 >> 16) as u32) * buckets as u64) >> 32) as usize
    }

    #[inline]
    fn tags(self) -> u32 {
        let tag = |bits: u64| 1 << (bits % 32);
        tag(self.0) | tag(self.0 >> 5) | tag(self.0 >> 10)
    }
}

/// The head of a chain, and a Bloom filter of its boards that turns away 99 in 100 strangers with this one read.
#[derive(Clone, Copy, Default)]
struct Bucket {
    /// An index into the shard plus 1, or 0 for none.
    newest: u32,
    tags: u32,
}

struct Shard<const N: usize> {
    buckets: Vec<Bucket>,
    arrivals: Vec<Arrival<N>>,
    /// For each arrival, the next of its chain, counted like [`Bucket::newest`].
    older: Vec<u32>,
}

impl<const N: usize> Shard<N> {
    /// Keeps the first arrival at each board.
    fn new(arrivals: Vec<Arrival<N>>) -> Self {
        let buckets = vec![Bucket::default(); arrivals.len() / ARRIVALS_PER_BUCKET + 1];
        let mut shard = Self { buckets, older: Vec::with_capacity(arrivals.len()), arrivals };
        for index in 0..shard.arrivals.len() {
            let arrival = shard.arrivals[index];
            let address = Address::of(arrival.board);
            if shard.find(arrival.board, address).is_none() {
                let bucket = address.bucket(shard.buckets.len());
                let Bucket { newest, tags } = shard.buckets[bucket];
                shard.arrivals[shard.older.len()] = arrival;
                shard.older.push(newest);
                shard.buckets[bucket] = Bucket { newest: shard.older.len() as u32, tags: tags | address.tags() };
            }
        }
        shard.arrivals.truncate(shard.older.len());
        shard.arrivals.shrink_to_fit();
        shard.older.shrink_to_fit();
        shard
    }

    #[inline]
    fn bucket(&self, address: Address) -> &Bucket {
        &self.buckets[address.bucket(self.buckets.len())]
    }

    #[inline]
    fn find(&self, board: Packed<N>, address: Address) -> Option<Step> {
        let Bucket { newest, tags } = *self.bucket(address);
        if tags & address.tags() != address.tags() {
            return None;
        }
        let mut link = newest;
        while let Some(index) = (link as usize).checked_sub(1) {
            let Arrival { board: held, last } = self.arrivals[index];
            if held == board {
                return Some(last);
            }
            link = self.older[index];
        }
        None
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.buckets) + size_of_val(&*self.arrivals) + size_of_val(&*self.older)
    }
}

/// The successors that one thread has dealt to one shard.
type Hand<const N: usize> = Vec<Arrival<N>>;

/// Holds all of a layer that is being built, so that a search which is stopped need not wait for it to be freed.
#[derive(Default)]
struct Site<const N: usize> {
    /// For each thread, a hand for each shard.
    dealt: Vec<Vec<Hand<N>>>,
    /// For each shard, its hands until they have been made into it.
    piles: Vec<(Vec<Hand<N>>, Option<Shard<N>>)>,
}

pub struct Layer<const N: usize> {
    shards: Vec<Shard<N>>,
    len: u64,
    /// The successors that each board of the layer before had, on average.
    branching: f64,
}

impl<const N: usize> Layer<N> {
    /// What a successor costs while a layer is built: itself, its link, its share of a bucket, and spare capacity.
    const BUILDING_BYTES: usize = size_of::<Arrival<N>>() * 5 / 4 + 4 + size_of::<Bucket>() / ARRIVALS_PER_BUCKET;

    pub fn centre(board: Packed<N>) -> Self {
        let shard = Shard::new(vec![Arrival { board, last: Step::NONE }]);
        Self { shards: vec![shard], len: 1, branching: Step::COUNT as f64 }
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.shards.iter().map(Shard::bytes).sum::<usize>()
    }

    /// About how many lines of `depth` steps lead out of this layer.
    pub fn lines_out(&self, depth: u32) -> u64 {
        (0..depth).fold(self.len as f64, |lines, _| lines * self.branching) as u64
    }

    /// The step that reached `board`, if it is in this layer.
    #[inline]
    pub fn find(&self, board: Packed<N>) -> Option<Step> {
        let address = Address::of(board);
        self.shard(address).find(board, address)
    }

    /// A board of `arrivals` that is in this layer.
    pub fn first_held(&self, arrivals: &[Arrival<N>]) -> Option<Packed<N>> {
        arrivals.chunks(LOOKUP_GROUP).find_map(|group| Some(group[self.held(group).next()?].board))
    }

    /// Removes the arrivals whose boards are in this layer.
    fn drop_held(&self, arrivals: &mut Vec<Arrival<N>>) {
        let mut kept = 0;
        for first in (0..arrivals.len()).step_by(LOOKUP_GROUP) {
            let group = first..arrivals.len().min(first + LOOKUP_GROUP);
            let held = self.held(&arrivals[group.clone()]).fold(0_u64, |held, index| held | 1 << index);
            for index in group {
                arrivals[kept] = arrivals[index];
                kept += usize::from(held >> (index - first) & 1 == 0);
            }
        }
        arrivals.truncate(kept);
    }

    /// The indices of those arrivals of a group whose boards are in this layer.
    ///
    /// The filters are read in a loop that does nothing else, so that their cache misses overlap.
    #[inline]
    fn held(&self, group: &[Arrival<N>]) -> impl Iterator<Item = usize> {
        let mut filters = [(&self.shards[0].buckets[0], 0); LOOKUP_GROUP];
        for (filter, arrival) in filters.iter_mut().zip(group) {
            let address = Address::of(arrival.board);
            *filter = (self.shard(address).bucket(address), address.tags());
        }
        let passes = |&(bucket, tags): &(&Bucket, u32)| u64::from(bucket.tags & tags == tags);
        let suspects = filters[..group.len()].iter().rev().fold(0, |suspects, filter| suspects << 1 | passes(filter));
        members(suspects).filter(|&index| self.find(group[index].board).is_some())
    }

    #[inline]
    fn shard(&self, address: Address) -> &Shard<N> {
        &self.shards[address.shard(self.shards.len())]
    }

    pub fn batches(&self) -> Vec<&[Arrival<N>]> {
        self.shards.iter().flat_map(|shard| shard.arrivals.chunks(BATCH)).collect()
    }

    /// The layer after this one. Every step can be undone, so a successor that is not new is here or in `previous`.
    pub fn next(&self, previous: Option<&Self>, machine: &Machine<N>, allowance: &Allowance) -> Result<Self, Stopped> {
        let expected = self.lines_out(1);
        if expected > (allowance.free_bytes() / Self::BUILDING_BYTES) as u64 {
            return Err(Stopped::Memory);
        }
        let mut site = Site::default();
        let layer = self.build_next(&mut site, previous, machine, allowance);
        layer.inspect_err(|_| discard(site, expected as usize * Self::BUILDING_BYTES))
    }

    fn build_next(
        &self,
        Site { dealt, piles }: &mut Site<N>,
        previous: Option<&Self>,
        machine: &Machine<N>,
        allowance: &Allowance,
    ) -> Result<Self, Stopped> {
        let expected = self.lines_out(1);
        let workers = Workers::for_work(expected);
        let shards = expected.div_ceil(ARRIVALS_PER_SHARD).next_power_of_two().min(MOST_SHARDS) as usize;
        let batches = self.batches();
        let shares = batches.chunks(batches.len().div_ceil(workers.size()));
        dealt.resize(shares.len(), vec![Hand::new(); shards]);
        let deals = shares.zip(&mut *dealt).collect();
        let _leases = workers.try_map(deals, |(share, hands)| self.deal(share, hands, machine, allowance))?;

        let successors: usize = dealt.iter().flatten().map(Vec::len).sum();
        let pile = |shard: usize| (dealt.iter_mut().map(|hands| std::mem::take(&mut hands[shard])).collect(), None);
        piles.extend((0..shards).map(pile));
        workers.try_map(piles.iter_mut().collect(), |(pile, shard)| {
            allowance.check()?;
            let mut arrivals = Vec::with_capacity(pile.iter().map(Vec::len).sum());
            for mut hand in pile.drain(..) {
                for layer in previous.into_iter().chain([self]) {
                    layer.drop_held(&mut hand);
                }
                arrivals.append(&mut hand);
            }
            *shard = Some(Shard::new(arrivals));
            Ok(())
        })?;
        let shards: Vec<_> = piles.drain(..).filter_map(|(_, shard)| shard).collect();
        let len = shards.iter().map(|shard| shard.arrivals.len() as u64).sum();
        Ok(Self { shards, len, branching: successors as f64 / self.len as f64 })
    }

    /// Deals the successors of some of this layer's boards into a hand for each shard.
    fn deal<'a>(
        &self,
        batches: &[&[Arrival<N>]],
        hands: &mut [Hand<N>],
        machine: &Machine<N>,
        allowance: &'a Allowance,
    ) -> Result<Lease<'a>, Stopped> {
        let (boards, shards) = (batches.iter().map(|batch| batch.len()).sum::<usize>(), hands.len());
        let room = (boards as f64 * self.branching * 1.1) as usize / shards;
        hands.iter_mut().for_each(|hand| hand.reserve_exact(room));
        let (mut lease, mut dealt) = (allowance.lease(0)?, 0);
        for &batch in batches {
            allowance.check()?;
            for &Arrival { board, last } in batch {
                machine.for_each_successor(board, last, |last, board| {
                    hands[Address::of(board).shard(shards)].push(Arrival { board, last });
                    dealt += 1;
                });
            }
            lease.resize(dealt * Self::BUILDING_BYTES)?;
        }
        Ok(lease)
    }
}
