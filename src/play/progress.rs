//! Best and unfinished games.
//!
//! Each level has its own file, named after its board. Damage to one file costs one level, a renamed or reordered
//! level keeps its progress, and one whose board has changed starts clean.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::Store;
use crate::level::{Error, Level};
use crate::puzzles::Board;
use crate::search::Aim;
use crate::text::is_portable_name;

const FOLDER: &str = "progress";
const RECENT_FILE: &str = "recent.ron";

/// A game as it is stored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Attempt {
    pub moves: String,
    pub score: u32,
    /// Whether the game had help of any kind.
    pub hinted: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub best: Option<Attempt>,
    pub unfinished: Option<Attempt>,
    /// The best score that the solver has found, for a level whose file has no par.
    pub par: Option<u32>,
}

impl Record {
    /// Worked out afresh, so that they follow the level's present thresholds.
    pub fn stars(&self, level: &Level) -> u8 {
        self.best.as_ref().map_or(0, |best| self.par_of(level).map_or(1, |par| level.stars_for(best.score, par)))
    }

    /// Whether par has been made with no help.
    pub fn is_unaided_par(&self, level: &Level) -> bool {
        let misses = |score| self.par_of(level).is_none_or(|par| level.board.kind().aim.beats(par, score));
        self.best.as_ref().is_some_and(|best| !best.hinted && !misses(best.score))
    }

    fn par_of(&self, level: &Level) -> Option<u32> {
        level.board.kind().aim.best(self.par, level.par.as_ref().map(|par| par.score))
    }

    /// This record brought up to date by a `newer` one. Of two equal scores, the unaided one is the best.
    fn merged(self, aim: Aim, newer: Self) -> Self {
        let improves = |new: &Attempt, old: &Attempt| {
            aim.beats(new.score, old.score) || (new.score == old.score && old.hinted && !new.hinted)
        };
        let best =
            self.best.into_iter().chain(newer.best).reduce(|old, new| if improves(&new, &old) { new } else { old });
        Self { best, unfinished: newer.unfinished, par: aim.best(self.par, newer.par) }
    }

    /// Without a best game that does not win this level with the score it claims.
    fn verified(self, level: &Level) -> Self {
        Self { best: self.best.filter(|best| level.check(&best.moves) == Ok(Some(best.score))), ..self }
    }
}

/// The records in memory, which stay right even when the store cannot be written.
pub struct Progress {
    store: Store,
    records: HashMap<String, Record>,
    /// The board last asked about, and its file. Hashing a huge board at every move would show.
    last: Option<(Board, String)>,
}

impl Progress {
    pub fn new(store: &Store) -> Self {
        Self { store: store.clone(), records: HashMap::new(), last: None }
    }

    pub fn record(&mut self, level: &Level) -> &mut Record {
        let load = |name: &String| self.store.load::<Record>(name).unwrap_or_default().verified(level);
        self.last.take_if(|(board, _)| *board != level.board);
        let (_, file) = self.last.get_or_insert_with(|| (level.board.clone(), record_file(level)));
        self.records.entry(file.clone()).or_insert_with_key(load)
    }

    /// Notes where a game stands. If that is news, returns the job that saves it, to be run off the frame loop.
    pub fn note(&mut self, level: &Level, game: Attempt, won: bool, par: Option<u32>) -> Option<impl FnOnce() + use<>> {
        let (store, level, aim) = (self.store.clone(), level.clone(), level.board.kind().aim);
        let worth_resuming = !won && (game.hinted || !game.moves.is_empty());
        let news = Record { best: won.then(|| game.clone()), unfinished: worth_resuming.then_some(game), par };
        let record = self.record(&level);
        let merged = record.clone().merged(aim, news);
        let untouched = [&merged, record].iter().all(|record| record.best.is_none() && record.unfinished.is_none());
        let changed = std::mem::replace(record, merged.clone()) != merged;
        (changed && !untouched).then_some(move || {
            // Another copy of the game may have stored a better result since this one read the file.
            store.update(&record_file(&level), |old: Option<Record>| {
                old.unwrap_or_default().verified(&level).merged(aim, merged)
            });
        })
    }
}

/// Named by the 128-bit FNV-1a hash of the board's rows. Changing this would orphan every stored record.
fn record_file(level: &Level) -> String {
    const OFFSET: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = 0x0000000001000000000000000000013b;
    let rows = level.board.level_rows().join("\n");
    let hash = rows.bytes().fold(OFFSET, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME));
    format!("{FOLDER}/{}-{hash:032x}.ron", level.kind())
}

/// The level last played is kept whole, because it may be a generated one that has no file.
#[derive(Serialize, Deserialize)]
struct Recent {
    level: String,
}

impl Store {
    pub fn recent_level(&self) -> Option<Level> {
        Level::parse(&self.load::<Recent>(RECENT_FILE)?.level).ok()
    }

    /// Takes in another folder's records, and returns how many it had. Only those of `known` levels can be checked,
    /// so no other replaces one of ours.
    pub(super) fn merge_progress(&self, theirs: &Store, known: &[Level]) -> Result<usize, Error> {
        let known: HashMap<_, _> = known.iter().map(|level| (record_file(level), level)).collect();
        let names = theirs.storage.list(&theirs.home().join(FOLDER));
        let names = names.iter().filter_map(|path| path.file_name()?.to_str().filter(|name| is_portable_name(name)));
        let mut count = 0;
        for name in names.filter(|name| name.ends_with(".ron")).map(|name| format!("{FOLDER}/{name}")) {
            let Some(record) = theirs.load::<Record>(&name) else { continue };
            let merge = |own: Option<Record>| match (own, known.get(&name)) {
                (Some(mut own), Some(level)) => {
                    own.unfinished = own.unfinished.or_else(|| record.unfinished.clone());
                    record.verified(level).merged(level.board.kind().aim, own.verified(level))
                }
                (own, _) => own.unwrap_or(record),
            };
            if !self.update(&name, merge) {
                return Err(Error::new("not all of the backup's progress could be restored"));
            }
            count += 1;
        }
        theirs.recent_level().filter(|_| self.recent_level().is_none()).inspect(|level| self.save_recent_level(level));
        Ok(count)
    }

    pub fn save_recent_level(&self, level: &Level) {
        self.update(RECENT_FILE, |_| Recent { level: level.to_ron() });
    }
}
