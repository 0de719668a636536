//! Boards whose dice are told apart by number, as in Loopover, rather than by colour and pips.

use super::{Dice, Die};

impl Dice {
    /// Whether to draw each die with its [`label`](Self::label): colours and pips cannot show some die, or the dice
    /// are numbered one each and outnumber the colours.
    pub fn shows_numbers(&self) -> bool {
        let mut numbers: Vec<_> = self.goal.0.iter().map(|die| usize::from(die.number())).collect();
        numbers.sort_unstable();
        let numbered = numbers[0] <= 1 && numbers.array_windows().all(|[one, next]| one + 1 == *next);
        (numbered && numbers.len() > Die::COLOURS.into()) || self.numbers().any(|number| number > Die::HIGHEST_FACE)
    }

    /// A die's number as a player sees it: counted from 1, even on a board whose file counts from 0.
    pub fn label(&self, die: Die) -> String {
        (die.number() + u8::from(self.numbers().any(|number| number == 0))).to_string()
    }

    fn numbers(&self) -> impl Iterator<Item = u8> {
        self.start.0.iter().chain(&self.goal.0).map(|die| die.number())
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::level;
    use super::*;

    #[test]
    fn numbered_boards_are_labelled_from_one() {
        let row = |dice: &str| level(&format!("BASIC|BASIC|NONE/{dice} -> {dice}"));
        for (dice, shows_numbers, label_of_two) in [
            ("0 1 2 3 4 5 6", true, "3"),
            ("7 1 2 3 4 5 6", true, "2"),
            ("2 2 64", true, "2"),
            ("0 1 2 3 4 5", false, "3"),
            ("0 1 2 3 4 5 35", false, "3"),
        ] {
            let board = row(dice);
            assert_eq!((board.shows_numbers(), board.label(Die::new(2))), (shows_numbers, label_of_two.into()));
        }
    }
}
