//! The dual simplex method itself, with steepest-edge pricing and Harris's ratio test.

use super::{Basis, DUAL_TOLERANCE, Entry, NONBASIC, Simplex, Variable};
use crate::search::{Allowance, Stopped};

const PRIMAL_TOLERANCE: f64 = 1e-7;
const SMALLEST_PIVOT: f64 = 1e-7;
/// Errors build up in the inverse, so it is made afresh after this many pivots for each row.
const PIVOTS_PER_INVERSION: usize = 10;

pub enum Outcome {
    Optimal,
    /// The objective has passed the limit, or would with these multipliers because there is no solution.
    AboveLimit {
        duals: Vec<f64>,
    },
    /// The pivots ran out.
    Unfinished,
}

impl Simplex {
    /// Raises the objective, which is always a bound, by at most so many pivots.
    pub fn solve(&mut self, limit: f64, pivots: usize, allowance: &Allowance) -> Result<Outcome, Stopped> {
        if self.pivots_since_inversion > PIVOTS_PER_INVERSION * self.rows.len() {
            self.invert(allowance)?;
        }
        self.iterate(limit, pivots, allowance)
    }

    /// Has the next [`solve`](Self::solve) begin by making the inverse afresh.
    pub fn distrust_inverse(&mut self) {
        self.pivots_since_inversion = usize::MAX;
    }

    /// The objective after a few pivots with a column fixed, or at least `limit`. Leaves everything as it was.
    pub fn probe(
        &mut self,
        (column, value): (usize, bool),
        limit: f64,
        pivots: usize,
        allowance: &Allowance,
    ) -> Result<f64, Stopped> {
        let (basis, since_inversion) = (self.basis.clone(), self.pivots_since_inversion);
        self.inverse.save();
        self.fix(column, Some(value));
        let outcome = self.iterate(limit, pivots, allowance);
        let objective = self.objective();
        self.inverse.restore();
        (self.basis, self.pivots_since_inversion) = (basis, since_inversion);
        self.work += (self.rows.len() * self.rows.len() / 8 + 2 * self.columns.len()) as u64;
        Ok(if matches!(outcome?, Outcome::AboveLimit { .. }) { limit } else { objective })
    }

    fn iterate(&mut self, limit: f64, pivots: usize, allowance: &Allowance) -> Result<Outcome, Stopped> {
        for _ in 0..pivots {
            allowance.check()?;
            if self.objective() > limit {
                return Ok(Outcome::AboveLimit { duals: self.duals() });
            }
            let Some((position, excess)) = self.choose_leaving() else { return Ok(Outcome::Optimal) };
            self.find_tableau_row(position);
            let Some((entering, pivot)) = self.choose_entering(excess.signum()) else {
                let (mut duals, step) = (self.duals(), 2.0 * (limit + 1.0 - self.objective()) / excess);
                self.inverse_row.iter().for_each(|&(row, entry)| duals[row] += step * entry);
                return Ok(Outcome::AboveLimit { duals });
            };
            allowance.count_states(1);
            self.multiply_column(entering);
            let by_column = self.product.iter().find(|&&(other, _)| other == position).map_or(0.0, |&(_, it)| it);
            if (by_column - pivot).abs() > 1e-6 * pivot.abs() {
                self.distrust_inverse();
                break;
            }
            self.exchange(position, excess, entering, pivot);
        }
        Ok(Outcome::Unfinished)
    }

    /// The position whose variable is furthest out of bounds for the length of its row, and by how much it is above.
    fn choose_leaving(&self) -> Option<(usize, f64)> {
        let (mut chosen, mut steepest) = (None, 0.0);
        for (position, &member) in self.basis.members.iter().enumerate() {
            let Variable { lower, upper, value, .. } = self.basis.variables[member];
            let beyond = if value - upper > lower - value { value - upper } else { lower - value };
            if beyond > PRIMAL_TOLERANCE && beyond * beyond > steepest * self.inverse.norm(position) {
                steepest = beyond * beyond / self.inverse.norm(position);
                chosen = Some((position, if value > upper { beyond } else { -beyond }));
            }
        }
        chosen
    }

    /// Fills `inverse_row`, and `tableau_row` with the nonbasic variables that bear on a position.
    fn find_tableau_row(&mut self, position: usize) {
        self.inverse.row(position, &mut self.inverse_row);
        self.sums.resize(self.columns.len(), 0.0);
        let mut entries = 0;
        for &(row, factor) in &self.inverse_row {
            entries += self.rows[row].entries.len();
            for (column, coefficient) in self.rows[row].entries.iter().map(Entry::real) {
                self.sums[column] += factor * coefficient;
            }
        }
        self.tableau_row.clear();
        let variables = &self.basis.variables;
        let mut take = |column: usize, sum: &mut f64| {
            let sum = std::mem::take(sum);
            if sum.abs() > 1e-11 && variables[column].position == NONBASIC {
                self.tableau_row.push((column, sum));
            }
        };
        if entries < self.sums.len() {
            let touched = self.inverse_row.iter().flat_map(|&(row, _)| &self.rows[row].entries);
            touched.for_each(|entry| take(entry.index(), &mut self.sums[entry.index()]));
        } else {
            self.sums.iter_mut().enumerate().for_each(|(column, sum)| take(column, sum));
        }
        let slacks = self.inverse_row.iter().map(|&(row, entry)| (self.columns.len() + row, -entry));
        self.tableau_row.extend(slacks.filter(|&(slack, _)| variables[slack].position == NONBASIC));
        self.work += (5 * self.rows.len() + 3 * entries + 8 * self.tableau_row.len()) as u64;
    }

