//! A* search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Search, Space, StateStore, Stopped};

/// Ordered so that the heap's top has the least total, then the greatest depth, then the earliest arrival.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Open {
    total: Reverse<u32>,
    depth: u32,
    id: Reverse<u32>,
}

#[derive(Clone, Copy)]
struct Costs {
    depth: u32,
    estimate: Option<u32>,
}

/// Expands the open position with the least depth plus estimate, and the deeper one of equals: with a perfect
/// estimate it walks one optimal path and nothing else. Counts each expansion as a state.
///
/// `estimate` must never exceed the true distance to a goal, and returns `None` only where no goal can be reached.
/// Some open position then always lies on an optimal path, which makes the least open total a proved bound. It need
/// not be consistent, because a position is reopened when a shorter way to it turns up.
pub fn astar<S: Space>(
    space: &S,
    mut estimate: impl FnMut(&[u64]) -> Result<Option<u32>, Stopped>,
    search: &Search<S::Move>,
) -> Result<(), Stopped> {
    let mut state = space.start();
    let mut scratch = state.clone();
    let mut store = StateStore::new(&state, size_of::<Costs>() + 2 * size_of::<Open>(), search)?;
    let mut costs = vec![Costs { depth: 0, estimate: estimate(&state)? }];
    let mut open = BinaryHeap::new();
    open.extend(costs[0].estimate.map(|total| Open { total: Reverse(total), depth: 0, id: Reverse(0) }));
    let mut meter = search.meter();
    let mut bound = None;

    while let Some(Open { total: Reverse(total), depth, id: Reverse(parent) }) = open.pop() {
        if depth > costs[parent as usize].depth {
            continue;
        }
        state.copy_from_slice(store.get(parent));
        if space.is_goal(&state) {
            search.prove_shortest(store.line_to(space, parent));
            return Ok(());
        }
        if bound < Some(total) {
            if search.progress().score.is_some_and(|best| best <= total) {
                break;
            }
            bound = Some(total);
            search.prove_bound(total);
        }
        meter.state()?;
        let depth = depth + 1;
        let mut relax = |next: &[u64]| {
            meter.step()?;
            let (id, new) = store.insert(next, parent)?;
            if new {
                costs.push(Costs { depth: u32::MAX, estimate: estimate(next)? });
            }
            let known = &mut costs[id as usize];
            if let Some(estimate) = known.estimate.filter(|_| depth < known.depth) {
                known.depth = depth;
                store.set_parent(id, parent);
                open.push(Open { total: Reverse(depth + estimate), depth, id: Reverse(id) });
            }
            Ok(())
        };
        let mut relaxed = Ok(());
        space.successors(&state, &mut scratch, |_, next| relaxed = relaxed.and_then(|()| relax(next)));
        relaxed?;
    }
    search.prove_exhausted();
    Ok(())
}
