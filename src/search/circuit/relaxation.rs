//! The linear relaxation of a [`Problem`].
//!
//! Its first rows give each node two edges, or else a skip that counts as both; its other rows are [cuts](Cut). Only
//! the likeliest edges begin as columns. The rest are spare, and join when a [certificate](super::certificate) shows that
//! they could lower the bound.

use super::cut::{Cut, Kind};
use super::separation::{Support, Used, WHOLE};
use super::simplex::{Entry, Row, Simplex};
use super::{Edge, Path, Problem, START, scramble};
use crate::search::{Allowance, Lease, Stopped};

/// Each node begins with columns for this many of its cheapest edges.
const FIRST_EDGES: usize = 5;
/// Costs are raised at random by up to this much, as ties make the simplex method stall.
const PERTURBATION: f64 = 4e-6;
/// A cut is dropped once it has been idle in this many solutions running.
const LONGEST_IDLE: u32 = 4;

#[derive(Clone, Copy)]
pub enum Column {
    Edge(Edge),
    Skip { cost: u32 },
}

impl Column {
    pub fn cost(self) -> u32 {
        let (Self::Edge(Edge { cost, .. }) | Self::Skip { cost }) = self;
        cost
    }
}

pub struct Relaxation<'a> {
    pub simplex: Simplex,
    pub columns: Vec<Column>,
    /// The edges that are not columns.
    pub spare: Vec<Edge>,
    /// The rows after those of the nodes.
    pub cuts: Vec<Cut>,
    idle_for: Vec<u32>,
    /// By node, the column of its skip.
    skips: Vec<Option<usize>>,
    lease: Lease<'a>,
}

impl<'a> Relaxation<'a> {
    /// The first column closes the circuit, and the next are the edges to the finish, ending by ending.
    pub fn new(problem: Problem, known: &[usize], allowance: &'a Allowance) -> Result<Self, Stopped> {
        let finish = problem.skip_costs.len();
        let lease = allowance.lease(Simplex::bytes(finish + 1, 0, 0) + size_of_val(&problem.edges[..]))?;
        let mut relaxation = Self {
            simplex: Simplex::with_equations(finish + 1, 2),
            columns: Vec::new(),
            spare: problem.edges,
            cuts: Vec::new(),
            idle_for: Vec::new(),
            skips: vec![None; finish + 1],
            lease,
        };
        let ends = problem.endings.iter().flat_map(|ending| ending.nodes.iter().copied());
        let mut edges: Vec<_> = [START].into_iter().chain(ends).map(|end| Edge::new(end, finish, 0)).collect();
        let mut next = vec![None; finish + 1];
        known.iter().zip(known.iter().skip(1).chain([&finish])).for_each(|(&node, &after)| next[node] = Some(after));
        let is_known = |edge: &Edge| {
            let [one, other] = edge.ends();
            next[one] == Some(other) || next[other] == Some(one)
        };
        let dearest = dearest_first_edges(finish, &relaxation.spare);
        let is_first = |edge: &Edge| edge.ends().iter().any(|&node| rank(edge) <= dearest[node]);
        edges.extend(relaxation.spare.extract_if(.., |edge| is_known(edge) || is_first(edge)));
        relaxation.simplex.work += 10 * relaxation.spare.len() as u64;
        relaxation.add_edges(edges, is_known)?;

        let mut skips = Vec::new();
        for (node, cost) in problem.skip_costs.into_iter().enumerate().filter_map(|(node, cost)| Some((node, cost?))) {
            relaxation.skips[node] = Some(relaxation.columns.len());
            skips.push((f64::from(cost) + noise(relaxation.columns.len()), vec![Entry::new(node, 2)]));
            relaxation.columns.push(Column::Skip { cost });
        }
        relaxation.simplex.add_columns(skips);
        Ok(relaxation)
    }

    /// The finish included.
    pub fn nodes(&self) -> usize {
        self.skips.len()
    }

    /// Makes columns of edges. Among equals, the solution will lean to those that are `favoured`.
    pub fn add_edges(&mut self, edges: Vec<Edge>, favoured: impl Fn(&Edge) -> bool) -> Result<(), Stopped> {
        let mut columns = Vec::new();
        for edge in edges {
            let crossed = self.cuts.iter().zip(self.nodes()..).filter(|(cut, _)| cut.is_crossed_by(edge.ends()));
            let rows = edge.ends().into_iter().chain(crossed.map(|(_, row)| row));
            let bias = if favoured(&edge) { 0.0 } else { PERTURBATION };
            let cost = f64::from(edge.cost) + bias + noise(self.columns.len());
            columns.push((cost, rows.map(|row| Entry::new(row, 1)).collect::<Vec<_>>()));
            self.columns.push(Column::Edge(edge));
        }
        self.simplex.work += (columns.len() * (100 + 10 * self.cuts.len())) as u64;
        self.reserve(0, columns.iter().map(|(_, entries)| entries.len()).sum())?;
        self.simplex.add_columns(columns);
        Ok(())
    }

