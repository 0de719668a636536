//! The paper's enumeration of feasible mazes by their right-hand paths.
//!
//! A walker who keeps a wall on the right reaches the goal of every feasible maze, by one path. The search follows
//! that walker and branches on each cell that it first looks at. The cells it never looks at may be anything.

use super::family::{Cells, Family, START};
use crate::puzzles::Direction::{self, Down, Left, Right, Up};
use crate::search::{Allowance, Stopped};

struct Walker {
    free: Cells,
    blocked: Cells,
    cell: Cells,
    /// The way it tries next.
    facing: Direction,
}

/// The number of feasible mazes, and of right-hand paths.
pub fn count_by_paths(family: &Family, allowance: &Allowance) -> Result<(u64, u64), Stopped> {
    let (mut mazes, mut paths) = (0, 0);
    for_each_path(family, allowance, |_, undecided| {
        (mazes, paths) = (mazes + (1 << undecided.count_ones()), paths + 1);
        Ok(())
    })?;
    Ok((mazes, paths))
}

/// Calls `visit` with the blocks of each feasible maze.
pub fn list(
    family: &Family,
    allowance: &Allowance,
    mut visit: impl FnMut(Cells) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let mut meter = allowance.meter();
    for_each_path(family, allowance, |blocked, undecided| {
        let subsets = std::iter::successors(Some(undecided), |subset| Some(subset.checked_sub(1)? & undecided));
        subsets.into_iter().try_for_each(|subset| meter.step().and_then(|()| visit(blocked | subset)))
    })
}

/// Calls `visit` with the blocks that define each path, and the cells that have no bearing on it.
fn for_each_path(
    family: &Family,
    allowance: &Allowance,
    mut visit: impl FnMut(Cells, Cells) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let turn_left = |way: Direction| [Left, Right, Down, Up][way as usize];
    let mut meter = allowance.meter();
    let mut pending = vec![Walker { free: START | family.home(), blocked: 0, cell: START, facing: Down }];
    while let Some(mut walker) = pending.pop() {
        meter.state()?;
        while walker.cell != family.home() {
            let ahead = family.shift(walker.cell, walker.facing) & !walker.blocked;
            if ahead & !walker.free != 0 && family.connects(walker.cell, walker.blocked | ahead) {
                pending.push(Walker { blocked: walker.blocked | ahead, ..walker });
            }
            walker.facing = turn_left(walker.facing);
            if ahead != 0 {
                walker = Walker { free: walker.free | ahead, cell: ahead, facing: walker.facing.opposite(), ..walker };
            }
        }
        visit(walker.blocked, family.everywhere() & !(walker.free | walker.blocked))?;
    }
    Ok(())
}
