//! Distances between stops: from a table where one fits, and otherwise found as they are needed.

use hashbrown::HashMap;

use crate::puzzles::pacman::solvers::distances::Distances;
use crate::puzzles::pacman::solvers::effort::Effort;
use crate::puzzles::pacman::solvers::flood::{Flood, Flow};
use crate::puzzles::pacman::solvers::maze::Maze;
use crate::search::{Allowance, Lease, Stopped, unless_out_of_memory};

pub const MOST_TABULATED_STOPS: usize = 1000;
/// Every cell within two steps in an open room.
pub const NEIGHBOURS: usize = 12;
const MOST_REMEMBERED: usize = 200_000;
/// A remembered distance, in a table that has just doubled and is still being copied.
const BYTES_PER_REMEMBERED: usize = 48;

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub stop: u32,
    pub distance: u32,
}

pub struct Metric<'a> {
    pub maze: &'a Maze,
    pub table: Option<Distances<'a>>,
    neighbours: Vec<Neighbour>,
    neighbours_each: usize,
    remembered: HashMap<(u32, u32), u32>,
    most_remembered: usize,
    flood: Flood<'a>,
    _lease: Lease<'a>,
}

impl<'a> Metric<'a> {
    pub fn new(maze: &'a Maze, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let fits = maze.stops().len() <= MOST_TABULATED_STOPS;
        let table = if fits { unless_out_of_memory(Distances::new(maze, allowance))? } else { None };
        let (stop_numbers, neighbours_each) = (maze.stop_numbers(), NEIGHBOURS.min(maze.pellets().len()));
        let (mut flood, mut effort) = (Flood::new(maze), Effort::new(allowance));
        let mut neighbours = Vec::with_capacity(maze.stops().len() * neighbours_each);
        for &source in maze.stops() {
            let enough = neighbours.len() + neighbours_each;
            flood.spread(&[source], |cell, distance| {
                let stop = stop_numbers[cell].filter(|_| cell != source);
                neighbours.extend(stop.map(|stop| Neighbour { stop: stop as u32, distance }));
                if neighbours.len() == enough { Flow::Halt } else { Flow::Onward }
            });
            effort.spend(flood.work())?;
        }
        let room = if table.is_some() { 0 } else { allowance.free_bytes() / 2 };
        let most_remembered = MOST_REMEMBERED.min(room / BYTES_PER_REMEMBERED);
        let _lease = allowance.lease(most_remembered * BYTES_PER_REMEMBERED)?;
        Ok(Self {
            maze,
            table,
            neighbours,
            neighbours_each,
            remembered: HashMap::new(),
            most_remembered,
            flood,
            _lease,
        })
    }

    pub fn stops(&self) -> usize {
        self.maze.stops().len()
    }

    /// The nearest other stops, nearest first.
    pub fn neighbours(&self, stop: usize) -> &[Neighbour] {
        &self.neighbours[stop * self.neighbours_each..][..self.neighbours_each]
    }

    /// The distance between two stops, or `limit` if that is less.
    #[inline]
    pub fn capped(&mut self, one: usize, other: usize, limit: u32, effort: &mut Effort) -> Result<u32, Stopped> {
        match &self.table {
            Some(table) => Ok(table.between(one, other).min(limit)),
            None => self.measure(one, other, limit, effort),
        }
    }

    fn measure(&mut self, one: usize, other: usize, limit: u32, effort: &mut Effort) -> Result<u32, Stopped> {
        let (maze, pair) = (self.maze, (one.min(other) as u32, one.max(other) as u32));
        let (source, target) = (maze.stops()[one], maze.stops()[other]);
        let at_least = maze.manhattan(source, target);
        if at_least <= 1 || at_least >= limit {
            return Ok(at_least.min(limit));
        }
        let listed = self.neighbours(one).iter().find(|near| near.stop as usize == other).map(|near| near.distance);
        if let Some(distance) = listed.or_else(|| self.remembered.get(&pair).copied()) {
            return Ok(distance.min(limit));
        }
        let found = self.flood.spread(&[source], |cell, distance| match maze.manhattan(cell, target) {
            rest if distance + rest >= limit => Flow::Around,
            0 => Flow::Halt,
            _ => Flow::Onward,
        });
        effort.spend(self.flood.work())?;
        let Some(distance) = found.map(|cell| self.flood.distance(cell)) else { return Ok(limit) };
        if self.remembered.len() >= self.most_remembered {
            self.remembered.clear();
        }
        self.remembered.insert(pair, distance);
        Ok(distance)
    }
}
