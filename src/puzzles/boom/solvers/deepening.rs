//! IDA*, for when memory is short.
//!
//! Each pass searches depth first for a win within a limit, and a pass that finds none proves a higher bound. A
//! table of whatever size fits skips layouts that the pass has already searched from no greater depth. Losing an
//! entry costs only time, and entries hold whole layouts, so a win within the limit is never missed.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::arena::Arena;
use super::bound::{Bound, Child};
use super::layout::Layout;
use crate::puzzles::boom::Action;
use crate::search::{Allowance, Lease, Meter, Search, Space, Stopped};

/// Table slots for each expansion of the pass before, which leaves room for the next pass to be much larger.
const SLOTS_PER_EXPANSION: usize = 16;
/// How many slots a layout may be in.
const PROBES: usize = 8;

/// Counts each layout that it visits as a state.
pub fn deepening(bound: &mut Bound, search: &Search<Action>) -> Result<(), Stopped> {
    let start = bound.arena.start;
    let mut limit = search.progress().bound.unwrap_or(1);
    let mut expansions = search.states() as usize;
    while search.progress().score.is_none_or(|best| limit < best) {
        let table = Table::new(bound.arena, expansions * SLOTS_PER_EXPANSION, search)?;
        let mut pass =
            Pass { bound, table, meter: search.meter(), limit, line: Vec::new(), spare: Vec::new(), expansions: 0 };
        if pass.wins_from(&start)? {
            search.prove_shortest(pass.line);
            return Ok(());
        }
        if pass.is_closed()? {
            break;
        }
        expansions = pass.expansions;
        limit += 1;
        search.prove_bound(limit);
    }
    search.prove_exhausted();
    Ok(())
}

struct Pass<'p, 'a> {
    bound: &'p mut Bound<'a>,
    table: Table<'p>,
    meter: Meter<'p>,
    limit: u32,
    line: Vec<Action>,
    /// Lists of children to use again.
    spare: Vec<Vec<Child>>,
    expansions: usize,
}

impl Pass<'_, '_> {
    /// Whether `line` can be extended to a win within the limit. If so it has been.
    fn wins_from(&mut self, layout: &Layout) -> Result<bool, Stopped> {
        let depth = self.line.len() as u32;
        if layout.is_won() || !self.table.improve(layout, depth) {
            return Ok(layout.is_won());
        }
        self.meter.state()?;
        self.expansions += 1;
        if !self.bound.allows(layout, self.limit - depth).0 {
            return Ok(false);
        }
        let mut children = self.spare.pop().unwrap_or_default();
        self.bound.expand(layout, &mut children)?;
        children.retain(|child| depth + 1 + child.estimate <= self.limit);
        children.sort_by_key(|child| child.estimate);
        for child in &children {
            self.line.push(child.action);
            if self.wins_from(&self.bound.arena.after(layout, child.action))? {
                return Ok(true);
            }
            self.line.pop();
        }
        self.spare.push(children);
        Ok(false)
    }

    /// Whether the table holds the start and every live child of what it holds. It holds no win, so there is none.
    fn is_closed(&mut self) -> Result<bool, Stopped> {
        let arena = self.bound.arena;
        let mut children = Vec::new();
        for slot in 0..self.table.depths.len() {
            self.meter.step()?;
            let Some(layout) = self.table.layout(slot) else { continue };
            self.bound.expand(&layout, &mut children)?;
            if !children.iter().all(|child| self.table.holds(&arena.after(&layout, child.action))) {
                return Ok(false);
            }
        }
        Ok(self.table.holds(&arena.start))
    }
}

/// Layouts, and the least depth that each was searched from. A full table forgets the deepest first.
struct Table<'a> {
    arena: &'a Arena,
    keys: Vec<u64>,
    /// One more than the depth; 0 marks a free slot.
    depths: Vec<u32>,
    /// The layout last looked for.
    key: Vec<u64>,
    hasher: DefaultHashBuilder,
    _lease: Lease<'a>,
}

impl<'a> Table<'a> {
    fn new(arena: &'a Arena, wanted: usize, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let key = arena.start();
        let slot_bytes = size_of_val(&key[..]) + size_of::<u32>();
        let slots = wanted.max(1 << 10).min(allowance.free_bytes() / 2 / slot_bytes) + PROBES;
        let _lease = allowance.lease(slots * slot_bytes)?;
        let (keys, depths) = (vec![0; slots * key.len()], vec![0; slots]);
        Ok(Self { arena, keys, depths, key, hasher: DefaultHashBuilder::default(), _lease })
    }

    /// Records a layout, unless it is known at this depth or less.
    fn improve(&mut self, layout: &Layout, depth: u32) -> bool {
        let slot = match self.find(layout) {
            Ok(slot) if self.depths[slot] <= depth + 1 => return false,
            Ok(slot) | Err(slot) => slot,
        };
        self.keys[slot * self.key.len()..][..self.key.len()].copy_from_slice(&self.key);
        self.depths[slot] = depth + 1;
        true
    }

    fn holds(&mut self, layout: &Layout) -> bool {
        self.find(layout).is_ok()
    }

    fn layout(&self, slot: usize) -> Option<Layout> {
        (self.depths[slot] != 0).then(|| self.arena.packing.unpack(self.key_in(slot)))
    }

    /// The slot of a layout, or else the slot to put it in.
    fn find(&mut self, layout: &Layout) -> Result<usize, usize> {
        self.arena.packing.pack(layout, &mut self.key);
        let home = self.hasher.hash_one(&self.key) as usize % (self.depths.len() - PROBES + 1);
        let mut deepest = home;
        for slot in home..home + PROBES {
            if self.depths[slot] == 0 {
                return Err(slot);
            } else if self.key_in(slot) == self.key {
                return Ok(slot);
            } else if self.depths[slot] > self.depths[deepest] {
                deepest = slot;
            }
        }
        Err(deepest)
    }

    fn key_in(&self, slot: usize) -> &[u64] {
        &self.keys[slot * self.key.len()..][..self.key.len()]
    }
}
