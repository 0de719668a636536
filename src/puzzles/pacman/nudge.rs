//! Nudges: where the walk ends, or else a cell on its way.

use super::{Pacman, State};
use crate::puzzles::{Direction, Nudge, Nudges};

impl Nudges for Pacman {
    fn nudges(&self, states: &[State], line: &[Direction]) -> Vec<Nudge> {
        let after = |steps: usize| [self.position(&states[steps])];
        let mut nudges = vec![Nudge::target("the walk ends here", after(line.len()))];
        if line.len() > 1 {
            // With one pellet left, the end is plain to see.
            let rank = usize::from(states[0].pellets_left() > 1);
            nudges.insert(rank, Nudge::target("the walk passes through here", after(line.len().div_ceil(2))));
        }
        nudges
    }
}
