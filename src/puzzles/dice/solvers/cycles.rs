//! Loops that cycle three dice and disturb nothing else, and sorting a board with them.
//!
//! Commutators give the first few. Any other three cells are then cycled by bringing them to a known three, cycling
//! those, and undoing the setup; Dijkstra's algorithm over triples of cells finds the cheapest setups.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::loops::Loop;
use crate::puzzles::{Random, seeded};
use crate::search::{Allowance, Stopped};

/// The search for first cycles: its rounds, the loops tried in each, and the smallest ones that breed the next.
const ROUNDS: usize = 5;
const TRIALS: usize = 1000;
const BREEDERS: usize = 24;
/// How many openings are tried on a board that cycles alone cannot sort.
const OPENINGS: usize = 32;

/// The die on the first cell goes to the second, that one to the third, and that one to the first.
type Triple = [u8; 3];

/// The cheapest known way to cycle a triple.
#[derive(Clone, Copy)]
struct Recipe {
    moves: u32,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    Unknown,
    /// An index into the seeds.
    Seed(u16),
    /// The index of the generator that carries another triple to this one.
    Carried(u16),
}

pub struct Cycles {
    cells: usize,
    generators: Vec<Loop>,
    seeds: Vec<Loop>,
    recipes: Vec<Recipe>,
}

impl Cycles {
    /// About the most that finding them takes: the recipes, the queue, and the loops of a round.
    pub fn bytes(cells: usize) -> usize {
        cells.pow(3) * (size_of::<Recipe>() + size_of::<(u32, Triple)>()) + 4 * TRIALS * size_of::<Loop>()
    }

    pub fn new(cells: usize, generators: Vec<Loop>, allowance: &Allowance) -> Result<Self, Stopped> {
        let seeds = find_seeds(&generators, allowance)?;
        let recipes = vec![Recipe { moves: u32::MAX, source: Source::Unknown }; cells.pow(3)];
        let mut cycles = Self { cells, generators, seeds, recipes };
        let mut open = BinaryHeap::new();
        for index in 0..cycles.seeds.len() {
            let Loop { line, effect } = &cycles.seeds[index];
            let first = effect.support().trailing_zeros() as u8;
            let triple = [first, effect.of(first), effect.of(effect.of(first))];
            open.extend(cycles.improve(triple, line.len() as u32, Source::Seed(index as u16)));
        }
        let mut meter = allowance.meter();
        while let Some(Reverse((moves, triple))) = open.pop() {
            meter.step()?;
            if moves == cycles.recipe(triple).moves {
                for index in 0..cycles.generators.len() {
                    let Loop { line, effect } = &cycles.generators[index];
                    let (carried, moves) = (triple.map(|cell| effect.of(cell)), moves + 2 * line.len() as u32);
                    open.extend(cycles.improve(carried, moves, Source::Carried(index as u16)));
                }
            }
        }
        Ok(cycles)
    }

    /// A loop that turns `board` into `goal`, if one is found. Both list the kind of die on each cell.
    pub fn sort(&self, board: &[u8], goal: &[u8], allowance: &Allowance) -> Result<Option<Loop>, Stopped> {
        // Cycles of three are even, so an odd board needs an odd opening.
        let mut random = seeded(0);
        for attempt in 0..if self.seeds.is_empty() { 0 } else { OPENINGS } {
            allowance.check()?;
            let opening = random_product(&self.generators, attempt.div_ceil(8), &mut random);
            if let Some(sorted) = self.sort_after(opening, board, goal) {
                return Ok(Some(sorted));
            }
        }
        Ok(None)
    }

    /// Takes the cycle that places the most dice for its length, again and again.
    fn sort_after(&self, mut sorting: Loop, start: &[u8], goal: &[u8]) -> Option<Loop> {
        let mut may_stall = true;
        loop {
            let origins = sorting.effect.inverse();
            let board: Vec<_> = (0..self.cells as u8).map(|cell| start[usize::from(origins.of(cell))]).collect();
            if board == goal {
                return Some(sorting);
            }
            let fits = |from: u8, to: u8| u32::from(board[usize::from(from)] == goal[usize::from(to)]);
            let gain = |[a, b, c]: Triple| fits(a, b) + fits(b, c) + fits(c, a) - fits(c, c);
            let gainful = self.homecomings(&board, goal).filter(|&triple| gain(triple) > 0);
            // Two swapped dice are an odd board, unless a pair of equal dice is swapped along with them.
            let has_equal = |cell: u8| board.iter().filter(|&&kind| kind == board[usize::from(cell)]).count() > 1;
            let stall = || self.homecomings(&board, goal).find(|&[_, _, third]| has_equal(third));
            let triple = match gainful.min_by_key(|&triple| 6 * self.recipe(triple).moves / gain(triple)) {
                Some(triple) => triple,
                None => stall().filter(|_| std::mem::take(&mut may_stall))?,
            };
            sorting = sorting.then(&self.cycle(triple));
        }
    }

