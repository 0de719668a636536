//! The positions that a search has seen, and how it reached each.

use std::hash::BuildHasher;
use std::mem::take;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Allowance, Lease, Space, Stopped, discard};

/// The index is split so that growing one part of it never holds up a deadline.
const SHARDS: usize = 256;
/// A parent, and an index entry at the table's lowest load.
const OVERHEAD_BYTES: usize = 4 + 12;
const LEASE_STEP_BYTES: usize = 1 << 18;

/// A set of packed positions, numbered in order of arrival, that keeps to the memory budget.
pub struct StateStore<'a> {
    width: usize,
    words: Vec<u64>,
    parents: Vec<u32>,
    index: Vec<HashTable<u32>>,
    hasher: DefaultHashBuilder,
    bytes_each: usize,
    leased_states: usize,
    lease: Lease<'a>,
    allowance: &'a Allowance,
}

impl<'a> StateStore<'a> {
    /// A store that holds `root` as number 0. `extra_bytes` is what the caller keeps beside each position.
    pub fn new(root: &[u64], extra_bytes: usize, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let mut store = Self {
            width: root.len(),
            words: Vec::new(),
            parents: Vec::new(),
            index: vec![HashTable::new(); SHARDS],
            hasher: DefaultHashBuilder::default(),
            bytes_each: size_of_val(root) + OVERHEAD_BYTES + extra_bytes,
            leased_states: 0,
            lease: allowance.lease(0)?,
            allowance,
        };
        store.insert(root, 0)?;
        Ok(store)
    }

    pub fn len(&self) -> u32 {
        self.parents.len() as u32
    }

    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.width..][..self.width]
    }

    pub fn find(&self, state: &[u64]) -> Option<u32> {
        let hash = self.hasher.hash_one(state);
        self.index[shard_of(hash)].find(hash, |&id| self.get(id) == state).copied()
    }

    /// The number of `state`, and whether it is new. A known position keeps its parent.
    pub fn insert(&mut self, state: &[u64], parent: u32) -> Result<(u32, bool), Stopped> {
        if let Some(id) = self.find(state) {
            return Ok((id, false));
        }
        if self.parents.len() == self.leased_states {
            self.lease_more()?;
        }
        let id = self.len();
        self.words.extend_from_slice(state);
        self.parents.push(parent);
        let Self { width, words, hasher, index, .. } = self;
        let hash_of = |&id: &u32| hasher.hash_one(&words[id as usize * *width..][..*width]);
        let hash = hash_of(&id);
        index[shard_of(hash)].insert_unique(hash, id, hash_of);
        Ok((id, true))
    }

    pub fn set_parent(&mut self, id: u32, parent: u32) {
        self.parents[id as usize] = parent;
    }

    /// The moves from the root to position `id`. They are found again here, which saves storing one a position.
    pub fn line_to<S: Space>(&self, space: &S, mut id: u32) -> Vec<S::Move> {
        let mut scratch = vec![0; self.width];
        let mut line = Vec::new();
        while id != 0 {
            let parent = self.parents[id as usize];
            let mut link = None;
            space.successors(self.get(parent), &mut scratch, |step, next| {
                if link.is_none() && next == self.get(id) {
                    link = Some(step);
                }
            });
            line.push(link.expect("a position is a successor of its parent"));
            id = parent;
        }
        line.reverse();
        line
    }

    fn lease_more(&mut self) -> Result<(), Stopped> {
        let step =
            (self.leased_states * self.bytes_each / 8).min(self.allowance.free_bytes() / 2).max(LEASE_STEP_BYTES);
        let more = step.div_ceil(self.bytes_each);
        let states = self.leased_states + more;
        u32::try_from(states).map_err(|_| Stopped::Memory)?;
        self.lease.resize(states * self.bytes_each)?;
        self.leased_states = states;
        // Left to itself a vector would double, past the lease.
        self.words.reserve_exact(more * self.width);
        self.parents.reserve_exact(more);
        Ok(())
    }
}

impl Drop for StateStore<'_> {
    fn drop(&mut self) {
        // A search that goes on needs the memory back before it takes more. One that is stopped needs to return.
        if self.allowance.check().is_err() {
            let tables = (take(&mut self.words), take(&mut self.parents), take(&mut self.index));
            discard(tables, self.leased_states * self.bytes_each);
        }
    }
}

/// Middle bits: the table takes its buckets from the lowest and its tags from the highest.
fn shard_of(hash: u64) -> usize {
    (hash >> 40) as usize % SHARDS
}
