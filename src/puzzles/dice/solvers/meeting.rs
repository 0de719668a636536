//! Meet in the middle, tuned.
//!
//! Two balls of whole [`Layer`]s grow around the start and the goal. Before the smaller frontier grows, it is
//! *probed*: its successors are looked up in the other frontier and thrown away. The last and largest layer is
//! therefore never stored. When memory has no room for a layer, probes go deeper instead, which costs only time.
//!
//! Invariant: with radii `a` and `b`, and probes of up to `p` steps failed, no line has `a + b + p` moves or fewer.
//! A line of one move more leaves one frontier and enters the other `p + 1` steps later, so the next probe finds it.
//!
//! Steps that are redundant after a board's last step are skipped, although a board remembers only one way to it.
//! That loses no board: the reordered line passes through another board of the same layer, and ends in a later step.

use super::layer::{Arrival, Layer};
use super::machine::{Machine, Packed};
use super::steps::{Step, undoing};
use crate::search::{Allowance, Lease, Stopped, Workers, discard};

/// How many successors a probe could look up in the time that it takes to store one.
const STORING_COST: u64 = 4;
/// Before a layer of more than this cost is stored, a deeper probe is tried from a sample of the frontier.
const SAMPLED_COST: u64 = 1 << 23;
const SAMPLE_DIVISOR: usize = 8;
/// A probe expands this many boards at a time.
const PROBE_BATCH: usize = 64;
/// Keeps a probe's recursion shallow. Only a level with next to no choice of moves gets this far.
const DEEPEST_PROBE: u32 = 64;

/// Every board within some distance of a centre.
pub struct Ball<const N: usize> {
    layers: Vec<Layer<N>>,
    bytes: usize,
}

impl<const N: usize> Ball<N> {
    pub fn around(centre: Packed<N>) -> Self {
        let centre = Layer::centre(centre);
        Self { bytes: centre.bytes(), layers: vec![centre] }
    }

    pub fn radius(&self) -> u32 {
        self.layers.len() as u32 - 1
    }

    pub fn frontier(&self) -> &Layer<N> {
        &self.layers[self.layers.len() - 1]
    }

    /// A shortest line from `board` to the centre, if the ball holds it.
    pub fn line_from(&self, mut board: Packed<N>, machine: &Machine<N>) -> Option<Vec<Step>> {
        let depth = self.layers.iter().position(|layer| layer.find(board).is_some())?;
        let step_inwards = |layer: &Layer<N>| {
            let step = layer.find(board).expect("a board's parent is in the layer before").opposite();
            board = machine.play(board, step);
            step
        };
        Some(self.layers[1..=depth].iter().rev().map(step_inwards).collect())
    }

    fn shrink_to_fit(&mut self, bytes: usize) {
        while self.bytes > bytes && self.radius() > 0 {
            self.bytes -= self.layers.pop().map_or(0, |layer| layer.bytes());
        }
    }
}

impl<const N: usize> Drop for Ball<N> {
    fn drop(&mut self) {
        discard(std::mem::take(&mut self.layers), self.bytes);
    }
}

/// The end of a search.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Shortest(Vec<Step>),
    /// One ball holds every board that it can reach, and the other's centre is not among them.
    Apart,
}

/// Why a probe ended early.
enum Exit<const N: usize> {
    /// From the board `from`, the steps of `back`, taken last first, reach `shared` in the far frontier.
    Met {
        from: Packed<N>,
        back: Vec<Step>,
        shared: Packed<N>,
    },
    Stopped(Stopped),
}

const START: usize = 0;
const GOAL: usize = 1;

/// A search that can be paused between its stages.
pub struct Meeting<'a, const N: usize> {
    machine: &'a Machine<N>,
    allowance: &'a Allowance,
    start: Packed<N>,
    balls: [Ball<N>; 2],
    lease: Lease<'a>,
    probed: u32,
    out_of_memory: bool,
    /// In lookups, as estimated before each stage. It never depends on the clock.
    work_done: u64,
}

impl<'a, const N: usize> Meeting<'a, N> {
    /// `goal_ball` may be one that an earlier search of the level grew.
    pub fn new(
        machine: &'a Machine<N>,
        start: Packed<N>,
        goal_ball: Option<Ball<N>>,
        allowance: &'a Allowance,
    ) -> Result<Self, Stopped> {
        let mut goal_ball = goal_ball.unwrap_or_else(|| Ball::around(machine.goal));
        goal_ball.shrink_to_fit(allowance.free_bytes() / 2);
        let balls = [Ball::around(start), goal_ball];
        let lease = allowance.lease(balls[START].bytes + balls[GOAL].bytes)?;
        Ok(Self { machine, allowance, start, balls, lease, probed: 0, out_of_memory: false, work_done: 0 })
    }

    pub fn goal_ball(&self) -> &Ball<N> {
        &self.balls[GOAL]
    }

    pub fn into_goal_ball(self) -> Ball<N> {
        let [_, goal_ball] = self.balls;
        goal_ball
    }

    /// About how much work it would take to prove `bound`, if memory were no limit.
    pub fn work_to_prove(&self, bound: u32) -> u64 {
        let ball = &self.balls[self.near()];
        let size = ball.frontier().len() as f64;
        let growth = ball.layers.iter().nth_back(1).map_or(1.0, |inner| size / inner.len() as f64);
        (0..bound.saturating_sub(self.bound()).div_ceil(2)).fold(size, |size, _| size * growth) as u64
    }

