//! Mazes as the solvers see them: small automata, stored end to end.

use std::collections::HashSet;
use std::ops::Range;

use crate::puzzles::mazes::{Goal, Maze, Mazes, State};
use crate::puzzles::{Direction, Rules};
use crate::search::{Allowance, Lease, Reason, Stopped};

/// A cell of a [`Track`].
pub type Cell = u16;

/// The goal of every [`Track`].
pub const HOME: Cell = 0;

/// The part of a maze that its token can reach. Cells are numbered breadth first from the token, so mazes that
/// differ only out of its reach have equal tracks, and neighbours have close numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Track<'a> {
    /// Where each direction leads. Under the visiting goal nothing leads away from [`HOME`].
    pub next: &'a [[Cell; 4]],
    /// The fewest moves home.
    pub distances: &'a [u16],
    pub start: Cell,
}

impl Track<'_> {
    #[inline]
    pub fn step(&self, cell: Cell, way: Direction) -> Cell {
        self.next[usize::from(cell)][way as usize]
    }

    #[inline]
    pub fn distance(&self, cell: Cell) -> u32 {
        self.distances[usize::from(cell)].into()
    }

    pub fn walk(&self, from: Cell, line: &[Direction]) -> Cell {
        line.iter().fold(from, |cell, &way| self.step(cell, way))
    }

    /// A shortest line home.
    pub fn way_home(&self, mut cell: Cell) -> impl Iterator<Item = Direction> {
        std::iter::from_fn(move || {
            let closer = |&way: &Direction| self.distance(self.step(cell, way)) < self.distance(cell);
            Direction::ALL.into_iter().find(closer).inspect(|&way| cell = self.step(cell, way))
        })
    }
}

/// Feasible mazes with a token in each, to be solved together.
pub struct Set<'a> {
    pub goal: Goal,
    /// Whether swapping down with right, and up with left, turns every solution into another.
    pub symmetric: bool,
    next: Vec<[Cell; 4]>,
    distances: Vec<u16>,
    starts: Vec<Cell>,
    /// Where each track's cells begin, and where the last one's end.
    offsets: Vec<usize>,
    lease: Lease<'a>,
}

impl<'a> Set<'a> {
    pub fn new(goal: Goal, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let (next, distances, starts) = Default::default();
        Ok(Self { goal, symmetric: false, next, distances, starts, offsets: vec![0], lease: allowance.lease(0)? })
    }

    /// The distinct tracks of a position, or the reason why it has no solution.
    pub fn of_level(level: &Mazes, state: &State, allowance: &'a Allowance) -> Result<Result<Self, Reason>, Stopped> {
        let mut every = Self::new(level.goal, allowance)?;
        let mut meter = allowance.meter();
        for (index, (maze, &token)) in level.mazes.iter().zip(&state.0).enumerate() {
            meter.step()?;
            if !every.add(maze, token.into())? {
                return Ok(Err(level.walled_off(index)));
            }
        }
        let mut set = Self::new(level.goal, allowance)?;
        let mut seen = HashSet::new();
        for track in every.tracks().filter(|&track| seen.insert(track)) {
            meter.step()?;
            set.push(track)?;
        }
        if *state == level.start() {
            let mazes: HashSet<_> = level.mazes.iter().collect();
            set.symmetric = level.mazes.iter().all(|maze| mazes.contains(&maze.transposed()));
        }
        Ok(Ok(set))
    }

    /// Adds a maze with its token on `token`, or returns false if that cannot reach the goal.
    pub fn add(&mut self, maze: &Maze, token: usize) -> Result<bool, Stopped> {
        let mut numbers = vec![None; maze.cells()];
        let mut cells = Vec::with_capacity(maze.cells());
        let mut number = |cell: usize, cells: &mut Vec<usize>| {
            *numbers[cell].get_or_insert_with(|| {
                cells.push(cell);
                cells.len() as Cell - 1
            })
        };
        let [_, start] = [maze.goal(), token].map(|cell| number(cell, &mut cells));
        let mut next = Vec::with_capacity(maze.cells());
        if self.goal == Goal::Visiting {
            next.push([HOME; 4]);
        }
        while let Some(&cell) = cells.get(next.len()) {
            next.push(Direction::ALL.map(|way| number(maze.step(cell, way), &mut cells)));
        }
        let distances = distances_home(&next);
        let feasible = distances[usize::from(start)] != u16::MAX;
        if feasible {
            self.push(Track { next: &next, distances: &distances, start })?;
        }
        Ok(feasible)
    }

    pub fn push(&mut self, track: Track) -> Result<(), Stopped> {
        let cells = self.cells() + track.next.len();
        self.lease.resize(cells * size_of::<([Cell; 4], u16)>() + self.len() * size_of::<(usize, Cell)>())?;
        self.next.extend(track.next);
        self.distances.extend(track.distances);
        self.starts.push(track.start);
        self.offsets.push(cells);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    /// The cells of all tracks together.
    pub fn cells(&self) -> usize {
        self.next.len()
    }

    /// A maze's place in a table with an entry for every cell.
    #[inline]
    pub fn span(&self, maze: usize) -> Range<usize> {
        self.offsets[maze]..self.offsets[maze + 1]
    }

    #[inline]
    pub fn track(&self, maze: usize) -> Track<'_> {
        let span = self.span(maze);
        Track { next: &self.next[span.clone()], distances: &self.distances[span], start: self.starts[maze] }
    }

    pub fn tracks(&self) -> impl Iterator<Item = Track<'_>> {
        (0..self.len()).map(|maze| self.track(maze))
    }

    pub fn starts(&self) -> &[Cell] {
        &self.starts
    }

    /// The longest of the shortest paths home: the paper's lower bound.
    pub fn farthest(&self) -> u32 {
        self.tracks().map(|track| track.distance(track.start)).max().unwrap_or(0)
    }

    pub fn play(&self, tokens: &mut [Cell], way: Direction) {
        for (token, offset) in tokens.iter_mut().zip(&self.offsets) {
            *token = self.next[offset + usize::from(*token)][way as usize];
        }
    }
}

/// Away from home every step can be taken back, so a search outwards from home's neighbours finds the distances.
fn distances_home(next: &[[Cell; 4]]) -> Vec<u16> {
    let mut distances = vec![u16::MAX; next.len()];
    distances[usize::from(HOME)] = 0;
    let mut queue = Vec::with_capacity(next.len());
    queue.extend((1..next.len()).filter(|&cell| next[cell].contains(&HOME)));
    queue.iter().for_each(|&cell| distances[cell] = 1);
    let mut head = 0;
    while let Some(&cell) = queue.get(head) {
        head += 1;
        for neighbour in next[cell].map(usize::from) {
            if distances[neighbour] == u16::MAX {
                distances[neighbour] = distances[cell] + 1;
                queue.push(neighbour);
            }
        }
    }
    distances
}
