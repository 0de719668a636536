//! Lines that leave every flag where the goal has it.
//!
//! What a slide does, and whether it is legal, depends only on where the flags are. So such a *loop* can be played on
//! any board whose flags are in place, and always permutes the cells alike: loops form a group, even under rules in
//! which single moves do not. In a level with no flags in force, every move is a loop.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::permutation::Permutation;
use super::steps::{Step, push_cancelling, undoing};
use super::turn::FlagCells;
use super::turns::Turns;
use crate::search::{Allowance, Stopped};

/// How many arrangements of the flags are explored.
const MOST_ARRANGEMENTS: usize = 1500;
/// How many loops are kept just for being the shortest.
const SHORTEST_KEPT: usize = 64;

/// A line, and what it does.
#[derive(Clone)]
pub struct Loop {
    pub line: Vec<Step>,
    pub effect: Permutation,
}

impl Loop {
    pub fn empty() -> Self {
        Self { line: Vec::new(), effect: Permutation::identity() }
    }

    /// A legal line from the arrangement `flags` back to it.
    pub fn playing(line: Vec<Step>, turns: &Turns, mut flags: FlagCells) -> Self {
        let mut effect = Permutation::identity();
        for &step in &line {
            let turn = turns.of(step, &flags);
            (effect, flags) = (effect.then(&turn.permutation()), flags.after(turn));
        }
        Self { line, effect }
    }

    pub fn then(mut self, next: &Self) -> Self {
        next.line.iter().for_each(|&step| push_cancelling(&mut self.line, step));
        Self { effect: self.effect.then(&next.effect), ..self }
    }

    pub fn inverse(&self) -> Self {
        Self { line: undoing(&self.line).collect(), effect: self.effect.inverse() }
    }

    /// Does what `self` does, to the cells that `setup` takes its cells to.
    pub fn carried_by(&self, setup: &Self) -> Self {
        setup.inverse().then(self).then(setup)
    }

    /// Both, then each undone. It disturbs only the cells near those that both move.
    pub fn commutator(&self, other: &Self) -> Self {
        self.clone().then(other).then(&self.inverse()).then(&other.inverse())
    }
}

/// Short loops, from which to build others.
pub struct Generators {
    pub loops: Vec<Loop>,
    /// Whether every arrangement of the flags was explored.
    pub complete: bool,
}

impl Generators {
    /// About the most that finding them takes. Vectors and tables may have twice the room that they use.
    pub fn bytes(turns: &Turns) -> usize {
        let arrangements = if turns.is_unconditional() { 1 } else { MOST_ARRANGEMENTS };
        2 * arrangements * (2 * size_of::<FlagCells>() + size_of::<Loop>())
    }

    /// Explores the arrangements of the flags breadth first. Each move between two known arrangements closes a loop,
    /// and if all are explored, every loop is a product of those.
    pub fn find(turns: &Turns, home: FlagCells, allowance: &Allowance) -> Result<Self, Stopped> {
        let mut ways = vec![(home, Loop::empty())];
        let mut indices = HashMap::from([(home, 0)]);
        let (mut loops, mut effects) = (Vec::new(), HashSet::from([Permutation::identity()]));
        let (mut covered, mut any_odd, mut complete) = (0, false, true);
        let mut meter = allowance.meter();
        let mut next = 0;
        while let Some((flags, way)) = ways.get(next).cloned() {
            next += 1;
            meter.step()?;
            turns.for_each_legal(&flags, Step::NONE, |step, turn| {
                let onward = || way.clone().then(&Loop { line: vec![step], effect: turn.permutation() });
                match indices.entry(flags.after(turn)) {
                    Entry::Occupied(known) => {
                        let closed = onward().then(&ways[*known.get()].1.inverse());
                        let (support, odd) = (closed.effect.support(), closed.effect.is_odd());
                        let wanted = loops.len() < SHORTEST_KEPT || support & !covered != 0 || (odd && !any_odd);
                        if wanted && effects.insert(closed.effect) {
                            (covered, any_odd) = (covered | support, any_odd || odd);
                            loops.push(closed);
                        }
                    }
                    Entry::Vacant(_) if ways.len() == MOST_ARRANGEMENTS => complete = false,
                    Entry::Vacant(new) => {
                        ways.push((*new.key(), onward()));
                        new.insert(ways.len() - 1);
                    }
                }
            });
        }
        Ok(Self { loops, complete })
    }

    /// Whether every loop of the level is proved to be an even permutation. The first odd one is always kept.
    pub fn are_all_even(&self) -> bool {
        self.complete && !self.loops.iter().any(|each| each.effect.is_odd())
    }
}
