//! Outrunning the fleet: the highest score, and then the fewest jumps.
//!
//! Passes of the [label search](labels) run with ever wider beams, and between them the prices of the
//! [walk bound](walks) are tuned. The first series looks only for a higher score, until no route that was cut could
//! give one. The second looks for that score in fewer jumps, until a pass cuts nothing.

mod estimator;
mod labels;
mod walks;

use self::estimator::Estimator;
use self::labels::Goal;
use super::{exhaustive, exit_is_lost, remark_on_jumps};
use crate::puzzles::ftl::timetable::Timetable;
use crate::puzzles::ftl::{Ftl, Jump, State};
use crate::search::{Search, Stopped};

/// Choosing a wider beam could hold up a deadline, so beyond this every label is kept.
const WIDEST_BEAM: usize = 1 << 18;
/// The most labels in a pass that only shortens the line, for a caller who is waiting.
const PROMPT_LABELS: usize = 1 << 18;

pub fn exactly(map: &Ftl, state: &State, search: &Search<Jump>) -> Result<(), Stopped> {
    solve(map, state, search, usize::MAX)
}

/// Proves the score, but limits the work of proving that no line reaches it in fewer jumps.
pub fn promptly(map: &Ftl, state: &State, search: &Search<Jump>) -> Result<(), Stopped> {
    search.credit("labels");
    solve(map, state, search, PROMPT_LABELS)
}

fn solve(map: &Ftl, state: &State, search: &Search<Jump>, most_labels: usize) -> Result<(), Stopped> {
    let fleet = map.fleet.ok_or(Stopped::Unsuited("this algorithm solves pursuits, and the map has no fleet"))?;
    let timetable = Timetable::new(map, fleet);
    let Some(escape) = timetable.escape(state) else {
        search.prove_unsolvable(exit_is_lost(map, state));
        return Ok(());
    };
    offer(map, state, escape, search);
    let mut estimator = Estimator::new(map, state, &timetable, search);
    match raise_score(&mut estimator, search) {
        Err(Stopped::Memory) => {
            search.credit("dfs");
            return exhaustive::solve_pruned(map, state, search, |state, best| estimator.bound(state) >= best);
        }
        ending => ending.inspect_err(|_| remark_on_jumps(search))?,
    }
    if !matches!(shorten(&estimator, search, most_labels), Ok(true)) {
        remark_on_jumps(search);
    }
    Ok(())
}

fn beams() -> impl Iterator<Item = usize> {
    std::iter::successors(Some(16), |beam| Some(beam * 4)).take_while(|&beam| beam <= WIDEST_BEAM).chain([usize::MAX])
}

fn raise_score(estimator: &mut Estimator, search: &Search<Jump>) -> Result<(), Stopped> {
    for beam in beams() {
        estimator.sharpen(beam, best_score(search), search)?;
        search.prove_bound(estimator.bound(estimator.root));
        if search.is_settled() {
            break;
        }
        let best_cut = labels::search(estimator, Goal::HigherScore, beam, search)?;
        search.prove_bound(best_cut.unwrap_or(0).max(best_score(search)));
        if search.is_settled() {
            break;
        }
    }
    Ok(())
}

/// Whether the line was proved to be the shortest with its score.
fn shorten(estimator: &Estimator, search: &Search<Jump>, most_labels: usize) -> Result<bool, Stopped> {
    for beam in beams().take_while(|beam| beam.saturating_mul(search.inspect_line(<[_]>::len)) <= most_labels) {
        if labels::search(estimator, Goal::FewerJumps, beam, search)?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}

fn best_score(search: &Search<Jump>) -> u32 {
    search.progress().score.unwrap_or(0)
}

fn offer(map: &Ftl, state: &State, line: Vec<Jump>, search: &Search<Jump>) {
    let visited = line.iter().fold(state.visited, |visited, jump| visited.with(jump.0));
    search.offer_scored(line, map.worth(visited));
}