    /// Of the variables whose reduced costs reach zero first, within the tolerance, the one with the largest pivot.
    fn choose_entering(&self, direction: f64) -> Option<(usize, f64)> {
        let candidates = self.tableau_row.iter().filter_map(|&(index, pivot)| {
            let Variable { lower, upper, value, reduced_cost, .. } = self.basis.variables[index];
            let side = if value == lower { 1.0 } else { -1.0 };
            (lower < upper && side * direction * pivot > SMALLEST_PIVOT).then_some((index, pivot, side * reduced_cost))
        });
        let ratios = candidates.clone().map(|(_, pivot, room)| (room.max(0.0) + DUAL_TOLERANCE) / pivot.abs());
        let longest = ratios.fold(f64::INFINITY, f64::min);
        let near = candidates.filter(|&(_, pivot, room)| room <= longest * pivot.abs());
        near.map(|(index, pivot, _)| (index, pivot)).max_by(|one, other| one.1.abs().total_cmp(&other.1.abs()))
    }

    fn exchange(&mut self, position: usize, excess: f64, entering: usize, pivot: f64) {
        let leaving = self.basis.members[position];
        let Variable { reduced_cost, .. } = self.basis.variables[entering];
        // A reduced cost that has strayed past zero counts as zero, so that the objective never falls.
        let step = if reduced_cost * pivot * excess > 0.0 { reduced_cost / pivot } else { 0.0 };
        self.shift(entering, excess / pivot);
        let Basis { variables, members, .. } = &mut self.basis;
        self.tableau_row.iter().for_each(|&(index, entry)| variables[index].reduced_cost -= step * entry);
        let Variable { lower, upper, .. } = variables[leaving];
        let value = if excess > 0.0 { upper } else { lower };
        variables[leaving] = Variable { lower, upper, value, reduced_cost: -step, position: NONBASIC };
        (variables[entering].reduced_cost, variables[entering].position) = (0.0, position as u32);
        members[position] = entering;
        self.inverse.pivot(position, &self.inverse_row, &self.product, pivot);
        self.pivots_since_inversion = self.pivots_since_inversion.saturating_add(1);
        self.work += (self.inverse_row.len() * (self.product.len() + 4)) as u64;
    }

    /// Rebuilds the inverse from the basis of slacks, and then all that follows from it. A column that turns out to
    /// depend on the others leaves the basis.
    fn invert(&mut self, allowance: &Allowance) -> Result<(), Stopped> {
        let (columns, rows) = (self.columns.len(), self.rows.len());
        let mut is_vacant: Vec<_> = (0..rows).map(|row| !self.is_idle(row)).collect();
        let mut entering = std::mem::replace(&mut self.basis.members, (columns..columns + rows).collect());
        entering.retain(|&member| member < columns);
        entering.sort_by_key(|&column| self.columns[column].len());
        self.inverse.reset();
        for column in entering {
            allowance.check()?;
            self.multiply_column(column);
            let vacancies = self.product.iter().filter(|&&(position, it)| is_vacant[position] && it.abs() > 1e-6);
            let merit = |&(position, pivot): &(usize, f64)| pivot * pivot / self.inverse.norm(position);
            if let Some(&(position, pivot)) = vacancies.max_by(|one, other| merit(one).total_cmp(&merit(other))) {
                self.inverse.row(position, &mut self.inverse_row);
                self.inverse.pivot(position, &self.inverse_row, &self.product, pivot);
                self.work += (self.inverse_row.len() * self.product.len() + 3 * rows) as u64;
                (self.basis.members[position], is_vacant[position]) = (column, false);
            }
        }
        self.pivots_since_inversion = 0;
        self.recompute();
        Ok(())
    }

    /// Derives the reduced costs, the values and the objective from the inverse.
    fn recompute(&mut self) {
        let Basis { variables, members, objective } = &mut self.basis;
        variables.iter_mut().for_each(|variable| variable.position = NONBASIC);
        let mut duals = vec![0.0; self.rows.len()];
        for (position, &member) in members.iter().enumerate() {
            variables[member].position = position as u32;
            self.inverse.row(position, &mut self.inverse_row);
            let cost = self.costs.get(member).unwrap_or(&0.0);
            self.inverse_row.iter().for_each(|&(row, entry)| duals[row] += cost * entry);
        }
        let charge =
            |entries: &Vec<Entry>| entries.iter().map(Entry::real).map(|(row, it)| it * duals[row]).sum::<f64>();
        let reduced_costs = self.costs.iter().zip(&self.columns).map(|(cost, entries)| cost - charge(entries));
        for (variable, reduced_cost) in variables.iter_mut().zip(reduced_costs.chain(duals.iter().copied())) {
            let is_basic = variable.position != NONBASIC;
            // Slight errors are dropped rather than answered by a move to the other bound.
            let is_noise = reduced_cost.abs() < 100.0 * DUAL_TOLERANCE;
            variable.reduced_cost = if is_basic || is_noise { 0.0 } else { reduced_cost };
            let at_upper = if is_noise { variable.value >= variable.upper } else { reduced_cost < 0.0 };
            variable.value = if is_basic {
                0.0
            } else if at_upper {
                variable.upper
            } else {
                variable.lower
            };
        }
        let shortfalls = self.rows.iter().zip(&variables[self.columns.len()..]).map(|(row, slack)| {
            let sum: f64 = row.entries.iter().map(Entry::real).map(|(column, it)| it * variables[column].value).sum();
            f64::from(row.least) + slack.value - sum
        });
        self.inverse.times(shortfalls.enumerate(), &mut self.product);
        self.product.iter().for_each(|&(position, value)| variables[members[position]].value = value);
        *objective = self.costs.iter().zip(&*variables).map(|(cost, variable)| cost * variable.value).sum();
        self.work += 3 * (self.rows.len() * self.rows.len()) as u64;
    }
}
