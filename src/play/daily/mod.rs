//! A puzzle of each kind for every day, the same for everyone with no server.
//!
//! The date seeds the generator's proposals, and their pars and ratings choose among them. Those are facts about a
//! board, so no solver, budget or machine has a say. `generate` would not do: it passes over a board that is slow to
//! prove, and its greedy players break ties as the solvers do.

mod date;
mod streaks;

use std::fmt;

pub use date::Date;
pub use streaks::{Streak, Streaks};

use serde::{Deserialize, Serialize};

use super::Attempt;
use crate::level::{Error, Level, rate, share_link};
use crate::puzzles::{Board, Difficulty, Kind, seeded};
use crate::search::{Allowance, Budget, Stopped};
use crate::text::{counted, excerpt};

/// What a daily puzzle's name begins with.
const PREFIX: &str = "daily:";
/// The day's board is the hardest of this many that can be won.
const CANDIDATES: usize = 3;
/// Far more proposals than it takes to find those.
const MOST_PROPOSALS: usize = 40;

/// One day's puzzle of one kind. It displays as its name, `daily:dice/2027-01-30`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Daily {
    pub kind: Kind,
    pub date: Date,
}

impl Daily {
    /// The level, with a proved par. A budget can stop the making of it, but never changes it.
    pub fn level(self, budget: &Budget) -> Result<Level, Stopped> {
        let allowance = Allowance::new(budget);
        let mut candidates = Vec::new();
        for board in self.proposals() {
            candidates.extend(rate(&board, &allowance.remainder())?.map(|rated| (board, rated)));
            if candidates.len() == CANDIDATES {
                break;
            }
        }
        let hardest = candidates.into_iter().max_by_key(|(_, rated)| rated.difficulty);
        let (board, rated) = hardest.ok_or(Stopped::Unsuited("none of the day's boards can be won"))?;
        Ok(Level { par: Some(rated.par), ..Level::new(self.title(), board) })
    }

    /// The daily puzzle that a level is, however it was opened. It takes no search, and is instant for other levels.
    pub fn of(level: &Level) -> Option<Self> {
        let daily = Self { kind: level.board.kind(), date: level.title.rsplit(' ').next()?.parse().ok()? };
        (level.title == daily.title() && daily.proposals().any(|board| board == level.board)).then_some(daily)
    }

    /// Reads `daily:KIND/DATE`, alone or as a link's fragment. With no date it is today's. `None` if `word` is not
    /// meant as such a name.
    pub fn named(word: &str, today: Date) -> Option<Result<Self, Error>> {
        let (prefix, name) = word.rsplit('#').next()?.split_at_checked(PREFIX.len())?;
        prefix.eq_ignore_ascii_case(PREFIX).then(|| {
            let (kind, date) = name.split_once('/').unwrap_or((name, ""));
            let unknown =
                || Error::new(format!("there is no daily {}; the puzzles are {}", excerpt(kind), Kind::names()));
            Ok(Self {
                kind: Kind::named(kind).ok_or_else(unknown)?,
                date: if date.is_empty() { today } else { date.parse()? },
            })
        })
    }

    /// The first that a pasted text names, as a [`result`](Self::result) does.
    pub fn named_in(text: &str, today: Date) -> Option<Self> {
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !":/-".contains(c));
        words.filter_map(|word| Self::named(word, today)).find_map(Result::ok)
    }

    /// A few lines to copy, on a won `game` of this puzzle's `level`. They give no move away.
    pub fn result(self, level: &Level, game: &Attempt, par: u32, streak: Streak) -> String {
        let stars = usize::from(level.stars_for(game.score, par));
        let (stars, score) = ("★".repeat(stars) + &"☆".repeat(3 - stars), counted(game.score, self.kind.unit));
        let help = if game.hinted { "with help" } else { "unaided" };
        let streak = if streak.current > 1 { format!("{} days in a row\n", streak.current) } else { String::new() };
        let link = share_link(&self.to_string());
        format!("Parfect: {}\n{stars} {score}, par {par}, {help}\n{streak}{link}\n", self.title())
    }

    fn title(self) -> String {
        format!("{} daily {}", self.kind.title, self.date)
    }

    fn proposals(self) -> impl Iterator<Item = Board> {
        // Far from the seeds that people give to `generate`.
        let mut random = seeded(1 << 48 | u64::from(self.date.number));
        (0..MOST_PROPOSALS).map(move |_| (self.kind.propose)(Difficulty::Medium, &mut random))
    }
}

impl fmt::Display for Daily {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{PREFIX}{}/{}", self.kind.name, self.date)
    }
}
