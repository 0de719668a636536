//! Inequalities that every circuit satisfies, each about the edges that cross the border of a set of nodes.

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut {
    /// In order.
    pub nodes: Vec<usize>,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The border parts `witness` from the start, so a circuit crosses it twice or else skips `witness`:
    /// crossings + 2 skip >= 2.
    Subtour { witness: usize },
    /// The teeth are an odd number of the columns that cross the border. A circuit crosses an even number of times, so
    /// it cannot take all of them and no other: other crossings - teeth >= 1 - number of teeth.
    Blossom { teeth: Vec<usize> },
}

impl Cut {
    pub fn new(mut nodes: Vec<usize>, kind: Kind) -> Self {
        nodes.sort_unstable();
        Self { nodes, kind }
    }

    /// The right-hand side.
    pub fn least(&self) -> i32 {
        match &self.kind {
            Kind::Subtour { .. } => 2,
            Kind::Blossom { teeth } => 1 - teeth.len() as i32,
        }
    }

    /// The coefficient of a column that crosses the border.
    pub fn coefficient(&self, column: usize) -> i32 {
        if matches!(&self.kind, Kind::Blossom { teeth } if teeth.contains(&column)) { -1 } else { 1 }
    }

    pub fn is_crossed_by(&self, [one, other]: [usize; 2]) -> bool {
        self.nodes.binary_search(&one).is_ok() != self.nodes.binary_search(&other).is_ok()
    }
}