    /// The known cycles that take a misplaced die from their first cell to a second that lacks it.
    fn homecomings(&self, board: &[u8], goal: &[u8]) -> impl Iterator<Item = Triple> {
        let cells = 0..self.cells as u8;
        let wrong = cells.clone().filter(move |&cell| board[usize::from(cell)] != goal[usize::from(cell)]);
        let pairs = wrong.clone().flat_map(move |from| wrong.clone().map(move |to| (from, to)));
        let homeward = pairs.filter(move |&(from, to)| board[usize::from(from)] == goal[usize::from(to)]);
        let triples = homeward.flat_map(move |(from, to)| cells.clone().map(move |third| [from, to, third]));
        triples.filter(|&triple| !matches!(self.recipe(triple).source, Source::Unknown))
    }

    fn cycle(&self, triple: Triple) -> Loop {
        match self.recipe(triple).source {
            Source::Seed(index) => self.seeds[usize::from(index)].clone(),
            Source::Carried(index) => {
                let setup = &self.generators[usize::from(index)];
                let origins = setup.effect.inverse();
                self.cycle(triple.map(|cell| origins.of(cell))).carried_by(setup)
            }
            Source::Unknown => unreachable!("only known cycles are chosen"),
        }
    }

    #[inline]
    fn recipe(&self, triple: Triple) -> Recipe {
        self.recipes[self.index(triple)]
    }

    /// Records a recipe that is the cheapest so far, under all three names of its cycle, and gives its queue entry.
    #[inline]
    fn improve(&mut self, triple: Triple, moves: u32, source: Source) -> Option<Reverse<(u32, Triple)>> {
        (moves < self.recipe(triple).moves).then(|| {
            let [a, b, c] = triple;
            for index in [[a, b, c], [b, c, a], [c, a, b]].map(|name| self.index(name)) {
                self.recipes[index] = Recipe { moves, source };
            }
            Reverse((moves, triple))
        })
    }

    #[inline]
    fn index(&self, triple: Triple) -> usize {
        triple.into_iter().fold(0, |index, cell| index * self.cells + usize::from(cell))
    }
}

/// Breeds loops that move ever fewer cells, until cycles of three touch every cell that can move.
fn find_seeds(generators: &[Loop], allowance: &Allowance) -> Result<Vec<Loop>, Stopped> {
    let reach = |loops: &[Loop]| loops.iter().fold(0, |cells, each| cells | each.effect.support());
    let size = |each: &Loop| each.effect.support().count_ones();
    let (mut seeds, mut breeders, mut random) = (Vec::new(), generators.to_vec(), seeded(0));
    for round in 0..ROUNDS {
        let mut brood = breeders.clone();
        for _ in 0..TRIALS {
            let mates = if random.random() { generators } else { &breeders };
            let (Some(one), Some(other)) = (breeders.choose(&mut random), mates.choose(&mut random)) else { break };
            let other =
                other.carried_by(&random_product(generators, random.random_range(0..=round.min(3)), &mut random));
            let child = if random.random_bool(0.7) { one.commutator(&other) } else { one.clone().then(&other) };
            // Doing a loop twice undoes its swaps.
            let twice = child.clone().then(&child);
            let smaller = if (1..size(&child)).contains(&size(&twice)) { twice } else { child };
            if size(&smaller) == 3 {
                seeds.extend([smaller.inverse(), smaller]);
            } else if size(&smaller) > 0 {
                brood.push(smaller);
            }
        }
        allowance.check()?;
        if reach(&seeds) == reach(generators) {
            break;
        }
        brood.sort_by_cached_key(|each| (size(each), each.line.len()));
        brood.truncate(BREEDERS);
        breeders = brood;
    }
    Ok(seeds)
}

fn random_product(generators: &[Loop], factors: usize, random: &mut Random) -> Loop {
    (0..factors).filter_map(|_| generators.choose(random)).fold(Loop::empty(), Loop::then)
}
