//! Beam search: a good line on a board that is too large for a proof.
//!
//! Each layer keeps the boards whose dice are nearest home. The beam is quick to bring most dice there, and slow to
//! place the last few, since that takes moves which first make things worse. So it ends where it touches the ball
//! around the goal, or else hands its best boards to a [`Finisher`](super::finisher::Finisher). It proves nothing.

use super::machine::{MOST_CELLS, Machine, Packed};
use super::meeting::Ball;
use super::recent::Recent;
use super::steps::Step;
use super::travel::HopCounts;
use crate::search::{Allowance, Stopped};

/// The beam stops after this many layers that bring no better board.
const PATIENCE: usize = 16;

/// What a run of the beam came to.
pub struct BeamResult<const N: usize> {
    pub win: Option<Vec<Step>>,
    /// Lines to the last few boards that were better than any before them, the best first.
    pub near_misses: Vec<(Vec<Step>, Packed<N>)>,
    /// Whether any board was dropped for want of room. If none was, a wider beam would do no better.
    pub was_full: bool,
}

/// A way to a board, ordered by the penalty there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    penalty: u16,
    /// An index into the layer before.
    parent: u32,
    step: Step,
}

pub struct Beam<'a, const N: usize> {
    machine: &'a Machine<N>,
    /// For each kind of die, what it costs on each cell.
    penalties: Vec<[u16; MOST_CELLS]>,
}

impl<'a, const N: usize> Beam<'a, N> {
    const NEAR_MISSES: usize = 4;

    pub fn new(machine: &'a Machine<N>, hops_home: &[HopCounts]) -> Self {
        // Slightly more than linear, so that no die is left far behind.
        let penalty = |hops: u8| (0..u16::from(hops.min(16))).map(|hop| 4 + hop).sum();
        Self { machine, penalties: hops_home.iter().map(|counts| counts.map(penalty)).collect() }
    }

    /// Looks for a line of fewer than `to_beat` moves from `start`, which lies outside `goal_ball`.
    pub fn run(
        &self,
        start: Packed<N>,
        width: usize,
        to_beat: u32,
        goal_ball: &Ball<N>,
        allowance: &Allowance,
    ) -> Result<BeamResult<N>, Stopped> {
        let fixed_bytes = width * (Recent::BYTES_PER_WIDTH + Step::COUNT * size_of::<Link>() + 2 * size_of_val(&start));
        let mut lease = allowance.lease(fixed_bytes)?;
        let mut meter = allowance.meter();
        let mut recent = Recent::for_width(width);
        let kinds = self.machine.kinds_on(start);
        let penalty = (0..self.machine.level.cells()).map(|cell| self.penalties[usize::from(kinds[cell])][cell]).sum();
        let mut layers = vec![vec![Link { penalty, parent: 0, step: Step::NONE }]];
        let (mut boards, mut links) = (vec![start], Vec::new());
        let mut records = vec![(0, start)];
        let mut was_full = false;

        for depth in 1..to_beat.saturating_sub(goal_ball.radius()) as usize {
            lease.resize(fixed_bytes + depth * width * size_of::<Link>())?;
            links.clear();
            for ((&board, link), parent) in boards.iter().zip(&layers[depth - 1]).zip(0..) {
                meter.state()?;
                self.add_links(board, link, parent, &mut links);
            }
            // Some of the best will turn out to be repeats.
            if links.len() > 3 * width {
                links.select_nth_unstable(3 * width);
                links.truncate(3 * width);
            }
            links.sort_unstable();
            let arrivals = links.iter().map(|&link| (link, self.machine.play(boards[link.parent as usize], link.step)));
            let (layer, next): (Vec<_>, Vec<_>) =
                arrivals.filter(|&(_, board)| recent.is_new(board.scatter())).take(width).unzip();
            was_full |= layer.len() == width;
            layers.push(layer);
            boards = next;

            if let Some(index) = boards.iter().position(|&board| goal_ball.frontier().find(board).is_some()) {
                let rest = goal_ball.line_from(boards[index], self.machine);
                let win = rest.map(|rest| [line_to(&layers, index), rest].concat());
                return Ok(BeamResult { win, near_misses: Vec::new(), was_full });
            }
            let (record_depth, _) = records[records.len() - 1];
            match layers[depth].first() {
                Some(best) if best.penalty < layers[record_depth][0].penalty => records.push((depth, boards[0])),
                Some(_) if depth < record_depth + PATIENCE => {}
                _ => break,
            }
        }
        let best_records = records.into_iter().rev().take(Self::NEAR_MISSES);
        let near_misses = best_records.map(|(depth, board)| (line_to(&layers[..=depth], 0), board)).collect();
        Ok(BeamResult { win: None, near_misses, was_full })
    }

    /// Judges each step from a board by the dice that it moves, without making it.
    fn add_links(&self, board: Packed<N>, reached_by: &Link, parent: u32, links: &mut Vec<Link>) {
        let kinds = self.machine.kinds_on(board);
        self.machine.turns.for_each_legal(&self.machine.flag_cells(board), reached_by.step, |step, turn| {
            let penalty = turn.hops.iter().fold(reached_by.penalty, |penalty, &(from, to)| {
                let penalties = &self.penalties[usize::from(kinds[usize::from(from)])];
                penalty - penalties[usize::from(from)] + penalties[usize::from(to)]
            });
            links.push(Link { penalty, parent, step });
        });
    }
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
