//! Beam search: a good line on a board that is too large for a proof.
//!
//! Each layer keeps the boards with the lowest penalty by a [`Heuristic`]. The beam is quick to bring most dice home,
//! and slow to place the last few, since that takes moves which first make things worse. So it ends where it
//! touches a ball around its target, or else gives the lines to its best boards for others to finish. It proves
//! nothing.

use super::heuristic::{Heuristic, Model, Weights};
use super::layer::Arrival;
use super::machine::{Machine, Packed};
use super::meeting::Ball;
use super::partial_line::MOVES_PER_CELL;
use super::recent::Recent;
use super::steps::Step;
use crate::search::{Allowance, Stopped, Workers};

/// The beam stops after this many layers that bring no better board.
const PATIENCE: usize = 10;
const NEAR_MISSES: usize = 16;
/// How many boards a worker takes at a time.
const BATCH: usize = 256;
/// What judging one step costs, in the small steps that [`Workers`] count.
const JUDGING_WORK: usize = 4;
/// How many links are followed for each board that is kept, since many turn out to be repeats.
const SURPLUS: usize = 2;

/// A tapered beam keeps its first width for this many moves, and then halves it with each.
const WIDE_DEPTH: usize = 10;

/// How many boards the beam keeps in its first layers, and in its last.
#[derive(Clone, Copy)]
pub struct Widths {
    pub first: usize,
    pub last: usize,
}

impl From<usize> for Widths {
    fn from(width: usize) -> Self {
        Self { first: width, last: width }
    }
}

/// What a run of the beam came to.
#[derive(Default)]
pub struct BeamResult {
    pub win: Option<Vec<Step>>,
    /// Lines to the last few boards that were better than any before them, the best first. Then one to the board that
    /// looks quickest to finish, which may be another: a board that is shifted as a whole has a low penalty too.
    pub near_misses: Vec<Vec<Step>>,
    /// Whether any board was dropped for want of room. If none was, a wider beam would do no better.
    pub was_full: bool,
}

/// A way to a board.
#[derive(Clone, Copy)]
struct Link {
    /// An index into the layer before.
    parent: u32,
    penalty: u16,
    step: Step,
}

pub struct Beam<'a, const N: usize> {
    machine: &'a Machine<N>,
    allowance: &'a Allowance,
    model: Model<'a>,
}

impl<'a, const N: usize> Beam<'a, N> {
    pub fn new(
        machine: &'a Machine<N>,
        start: Packed<N>,
        weights: Weights,
        allowance: &'a Allowance,
    ) -> Result<Self, Stopped> {
        Ok(Self { machine, allowance, model: Model::new(machine, start, weights, allowance)? })
    }

