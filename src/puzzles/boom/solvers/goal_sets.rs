//! The method of Rohan Hitchcock and Patrick Randell's Expendibots report: A* over goal sets.
//!
//! Each black group has a goal set, and where tokens are fewer than groups, goal sets are intersected. A stack may
//! explode only in a goal set. The estimate is one blast for each goal set, plus the moves of its nearest stack at
//! that stack's present range.
//!
//! That overestimates, since stacking lengthens range and one blast can serve several goal sets, and the goal sets
//! are fixed before the search. So a line found here may be too long, and finding none proves nothing.

use super::arena::Arena;
use super::cover::Cover;
use super::groups::Groups;
use super::layout::Layout;
use crate::puzzles::boom::{Action, Boom, Square, State};
use crate::search::{Aim, Search, Space, Stopped, astar};

struct Goal {
    groups: Groups,
    squares: Vec<Square>,
}

struct GoalSets {
    arena: Arena,
    goals: Vec<Goal>,
}

pub fn solve(level: &Boom, state: &State, search: &Search<Action>) -> Result<(), Stopped> {
    let space = GoalSets::new(Arena::new(level, state));
    // A* takes its estimate on trust, so its claims go to a search of their own, and only the line comes back.
    let untrusted = Search::new(Aim::FewestMoves, &search.remainder());
    let ending = astar(&space, |packed| Ok(space.estimate(&space.arena.packing.unpack(packed))), &untrusted);
    search.count_states(untrusted.states());
    ending?;
    let findings = untrusted.into_findings();
    if findings.score.is_some() {
        search.offer(findings.line);
    }
    Err(Stopped::Unsuited("its estimate is not admissible, so it proves nothing"))
}

impl GoalSets {
    fn new(arena: Arena) -> Self {
        let standing = arena.start.standing;
        let shares = if arena.start.tokens().len() >= arena.groups.len() {
            standing.iter().map(|group| Groups::from_iter([group])).collect()
        } else {
            Cover::new(&arena).shares(standing)
        };
        let goal = |groups| Goal { groups, squares: arena.goal_set(groups).iter().collect() };
        Self { goals: shares.into_iter().map(goal).collect(), arena }
    }

    fn remaining(&self, layout: &Layout) -> impl Iterator<Item = &Goal> {
        self.goals.iter().filter(|goal| !(goal.groups & layout.standing).is_empty())
    }

    fn estimate(&self, layout: &Layout) -> Option<u32> {
        if layout.tokens().len() < self.remaining(layout).count() {
            return None;
        }
        let cost = |goal: &Goal| {
            let moves = layout.stacks().flat_map(|(from, height)| {
                goal.squares.iter().map(move |&to| from.gaps(to).map(|gap| gap.div_ceil(height) as u32).iter().sum())
            });
            moves.min().map(|moves: u32| moves + 1)
        };
        self.remaining(layout).map(cost).sum()
    }
}

impl Space for GoalSets {
    type Move = Action;

    fn start(&self) -> Vec<u64> {
        self.arena.start()
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        self.arena.is_goal(state)
    }

    fn successors(&self, state: &[u64], scratch: &mut [u64], mut visit: impl FnMut(Action, &[u64])) {
        let layout = self.arena.packing.unpack(state);
        let mut visit = |action| {
            self.arena.packing.pack(&self.arena.after(&layout, action), scratch);
            visit(action, scratch);
        };
        let in_goal = |square: &Square| self.remaining(&layout).any(|goal| goal.squares.contains(square));
        layout.stacks().map(|(square, _)| square).filter(in_goal).for_each(|square| visit(Action::Boom(square)));
        self.arena.hops(&layout, |hop| visit(hop.into()));
    }
}
