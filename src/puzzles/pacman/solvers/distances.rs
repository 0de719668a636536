//! The distance between every two stops.

use super::effort::Effort;
use super::flood::Flood;
use super::maze::Maze;
use crate::search::{Allowance, Lease, Stopped};

pub struct Distances<'a> {
    stops: usize,
    /// A maze has at most 2^16 cells, so every distance fits.
    table: Vec<u16>,
    _lease: Lease<'a>,
}

impl<'a> Distances<'a> {
    pub fn new(maze: &Maze, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let stops = maze.stops().len();
        let lease = allowance.lease(stops * stops * size_of::<u16>())?;
        let mut table = Vec::with_capacity(stops * stops);
        let (mut flood, mut effort) = (Flood::new(maze), Effort::new(allowance));
        for &source in maze.stops() {
            flood.cover(&[source]);
            table.extend(maze.stops().iter().map(|&cell| flood.distance(cell) as u16));
            effort.spend(flood.work())?;
        }
        Ok(Self { stops, table, _lease: lease })
    }

    pub fn between(&self, one: usize, other: usize) -> u32 {
        self.table[one * self.stops + other].into()
    }
}