    /// Looks for a line of fewer than `to_beat` moves from `start` to the centre of `target`.
    pub fn run(
        &self,
        start: Packed<N>,
        target: &Ball<N>,
        widths: Widths,
        to_beat: usize,
    ) -> Result<BeamResult, Stopped> {
        let machine = self.machine;
        if let Some(line) = target.line_from(start, machine) {
            return Ok(BeamResult { win: (line.len() < to_beat).then_some(line), ..BeamResult::default() });
        }
        let bytes_per_board = Recent::BYTES_PER_WIDTH
            + (Step::COUNT + SURPLUS) * size_of::<Link>()
            + (2 + SURPLUS) * size_of::<(Arrival<N>, u64)>();
        let (mut width, mut bytes) = (widths.first, widths.first * bytes_per_board);
        let mut lease = self.allowance.lease(bytes)?;
        let heuristic = Heuristic::new(machine, &self.model, target.centre());
        let mut recent = Recent::for_width(width);
        let penalty = heuristic.of(&machine.kinds_on(start));
        let mut layers = vec![vec![Link { penalty, parent: 0, step: Step::NONE }]];
        let mut boards = vec![Arrival { board: start, last: Step::NONE }];
        let (mut records, mut was_full) = (vec![0], false);
        // The estimated length of the whole line, then the board's depth and index.
        let mut closest = (usize::MAX, 0, 0);

        for depth in 1..to_beat.saturating_sub(target.radius() as usize) {
            if depth > WIDE_DEPTH {
                width = (width / 2).max(widths.last).min(width);
            }
            bytes += width * size_of::<Link>();
            lease.resize(bytes)?;
            let workers = Workers::for_work((boards.len() * Step::COUNT * JUDGING_WORK) as u64);
            let batches = boards.chunks(BATCH).zip(layers[depth - 1].chunks(BATCH)).enumerate().collect();
            let links = workers.try_map(batches, |(batch, (boards, links))| {
                self.links_from(boards, links, batch * BATCH, &heuristic)
            })?;
            let links = lowest(&links, SURPLUS * width);
            let arrivals = workers.try_map(links.chunks(BATCH * Step::COUNT).collect(), |links| {
                let boards = links.iter().map(|link| machine.play(boards[link.parent as usize].board, link.step));
                self.allowance.check().map(|()| Vec::from_iter(boards.map(|board| (board, board.scatter()))))
            })?;
            was_full |= links.len() > width;
            let mut layer = Vec::with_capacity(width.min(links.len()));
            boards.clear();
            let fresh = links.iter().zip(arrivals.iter().flatten()).filter(|(_, (_, hash))| recent.is_new(*hash));
            for (&link, &(board, _)) in fresh.take(width) {
                layer.push(link);
                boards.push(Arrival { board, last: link.step });
            }
            layers.push(layer);

            if let Some(shared) = target.frontier().first_held(&boards) {
                let index = boards.iter().position(|arrival| { arrival.board } == shared).expect("it is one of them");
                let win = target.line_from(shared, machine).map(|rest| [line_to(&layers, index), rest].concat());
                return Ok(BeamResult { win, near_misses: Vec::new(), was_full });
            }
            let estimate = |arrival: &Arrival<N>| depth + MOVES_PER_CELL * machine.gap(arrival.board, target.centre());
            closest = boards.iter().zip(0..).map(|(it, index)| (estimate(it), depth, index)).fold(closest, Ord::min);
            let record = records[records.len() - 1];
            match layers[depth].first() {
                Some(best) if best.penalty < layers[record][0].penalty => records.push(depth),
                Some(_) if depth < record + PATIENCE => {}
                _ => break,
            }
        }
        let places = records.iter().rev().take(NEAR_MISSES).map(|&depth| (depth, 0)).chain([(closest.1, closest.2)]);
        let near_misses = places.map(|(depth, index)| line_to(&layers[..=depth], index)).collect();
        Ok(BeamResult { win: None, near_misses, was_full })
    }

    /// Judges each step from some boards of a layer, without making it. `first` is the index of the first board.
    ///
    /// Moves that commute are tried in both orders, since the beam may have kept only one of the two boards between.
    fn links_from(
        &self,
        boards: &[Arrival<N>],
        reached_by: &[Link],
        first: usize,
        heuristic: &Heuristic,
    ) -> Result<Vec<Link>, Stopped> {
        self.allowance.check()?;
        self.allowance.count_states(boards.len() as u64);
        let mut links = Vec::with_capacity(boards.len() * Step::COUNT);
        for ((&Arrival { board, last }, link), parent) in boards.iter().zip(reached_by).zip(first as u32..) {
            let kinds = self.machine.kinds_on(board);
            self.machine.turns.for_each_legal(&self.machine.flag_cells(board), Step::NONE, |step, turn| {
                if step.opposite() != last {
                    links.push(Link { penalty: heuristic.after(link.penalty, &kinds, turn), parent, step });
                }
            });
        }
        Ok(links)
    }
}

/// The `count` links of the lowest penalties, in order, by counting sort.
fn lowest(batches: &[Vec<Link>], count: usize) -> Vec<Link> {
    let (mut least, mut most) = (u16::MAX, 0);
    batches.iter().flatten().for_each(|link| (least, most) = (least.min(link.penalty), most.max(link.penalty)));
    let mut places = vec![0; usize::from(most.saturating_sub(least)) + 1];
    batches.iter().flatten().for_each(|link| places[usize::from(link.penalty - least)] += 1);
    let total = places.iter_mut().fold(0, |before, place| before + std::mem::replace(place, before));
    let mut sorted = vec![Link { parent: 0, penalty: 0, step: Step::NONE }; count.min(total)];
    batches.iter().flatten().for_each(|link| {
        let place = &mut places[usize::from(link.penalty - least)];
        if let Some(slot) = sorted.get_mut(*place) {
            (*slot, *place) = (*link, *place + 1);
        }
    });
    sorted
}

/// The line to a board of the last of `layers`.
fn line_to(layers: &[Vec<Link>], mut index: usize) -> Vec<Step> {
    let step_back = |layer: &Vec<Link>| {
        let link = layer[index];
        index = link.parent as usize;
        link.step
    };
    let mut line: Vec<_> = layers[1..].iter().rev().map(step_back).collect();
    line.reverse();
    line
}
