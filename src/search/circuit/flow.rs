//! Small minimum cuts in an undirected graph, by shortest augmenting paths.

const EMPTY: f64 = 1e-9;

pub struct Network {
    /// The arcs out of each node. Arc `a ^ 1` is the reverse of arc `a`.
    exits: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<f64>,
    /// What each arc can still carry. Between calls it is the capacity.
    room: Vec<f64>,
    /// The arc by which the present search came to each node.
    arrivals: Vec<Option<usize>>,
    reached: Vec<usize>,
    /// Roughly the nanoseconds spent.
    pub work: u64,
}

impl Network {
    pub fn new(nodes: usize, edges: impl Iterator<Item = ([usize; 2], f64)>) -> Self {
        let (mut exits, mut heads, mut capacities) = (vec![Vec::new(); nodes], Vec::new(), Vec::new());
        for ([one, other], capacity) in edges {
            for (tail, head) in [(one, other), (other, one)] {
                exits[tail].push(heads.len());
                heads.push(head);
                capacities.push(capacity);
            }
        }
        let (room, work) = (capacities.clone(), 30 * heads.len() as u64);
        Self { exits, heads, capacities, room, arrivals: vec![None; nodes], reached: Vec::new(), work }
    }

    /// The nodes connected to `source`, nearest first.
    pub fn component(&mut self, source: usize) -> Vec<usize> {
        self.search(source, |_| false);
        self.reached.clone()
    }

    /// The source's side of a minimum cut between it and the sinks, if that cut is below `limit`.
    pub fn cut_below(&mut self, limit: f64, source: usize, is_sink: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let (mut flow, mut used) = (0.0, Vec::new());
        while flow < limit
            && let Some(sink) = self.search(source, &is_sink)
        {
            let (first, mut node) = (used.len(), sink);
            while let Some(arc) = self.arrivals[node].filter(|_| node != source) {
                used.push(arc);
                node = self.heads[arc ^ 1];
            }
            let added = used[first..].iter().map(|&arc| self.room[arc]).fold(f64::INFINITY, f64::min);
            for &arc in &used[first..] {
                self.room[arc] -= added;
                self.room[arc ^ 1] += added;
            }
            flow += added;
        }
        used.into_iter().flat_map(|arc| [arc, arc ^ 1]).for_each(|arc| self.room[arc] = self.capacities[arc]);
        (flow < limit).then(|| self.reached.clone())
    }

    /// The nearest sink along arcs with room.
    fn search(&mut self, source: usize, is_sink: impl Fn(usize) -> bool) -> Option<usize> {
        self.work += 15 * self.reached.len() as u64;
        self.reached.drain(..).for_each(|node| self.arrivals[node] = None);
        self.reached.push(source);
        self.arrivals[source] = Some(0);
        let mut visited = 0;
        while let Some(&node) = self.reached.get(visited) {
            visited += 1;
            for &arc in &self.exits[node] {
                let head = self.heads[arc];
                if self.room[arc] > EMPTY && self.arrivals[head].is_none() {
                    self.arrivals[head] = Some(arc);
                    self.reached.push(head);
                    if is_sink(head) {
                        return Some(head);
                    }
                }
            }
        }
        None
    }
}
