//! Beam search, for a good line long before there is a proof.
//!
//! Each layer keeps only the layouts that look best, so the line that it finds wins but may not be shortest. It
//! proves nothing.

use super::bound::Bound;
use super::layout::Layout;
use crate::puzzles::boom::Action;
use crate::search::{Search, Space, StateStore, Stopped};

/// Where a beam that has no line to beat gives up.
const LONGEST_LINE: u32 = 400;
/// What clearing a group is worth, in steps. With no line yet it outweighs any walk, so that the beam finishes;
/// later beams can afford to wait for better blasts.
const EAGER_REWARD: u32 = 24;
const PATIENT_REWARD: u32 = 1;
/// What an action of the bound is worth, in steps.
const BOUND_WEIGHT: u32 = 3;
/// Candidates kept for each place in the beam, since several may be one layout.
const SURPLUS: usize = 4;

#[derive(Clone, Copy)]
struct Candidate {
    /// Lower is better.
    guide: u32,
    parent: u32,
    action: Action,
}

/// Offers a line if it finds one that is shorter than the best so far. Counts each expansion as a state.
pub fn beam(bound: &mut Bound, width: usize, search: &Search<Action>) -> Result<(), Stopped> {
    let arena = bound.arena;
    let best = search.progress().score;
    let reward = if best.is_some() { PATIENT_REWARD } else { EAGER_REWARD };
    let guide =
        |layout: &Layout, estimate| BOUND_WEIGHT * estimate + arena.remoteness(layout) + reward * layout.standing.len();
    let limit = best.unwrap_or(LONGEST_LINE);
    let _lease = search.lease(4 * SURPLUS * width * size_of::<Candidate>())?;
    let mut packed = arena.start();
    let mut store = StateStore::new(&packed, 0, search)?;
    let mut meter = search.meter();
    let mut children = Vec::new();
    let mut layer = 0..1;
    for depth in 1..limit {
        let mut shortlist = Shortlist::new(SURPLUS * width);
        for parent in layer {
            meter.state()?;
            let layout = arena.packing.unpack(store.get(parent));
            bound.expand(&layout, &mut children)?;
            for child in children.iter().filter(|child| depth + child.estimate < limit) {
                let next = arena.after(&layout, child.action);
                if next.is_won() {
                    search.offer([store.line_to(arena, parent), vec![child.action]].concat());
                    return Ok(());
                }
                let guide = guide(&next, child.estimate);
                if shortlist.admits(guide) {
                    arena.packing.pack(&next, &mut packed);
                    if store.find(&packed).is_none() {
                        shortlist.add(Candidate { guide, parent, action: child.action });
                    }
                }
            }
        }
        let first = store.len();
        for Candidate { parent, action, .. } in shortlist.best_first() {
            meter.step()?;
            arena.packing.pack(&arena.after(&arena.packing.unpack(store.get(parent)), action), &mut packed);
            store.insert(&packed, parent)?;
            if (store.len() - first) as usize == width {
                break;
            }
        }
        layer = first..store.len();
    }
    Ok(())
}

/// The best candidates so far, and of equals the earliest.
struct Shortlist {
    by_guide: Vec<Vec<Candidate>>,
    room: usize,
}

impl Shortlist {
    fn new(room: usize) -> Self {
        Self { by_guide: Vec::new(), room }
    }

    fn admits(&self, guide: u32) -> bool {
        self.room > 0 || (guide as usize + 1) < self.by_guide.len()
    }

    /// Adds a candidate that the list [`admits`](Self::admits), in place of the worst if it is full.
    fn add(&mut self, candidate: Candidate) {
        let guide = candidate.guide as usize;
        if self.by_guide.len() <= guide {
            self.by_guide.resize(guide + 1, Vec::new());
        }
        self.by_guide[guide].push(candidate);
        if let Some(room) = self.room.checked_sub(1) {
            self.room = room;
        } else {
            self.by_guide.last_mut().and_then(Vec::pop);
            while self.by_guide.pop_if(|worst| worst.is_empty()).is_some() {}
        }
    }

    fn best_first(self) -> impl Iterator<Item = Candidate> {
        self.by_guide.into_iter().flatten()
    }
}