    /// Searches on until there is a verdict, until the next stage would take the total past `work`, or until
    /// `is_enough` accepts a bound. It is told of each bound as that is proved.
    pub fn advance(&mut self, work: u64, is_enough: impl Fn(u32) -> bool) -> Result<Option<Verdict>, Stopped> {
        if let Some(line) = self.goal_ball().line_from(self.start, self.machine) {
            return Ok(Some(Verdict::Shortest(line)));
        }
        while !is_enough(self.bound()) {
            let frontier = self.balls[self.near()].frontier();
            if frontier.len() == 0 {
                return Ok(Some(Verdict::Apart));
            }
            let grows = self.probed == 1 && !self.out_of_memory;
            let cost = if grows { frontier.lines_out(1) * STORING_COST } else { frontier.lines_out(self.probed + 1) };
            if self.work_done.saturating_add(cost) > work {
                break;
            }
            self.work_done = self.work_done.saturating_add(cost);
            // Shortest lines tend to be many, so a sample of the next probe often spares the whole layer.
            if (!grows || cost > SAMPLED_COST)
                && let Some(line) = self.probe(if grows { SAMPLE_DIVISOR } else { 1 })?
            {
                return Ok(Some(Verdict::Shortest(line)));
            }
            if grows {
                match self.grow() {
                    Err(Stopped::Memory) => self.out_of_memory = true,
                    grown => grown?,
                }
            } else {
                self.probed += 1;
            }
        }
        Ok(None)
    }

    fn bound(&self) -> u32 {
        self.balls[START].radius() + self.balls[GOAL].radius() + self.probed + 1
    }

    /// The ball with the smaller frontier. A tie goes to the goal's, which is of use to the next hint too.
    fn near(&self) -> usize {
        if self.balls[START].frontier().len() < self.balls[GOAL].frontier().len() { START } else { GOAL }
    }

    fn grow(&mut self) -> Result<(), Stopped> {
        let near = self.near();
        let ball = &self.balls[near];
        let layer = ball.frontier().next(ball.layers.iter().nth_back(1), self.machine, self.allowance)?;
        self.lease.resize(self.balls[START].bytes + self.balls[GOAL].bytes + layer.bytes())?;
        self.balls[near].bytes += layer.bytes();
        self.balls[near].layers.push(layer);
        self.probed = 0;
        Ok(())
    }

    /// Probes one step deeper than before, from one in `divisor` of the near frontier's boards.
    fn probe(&self, divisor: usize) -> Result<Option<Vec<Step>>, Stopped> {
        if self.probed == DEEPEST_PROBE {
            return Err(Stopped::Memory);
        }
        let (near, far) = (&self.balls[self.near()], &self.balls[1 - self.near()]);
        let probe_batch = |batch| self.probe_from(batch, self.probed + 1, far.frontier());
        let mut batches = near.frontier().batches();
        batches.truncate(batches.len() / divisor);
        let workers = Workers::for_work(near.frontier().lines_out(self.probed + 1) / divisor as u64);
        match workers.try_map(batches, probe_batch) {
            Ok(_) => Ok(None),
            Err(Exit::Stopped(stopped)) => Err(stopped),
            Err(Exit::Met { from, back, shared }) => {
                let inwards = |ball: &Ball<N>, board| ball.line_from(board, self.machine).expect("it is on a frontier");
                let mut line: Vec<_> = undoing(&inwards(near, from)).collect();
                line.extend(back.into_iter().rev().chain(inwards(far, shared)));
                Ok(Some(if self.near() == START { line } else { undoing(&line).collect() }))
            }
        }
    }

    /// Looks for a board of `far` that is `depth` steps from one of `boards`.
    fn probe_from(&self, boards: &[Arrival<N>], depth: u32, far: &Layer<N>) -> Result<(), Exit<N>> {
        self.allowance.check().map_err(Exit::Stopped)?;
        let mut successors = Vec::with_capacity(boards.len().min(PROBE_BATCH) * Step::COUNT);
        let mut looked_up = 0;
        let outcome = boards.chunks(PROBE_BATCH).try_for_each(|batch| {
            successors.clear();
            for &Arrival { board, last } in batch {
                self.machine.for_each_successor(board, last, |last, board| successors.push(Arrival { board, last }));
            }
            let outcome = if depth > 1 {
                self.probe_from(&successors, depth - 1, far)
            } else {
                looked_up += successors.len() as u64;
                let shared = far.first_held(&successors);
                shared.map_or(Ok(()), |shared| Err(Exit::Met { from: shared, back: Vec::new(), shared }))
            };
            outcome.map_err(|exit| self.step_back(exit, &successors))
        });
        self.allowance.count_states(looked_up);
        outcome
    }

    /// Traces a meeting from one of `successors` back to its parent.
    fn step_back(&self, mut exit: Exit<N>, successors: &[Arrival<N>]) -> Exit<N> {
        if let Exit::Met { from, back, .. } = &mut exit {
            let last = successors.iter().find(|next| { next.board } == *from).expect("the probe came this way").last;
            *from = self.machine.play(*from, last.opposite());
            back.push(last);
        }
        exit
    }
}
