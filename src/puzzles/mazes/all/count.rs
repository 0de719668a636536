//! Counts feasible mazes by sweeping a frontier over the grid, one cell at a time.
//!
//! All that matters of the cells behind the frontier is which of its free cells they join to each other and to the
//! start. Partial mazes that agree on that are counted together, so the work is exponential only in the shorter side.

use hashbrown::HashMap;
use num_bigint::BigUint;

use crate::search::{Allowance, Stopped};

/// The longest frontier.
pub const MOST_FRONTIER: usize = 16;

/// For the last cell decided in each column, four bits that name its region.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frontier(u64);

impl Frontier {
    const BLOCKED: u8 = 0;
    /// The region of the start.
    const REACHED: u8 = 1;
    /// A name that no region has between steps.
    const FRESH: u8 = 15;

    fn region(self, column: usize) -> u8 {
        (self.0 >> (4 * column) & 15) as u8
    }

    /// The frontier after deciding a cell, or `None` if that cuts the start off.
    fn after(self, column: usize, free: bool, width: usize) -> Option<Self> {
        let neighbours = [self.region(column), column.checked_sub(1).map_or(Self::BLOCKED, |left| self.region(left))];
        let joins = |region: u8| free && region != Self::BLOCKED && neighbours.contains(&region);
        let merged = if joins(Self::REACHED) { Self::REACHED } else { Self::FRESH };
        Self::named_in_order((0..width).map(|other| match self.region(other) {
            _ if other == column && !free => Self::BLOCKED,
            region if other == column || joins(region) => merged,
            region => region,
        }))
    }

    /// Renames the regions by first appearance, so that frontiers which mean the same are equal.
    fn named_in_order(regions: impl Iterator<Item = u8>) -> Option<Self> {
        let mut names = [None; 16];
        (names[0], names[1]) = (Some(Self::BLOCKED), Some(Self::REACHED));
        let (mut last_name, mut reached, mut packed) = (Self::REACHED, false, 0);
        for (column, region) in regions.enumerate() {
            let name = *names[usize::from(region)].get_or_insert_with(|| {
                last_name += 1;
                last_name
            });
            reached |= name == Self::REACHED;
            packed |= u64::from(name) << (4 * column);
        }
        reached.then_some(Self(packed))
    }
}

/// A number of partial mazes for each frontier. The numbers lie in one array, least significant word first, so that
/// millions of them are freed at once.
struct Tally {
    places: HashMap<Frontier, usize>,
    words: Vec<u32>,
    words_each: usize,
}

impl Tally {
    /// With room for any number of mazes of so many cells.
    fn new(cells: usize, frontiers: usize) -> Self {
        Self { places: HashMap::with_capacity(frontiers), words: Vec::new(), words_each: cells / 32 + 1 }
    }

    fn add(&mut self, frontier: Frontier, number: &[u32]) {
        let place = *self.places.entry(frontier).or_insert(self.words.len());
        self.words.resize(self.words.len().max(place + self.words_each), 0);
        let mut carry = false;
        for (index, word) in self.words[place..][..self.words_each].iter_mut().enumerate() {
            (*word, carry) = word.carrying_add(number.get(index).copied().unwrap_or(0), carry);
        }
    }

    fn iter(&self) -> impl Iterator<Item = (Frontier, &[u32])> {
        self.places.iter().map(|(&frontier, &place)| (frontier, &self.words[place..][..self.words_each]))
    }
}

/// The number of feasible mazes. The shorter side must be from 1 to [`MOST_FRONTIER`].
pub fn count(rows: usize, columns: usize, allowance: &Allowance) -> Result<BigUint, Stopped> {
    /// An entry of a hash table at its lowest load.
    const PLACE_BYTES: usize = 40;
    let width = rows.min(columns);
    let mut meter = allowance.meter();
    let mut lease = allowance.lease(0)?;
    let mut tally = Tally::new(1, 1);
    tally.add(Frontier(Frontier::REACHED.into()), &[1]);
    for cell in 1..rows * columns {
        // A step at most doubles the frontiers, and the old ones are kept until it ends.
        lease.resize(3 * tally.places.len() * (PLACE_BYTES + (tally.words_each + 1) * size_of::<u32>()))?;
        let mut next = Tally::new(cell, 2 * tally.places.len());
        for (frontier, number) in tally.iter() {
            meter.state()?;
            for after in [false, true].into_iter().filter_map(|free| frontier.after(cell % width, free, width)) {
                next.add(after, number);
            }
        }
        tally = next;
    }
    let feasible = tally.iter().filter(|(frontier, _)| frontier.region(width - 1) == Frontier::REACHED);
    Ok(feasible.map(|(_, number)| BigUint::from_slice(number)).sum())
}
