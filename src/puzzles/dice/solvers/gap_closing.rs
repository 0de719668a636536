//! Narrows the gap of a [`PartialLine`] that a beam has left open.
//!
//! A beam that has stalled often gets further from the other end, where other moves are open to it. When neither end
//! gains, the two-way beam looks for a sequence that first makes things worse.

use super::beam::Beam;
use super::machine::Machine;
use super::meeting::Ball;
use super::partial_line::{BACK, FRONT, PartialLine};
use super::two_way_beam;
use crate::search::{Allowance, Stopped};

/// A partial line of fewer than `to_beat` moves whose gap is no wider, and if possible none.
pub fn close_gap<const N: usize>(
    machine: &Machine<N>,
    beam: &Beam<N>,
    mut partial: PartialLine<N>,
    (width, to_beat): (usize, usize),
    allowance: &Allowance,
) -> Result<PartialLine<N>, Stopped> {
    loop {
        let gap = partial.gap(machine);
        for end in [BACK, FRONT] {
            let (target, spare) = (Ball::around(partial.ends[1 - end]), to_beat.saturating_sub(partial.moves()));
            let result = beam.run(partial.ends[end], &target, width.into(), spare)?;
            let lines = result.win.iter().chain(&result.near_misses);
            let extended = lines.map(|line| partial.clone().extended(end, line, machine));
            let narrower = extended.filter(|extended| extended.gap(machine) < partial.gap(machine));
            partial = narrower.min_by_key(|extended| extended.estimate(machine)).unwrap_or(partial);
        }
        if partial.gap(machine) == gap && !partial.is_closed() {
            partial = two_way_beam::narrow(machine, partial, width, to_beat, allowance)?;
        }
        if partial.gap(machine) == gap || partial.is_closed() {
            return Ok(partial);
        }
    }
}
