//! An [`Insight`] in plain words.

use super::{Count, Insight, Part, Trap};
use crate::search::Status;
use crate::text::counted;

impl Insight {
    /// A few short sentences for a panel, with no move notation. Whatever is not proved says so.
    pub fn sentences(&self) -> Vec<String> {
        let verdict = match self.answer.status {
            Status::Unsolvable => "This level cannot be won.",
            Status::Bounded | Status::Unknown => "Par is not proved, so there is nothing to measure against.",
            Status::Optimal if self.answer.moves.is_empty() => "This level is won before the first move.",
            Status::Optimal => {
                let all = [self.on_difficulty(), self.on_first_moves(), self.on_solutions(), self.on_traps()];
                let cut_short = self.stopped.map(|stopped| format!("Not everything was settled: {stopped}."));
                return all.into_iter().chain([self.on_parts(), cut_short]).flatten().collect();
            }
        };
        vec![verdict.to_owned()]
    }

    /// The removable parts by noun, in the order of the first of each.
    pub fn removable_by_noun(&self) -> Vec<(&'static str, Vec<&Part>)> {
        let mut groups: Vec<(_, Vec<_>)> = Vec::new();
        for part in &self.removable {
            match groups.iter_mut().find(|(noun, _)| *noun == part.noun) {
                Some((_, parts)) => parts.push(part),
                None => groups.push((part.noun, vec![part])),
            }
        }
        groups
    }

    fn on_difficulty(&self) -> Option<String> {
        self.difficulty.map(|difficulty| format!("Difficulty {difficulty}."))
    }

    fn on_first_moves(&self) -> Option<String> {
        let (on_par, all) = (self.first_moves_on_par, self.first_moves);
        Some(match on_par.count {
            0 => return None,
            _ if all == 1 => "There is only one first move.".to_owned(),
            count if count == all => format!("All {all} first moves keep par."),
            1 => capitalised(&format!("{on_par} of {all} first moves keeps par.")),
            _ => capitalised(&format!("{on_par} of {all} first moves keep par.")),
        })
    }

    fn on_solutions(&self) -> Option<String> {
        Some(match self.is_unique() {
            Some(true) => "There is exactly one best solution.".to_owned(),
            Some(false) => format!("There are {} best solutions.", self.solutions),
            None => "There is at least one best solution.".to_owned(),
        })
    }

    fn on_traps(&self) -> Option<String> {
        let Some(worst) = self.traps.first() else {
            return self.trap_count.exact.then(|| "The natural move never loses par.".to_owned());
        };
        let (number, cost) = (worst.before.len() + 1, worst.cost_in_words(self.board.kind().unit));
        Some(match self.trap_count.count {
            1 => format!("The natural move loses par once: at move {number}, it {cost}."),
            count => format!("The natural move loses par {count} times. The most tempting, at move {number}, {cost}."),
        })
    }

    fn on_parts(&self) -> Option<String> {
        let groups = self.removable_by_noun();
        let names: Vec<_> = groups.iter().map(|(noun, parts)| counted(parts.len(), noun)).collect();
        let limit = if self.parts_undecided > 0 { "at least " } else { "" };
        let list = match &names[..] {
            [] => {
                let is_proved = self.parts > 0 && self.parts_undecided == 0;
                return is_proved.then(|| "Nothing can go without changing par.".to_owned());
            }
            [only] => only.clone(),
            [others @ .., last] => format!("{} and {last}", others.join(", ")),
        };
        let singly = if self.removable.len() > 1 { ", one at a time," } else { "" };
        Some(capitalised(&format!("{limit}{list} can go{singly} without changing par.")))
    }
}

impl Trap {
    /// What the natural move does, such as "costs 2 steps". `unit` is the puzzle's.
    pub fn cost_in_words(&self, unit: &str) -> String {
        match self.cost {
            None => "loses the game".to_owned(),
            Some(Count { count, exact: true }) => format!("costs {}", counted(count, unit)),
            Some(Count { count, exact: false }) => format!("costs at least {}", counted(count, unit)),
        }
    }
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
