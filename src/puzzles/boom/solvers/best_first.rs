//! A* with partial expansion.
//!
//! Of a layout's many children, only those whose depth plus bound is within the current total are stored. The layout
//! then goes back in the queue under the least total of the others. Some queued layout therefore always lies on a
//! shortest win, under a total no greater than its length, so the least total in the queue is a proved bound and the
//! first win within it is optimal. The bound may rise as tables are built, and need not be consistent: a layout is
//! reopened when a shorter way to it turns up.

use super::arena::Arena;
use super::bound::Bound;
use super::groups::Groups;
use super::obstacles;
use crate::puzzles::boom::Action;
use crate::search::{Search, Space, StateStore, Stopped};

/// The work of an expansion, and of taking a layout from the queue, in steps of the bound's search for links.
const STEPS_PER_EXPANSION: usize = 64;
const STEPS_PER_LAYOUT: usize = 8;

#[derive(Clone, Copy)]
struct Open {
    id: u32,
    depth: u32,
}

pub struct BestFirst<'a> {
    search: &'a Search<'a, Action>,
    store: StateStore<'a>,
    depths: Vec<u32>,
    /// A stack for each total, so that the search dives among equals.
    queue: Vec<Vec<Open>>,
    total: u32,
    /// The groups that a stack has touched in any live layout, to explain a board that cannot be won.
    reached: Groups,
}

impl<'a> BestFirst<'a> {
    pub fn new(arena: &Arena, search: &'a Search<'a, Action>) -> Result<Self, Stopped> {
        let store = StateStore::new(&arena.start(), size_of::<u32>() + 2 * size_of::<Open>(), search)?;
        let queue = vec![vec![Open { id: 0, depth: 0 }]];
        Ok(Self { search, store, depths: vec![0], queue, total: 0, reached: Groups::NONE })
    }

    /// Searches until the level is settled, or for the work of so many expansions. Counts each layout as a state.
    pub fn advance(&mut self, bound: &mut Bound, expansions: usize) -> Result<(), Stopped> {
        let arena = bound.arena;
        let best = self.search.progress().score.unwrap_or(u32::MAX);
        let mut meter = self.search.meter();
        let mut children = Vec::new();
        let mut packed = arena.start();
        let mut steps_left = expansions.saturating_mul(STEPS_PER_EXPANSION);
        while steps_left > 0 {
            let Some(Open { id, depth }) = self.pop(best) else {
                self.conclude(arena);
                break;
            };
            meter.state()?;
            let layout = arena.packing.unpack(self.store.get(id));
            let (is_allowed, steps) = bound.allows(&layout, self.total - depth);
            steps_left =
                steps_left.saturating_sub(steps + if is_allowed { STEPS_PER_EXPANSION } else { STEPS_PER_LAYOUT });
            if !is_allowed {
                if self.total + 1 < best {
                    self.push(self.total + 1, Open { id, depth });
                }
                continue;
            }
            self.reached = layout.tokens().iter().fold(self.reached, |all, &token| all | arena.touched(token));
            bound.expand(&layout, &mut children)?;
            let mut postponed = best;
            for child in &children {
                let total = depth + 1 + child.estimate;
                if total > self.total {
                    postponed = postponed.min(total);
                } else if child.estimate == 0 {
                    self.search.prove_shortest([self.store.line_to(arena, id), vec![child.action]].concat());
                    return Ok(());
                } else {
                    arena.packing.pack(&arena.after(&layout, child.action), &mut packed);
                    self.relax(&packed, id, depth + 1)?;
                }
            }
            if postponed < best {
                self.push(postponed, Open { id, depth });
            }
        }
        Ok(())
    }

    /// The next layout that could lead to a win shorter than `best`.
    fn pop(&mut self, best: u32) -> Option<Open> {
        while self.total < best {
            let level = self.queue.get_mut(self.total as usize)?;
            match level.pop() {
                Some(open) if open.depth == self.depths[open.id as usize] => return Some(open),
                Some(_) => {}
                None => {
                    *level = Vec::new();
                    self.total += 1;
                    self.search.prove_bound(self.total);
                }
            }
        }
        None
    }

    fn push(&mut self, total: u32, open: Open) {
        if self.queue.len() <= total as usize {
            self.queue.resize(total as usize + 1, Vec::new());
        }
        self.queue[total as usize].push(open);
    }

    fn relax(&mut self, packed: &[u64], parent: u32, depth: u32) -> Result<(), Stopped> {
        let (id, new) = self.store.insert(packed, parent)?;
        if new {
            self.depths.push(u32::MAX);
        }
        if depth < self.depths[id as usize] {
            self.depths[id as usize] = depth;
            self.store.set_parent(id, parent);
            self.push(self.total, Open { id, depth });
        }
        Ok(())
    }

    fn conclude(&self, arena: &Arena) {
        match self.search.progress().score {
            Some(_) => self.search.prove_exhausted(),
            None => self.search.prove_unsolvable(obstacles::after_search(arena, self.reached)),
        }
    }
}
