//! A linear programme over variables between 0 and 1, solved by the dual simplex method.
//!
//! Every variable, slacks included, has two finite bounds. Any basis is then dual feasible once each nonbasic variable
//! stands at the bound that its reduced cost prefers, so after a change of bounds, rows or columns the method carries on
//! from the basis that it has.

mod inverse;
mod pivoting;

use self::inverse::{Inverse, Sparse};
pub use self::pivoting::Outcome;

/// Stands in for no upper bound on a slack: no row comes near it.
const LARGEST_SLACK: f64 = 1e5;
const NONBASIC: u32 = u32::MAX;
const DUAL_TOLERANCE: f64 = 1e-9;

/// A nonzero of the constraint matrix: its column if listed in a row, and its row if listed in a column.
#[derive(Clone, Copy)]
pub struct Entry {
    index: u32,
    pub coefficient: i32,
}

impl Entry {
    pub fn new(index: usize, coefficient: i32) -> Self {
        Self { index: index as u32, coefficient }
    }

    pub fn index(self) -> usize {
        self.index as usize
    }

    fn real(&self) -> (usize, f64) {
        (self.index(), self.coefficient.into())
    }
}

/// The sum of the entries, less a slack, equals `least`.
pub struct Row {
    pub entries: Vec<Entry>,
    pub least: i32,
}

#[derive(Clone, Copy)]
struct Variable {
    lower: f64,
    upper: f64,
    value: f64,
    reduced_cost: f64,
    position: u32,
}

/// The part of the programme that pivots change, apart from the inverse.
#[derive(Clone, Default)]
struct Basis {
    /// The columns, and then the slack of each row.
    variables: Vec<Variable>,
    /// The variable at each position.
    members: Vec<usize>,
    objective: f64,
}

#[derive(Default)]
pub struct Simplex {
    rows: Vec<Row>,
    columns: Vec<Vec<Entry>>,
    costs: Vec<f64>,
    basis: Basis,
    inverse: Inverse,
    pivots_since_inversion: usize,
    /// Work space: a row of the inverse, that row times the matrix, and the inverse times a column.
    inverse_row: Sparse,
    tableau_row: Sparse,
    product: Sparse,
    sums: Vec<f64>,
    /// Roughly the nanoseconds spent, counted from the sizes of loops.
    pub work: u64,
}

impl Simplex {
    /// A programme with no columns yet, whose first rows must each sum to exactly `sum`.
    pub fn with_equations(count: usize, sum: i32) -> Self {
        let value = -f64::from(sum);
        let slack = |row| Variable { lower: 0.0, upper: 0.0, value, reduced_cost: 0.0, position: row as u32 };
        Self {
            rows: (0..count).map(|_| Row { entries: Vec::new(), least: sum }).collect(),
            basis: Basis { variables: (0..count).map(slack).collect(), members: (0..count).collect(), objective: 0.0 },
            inverse: Inverse::of_slacks(count),
            ..Self::default()
        }
    }

