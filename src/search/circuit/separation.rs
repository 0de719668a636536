//! Finds the [cuts](Cut) that a fractional solution violates.

use super::START;
use super::cut::{Cut, Kind};
use super::flow::Network;

/// A cut must be violated by this much to be worth a row.
const LEAST_VIOLATION: f64 = 0.01;
/// How near to 0 or 1 a value counts as whole.
pub const WHOLE: f64 = 1e-6;

/// An edge that the solution uses.
#[derive(Clone, Copy)]
pub struct Used {
    pub column: usize,
    pub ends: [usize; 2],
    pub value: f64,
}

/// The graph of the edges that a solution uses.
pub struct Support {
    pub edges: Vec<Used>,
    /// The edges at each node.
    incident: Vec<Vec<usize>>,
    /// How much each node is visited: half the sum of its edges.
    visits: Vec<f64>,
    /// Roughly the nanoseconds spent.
    pub work: u64,
}

impl Support {
    pub fn new(nodes: usize, edges: Vec<Used>) -> Self {
        let (mut incident, mut visits) = (vec![Vec::new(); nodes], vec![0.0; nodes]);
        for (index, edge) in edges.iter().enumerate() {
            for node in edge.ends {
                incident[node].push(index);
                visits[node] += edge.value / 2.0;
            }
        }
        Self { work: 60 * edges.len() as u64, edges, incident, visits }
    }

    /// The nodes in order from the start to the last before `finish`, if the edges are one whole circuit through both.
    pub fn circuit(&self, finish: usize) -> Option<Vec<usize>> {
        if self.edges.iter().any(|edge| edge.value < 1.0 - WHOLE) {
            return None;
        }
        let (mut nodes, mut before, mut node) = (Vec::new(), finish, START);
        while node != finish {
            nodes.push(node);
            let &[one, other] = &self.incident[node][..] else { return None };
            let onward = [one, other].into_iter().flat_map(|edge| self.edges[edge].ends);
            (before, node) = (node, onward.into_iter().find(|&next| next != node && next != before)?);
        }
        (nodes.len() + 1 == self.edges.len()).then_some(nodes)
    }

    /// Finds a violated subtour cut if there is one, and usually many.
    ///
    /// Each node must be able to send the start twice as much flow as it is visited. The most visited go first, so that
    /// each can then serve as a sink for the rest, which keeps the flows short.
    pub fn subtours(&mut self) -> Vec<Cut> {
        let (nodes, visits) = (self.visits.len(), &self.visits);
        let mut cuts = Vec::new();
        // An edge that is used more than one of its ends is the commonest case, and needs no flow.
        for &Used { ends: [one, other], value, .. } in self.edges.iter().filter(|edge| !edge.ends.contains(&START)) {
            let (least, witness) = if visits[one] < visits[other] { (one, other) } else { (other, one) };
            if value > visits[least] + LEAST_VIOLATION {
                cuts.push(Cut::new(vec![one, other], Kind::Subtour { witness }));
            }
        }
        let mut network = Network::new(nodes, self.edges.iter().map(|edge| (edge.ends, edge.value)));
        let mut order = network.component(START);
        order.extend(0..nodes);
        order.sort_by_key(|&node| ((1.0 - visits[node]) * 1000.0 + 0.5) as u32);
        let mut is_sink = vec![false; nodes];
        is_sink[START] = true;
        let skips_none = visits.iter().all(|&visits| visits > 1.0 - WHOLE);
        for witness in order {
            if !is_sink[witness] {
                let limit = 2.0 * visits[witness] - LEAST_VIOLATION;
                if !self.has_later_witness(witness, &is_sink, skips_none)
                    && let Some(side) = network.cut_below(limit, witness, |node| is_sink[node])
                {
                    side.iter().for_each(|&node| is_sink[node] = true);
                    cuts.push(Cut::new(side, Kind::Subtour { witness }));
                }
                is_sink[witness] = true;
            }
        }
        self.work += network.work;
        cuts
    }

    /// Whether any violated set around `node` would be violated without it, after Padberg and Rinaldi. With half of its
    /// edges going to sinks, leaving it out adds no crossings, and some node of the rest must be visited as much.
    fn has_later_witness(&self, node: usize, is_sink: &[bool], skips_none: bool) -> bool {
        let half = self.visits[node] - WHOLE;
        let edges = self.incident[node].iter().map(|&edge| &self.edges[edge]);
        let to_sink = |edge: &&Used| edge.ends.iter().any(|&end| is_sink[end]);
        edges.clone().filter(to_sink).map(|edge| edge.value).sum::<f64>() >= half
            && (skips_none || edges.filter(|edge| !to_sink(edge)).any(|edge| edge.value >= half))
    }

    /// Finds violated blossoms, after Letchford, Reinelt and Theis: an edge weighs its distance from a whole number,
    /// and the borders tried are those of the components and of Gusfield's minimum cuts within each.
    pub fn blossoms(&mut self) -> Vec<Cut> {
        let nodes = self.visits.len();
        let fractional = self.edges.iter().filter(|edge| edge.value < 1.0 - WHOLE);
        let mut network = Network::new(nodes, fractional.map(|edge| (edge.ends, edge.value.min(1.0 - edge.value))));
        let (mut cuts, mut is_inside) = (Vec::new(), vec![false; nodes]);
        let mut parents = vec![None; nodes];
        for root in 0..nodes {
            if parents[root].is_some() {
                continue;
            }
            let component = network.component(root);
            component.iter().for_each(|&node| parents[node] = Some(root));
            if component.len() < 3 {
                continue;
            }
            cuts.extend(self.blossom(&component, &mut is_inside));
            for &source in &component[1..] {
                let sink = parents[source];
                if let Some(side) = network.cut_below(1.0 - LEAST_VIOLATION, source, |node| Some(node) == sink) {
                    for &node in &side[1..] {
                        if parents[node] == sink {
                            parents[node] = Some(source);
                        }
                    }
                    cuts.extend(self.blossom(&side, &mut is_inside));
                }
            }
        }
        self.work += 2 * network.work;
        cuts
    }

    /// The most violated blossom on the border of `handle`, if any is.
    fn blossom(&self, handle: &[usize], is_inside: &mut [bool]) -> Option<Cut> {
        handle.iter().for_each(|&node| is_inside[node] = true);
        let around = handle.iter().flat_map(|&node| &self.incident[node]).map(|&edge| self.edges[edge]);
        let crossing: Vec<_> = around.filter(|edge| is_inside[edge.ends[0]] != is_inside[edge.ends[1]]).collect();
        handle.iter().for_each(|&node| is_inside[node] = false);
        let mut teeth: Vec<_> = crossing.iter().filter(|edge| edge.value > 0.5).map(|edge| edge.column).collect();
        let mut weight: f64 = crossing.iter().map(|edge| edge.value.min(1.0 - edge.value)).sum();
        if teeth.len() % 2 == 0 {
            let cost_of_switching = |edge: &Used| (1.0 - 2.0 * edge.value).abs();
            let switched = crossing.iter().min_by(|a, b| cost_of_switching(a).total_cmp(&cost_of_switching(b)))?;
            weight += cost_of_switching(switched);
            match teeth.iter().position(|&tooth| tooth == switched.column) {
                Some(place) => drop(teeth.remove(place)),
                None => teeth.push(switched.column),
            }
        }
        teeth.sort_unstable();
        (weight < 1.0 - LEAST_VIOLATION).then(|| Cut::new(handle.to_vec(), Kind::Blossom { teeth }))
    }
}
