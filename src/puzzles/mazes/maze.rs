//! One grid of free and blocked cells.

use crate::puzzles::Direction;

/// Cells are numbered row by row. The first is the start and the last is the goal; both are always free.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Maze {
    columns: usize,
    blocked: Vec<bool>,
}

impl Maze {
    pub const MOST_CELLS: usize = 1024;
    pub const START: usize = 0;

    /// `is_blocked` is given a column and a row. Its word on the start and the goal is ignored.
    pub fn from_fn(columns: usize, rows: usize, mut is_blocked: impl FnMut(usize, usize) -> bool) -> Self {
        let goal = columns * rows - 1;
        let blocked = (0..=goal).map(|cell| is_blocked(cell % columns, cell / columns) && cell != 0 && cell != goal);
        Self { columns, blocked: blocked.collect() }
    }

    pub fn open(columns: usize, rows: usize) -> Self {
        Self::from_fn(columns, rows, |_, _| false)
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.cells() / self.columns
    }

    pub fn cells(&self) -> usize {
        self.blocked.len()
    }

    pub fn goal(&self) -> usize {
        self.cells() - 1
    }

    /// The cell in a column and row, if that is on the grid.
    pub fn cell(&self, x: i32, y: i32) -> Option<usize> {
        let (x, y) = (usize::try_from(x).ok()?, usize::try_from(y).ok()?);
        Some(y * self.columns + x).filter(|&cell| x < self.columns && cell < self.cells())
    }

    pub fn is_blocked(&self, cell: usize) -> bool {
        self.blocked[cell]
    }

    /// Leaves the start and the goal free.
    pub fn set_blocked(&mut self, cell: usize, blocked: bool) {
        self.blocked[cell] = blocked && cell != Self::START && cell != self.goal();
    }

    /// Where a token ends up: on the next cell, or where it was if that is blocked or off the grid.
    pub fn step(&self, cell: usize, way: Direction) -> usize {
        let (dx, dy) = way.offset();
        let next = self.cell((cell % self.columns) as i32 + dx, (cell / self.columns) as i32 + dy);
        next.filter(|&next| !self.blocked[next]).unwrap_or(cell)
    }

    /// The fewest steps from `origin` to each cell that it can reach.
    pub fn distances(&self, origin: usize) -> Vec<Option<u32>> {
        let mut distances = vec![None; self.cells()];
        distances[origin] = Some(0);
        let mut queue = std::collections::VecDeque::from([(origin, 0)]);
        while let Some((cell, distance)) = queue.pop_front() {
            for next in Direction::ALL.map(|way| self.step(cell, way)) {
                if distances[next].is_none() {
                    distances[next] = Some(distance + 1);
                    queue.push_back((next, distance + 1));
                }
            }
        }
        distances
    }

    /// The length of a shortest path from the start to the goal; `None` if the maze is not feasible.
    #[cfg(test)]
    pub fn shortest_path(&self) -> Option<u32> {
        self.distances(Self::START)[self.goal()]
    }

    /// The mirror image in the diagonal through the start.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.rows(), self.columns, |x, y| self.blocked[x * self.columns + y])
    }

    /// A line of text for each row, with a character for each cell.
    pub fn lines(&self, symbol: impl Fn(usize) -> char) -> impl Iterator<Item = String> {
        (0..self.rows()).map(move |y| (0..self.columns).map(|x| symbol(y * self.columns + x)).collect())
    }

    /// The rows as the exchange format has them.
    pub fn digits(&self) -> impl Iterator<Item = String> {
        self.lines(|cell| if self.blocked[cell] { '1' } else { '0' })
    }
}
