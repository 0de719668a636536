//! Breadth-first search.

use super::{Search, Space, StateStore, Stopped};

/// Expands positions in order of depth, so the first goal met is a nearest one, and each finished layer raises the
/// bound by one. Counts every distinct position seen as a state.
pub fn bfs<S: Space>(space: &S, search: &Search<S::Move>) -> Result<(), Stopped> {
    let mut state = space.start();
    if space.is_goal(&state) {
        search.prove_shortest(Vec::new());
        return Ok(());
    }
    let mut store = StateStore::new(&state, 0, search)?;
    let mut scratch = state.clone();
    let mut meter = search.meter();
    let mut layer = 0..1;
    let mut depth = 1;
    while !layer.is_empty() {
        search.prove_bound(depth);
        for parent in layer.clone() {
            state.copy_from_slice(store.get(parent));
            let mut goal = Ok(None);
            space.successors(&state, &mut scratch, |_, next| {
                if goal == Ok(None) {
                    goal = store.insert(next, parent).and_then(|(id, new)| {
                        if new { meter.state() } else { meter.step() }?;
                        Ok((new && space.is_goal(next)).then_some(id))
                    });
                }
            });
            if let Some(goal) = goal? {
                search.prove_shortest(store.line_to(space, goal));
                return Ok(());
            }
        }
        layer = layer.end..store.len();
        depth += 1;
    }
    search.prove_exhausted();
    Ok(())
}
