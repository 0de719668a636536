//! The ways in which a walk can cross a cluster, as the rest of the maze sees them.

use super::cut::Cut;
use crate::puzzles::pacman::solvers::maze::{Cell, Maze, START};
use crate::search::members;

pub const WIDEST_TABLE: usize = 14;

/// How often a walk uses each edge of a cut: never, once or twice. This says which edges are visited, and gives their
/// parity. It is a number in base 3, with a digit for each slot.
#[derive(Clone, Copy, Default)]
pub struct Uses(pub usize);

impl Uses {
    /// What one more use of a slot adds.
    pub fn unit(slot: usize) -> usize {
        const POWERS: [usize; WIDEST_TABLE + 1] =
            [1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19_683, 59_049, 177_147, 531_441, 1_594_323, 4_782_969];
        POWERS[slot]
    }

    pub fn all(width: usize) -> impl Iterator<Item = Self> {
        (0..Self::unit(width)).map(Self)
    }

    pub fn by_slot(self, width: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.0), |rest| Some(rest / 3)).map(|rest| rest % 3).take(width)
    }
}

/// Which edges of a cut are connected inside the cluster. Each slot has four bits, which name its leader: the lowest
/// slot of its component. An unused slot leads itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Partition(u64);

impl Partition {
    pub const APART: Self = Self(0xFEDC_BA98_7654_3210);

    pub fn leader(self, slot: usize) -> usize {
        (self.0 >> (4 * slot)) as usize & 0xF
    }

    /// Gives a leader to a slot that has so far led itself.
    pub fn attach(&mut self, slot: usize, leader: usize) {
        self.0 ^= ((slot ^ leader) as u64) << (4 * slot);
    }

    /// Whether this connects all that `other` does.
    pub fn covers(self, other: Self) -> bool {
        self.differing(other).all(|slot| self.leader(slot) == self.leader(other.leader(slot)))
    }

    /// A bit for each slot that shares its component with another.
    pub fn accompanied(self) -> u32 {
        self.differing(Self::APART).fold(0, |slots, slot| slots | 1 << slot | 1 << self.leader(slot))
    }

    /// The slots whose leaders differ.
    fn differing(self, other: Self) -> impl Iterator<Item = usize> {
        let bits = self.0 ^ other.0;
        members((bits | bits >> 1 | bits >> 2 | bits >> 3) & 0x1111_1111_1111_1111).map(|bit| bit / 4)
    }
}

/// The cheapest known piece of a walk that eats a cluster's pellets and has given [`Uses`] and connectivity.
#[derive(Clone, Copy)]
pub struct Row {
    pub partition: Partition,
    /// In half steps: a step counts once in the cell that it leaves and once in the cell that it enters.
    pub cost: u32,
    pub components: u8,
}

impl Row {
    /// Whether this can stand in for a row with the same uses, in any walk, at no more cost.
    pub fn dominates(&self, other: &Self) -> bool {
        self.cost <= other.cost && self.components <= other.components && self.partition.covers(other.partition)
    }
}

/// What a row was made of.
#[derive(Clone, Copy)]
pub struct Origin(pub [u32; 2]);

pub struct Table {
    /// The rows for `Uses(n)` are `rows[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
    rows: Vec<Row>,
    /// How many of the cluster's cells have a pellet or the start.
    pub stops: usize,
    pub has_start: bool,
}

impl Table {
    /// A table to fill by calls of [`push`](Self::push), one for each [`Uses`] in order.
    pub fn new(width: usize, stops: usize, has_start: bool) -> Self {
        let mut bounds = Vec::with_capacity(Uses::unit(width) + 1);
        bounds.push(0);
        Self { bounds, rows: Vec::with_capacity(Self::first_capacity(width)), stops, has_start }
    }

    /// Most tables are small, with up to a row for each [`Uses`], and would spend their time on growing.
    pub fn first_capacity(width: usize) -> usize {
        Uses::unit(width.min(5))
    }

    /// A walk leaves the start once more than it enters, and passes through any other cell, except that a shortest walk
    /// ends on a pellet the first time it gets there.
    pub fn of_cell(maze: &Maze, cell: Cell, cut: &Cut) -> Self {
        let (is_start, has_pellet) = (cell == START, maze.has_pellet(cell));
        let mut table = Self::new(cut.len(), usize::from(is_start || has_pellet), is_start);
        for uses in Uses::all(cut.len()) {
            let (mut partition, mut leader, mut degree) = (Partition::APART, None, 0);
            for (slot, count) in uses.by_slot(cut.len()).enumerate().filter(|&(_, count)| count > 0) {
                partition.attach(slot, *leader.get_or_insert(slot));
                degree += count;
            }
            let allowed = match degree {
                _ if is_start => degree % 2 == 1,
                0 => !has_pellet,
                1 => has_pellet,
                _ => degree % 2 == 0,
            };
            table.push(allowed.then_some(Row { partition, cost: degree as u32, components: u8::from(degree > 0) }));
        }
        table
    }

    pub fn push(&mut self, rows: impl IntoIterator<Item = Row>) {
        self.rows.extend(rows);
        self.bounds.push(self.rows.len() as u32);
    }

    /// The rows for some uses, and the number of the first.
    #[inline]
    pub fn rows(&self, uses: Uses) -> (&[Row], u32) {
        let (first, end) = (self.bounds[uses.0], self.bounds[uses.0 + 1]);
        (&self.rows[first as usize..end as usize], first)
    }

    pub fn uses_of(&self, row: u32) -> Uses {
        Uses(self.bounds.partition_point(|&first| first <= row) - 1)
    }

    pub fn bytes(&self) -> usize {
        self.bounds.capacity() * size_of::<u32>() + size_of_val(&self.rows[..])
    }
}
