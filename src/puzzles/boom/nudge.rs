//! Nudges: where the blasts go off.

use super::{Action, Boom, State};
use crate::puzzles::{Nudge, Nudges};

impl Nudges for Boom {
    fn nudges(&self, _: &[State], line: &[Action]) -> Vec<Nudge> {
        let blasts: Vec<_> = line.iter().filter(|action| action.target().is_none()).map(|it| it.origin()).collect();
        if blasts.len() == 1 {
            return vec![Nudge::target("the only blast goes off here", blasts)];
        }
        let last = Nudge::target("the last blast goes off here", blasts.last().copied());
        // Where no token has to move, marking every blast would give the whole line away.
        if blasts.len() == line.len() {
            vec![last]
        } else {
            vec![Nudge::target("the blasts go off here", blasts), last]
        }
    }
}
