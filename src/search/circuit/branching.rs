//! Chooses the column to branch on, by strong branching: a few pivots are tried on both sides of each candidate.

use super::relaxation::Relaxation;
use super::separation::WHOLE;
use crate::search::{Allowance, Stopped};

const CANDIDATES: usize = 6;
const PIVOTS_PER_PROBE: usize = 20;
/// A side that gains nothing counts as gaining this, so that the other side still decides.
const LEAST_GAIN: f64 = 1e-3;

/// Remembers what branching on each column has gained.
#[derive(Default)]
pub struct Branching {
    /// By column, the merit of its last probes.
    merits: Vec<Option<f64>>,
}

impl Branching {
    /// A free column and the value to try first. `None` if every column is fixed.
    pub fn choose(
        &mut self,
        relaxation: &mut Relaxation,
        limit: f64,
        allowance: &Allowance,
    ) -> Result<Option<(usize, bool)>, Stopped> {
        let Relaxation { simplex, columns, .. } = relaxation;
        self.merits.resize(columns.len(), None);
        let free = (0..columns.len()).filter(|&column| simplex.fixed(column).is_none());
        let doubt = |column: usize| simplex.value(column).min(1.0 - simplex.value(column));
        let mut candidates: Vec<_> = free.clone().filter(|&column| doubt(column) > WHOLE).collect();
        let mut chosen = free.max_by(|&one, &other| doubt(one).total_cmp(&doubt(other))).map(|column| (column, true));

        // Half of the candidates did best before, and the rest are the least decided and dearest.
        let promise = |column: usize| doubt(column) * f64::from(columns[column].cost() + 1).sqrt();
        let merit = |column: usize| self.merits[column].map_or(0.0, |merit| merit * doubt(column));
        candidates.sort_by(|&one, &other| merit(other).total_cmp(&merit(one)));
        let proven = candidates.iter().take(CANDIDATES / 2).filter(|&&column| self.merits[column].is_some()).count();
        let untried = |column: usize| if self.merits[column].is_none() { 2.0 } else { 1.0 } * promise(column);
        candidates[proven..].sort_by(|&one, &other| untried(other).total_cmp(&untried(one)));

        let (objective, mut best) = (simplex.objective(), 0.0);
        for &column in candidates.iter().take(CANDIDATES) {
            let leaning = simplex.value(column) >= 0.5;
            let mut gains = [0.0; 2];
            for value in [false, true] {
                let reached = simplex.probe((column, value), limit, PIVOTS_PER_PROBE, allowance)?;
                gains[usize::from(value)] = (reached - objective).max(LEAST_GAIN);
            }
            let merit = gains[0] * gains[1];
            self.merits[column] = Some(merit);
            if merit > best {
                (best, chosen) =
                    (merit, Some((column, if gains[0] == gains[1] { leaning } else { gains[1] < gains[0] })));
            }
        }
        Ok(chosen)
    }
}
