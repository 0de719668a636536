//! Iterative-deepening A*.

use super::{Meter, Search, Stopped, Workers};

/// The tree is cut into tasks at this depth.
const TASK_DEPTH: u32 = 2;

/// A tree of lines, with an estimate that never exceeds the moves still needed and is 0 only at a goal.
pub trait Guided: Sync {
    type Node: Copy + Send;
    type Move: Copy + Send;

    fn estimate(&self, node: &Self::Node) -> u32;

    /// The children whose estimate is at most `reach`, always in the same order.
    fn children(&self, node: &Self::Node, reach: u32) -> impl Iterator<Item = (Self::Move, Self::Node)>;
}

/// Why a dive ended early.
enum Exit<M> {
    /// The moves to a goal, last first.
    Found(Vec<M>),
    Stopped(Stopped),
}

/// Searches depth first for a line of each of `lengths` in turn, on all cores and in next to no memory. Counts each
/// expansion as a state.
///
/// `lengths` must rise, and include the length of a shortest line. A branch is cut only where its estimate shows that
/// it cannot win within the length, so each length that fails is ruled out, and the first line found is a shortest.
pub fn ida_star<G: Guided>(
    tree: &G,
    root: G::Node,
    lengths: impl IntoIterator<Item = u32>,
    search: &Search<G::Move>,
) -> Result<(), Stopped> {
    let mut last_work = 0;
    for length in lengths {
        search.prove_bound(length);
        if search.is_settled() {
            break;
        }
        let depth = TASK_DEPTH.min(length);
        let mut tasks = vec![(Vec::new(), root)];
        for reach in (length - depth..length).rev() {
            let extend = |(line, node): &(Vec<_>, _)| -> Vec<_> {
                tree.children(node, reach).map(|(step, child)| ([&line[..], &[step]].concat(), child)).collect()
            };
            tasks = tasks.iter().flat_map(extend).collect();
        }
        let (states_before, allowance) = (search.states(), &**search);
        // A pass is far larger than the one before it.
        let pass = Workers::for_work(last_work * 256).try_map(tasks, |(line, node)| {
            dive(tree, &node, length - depth, &mut allowance.meter()).map_err(|exit| (line, exit))
        });
        match pass {
            Ok(_) => last_work = search.states() - states_before,
            Err((_, Exit::Stopped(stopped))) => return Err(stopped),
            Err((mut line, Exit::Found(rest))) => {
                line.extend(rest.into_iter().rev());
                search.prove_shortest(line);
                break;
            }
        }
    }
    Ok(())
}

fn dive<G: Guided>(tree: &G, node: &G::Node, moves_left: u32, meter: &mut Meter) -> Result<(), Exit<G::Move>> {
    if tree.estimate(node) == 0 {
        return Err(Exit::Found(Vec::new()));
    }
    meter.state().map_err(Exit::Stopped)?;
    for (step, child) in tree.children(node, moves_left - 1) {
        if let Err(mut exit) = dive(tree, &child, moves_left - 1, meter) {
            if let Exit::Found(line) = &mut exit {
                line.push(step);
            }
            return Err(exit);
        }
    }
    Ok(())
}
