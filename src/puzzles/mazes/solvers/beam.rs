//! One beam search: keep the cheapest positions of each length, until one is a win. It proves nothing.
//!
//! A position costs the sum of its tokens' cells. A layer is stored maze by maze, so that one maze's table serves all
//! positions while it is in the cache. A maze that is done in every position is dropped, and the beam widens as they
//! go. Costs are whole numbers and their sums exact, so a position met twice is known by its cost.

use hashbrown::HashSet;

use super::set::{Cell, HOME, Set};
use crate::puzzles::Direction;
use crate::puzzles::mazes::Goal;
use crate::search::{Allowance, Meter, Stopped};

/// What choosing a position costs, as a number of tokens moved.
const SELECTION_EFFORT: usize = 64;
const WIDEST: usize = 1 << 15;
/// A beam is stuck once it has gone without a lower cost for half its layers and this many more.
const PATIENCE: usize = 64;
/// A link and a remembered cost.
const HISTORY_BYTES: usize = 32;

/// A position, as the move that made it from one of the layer before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    parent: u16,
    way: Direction,
}

#[derive(Default)]
struct Layer {
    /// The mazes that are not yet done in every position.
    mazes: Vec<u32>,
    /// For each of those mazes, its token in each position.
    tokens: Vec<Cell>,
    /// For each position, the cost after a move in each direction.
    prospects: Vec<[u64; 4]>,
}

pub struct Beam<'a> {
    pub set: &'a Set<'a>,
    /// For every cell of the set: zero nowhere but at home, and such that no sum overflows. Several such tables may
    /// follow one another: the last is for the first move, and so on, and the first also for all later moves.
    pub costs: &'a [u64],
    /// How many tokens to move in each layer.
    pub effort: usize,
    /// It gives up on lines longer than this.
    pub longest: usize,
}

impl Beam<'_> {
    /// A line that solves the set. Adds the number of tokens that it moved to `work`.
    pub fn run(&self, work: &mut u64, allowance: &Allowance) -> Result<Option<Vec<Direction>>, Stopped> {
        let mut meter = allowance.meter();
        let mut lease = allowance.lease(0)?;
        let (mut layer, mut spare) = (self.first_layer(), Layer::default());
        let mut history: Vec<Vec<Link>> = Vec::new();
        let mut seen = HashSet::new();
        // The least cost so far, and its layer. Only costs from one table can be compared.
        let mut record = (u64::MAX, 0);
        let guided = self.costs.len() > self.set.cells();
        while history.len() < self.longest && (guided || history.len() < 2 * record.1 + PATIENCE) {
            let width = (self.effort / (layer.mazes.len() + SELECTION_EFFORT)).clamp(1, WIDEST);
            lease.resize((seen.len() + width) * HISTORY_BYTES + 2 * width * layer.mazes.len() * size_of::<Cell>())?;
            let mut choices = Vec::with_capacity(4 * layer.prospects.len());
            for (parent, costs) in layer.prospects.iter().enumerate() {
                choices.extend(Direction::ALL.map(|way| (costs[way as usize], Link { parent: parent as u16, way })));
            }
            choices.sort_unstable_by_key(|&(cost, _)| cost);
            match choices.first() {
                None => break,
                Some(&(0, link)) => return Ok(Some(trace(link, &history))),
                Some(&(cost, _)) => record = record.min((cost, history.len())),
            }
            let fresh = choices.into_iter().filter(|&(cost, _)| seen.insert(cost));
            let links: Vec<_> = fresh.map(|(_, link)| link).take(width).collect();
            allowance.check()?;
            allowance.count_states(links.len() as u64);
            *work += (links.len() * (layer.mazes.len() + SELECTION_EFFORT)) as u64;
            self.advance(&layer, &links, self.costs_after(history.len() + 2), &mut spare, &mut meter)?;
            std::mem::swap(&mut layer, &mut spare);
            history.push(links);
        }
        Ok(None)
    }

    fn costs_after(&self, moves: usize) -> &[u64] {
        let cells = self.set.cells();
        &self.costs[self.costs.len().saturating_sub(moves * cells)..]
    }

    fn first_layer(&self) -> Layer {
        let mut prospects = vec![[0; 4]];
        for (maze, token) in self.set.starts().iter().enumerate() {
            self.add_prospects(maze, self.costs_after(1), &[*token], &mut prospects, &mut Vec::new());
        }
        Layer { mazes: (0..self.set.len() as u32).collect(), tokens: self.set.starts().to_vec(), prospects }
    }

    fn advance(
        &self,
        layer: &Layer,
        links: &[Link],
        costs: &[u64],
        next: &mut Layer,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        next.mazes.clear();
        next.tokens.clear();
        next.prospects = vec![[0; 4]; links.len()];
        let mut table = Vec::new();
        for (&maze, tokens) in layer.mazes.iter().zip(layer.tokens.chunks_exact(layer.prospects.len())) {
            meter.step()?;
            let track = self.set.track(maze as usize);
            let first = next.tokens.len();
            next.tokens.extend(links.iter().map(|link| track.step(tokens[usize::from(link.parent)], link.way)));
            let moved = &next.tokens[first..];
            if self.set.goal == Goal::Visiting && moved.iter().all(|&token| token == HOME) {
                next.tokens.truncate(first);
            } else {
                self.add_prospects(maze as usize, costs, moved, &mut next.prospects, &mut table);
                next.mazes.push(maze);
            }
        }
        Ok(())
    }

    /// Adds one maze's share to the prospects of each position. `table` is scratch space.
    #[inline]
    fn add_prospects(
        &self,
        maze: usize,
        costs: &[u64],
        tokens: &[Cell],
        prospects: &mut [[u64; 4]],
        table: &mut Vec<[u64; 4]>,
    ) {
        let (next, costs) = (self.set.track(maze).next, &costs[self.set.span(maze)]);
        let around = |cells: [Cell; 4]| cells.map(|cell| costs[usize::from(cell)]);
        let add =
            |sums: &mut [u64; 4], costs: [u64; 4]| *sums = [0, 1, 2, 3].map(|way| sums[way].wrapping_add(costs[way]));
        if tokens.len() > 2 * next.len() {
            table.clear();
            table.extend(next.iter().copied().map(around));
            prospects.iter_mut().zip(tokens).for_each(|(sums, &token)| add(sums, table[usize::from(token)]));
        } else {
            prospects.iter_mut().zip(tokens).for_each(|(sums, &token)| add(sums, around(next[usize::from(token)])));
        }
    }
}

fn trace(mut link: Link, history: &[Vec<Link>]) -> Vec<Direction> {
    let mut line = vec![link.way];
    for layer in history.iter().rev() {
        link = layer[usize::from(link.parent)];
        line.push(link.way);
    }
    line.reverse();
    line
}
