//! A lower bound from any multipliers of the rows, computed in integers.
//!
//! Charge each variable the multipliers of its rows, and refund the multipliers times the right-hand sides. No circuit
//! gets dearer, provided that no cut has a negative multiplier. What is left of a variable's cost is its reduced cost,
//! and the bound takes each free variable, spare edges included, just if that is negative.

use super::Edge;
use super::relaxation::Relaxation;

/// Multipliers are rounded to this fraction of a unit of cost.
const SCALE: i128 = 1 << 30;
/// Keeps every sum far from overflow.
const LARGEST_MULTIPLIER: f64 = 1e15;
/// A spare edge that would lower the bound by less than this is left spare.
const NEGLIGIBLE: i128 = SCALE >> 16;

pub struct Certificate {
    total: i128,
    /// By column.
    reduced_costs: Vec<i128>,
    /// By node, its own multiplier and those of the cuts that hold it.
    charges: Vec<i128>,
    /// By node, the cuts that hold it and have a multiplier, in order.
    cuts_around: Vec<Vec<usize>>,
    /// By cut.
    multipliers: Vec<i128>,
    /// The spare edges that lower the bound, by their place among the spares, the worst first.
    pub wanted: Vec<usize>,
    /// Roughly the nanoseconds spent.
    pub work: u64,
}

impl Certificate {
    /// Holds for the circuits that keep to the columns now fixed.
    pub fn new(relaxation: &Relaxation, duals: &[f64]) -> Self {
        let (simplex, nodes) = (&relaxation.simplex, relaxation.nodes());
        let scaled = |dual: &f64| (dual.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) * SCALE as f64) as i128;
        let mut charges: Vec<_> = duals[..nodes].iter().map(scaled).collect();
        let multipliers: Vec<_> = duals[nodes..].iter().map(|dual| scaled(dual).max(0)).collect();

        let mut reduced_costs: Vec<_> = relaxation.columns.iter().map(|it| i128::from(it.cost()) * SCALE).collect();
        let (mut total, mut work) = (0, 5 * (relaxation.spare.len() + 4 * reduced_costs.len() + 10 * nodes));
        for (row, &multiplier) in simplex.rows().iter().zip(charges.iter().chain(&multipliers)).filter(|it| *it.1 != 0)
        {
            total += multiplier * i128::from(row.least);
            row.entries.iter().for_each(|it| reduced_costs[it.index()] -= multiplier * i128::from(it.coefficient));
            work += 3 * row.entries.len();
        }
        let taken =
            reduced_costs.iter().enumerate().filter(|&(column, &cost)| simplex.fixed(column).unwrap_or(cost < 0));
        total += taken.map(|(_, cost)| cost).sum::<i128>();

        let mut cuts_around = vec![Vec::new(); nodes];
        if !relaxation.spare.is_empty() {
            for (index, cut) in relaxation.cuts.iter().enumerate().filter(|&(index, _)| multipliers[index] > 0) {
                for &node in &cut.nodes {
                    charges[node] += multipliers[index];
                    cuts_around[node].push(index);
                }
                work += 20 * cut.nodes.len();
            }
        }
        let mut certificate =
            Self { total, reduced_costs, charges, cuts_around, multipliers, wanted: Vec::new(), work: work as u64 };
        let mut wanted = Vec::new();
        for (place, &edge) in relaxation.spare.iter().enumerate() {
            if let Some(cost) = certificate.reduced_cost_below(0, edge) {
                certificate.total += cost;
                wanted.extend((cost < -NEGLIGIBLE).then_some((cost, place)));
            }
        }
        wanted.sort_unstable();
        certificate.wanted = wanted.into_iter().map(|(_, place)| place).collect();
        certificate
    }

    /// No circuit costs less.
    pub fn bound(&self) -> u64 {
        u32::try_from((self.total.max(0) + SCALE - 1) / SCALE).unwrap_or(u32::MAX).into()
    }

    /// The value that a free column has in every circuit that costs at most `most`, if this shows it.
    pub fn forced(&self, column: usize, most: u64) -> Option<bool> {
        let cost = self.reduced_costs[column];
        (cost.abs() > self.room(most)).then_some(cost < 0)
    }

    /// Whether a spare edge could be in a circuit that costs at most `most`.
    pub fn admits(&self, edge: Edge, most: u64) -> bool {
        self.reduced_cost_below(self.room(most).max(0) + 1, edge).is_some()
    }

    fn room(&self, most: u64) -> i128 {
        i128::from(most) * SCALE - self.total
    }

    /// The reduced cost of a spare edge, if it is below `limit`.
    fn reduced_cost_below(&self, limit: i128, edge: Edge) -> Option<i128> {
        let [one, other] = edge.ends();
        let mut cost = i128::from(edge.cost) * SCALE - self.charges[one] - self.charges[other];
        if cost >= limit {
            return None;
        }
        // A cut that holds both ends was charged twice, but is not crossed.
        let mut others = self.cuts_around[other].iter().peekable();
        for cut in &self.cuts_around[one] {
            while others.next_if(|&other| other < cut).is_some() {}
            if others.peek() == Some(&cut) {
                cost += 2 * self.multipliers[*cut];
            }
        }
        (cost < limit).then_some(cost)
    }
}
