//! The inverse of a simplex basis, held in full.
//!
//! With at most a few thousand constraints this is as quick as a sparse factorisation: most entries are zero, and a
//! pivot touches only those where a nonzero of its row meets one of its column. Constraints come and go cheaply too.

/// Anything smaller is rounding noise.
const ZERO: f64 = 1e-11;

/// The nonzeros of a vector, each after its index.
pub type Sparse = Vec<(usize, f64)>;

/// Has a row for each position in the basis, and a column for each constraint.
#[derive(Default)]
pub struct Inverse {
    columns: Vec<Vec<f64>>,
    /// The squared length of each row, for steepest-edge pricing.
    norms: Vec<f64>,
    sums: Vec<f64>,
    /// Since [`save`](Self::save): the norms as they were, and likewise each column that has changed.
    saved_norms: Option<Vec<f64>>,
    saved_columns: Vec<Option<Vec<f64>>>,
}

impl Inverse {
    /// The most that one of this size takes, with every column saved.
    pub fn bytes(size: usize) -> usize {
        size * (2 * size + Self::GROWTH + 12) * size_of::<f64>()
    }

    /// How many entries a full column grows by.
    const GROWTH: usize = 32;

    pub fn norm(&self, position: usize) -> f64 {
        self.norms[position]
    }

    /// Back to the basis of all the slacks.
    pub fn reset(&mut self) {
        for (constraint, column) in self.columns.iter_mut().enumerate() {
            column.fill(0.0);
            column[constraint] = -1.0;
        }
        self.norms.fill(1.0);
    }

    pub fn row(&self, position: usize, row: &mut Sparse) {
        gather(self.columns.iter().map(|column| column[position]), row);
    }

    /// Multiplies a column of the constraint matrix by the inverse.
    pub fn times(&mut self, entries: impl Iterator<Item = (usize, f64)>, product: &mut Sparse) {
        self.sums.clear();
        self.sums.resize(self.columns.len(), 0.0);
        for (constraint, factor) in entries {
            self.sums.iter_mut().zip(&self.columns[constraint]).for_each(|(sum, entry)| *sum += factor * entry);
        }
        gather(self.sums.iter().copied(), product);
    }

    /// Puts a new variable at `position`, given that position's [`row`](Self::row), the variable's
    /// [product](Self::times), and that product's entry at `position`.
    pub fn pivot(&mut self, position: usize, row: &Sparse, product: &Sparse, pivot: f64) {
        // Each row's inner product with the pivot row, which updates its norm.
        self.sums.fill(0.0);
        for &(constraint, entry) in row {
            let column = &mut self.columns[constraint];
            if self.saved_norms.is_some() {
                self.saved_columns[constraint].get_or_insert_with(|| column.clone());
            }
            let scaled = entry / pivot;
            for (sum, &(other, factor)) in self.sums.iter_mut().zip(product) {
                *sum += entry * column[other];
                column[other] -= scaled * factor;
            }
            column[position] = scaled;
        }
        let norm: f64 = row.iter().map(|(_, entry)| entry * entry).sum();
        for (sum, &(other, factor)) in self.sums.iter().zip(product) {
            let ratio = factor / pivot;
            self.norms[other] = (self.norms[other] + ratio * (ratio * norm - 2.0 * sum)).max(1e-4);
        }
        self.norms[position] = norm / (pivot * pivot);
    }

    /// Adds a constraint with these coefficients at positions of the basis. Its slack takes a new last position.
    pub fn push(&mut self, coefficients: &Sparse) {
        let mut norm = 1.0;
        for column in &mut self.columns {
            let entry: f64 = coefficients.iter().map(|&(position, factor)| factor * column[position]).sum();
            if column.len() == column.capacity() {
                column.reserve_exact(Self::GROWTH);
            }
            column.push(entry);
            norm += entry * entry;
        }
        let mut column = vec![0.0; self.columns.len() + 1];
        column[self.columns.len()] = -1.0;
        self.columns.push(column);
        self.norms.push(norm);
    }

    /// Begins as the basis of so many slacks.
    pub fn of_slacks(size: usize) -> Self {
        let mut inverse = Self { columns: vec![vec![0.0; size]; size], norms: vec![1.0; size], ..Self::default() };
        inverse.reset();
        inverse
    }

    /// Removes constraints whose slacks are basic. Each of their `positions`, highest first, is filled by the last.
    pub fn remove(&mut self, is_kept: &[bool], positions: &[usize]) {
        let mut is_kept = is_kept.iter();
        self.columns.retain(|_| is_kept.next() == Some(&true));
        for column in self.columns.iter_mut().chain([&mut self.norms]) {
            for &position in positions {
                column.swap_remove(position);
            }
        }
    }

    /// Marks a point to [`restore`](Self::restore). Only pivots may come between.
    pub fn save(&mut self) {
        self.saved_norms = Some(self.norms.clone());
        self.saved_columns.resize(self.columns.len(), None);
    }

    pub fn restore(&mut self) {
        self.norms = self.saved_norms.take().expect("the inverse was saved");
        for (column, saved) in self.columns.iter_mut().zip(&mut self.saved_columns) {
            if let Some(saved) = saved.take() {
                column.copy_from_slice(&saved);
            }
        }
    }
}

fn gather(entries: impl ExactSizeIterator<Item = f64>, nonzeros: &mut Sparse) {
    nonzeros.resize(entries.len(), (0, 0.0));
    let mut count = 0;
    // Written without a branch, which would be unpredictable.
    for (index, entry) in entries.enumerate() {
        nonzeros[count] = (index, entry);
        count += usize::from(entry.abs() > ZERO);
    }
    nonzeros.truncate(count);
}
