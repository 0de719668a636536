//! Nudges: which token must leave its goal, which maze finishes last, or else a cell on the way.

use super::{Mazes, State};
use crate::puzzles::{Direction, Nudge, Nudges};

impl Nudges for Mazes {
    fn nudges(&self, states: &[State], line: &[Direction]) -> Vec<Nudge> {
        let which = |test: &dyn Fn(usize) -> bool| (0..self.count()).filter(|&maze| test(maze)).collect::<Vec<_>>();
        let at_goals = |mazes: &[usize], one: &str, several: &str| {
            let goals = mazes.iter().map(|&maze| self.token(&states[line.len()], maze));
            Nudge::target(if mazes.len() == 1 { one } else { several }, goals)
        };
        let last = which(&|maze| !self.is_done(&states[line.len() - 1], maze));
        let playing = which(&|maze| self.is_perfect() || !self.is_done(&states[0], maze));
        let pushed_off =
            which(&|maze| states.windows(2).any(|pair| self.is_done(&pair[0], maze) && !self.is_done(&pair[1], maze)));

        let mut nudges = Vec::new();
        if !pushed_off.is_empty() {
            let (one, several) = ("a token leaves this goal and comes back", "tokens leave these goals and come back");
            nudges.push(at_goals(&pushed_off, one, several));
        }
        let finish = at_goals(&last, "this maze finishes last", "these mazes finish last");
        let halfway = self.token(&states[line.len().div_ceil(2)], last[0]);
        let passes = Nudge::target("halfway through, a token stands here", [halfway]);
        match line.len() {
            1 => nudges.push(finish),
            // If they all finish together, that singles none out.
            _ if last.len() == playing.len() => nudges.extend([passes, finish]),
            _ => nudges.extend([finish, passes]),
        }
        nudges
    }
}