    /// The most that a programme of this size takes.
    pub fn bytes(rows: usize, columns: usize, entries: usize) -> usize {
        Inverse::bytes(rows) + 4 * entries * size_of::<Entry>() + (rows + columns) * 6 * size_of::<Variable>()
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn objective(&self) -> f64 {
        self.basis.objective
    }

    pub fn value(&self, column: usize) -> f64 {
        self.basis.variables[column].value
    }

    /// The value that a column is held at, if it is.
    pub fn fixed(&self, column: usize) -> Option<bool> {
        let Variable { lower, upper, .. } = self.basis.variables[column];
        (lower == upper).then_some(lower == 1.0)
    }

    /// The multiplier of each row.
    pub fn duals(&self) -> Vec<f64> {
        self.basis.variables[self.columns.len()..].iter().map(|slack| slack.reduced_cost).collect()
    }

    /// Whether a row could be removed with no change to the solution.
    pub fn is_idle(&self, row: usize) -> bool {
        self.basis.variables[self.columns.len() + row].position != NONBASIC
    }

    /// Holds a column at 0 or 1, or frees it.
    pub fn fix(&mut self, column: usize, value: Option<bool>) {
        let variable = &mut self.basis.variables[column];
        (variable.lower, variable.upper) = (f64::from(value == Some(true)), f64::from(value != Some(false)));
        self.move_to_bound(column);
    }

    /// Adds columns, each with its cost.
    pub fn add_columns(&mut self, columns: Vec<(f64, Vec<Entry>)>) {
        let (first, duals) = (self.columns.len(), self.duals());
        self.basis.members.iter_mut().filter(|member| **member >= first).for_each(|slack| *slack += columns.len());
        let slacks = self.basis.variables.split_off(first);
        for (cost, entries) in columns {
            let reduced_cost = cost - entries.iter().map(Entry::real).map(|(row, it)| it * duals[row]).sum::<f64>();
            self.basis.variables.push(Variable {
                lower: 0.0,
                upper: 1.0,
                value: 0.0,
                reduced_cost,
                position: NONBASIC,
            });
            for entry in &entries {
                self.rows[entry.index()].entries.push(Entry::new(self.columns.len(), entry.coefficient));
            }
            self.columns.push(entries);
            self.costs.push(cost);
        }
        self.basis.variables.extend(slacks);
        (first..self.columns.len()).for_each(|column| self.move_to_bound(column));
    }

    /// Adds a row that must sum to at least `row.least`.
    pub fn add_row(&mut self, row: Row) {
        let Basis { variables, members, .. } = &mut self.basis;
        let terms = row.entries.iter().map(Entry::real).map(|(column, factor)| (variables[column], factor));
        let value = terms.clone().map(|(variable, factor)| factor * variable.value).sum::<f64>() - f64::from(row.least);
        let basic = terms.filter(|(variable, _)| variable.position != NONBASIC);
        let basic: Sparse = basic.map(|(variable, factor)| (variable.position as usize, factor)).collect();
        self.inverse.push(&basic);
        self.work += (members.len() * (basic.len() + 4)) as u64;
        let position = members.len() as u32;
        members.push(variables.len());
        variables.push(Variable { lower: 0.0, upper: LARGEST_SLACK, value, reduced_cost: 0.0, position });
        for entry in &row.entries {
            self.columns[entry.index()].push(Entry::new(self.rows.len(), entry.coefficient));
        }
        self.rows.push(row);
    }

    /// Removes rows, which must be [idle](Self::is_idle). The others keep their order.
    pub fn retain_rows(&mut self, is_kept: &[bool]) {
        let Basis { variables, members, .. } = &mut self.basis;
        let (mut positions, mut numbers, mut kept) = (Vec::new(), Vec::new(), 0);
        for (slack, &is_kept) in variables.split_off(self.columns.len()).into_iter().zip(is_kept) {
            numbers.push(kept);
            if is_kept {
                variables.push(slack);
                kept += 1;
            } else {
                positions.push(slack.position as usize);
            }
        }
        positions.sort_unstable_by(|one, other| other.cmp(one));
        self.inverse.remove(is_kept, &positions);
        for &position in &positions {
            members.swap_remove(position);
        }
        for (position, member) in members.iter_mut().enumerate() {
            if let Some(row) = member.checked_sub(self.columns.len()) {
                *member = self.columns.len() + numbers[row];
            }
            variables[*member].position = position as u32;
        }
        for column in &mut self.columns {
            column.retain(|entry| is_kept[entry.index()]);
            column.iter_mut().for_each(|entry| entry.index = numbers[entry.index()] as u32);
        }
        let mut is_kept = is_kept.iter();
        self.rows.retain(|_| is_kept.next() == Some(&true));
        self.work += (20 * self.columns.len() + 2 * kept * positions.len()) as u64;
    }

    /// Puts a nonbasic variable at the bound that its reduced cost prefers, and has the basic ones make up for that.
    fn move_to_bound(&mut self, index: usize) {
        let Variable { lower, upper, value, reduced_cost, position } = self.basis.variables[index];
        let is_indifferent = reduced_cost.abs() <= DUAL_TOLERANCE && value == upper;
        let wanted = if reduced_cost < -DUAL_TOLERANCE || is_indifferent { upper } else { lower };
        if position == NONBASIC && wanted != value {
            self.multiply_column(index);
            self.shift(index, wanted - value);
            self.basis.variables[index].value = wanted;
        }
    }

    /// Leaves the inverse times a variable's column in `product`.
    fn multiply_column(&mut self, index: usize) {
        match self.columns.get(index) {
            Some(entries) => self.inverse.times(entries.iter().map(Entry::real), &mut self.product),
            None => self.inverse.times([(index - self.columns.len(), -1.0)].into_iter(), &mut self.product),
        }
        self.work += (self.rows.len() * (4 + self.columns.get(index).map_or(1, Vec::len)) / 3) as u64;
    }

    /// Changes the nonbasic variable whose column was last multiplied.
    fn shift(&mut self, index: usize, change: f64) {
        let Basis { variables, members, objective } = &mut self.basis;
        for &(position, factor) in &self.product {
            variables[members[position]].value -= change * factor;
        }
        variables[index].value += change;
        *objective += change * variables[index].reduced_cost;
    }
}
