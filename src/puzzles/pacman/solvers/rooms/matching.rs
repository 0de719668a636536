//! Edges that give each pellet two and the start one, as nearly as can be, found by augmenting paths.

use crate::puzzles::Direction;
use crate::puzzles::pacman::solvers::edges::Edge;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::pacman::solvers::maze::{Cell, Maze, START};
use crate::search::Stopped;

const WORK_PER_CELL: usize = 40;

/// How an augmenting path passes the lack of an edge from one cell on to another.
#[derive(Clone, Copy)]
struct Link {
    from: Cell,
    /// The edge that `from` gains.
    added: Edge,
    /// The edge that its new neighbour gives up, whose far end then lacks one. With none, the neighbour is visited
    /// once more, and itself lacks the edge to leave by.
    removed: Option<Edge>,
    /// Such extra visits along the path so far. Each makes the walk a step longer.
    extra_visits: u32,
}

pub struct Matching<'a> {
    pub maze: &'a Maze,
    /// How often each edge is used.
    pub counts: Vec<u8>,
    /// How many more edges each cell needs. A finished walk lacks just one, at its end.
    pub lacking: Vec<u8>,
    links: Vec<Option<Link>>,
    reached: Vec<Cell>,
}

impl<'a> Matching<'a> {
    /// As many edges between stops as there can be, each used once.
    pub fn largest(maze: &'a Maze, effort: &mut Effort) -> Result<Self, Stopped> {
        let cells = maze.cells().len();
        let lacking = maze.cells().map(|cell| if cell == START { 1 } else { 2 * u8::from(maze.has_pellet(cell)) });
        let (counts, links) = (vec![0; 2 * cells], vec![None; cells]);
        let mut matching = Self { maze, counts, lacking: lacking.collect(), links, reached: Vec::new() };
        // Whole rows, joined at their ends, leave few paths to find and long cycles that merge easily.
        let mut stops = maze.stops().to_vec();
        stops.sort_by_key(|&cell| (maze.spot(cell).y, maze.spot(cell).x));
        for way in [Direction::Right, Direction::Down] {
            for (cell, next) in stops.iter().filter_map(|&cell| Some((cell, maze.step(cell, way)?))) {
                if matching.lacking[cell] > 0 && matching.lacking[next] > 0 {
                    matching.counts[Edge::new(cell, way, next).index()] = 1;
                    matching.lacking[cell] -= 1;
                    matching.lacking[next] -= 1;
                }
            }
        }
        // A path has an end of each colour. What a failed search reached leads nowhere, and stays marked.
        for cell in stops.into_iter().filter(|&cell| maze.manhattan(START, cell).is_multiple_of(2)) {
            while matching.lacking[cell] > 0 && matching.links[cell].is_none() {
                let dead = matching.reached.len();
                if matching.search(cell, 0, None, effort)? {
                    matching.unmark(dead);
                }
            }
        }
        matching.unmark(0);
        Ok(matching)
    }

    /// How many of a walk's legs from pellet to pellet cannot be single steps, if this matching is the largest.
    pub fn long_legs(&self) -> usize {
        self.lacking.iter().map(|&edges| usize::from(edges)).sum::<usize>() / 2
    }

    /// Joins all loose ends but one, by as few extra visits as it can find. Whether it did.
    pub fn pair_loose_ends(&mut self, effort: &mut Effort) -> Result<bool, Stopped> {
        let mut pairs = self.long_legs();
        for extra_visits in [1, 2, 4, u32::MAX] {
            for cell in self.maze.cells() {
                while pairs > 0 && self.lacking[cell] > 0 && self.augment(cell, extra_visits, None, effort)? {
                    pairs -= 1;
                }
            }
        }
        Ok(pairs == 0)
    }

    /// Gives an edge to `source`, and to another cell that lacks one, if some path can that does not remove `kept`.
    pub fn augment(
        &mut self,
        source: Cell,
        extra_visits: u32,
        kept: Option<Edge>,
        effort: &mut Effort,
    ) -> Result<bool, Stopped> {
        let found = self.search(source, extra_visits, kept, effort);
        self.unmark(0);
        found
    }

    /// The edges in use at a cell, each with the cell at its other end.
    pub fn used(&self, cell: Cell) -> impl Iterator<Item = (Edge, Cell)> {
        self.maze.edges(cell).filter(|(edge, _)| self.counts[edge.index()] > 0)
    }

    fn search(&mut self, source: Cell, most: u32, kept: Option<Edge>, effort: &mut Effort) -> Result<bool, Stopped> {
        let (maze, mut visited) = (self.maze, self.reached.len());
        self.mark(source, Link { from: source, added: Edge::default(), removed: None, extra_visits: 0 });
        while let Some(&from) = self.reached.get(visited) {
            visited += 1;
            effort.spend(WORK_PER_CELL)?;
            let Link { extra_visits, removed, .. } = self.links[from].expect("a reached cell has a link");
            for (added, next) in maze.edges(from) {
                let link = Link { from, added, removed: None, extra_visits };
                if extra_visits < most {
                    self.mark(next, Link { extra_visits: extra_visits + 1, ..link });
                }
                // Only an extra visit may double an edge.
                if self.counts[added.index()] > u8::from(removed.is_none() && from != source) {
                    continue;
                }
                if self.lacking[next] > u8::from(next == source) && self.apply(link, source) {
                    self.lacking[source] -= 1;
                    self.lacking[next] -= 1;
                    return Ok(true);
                }
                for (edge, beyond) in maze.edges(next) {
                    if self.counts[edge.index()] > 0 && Some(edge) != kept {
                        self.mark(beyond, Link { removed: Some(edge), ..link });
                    }
                }
            }
        }
        Ok(false)
    }

    /// Changes the edges along the path that ends with `last`, unless it would remove one more often than it is used.
    fn apply(&mut self, last: Link, source: Cell) -> bool {
        let before = |link: &Link| self.links[link.from].filter(|_| link.from != source);
        let path: Vec<_> = std::iter::successors(Some(last), before).collect();
        let removed = || path.iter().filter_map(|link| link.removed);
        for (done, edge) in removed().enumerate() {
            if self.counts[edge.index()] == 0 {
                removed().take(done).for_each(|edge| self.counts[edge.index()] += 1);
                return false;
            }
            self.counts[edge.index()] -= 1;
        }
        path.iter().for_each(|link| self.counts[link.added.index()] += 1);
        true
    }

    fn mark(&mut self, cell: Cell, link: Link) {
        if self.links[cell].is_none() {
            self.links[cell] = Some(link);
            self.reached.push(cell);
        }
    }

    fn unmark(&mut self, first: usize) {
        self.reached.drain(first..).for_each(|cell| self.links[cell] = None);
    }
}
