//! The fewest white stacks that can touch a set of black groups.
//!
//! Only a white stack can pass a blast to a group, so every group needs one to explode in its goal set. That makes
//! this a set cover, solved exactly: some square must touch the first group, so try each. Groups are numbered row by
//! row, which keeps the subproblems few.

use hashbrown::HashMap;

use super::arena::Arena;
use super::groups::Groups;

/// Keeps the memo within a few megabytes.
const MOST_REMEMBERED: usize = 200_000;

pub struct Cover {
    /// For each group, the largest sets of groups that one square touches along with it.
    shared: Vec<Vec<Groups>>,
    known: HashMap<Groups, u32>,
}

impl Cover {
    pub fn new(arena: &Arena) -> Self {
        let largest = Groups::largest(arena.board.iter().map(|square| arena.touched(square)));
        let around = |group| largest.iter().copied().filter(|set| set.contains(group)).collect();
        Self { shared: (0..arena.groups.len()).map(around).collect(), known: HashMap::new() }
    }

    pub fn fewest(&mut self, groups: Groups) -> u32 {
        if groups.is_empty() {
            return 0;
        }
        if let Some(&fewest) = self.known.get(&groups) {
            return fewest;
        }
        let fewest = self.best_share(groups).map_or(0, |(_, others)| others + 1);
        if self.known.len() == MOST_REMEMBERED {
            self.known.clear();
        }
        self.known.insert(groups, fewest);
        fewest
    }

    /// Splits `groups` among the fewest stacks.
    pub fn shares(&mut self, mut groups: Groups) -> Vec<Groups> {
        let mut shares = Vec::new();
        while let Some((share, _)) = self.best_share(groups) {
            shares.push(share);
            groups = groups - share;
        }
        shares
    }

    /// What the stack beside the first group should touch, and how many stacks the rest then need.
    fn best_share(&mut self, groups: Groups) -> Option<(Groups, u32)> {
        let first = groups.first()?;
        let options = (0..self.shared[first].len()).map(|option| {
            let share = self.shared[first][option] & groups;
            (share, self.fewest(groups - share))
        });
        options.min_by_key(|&(_, others)| others)
    }
}
