//! The paper's exact algorithms, and breadth-first search, over the tokens of all mazes together.
//!
//! Brute force and breadth-first search meet lines in order of length. A* estimates by the token farthest from home,
//! which a move brings at most one step closer. So the first solution of each is a shortest.

use super::set::{Cell, HOME, Set};
use crate::puzzles::Direction;
use crate::search::{self, Search, Space, Stopped};

/// Tries every sequence, shortest first.
pub fn brute_force(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    let mut meter = search.meter();
    let mut line = Vec::new();
    loop {
        meter.state()?;
        if set.tracks().all(|track| track.walk(track.start, &line) == HOME) {
            search.prove_shortest(line);
            return Ok(());
        }
        // Counts in base four.
        let carried = line.iter().take_while(|&&way| way == Direction::ALL[3]).count();
        line[..carried].fill(Direction::ALL[0]);
        if let Some(way) = line.get_mut(carried) {
            *way = Direction::ALL[*way as usize + 1];
        } else {
            line.push(Direction::ALL[0]);
            search.prove_bound(line.len() as u32);
        }
    }
}

pub fn bfs(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    search::bfs(&Packed::new(set), search)
}

pub fn astar(set: &Set, search: &Search<Direction>) -> Result<(), Stopped> {
    let packed = Packed::new(set);
    let farthest = |state: &[u64]| set.tracks().zip(packed.tokens(state)).map(|(track, at)| track.distance(at)).max();
    search::astar(&packed, |state| Ok(farthest(state)), search)
}

/// Positions with each token in a field of equal width, as many to a word as fit.
struct Packed<'a> {
    set: &'a Set<'a>,
    bits: usize,
}

impl<'a> Packed<'a> {
    fn new(set: &'a Set) -> Self {
        let cells = set.tracks().map(|track| track.next.len()).fold(2, usize::max);
        Self { set, bits: cells.next_power_of_two().ilog2() as usize }
    }

    fn per_word(&self) -> usize {
        u64::BITS as usize / self.bits
    }

    /// Ends with a few fields of padding, which read as home.
    fn tokens(&self, state: &[u64]) -> impl Iterator<Item = Cell> {
        let (bits, per_word) = (self.bits, self.per_word());
        state.iter().flat_map(move |word| (0..per_word).map(move |i| (word >> (i * bits) & ((1 << bits) - 1)) as Cell))
    }

    fn pack(&self, mut tokens: impl Iterator<Item = Cell>, state: &mut [u64]) {
        for word in state {
            *word = (0..self.per_word()).zip(&mut tokens).map(|(i, token)| u64::from(token) << (i * self.bits)).sum();
        }
    }
}

impl Space for Packed<'_> {
    type Move = Direction;

    fn start(&self) -> Vec<u64> {
        let mut state = vec![0; self.set.len().div_ceil(self.per_word()).max(1)];
        self.pack(self.set.starts().iter().copied(), &mut state);
        state
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        self.tokens(state).all(|token| token == HOME)
    }

    fn successors(&self, state: &[u64], scratch: &mut [u64], mut visit: impl FnMut(Direction, &[u64])) {
        for way in Direction::ALL {
            self.pack(self.set.tracks().zip(self.tokens(state)).map(|(track, at)| track.step(at, way)), scratch);
            visit(way, scratch);
        }
    }
}
