//! Nudges: which lines are never slid, or else which is slid last.

use std::cmp::Reverse;

use super::{Axis, Dice, Slide, State};
use crate::puzzles::{Nudge, Nudges, Rules};

impl Nudges for Dice {
    fn nudges(&self, states: &[State], line: &[Slide]) -> Vec<Nudge> {
        let legal = self.moves(&states[0]);
        let mut idle = Axis::ALL.map(|axis| {
            let used = self.lines_turned(axis, states.iter().zip(line));
            // That a line which cannot be slid is not slid would be no news.
            let free = self.lines_turned(axis, std::iter::repeat(&states[0]).zip(&legal));
            (axis, (0..self.lines(axis)).filter(|&index| free[index] && !used[index]).collect::<Vec<_>>())
        });
        // Marking every line of an axis would cover the board.
        idle.sort_by_key(|(axis, lines)| (lines.len() == self.lines(*axis), Reverse(lines.len())));
        let never_slid = idle.iter().filter(|(_, lines)| !lines.is_empty()).map(|(axis, lines)| {
            let text = match lines.len() {
                1 => format!("this {} never slides", axis.noun()),
                _ => format!("these {}s never slide", axis.noun()),
            };
            Nudge::avoid(text, lines.iter().flat_map(|&index| self.line_spots(*axis, index)))
        });
        let last = line.last().map(|last| {
            Nudge::target(
                format!("the last move slides this {}", last.axis.noun()),
                self.line_spots(last.axis, last.line),
            )
        });
        never_slid.chain(last).collect()
    }
}

impl Dice {
    /// For each line along `axis`, whether one of the slides turns it, be it swiped or dragged along.
    fn lines_turned<'a>(&self, axis: Axis, slides: impl Iterator<Item = (&'a State, &'a Slide)>) -> Vec<bool> {
        let mut turned = vec![false; self.lines(axis)];
        for (state, &slide) in slides.filter(|(_, slide)| slide.axis == axis) {
            for hop in self.hops(state, slide) {
                turned[if axis == Axis::Row { hop.from.y } else { hop.from.x } as usize] = true;
            }
        }
        turned
    }
}
