//! Meet in the middle, tuned.
//!
//! Two balls of whole [`Layer`]s grow around the start and the goal. Before the smaller frontier grows, it is
//! *probed*: its successors are looked up in the other frontier and thrown away. The last and largest layer is
//! therefore never stored. When memory has no room for a layer, probes go deeper instead, which costs only time.
//! A [`BloomFilter`] of the layer beyond the goal's ball makes every probe from the start's one step cheaper.
//!
//! Invariant: with radii `a` and `b`, and probes of up to `p` steps failed, no line has `a + b + p` moves or fewer.
//! A line of one move more leaves one frontier and enters the other `p + 1` steps later, so the next probe finds it.
//!
//! Steps that are redundant after a board's last step are skipped, although a board remembers only one way to it.
//! That loses no board: the reordered line passes through another board of the same layer, and ends in a later step.

use super::bloom_filter::BloomFilter;
use super::layer::{Arrival, Layer};
use super::machine::{Machine, Packed};
use super::steps::{Step, undoing};
use crate::search::{Allowance, Lease, Stopped, Workers, discard, unless_out_of_memory};

/// How many successors a probe could look up in the time that it takes to store one.
const STORING_COST: u64 = 4;
/// A filter is built ahead of a layer of more than this cost, unless layers are hardly larger than the ones before.
const FILTER_COST: u64 = 1 << 20;
const FILTER_BRANCHING: u64 = 4;
/// A probe expands this many boards at a time.
const PROBE_BATCH: usize = 64;
/// Keeps a probe's recursion shallow. Only a level with next to no choice of moves gets this far.
const DEEPEST_PROBE: u32 = 64;

/// Every board within some distance of a centre.
pub struct Ball<const N: usize> {
    centre: Packed<N>,
    layers: Vec<Layer<N>>,
    filter: Option<BloomFilter>,
}

impl<const N: usize> Ball<N> {
    pub fn around(centre: Packed<N>) -> Self {
        Self { centre, layers: vec![Layer::centre(centre)], filter: None }
    }

    pub fn centre(&self) -> Packed<N> {
        self.centre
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

    fn bytes(&self) -> usize {
        self.layers.iter().map(Layer::bytes).chain(self.filter.as_ref().map(BloomFilter::bytes)).sum()
    }

    fn shrink_to_fit(&mut self, bytes: usize) {
        if self.bytes() > bytes {
            self.filter = None;
        }
        while self.bytes() > bytes && self.radius() > 0 {
            self.layers.pop();
        }
    }
}

impl<const N: usize> Drop for Ball<N> {
    fn drop(&mut self) {
        let bytes = self.bytes();
        discard((std::mem::take(&mut self.layers), self.filter.take()), bytes);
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

/// What a search does next.
enum Stage {
    Probe,
    /// Of so many bytes.
    Filter(usize),
    Grow(usize),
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
        let lease = allowance.lease(balls[START].bytes() + balls[GOAL].bytes())?;
        Ok(Self { machine, allowance, start, balls, lease, probed: 0, out_of_memory: false, work_done: 0 })
    }

    /// Around the start and the goal.
    pub fn balls(&self) -> &[Ball<N>; 2] {
        &self.balls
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
            if self.balls.iter().any(|ball| ball.frontier().len() == 0) {
                return Ok(Some(Verdict::Apart));
            }
            let (stage, cost) = self.next_stage();
            if self.work_done.saturating_add(cost) > work {
                break;
            }
            self.work_done = self.work_done.saturating_add(cost);
            match stage {
                Stage::Probe => match self.probe()? {
                    Some(line) => return Ok(Some(Verdict::Shortest(line))),
                    None => self.probed += 1,
                },
                Stage::Filter(bytes) => {
                    self.lease.resize(self.bytes() + bytes)?;
                    let filter = BloomFilter::around(self.goal_ball().frontier(), bytes, self.machine, self.allowance)?;
                    self.balls[GOAL].filter = Some(filter);
                }
                Stage::Grow(side) => self.out_of_memory = unless_out_of_memory(self.grow(side))?.is_none(),
            }
        }
        Ok(None)
    }