    pub fn add_cuts(&mut self, mut cuts: Vec<Cut>, allowance: &Allowance) -> Result<(), Stopped> {
        cuts.sort_unstable();
        cuts.dedup();
        let rows: Vec<_> = cuts.iter().map(|cut| self.row_of(cut)).collect();
        let entries = rows.iter().map(|row| row.entries.len()).sum();
        self.reserve(rows.len(), entries)?;
        self.simplex.work += 30 * entries as u64;
        for row in rows {
            allowance.check()?;
            self.simplex.add_row(row);
        }
        self.cuts.extend(cuts);
        self.idle_for.resize(self.cuts.len(), 0);
        Ok(())
    }

    /// Notes which cuts the present solution has no use for, and drops those that have long been idle.
    pub fn drop_idle_cuts(&mut self) {
        for (idle_for, row) in self.idle_for.iter_mut().zip(self.skips.len()..) {
            *idle_for = if self.simplex.is_idle(row) { *idle_for + 1 } else { 0 };
        }
        let is_kept = |idle_for: &u32| *idle_for < LONGEST_IDLE;
        if self.idle_for.iter().filter(|idle_for| !is_kept(idle_for)).count() * 16 > self.nodes() {
            let rows: Vec<_> =
                std::iter::repeat_n(true, self.nodes()).chain(self.idle_for.iter().map(is_kept)).collect();
            self.simplex.retain_rows(&rows);
            let mut idle_for = self.idle_for.iter();
            self.cuts.retain(|_| idle_for.next().is_some_and(is_kept));
            self.idle_for.retain(is_kept);
        }
    }

    pub fn support(&self) -> Support {
        self.support_of(|column| self.simplex.value(column))
    }

    /// The path that the columns fixed at 1 make, if they make one.
    pub fn fixed_path(&self) -> Option<Path> {
        self.path(&self.support_of(|column| f64::from(self.simplex.fixed(column) == Some(true))))
    }

    fn support_of(&self, value: impl Fn(usize) -> f64) -> Support {
        let used = self.columns.iter().enumerate().filter_map(|(column, kind)| match (kind, value(column)) {
            (Column::Edge(edge), value) if value > WHOLE => Some(Used { column, ends: edge.ends(), value }),
            _ => None,
        });
        Support::new(self.nodes(), used.collect())
    }

    /// The path that the solution is, if it is one. Its cost and its visits are checked in integers.
    pub fn path(&self, support: &Support) -> Option<Path> {
        let nodes = support.circuit(self.nodes() - 1)?;
        let mut is_skipped = vec![true; self.nodes() - 1];
        nodes.iter().for_each(|&node| is_skipped[node] = false);
        let skips = self.skips.iter().zip(is_skipped).filter(|&(_, is_skipped)| is_skipped).map(|(&skip, _)| skip);
        let columns = support.edges.iter().map(|edge| Some(edge.column)).chain(skips);
        let cost = columns.map(|column| Some(self.columns[column?].cost())).sum::<Option<u32>>()?;
        Some(Path { nodes, cost })
    }

    fn row_of(&self, cut: &Cut) -> Row {
        let mut is_inside = vec![false; self.nodes()];
        cut.nodes.iter().for_each(|&node| is_inside[node] = true);
        let crosses = |&column: &usize| match self.columns[column] {
            Column::Edge(edge) => is_inside[edge.ends()[0]] != is_inside[edge.ends()[1]],
            Column::Skip { .. } => false,
        };
        let around = cut.nodes.iter().flat_map(|&node| &self.simplex.rows()[node].entries).map(|entry| entry.index());
        let mut entries: Vec<_> = around.filter(crosses).map(|it| Entry::new(it, cut.coefficient(it))).collect();
        if let Kind::Subtour { witness } = cut.kind {
            entries.extend(self.skips[witness].map(|column| Entry::new(column, 2)));
        }
        Row { entries, least: cut.least() }
    }

    /// Leases what the relaxation will take with so many more rows and entries.
    fn reserve(&mut self, rows: usize, entries: usize) -> Result<(), Stopped> {
        let rows = rows + self.simplex.rows().len();
        let entries = entries + self.simplex.rows().iter().map(|row| row.entries.len()).sum::<usize>();
        let borders = self.cuts.iter().map(|cut| size_of_val(&cut.nodes[..])).sum::<usize>();
        let spare = self.spare.capacity() * size_of::<Edge>();
        self.lease.resize(Simplex::bytes(rows, self.columns.len(), entries) + 2 * borders + spare)
    }
}

fn noise(column: usize) -> f64 {
    PERTURBATION * f64::from(scramble(column as u64)) / f64::from(u32::MAX)
}

/// Orders edges by cost, and equals at random.
fn rank(edge: &Edge) -> (u32, u32) {
    (edge.cost, scramble(u64::from(edge.ends[0]) << 16 | u64::from(edge.ends[1])))
}

/// For each node, the rank of the last of its [`FIRST_EDGES`].
fn dearest_first_edges(nodes: usize, edges: &[Edge]) -> Vec<(u32, u32)> {
    let mut cheapest = vec![[(u32::MAX, u32::MAX); FIRST_EDGES]; nodes];
    for edge in edges {
        for node in edge.ends() {
            let ranks = &mut cheapest[node];
            if edge.cost <= ranks[FIRST_EDGES - 1].0 && rank(edge) < ranks[FIRST_EDGES - 1] {
                ranks[FIRST_EDGES - 1] = rank(edge);
                ranks.sort_unstable();
            }
        }
    }
    cheapest.into_iter().map(|ranks| ranks[FIRST_EDGES - 1]).collect()
}
