//! The days on which daily puzzles were won.
//!
//! Each puzzle has a file that lists its days, and streaks are worked out from those. A list only grows, so two
//! copies of the game can add to it in any order, and a clock that was wrong for a while takes nothing away.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Daily, Date};
use crate::play::Store;
use crate::puzzles::{KINDS, Kind};

/// Days in a row with a win.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Streak {
    /// Up to today, or up to yesterday while today's puzzle is still to be won.
    pub current: u32,
    pub longest: u32,
    pub won_today: bool,
}

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    won: BTreeSet<Date>,
}

/// The days in memory, which stay right even when the store cannot be written.
pub struct Streaks {
    store: Store,
    days: BTreeMap<&'static str, BTreeSet<Date>>,
}

impl Streaks {
    pub fn new(store: &Store) -> Self {
        let mut streaks = Self { store: store.clone(), days: BTreeMap::new() };
        streaks.reload();
        streaks
    }

    /// Takes in what other copies of the game have stored.
    pub fn reload(&mut self) {
        for &kind in KINDS {
            let Stored { won } = self.store.load(&file(kind)).unwrap_or_default();
            self.days.entry(kind.name).or_default().extend(won);
        }
    }

    /// The streak of one puzzle, or with `None` of the days on which any was won.
    pub fn streak(&self, kind: Option<Kind>, today: Date) -> Streak {
        let lists = self.days.iter().filter(|(name, _)| kind.is_none_or(|kind| kind.name == **name));
        let days: BTreeSet<_> = lists.flat_map(|(_, days)| days.range(..=today)).map(|date| date.number).collect();
        let days = Vec::from_iter(days);
        let runs = || days.chunk_by(|day, next| day + 1 == *next);
        let current = runs().next_back().filter(|run| run[run.len() - 1] + 1 >= today.number);
        Streak {
            current: current.map_or(0, <[_]>::len) as u32,
            longest: runs().map(<[_]>::len).max().unwrap_or(0) as u32,
            won_today: days.last() == Some(&today.number),
        }
    }

    /// Notes a win of a game that was opened on `opened`, which counts only if that is the puzzle's own day. If it is
    /// news, returns the job that saves it, to be run off the frame loop.
    pub fn note_win(&mut self, daily: Daily, opened: Date) -> Option<impl FnOnce() + use<>> {
        let days = self.days.entry(daily.kind.name).or_default();
        let is_news = daily.date == opened && days.insert(daily.date);
        // All the days, since an earlier save may have failed.
        let (store, days) = is_news.then(|| (self.store.clone(), days.clone()))?;
        Some(move || {
            store.update(&file(daily.kind), |old: Option<Stored>| Stored { won: &old.unwrap_or_default().won | &days });
        })
    }
}

impl Store {
    pub(in crate::play) fn merge_streaks(&self, theirs: &Store) {
        for (file, Stored { won }) in KINDS.iter().filter_map(|&kind| Some((file(kind), theirs.load(&file(kind))?))) {
            self.update(&file, |own: Option<Stored>| Stored { won: &own.unwrap_or_default().won | &won });
        }
    }
}

fn file(kind: Kind) -> String {
    format!("daily/{}.ron", kind.name)
}