    fn bound(&self) -> u32 {
        self.balls[START].radius() + self.balls[GOAL].radius() + self.probed + 1
    }

    fn bytes(&self) -> usize {
        self.balls[START].bytes() + self.balls[GOAL].bytes()
    }

    /// The ball to probe from: that with the smaller frontier, unless the goal's has a filter. A tie goes to the goal's,
    /// whose growth is of use to the next hint too.
    fn near(&self) -> usize {
        let [start, goal] = self.balls.each_ref().map(|ball| ball.frontier().len());
        if start < goal || self.goal_ball().filter.is_some() { START } else { GOAL }
    }

    /// With its cost. A probe that looks no further than the next layer would comes first.
    fn next_stage(&self) -> (Stage, u64) {
        let [start, goal] = self.balls.each_ref().map(Ball::frontier);
        let has_filter = self.goal_ball().filter.is_some();
        let depth = (self.probed + 1 - u32::from(has_filter)).max(1);
        let probing = (Stage::Probe, self.balls[self.near()].frontier().lines_out(depth));
        if depth == 1 {
            return probing;
        }
        // The goal's ball loses its filter by growing, so then it waits until it is clearly the smaller.
        let side = if start.len() < goal.len() << u32::from(has_filter) { START } else { GOAL };
        let growing = (Stage::Grow(side), self.balls[side].frontier().lines_out(1) * STORING_COST);
        let (stage, cost) = if self.out_of_memory { probing } else { growing };
        let filter_cost = goal.lines_out(1);
        let pays = self.out_of_memory || (cost > FILTER_COST && filter_cost >= FILTER_BRANCHING * goal.len());
        match BloomFilter::bytes_within(goal, self.allowance.free_bytes() / 2) {
            Some(bytes) if !has_filter && pays && filter_cost < cost => (Stage::Filter(bytes), filter_cost),
            _ => (stage, cost),
        }
    }

    fn grow(&mut self, side: usize) -> Result<(), Stopped> {
        let ball = &self.balls[side];
        let layer = ball.frontier().next(ball.layers.iter().nth_back(1), self.machine, self.allowance)?;
        let filter_bytes = ball.filter.as_ref().map_or(0, BloomFilter::bytes);
        self.lease.resize(self.bytes() - filter_bytes + layer.bytes())?;
        self.balls[side].filter = None;
        self.balls[side].layers.push(layer);
        self.probed -= 1;
        Ok(())
    }

    /// Probes one step deeper than before.
    fn probe(&self) -> Result<Option<Vec<Step>>, Stopped> {
        if self.probed == DEEPEST_PROBE {
            return Err(Stopped::Memory);
        }
        let (near, far) = (&self.balls[self.near()], &self.balls[1 - self.near()]);
        let probe_batch = |batch| self.probe_from(batch, self.probed + 1, far);
        let workers =
            Workers::for_work(near.frontier().lines_out((self.probed + u32::from(far.filter.is_none())).max(1)));
        match workers.try_map(near.frontier().batches(), probe_batch) {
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

    /// Looks for a board on the frontier of `far` that is `depth` steps from one of `boards`.
    fn probe_from(&self, boards: &[Arrival<N>], depth: u32, far: &Ball<N>) -> Result<(), Exit<N>> {
        self.allowance.check().map_err(Exit::Stopped)?;
        let mut successors = Vec::with_capacity(boards.len().min(PROBE_BATCH) * Step::COUNT);
        let mut looked_up = 0;
        let outcome = boards.chunks(PROBE_BATCH).try_for_each(|batch| {
            successors.clear();
            for &Arrival { board, last } in batch {
                self.machine.for_each_successor(board, last, |last, board| successors.push(Arrival { board, last }));
            }
            if let Some(filter) = far.filter.as_ref().filter(|_| depth == 2) {
                looked_up += successors.len() as u64;
                filter.sift(&mut successors);
            }
            let outcome = if depth > 1 {
                self.probe_from(&successors, depth - 1, far)
            } else {
                looked_up += successors.len() as u64;
                let shared = far.frontier().first_held(&successors);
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
