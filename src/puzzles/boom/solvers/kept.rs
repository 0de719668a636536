//! The coarse tables that one search leaves for the next, as between hints.
//!
//! Groups are numbered afresh in each search, so a stage goes by the squares of its black stacks. With the size of the
//! board and the number of tokens, they are all that its tables depend on.

use hashbrown::HashMap;

use super::coarse::Costs;
use crate::puzzles::boom::square::Squares;

const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    pub board: Squares,
    pub black: Squares,
    pub tokens: usize,
}

#[derive(Default)]
pub struct KeptTables {
    /// Each with its grade.
    tables: HashMap<Key, (usize, Costs)>,
    bytes: usize,
}

impl KeptTables {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn take(&mut self, key: Key) -> Option<(usize, Costs)> {
        self.tables.remove(&key).inspect(|(_, costs)| self.bytes -= bytes(costs))
    }

    /// Does nothing if there is no room.
    pub fn put(&mut self, key: Key, grade: usize, costs: Costs) {
        self.take(key);
        if self.bytes + bytes(&costs) <= MOST_BYTES {
            self.bytes += bytes(&costs);
            self.tables.insert(key, (grade, costs));
        }
    }
}

/// With an entry of the map at its lowest load.
fn bytes(costs: &Costs) -> usize {
    3 * size_of::<(Key, (usize, Costs))>() + costs.iter().map(|table| size_of_val(table) + table.len()).sum::<usize>()
}
