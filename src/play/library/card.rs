//! What the list of levels says about each file.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::level::{Entry, Error, Level, Pack};
use crate::search::{Budget, Status};
use crate::text::printable;

/// Its texts are safe to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    /// The file's name, if the level has no title or cannot be read.
    pub title: String,
    /// What tells it from another level of the same title: its file's name or, failing that, its whole path.
    pub detail: Option<String>,
    pub condition: Condition,
}

/// Whether a level is fit to play.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Condition {
    Proved {
        par: u32,
    },
    /// With the best score known, if any win is.
    Unproved {
        best: Option<u32>,
    },
    Unsolvable {
        reason: String,
    },
    /// There is nothing to do.
    AlreadyWon,
    /// Never the result of a search.
    #[serde(skip)]
    Broken(Error),
}

impl Pack {
    /// A card for each of its [`entries`](Self::entries), from the files alone.
    pub fn cards(&self) -> Vec<Card> {
        let mut names_by_title: HashMap<_, Vec<_>> = HashMap::new();
        for entry in self.entries() {
            names_by_title.entry(as_read(&title_of(entry))).or_default().push(entry.file_name());
        }
        let card = |entry: &Entry| {
            let (title, name) = (title_of(entry), entry.file_name());
            let namesakes = &names_by_title[&as_read(&title)];
            let shares_name = namesakes.iter().filter(|other| **other == name).count() > 1;
            let detail = if shares_name { entry.path.to_string_lossy().into_owned() } else { name };
            Card {
                title: printable(&title),
                detail: (namesakes.len() > 1).then(|| printable(&detail)),
                condition: entry.level.as_ref().map_or_else(|it| Condition::Broken(it.clone()), Condition::stored),
            }
        };
        self.entries().map(card).collect()
    }
}

impl Condition {
    /// Whether [`searched`](Self::searched) may say more.
    pub fn needs_search(&self) -> bool {
        matches!(self, Self::Unproved { .. })
    }

    /// What a search within `budget` adds to the level's file. It is work for another thread.
    pub fn searched(level: &Level, budget: &Budget) -> Self {
        let stored = Self::stored(level);
        if !stored.needs_search() {
            return stored;
        }
        let answer = level.solve(budget);
        match level.par_given(&answer) {
            Some(par) if par.proved => Self::Proved { par: par.score },
            None if answer.status == Status::Unsolvable => {
                Self::Unsolvable { reason: printable(answer.reason().unwrap_or_default()) }
            }
            par => Self::Unproved { best: par.map(|par| par.score) },
        }
    }

    /// A word or two for a card's badge; `None` if nothing is wrong.
    pub fn warning(&self) -> Option<&'static str> {
        match self {
            Self::Proved { .. } => None,
            Self::Unproved { .. } => Some("Unproved"),
            Self::Unsolvable { .. } => Some("Unsolvable"),
            Self::AlreadyWon => Some("Already won"),
            Self::Broken(_) => Some("Broken"),
        }
    }

    fn stored(level: &Level) -> Self {
        match level.credible_par() {
            _ if level.board.opening().won => Self::AlreadyWon,
            Some(par) if par.proved => Self::Proved { par: par.score },
            par => Self::Unproved { best: par.map(|par| par.score) },
        }
    }
}

pub(super) fn title_of(entry: &Entry) -> String {
    let title = entry.level.as_ref().map_or("", |level| level.title.trim());
    if title.is_empty() { entry.file_name() } else { title.to_owned() }
}

pub(super) fn reads_alike(one: &str, other: &str) -> bool {
    as_read(one) == as_read(other)
}

/// Letter case and spacing tell no titles apart.
fn as_read(title: &str) -> String {
    title.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}
