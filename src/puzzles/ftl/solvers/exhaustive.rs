//! Exhaustive depth-first search, the first method of Iskhakov's post, extended to pursuit.
//!
//! It plays out every line under the plain rules and keeps the best, so its answer is optimal. The one thing it
//! skips is a return to a beacon with nothing new visited since: the loop only lets the fleet come nearer.

use super::remark_on_jumps;
use crate::puzzles::ftl::beacon_set::{BeaconSet, Members};
use crate::puzzles::ftl::{Ftl, Jump, State};
use crate::search::{Search, Stopped};

struct Frame {
    state: State,
    score: u32,
    /// Where the ship has been since it last found a new beacon.
    idled: BeaconSet,
    untried: Members,
}

pub fn solve(map: &Ftl, state: &State, search: &Search<Jump>) -> Result<(), Stopped> {
    solve_pruned(map, state, search, |_, _| true)
}

/// Searches only below the positions for which `may_beat(position, best score so far)` holds.
pub fn solve_pruned(
    map: &Ftl,
    state: &State,
    search: &Search<Jump>,
    may_beat: impl Fn(&State, u32) -> bool,
) -> Result<(), Stopped> {
    let frame = |state: State, score, idled: BeaconSet| {
        let idled = idled.with(state.ship);
        Frame { state, score, idled, untried: (map.targets(&state) - idled).into_iter() }
    };
    let mut meter = search.meter();
    let mut best = search.progress().score;
    let mut stack = vec![frame(*state, map.worth(state.visited), BeaconSet::EMPTY)];
    while let Some(top) = stack.last_mut() {
        let Some(target) = top.untried.next() else {
            stack.pop();
            continue;
        };
        meter.state().inspect_err(|_| {
            if map.fleet.is_some() {
                remark_on_jumps(search);
            }
        })?;
        let next = map.after(&top.state, target);
        let (score, idled) = match top.state.visited.contains(target) {
            true => (top.score, top.idled),
            false => (top.score + map.beacon(target).value, BeaconSet::EMPTY),
        };
        if target != map.exit {
            if best.is_none_or(|best| may_beat(&next, best)) {
                stack.push(frame(next, score, idled));
            }
        } else if Some(score) >= best {
            best = Some(score);
            let way = stack[1..].iter().map(|frame| frame.state.ship);
            search.offer_scored(way.chain([target]).map(Jump).collect(), score);
        }
    }
    search.prove_exhausted();
    Ok(())
}
