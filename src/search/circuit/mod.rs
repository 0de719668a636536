//! Branch and cut for the cheapest path through a graph, where each node must be visited or costs something to skip.
//!
//! An extra node, the finish, joins the path's end to its start, which makes it a circuit. The linear
//! [relaxation](relaxation) has a variable for each edge and each skip, and is tightened by [subtour and blossom
//! cuts](separation). The [simplex method](simplex) works in floating point, but only proposes multipliers: every bound
//! is [computed from them in integers](certificate), and holds whatever they are. So rounding errors can cost time, but
//! never give a wrong answer.

mod branching;
mod certificate;
mod cut;
mod flow;
mod relaxation;
mod separation;
mod simplex;
#[cfg(test)]
mod tests;
mod tree;

pub use tree::BranchAndCut;

/// Where every path begins.
const START: usize = 0;

/// Find the cheapest path that begins at node 0 and visits no node twice.
#[derive(Clone, Debug)]
pub struct Problem {
    /// What it costs to leave each node out; `None` if it must be visited, as node 0 must.
    pub skip_costs: Vec<Option<u32>>,
    /// At most one between any two nodes.
    pub edges: Vec<Edge>,
    /// Where a path may end. No node is in two of them, and node 0 is in none.
    pub endings: Vec<Ending>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    ends: [u16; 2],
    cost: u32,
}

impl Edge {
    pub fn new(one: usize, other: usize, cost: u32) -> Self {
        Self { ends: [one, other].map(|node| u16::try_from(node).expect("a node's number fits 16 bits")), cost }
    }

    fn ends(self) -> [usize; 2] {
        self.ends.map(usize::from)
    }
}

/// Nodes at which a path may end, and what is known of its cost if it does. Bounds are rounded up to such a cost.
#[derive(Clone, Debug)]
pub struct Ending {
    pub nodes: Vec<usize>,
    /// The cost leaves `remainder` when divided by `modulus`.
    pub modulus: u32,
    pub remainder: u32,
}

impl Ending {
    /// The least possible cost that is not below `cost`.
    fn round_up(&self, cost: u64) -> u64 {
        let (modulus, remainder) = (u64::from(self.modulus), u64::from(self.remainder));
        cost + (modulus + remainder - cost % modulus) % modulus
    }
}

/// A solution of a [`Problem`].
#[derive(Clone, Debug)]
pub struct Path {
    pub nodes: Vec<usize>,
    pub cost: u32,
}

/// A fixed pseudo-random number for each key, to break ties the same way on every run.
fn scramble(key: u64) -> u32 {
    let mixed = (key + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}
