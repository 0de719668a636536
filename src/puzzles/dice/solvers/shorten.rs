//! Makes a winning line shorter by replacing stretches of it.

use hashbrown::HashMap;

use super::beam::Beam;
use super::machine::{Machine, Packed};
use super::meeting::Ball;
use super::steps::{Step, push_cancelling};
use crate::search::{Allowance, Stopped};

/// Cuts out every stretch of a winning line that two steps or fewer can replace, and ends it at its first win.
pub fn tighten<const N: usize>(
    machine: &Machine<N>,
    start: Packed<N>,
    line: &[Step],
    allowance: &Allowance,
) -> Result<Vec<Step>, Stopped> {
    let _lease = allowance.lease(line.len() * 3 * size_of::<(Packed<N>, usize)>())?;
    let mut meter = allowance.meter();
    let mut progress: HashMap<_, usize> = HashMap::with_capacity(line.len() + 1);
    progress.insert(start, 0);
    let mut board = start;
    for (&step, made) in line.iter().zip(1..) {
        board = machine.play(board, step);
        progress.insert(board, made);
    }
    let (mut board, mut tight) = (start, Vec::new());
    while board != machine.goal {
        meter.step()?;
        let onward = line[progress[&board]];
        // The best shortcut so far: how far along the line it gets, less its own steps.
        let mut best = (progress[&board], vec![onward], machine.play(board, onward));
        let mut consider = |steps: &[Step], end| {
            let worth = progress.get(&end).map_or(0, |made| made.saturating_sub(steps.len()));
            if worth > best.0 {
                best = (worth, steps.into(), end);
            }
        };
        machine.for_each_successor(board, Step::NONE, |first, middle| {
            consider(&[first], middle);
            if middle != machine.goal {
                machine.for_each_successor(middle, first, |second, end| consider(&[first, second], end));
            }
        });
        best.1.into_iter().for_each(|step| push_cancelling(&mut tight, step));
        board = best.2;
    }
    Ok(tight)
}

/// Solves overlapping windows of `span` moves again with a beam, from the last to the first, and calls `on_shorter`
/// with the line after each gain. The line may pass through a win before its end.
pub fn solve_windows<const N: usize>(
    machine: &Machine<N>,
    beam: &Beam<N>,
    start: Packed<N>,
    mut line: Vec<Step>,
    (span, width): (usize, usize),
    mut on_shorter: impl FnMut(&[Step]) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    for first in (0..line.len().saturating_sub(span / 2)).step_by(span / 2).rev() {
        let window = first..line.len().min(first + span);
        let from = machine.after(start, &line[..first]);
        let target = Ball::around(machine.after(from, &line[window.clone()]));
        if let Some(shorter) = beam.run(from, &target, width.into(), window.len())?.win {
            line.splice(window, shorter);
            on_shorter(&line)?;
        }
    }
    Ok(())
}
