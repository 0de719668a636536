//! How long a token that moves at random takes to get home, from each cell of a maze.
//!
//! Moves that are chosen for other mazes look random to this one, so that time says far more about the trouble a
//! maze will give than its distance does. It only guides the beam; no proof rests on it.

use super::set::{Cell, HOME, Track};
use crate::puzzles::Direction::{Down, Right};

/// Appends the expected number of moves from each cell. `matrix` is scratch space.
///
/// Each time is one more than the mean of the four that follow. Neighbouring cells have close numbers, so these
/// equations form a symmetric band matrix, and elimination stays within the band.
pub fn expected_times(track: Track, matrix: &mut Vec<f64>, times: &mut Vec<f32>) {
    let cells = track.next.len();
    let later = |cell: usize| track.next[cell].into_iter().filter_map(move |next| usize::from(next).checked_sub(cell));
    let band = (1..cells).flat_map(later).max().unwrap_or(0) + 1;
    // A row holds the coefficients from the diagonal rightwards, and then the constant.
    let stride = band + 1;
    matrix.clear();
    matrix.resize(cells * stride, 0.0);
    for (cell, row) in matrix.chunks_exact_mut(stride).enumerate().skip(1) {
        (row[0], row[band]) = (4.0, 4.0);
        later(cell).for_each(|offset| row[offset] -= 1.0);
    }
    for cell in 1..cells {
        let (pivot, below) = matrix[cell * stride..].split_at_mut(stride);
        for (offset, row) in (1..band).zip(below.chunks_exact_mut(stride)).filter(|&(offset, _)| pivot[offset] != 0.0) {
            let factor = pivot[offset] / pivot[0];
            row.iter_mut().zip(&pivot[offset..band]).for_each(|(entry, above)| *entry -= factor * above);
            row[band] -= factor * pivot[band];
        }
    }
    let first = times.len();
    times.resize(first + cells, 0.0);
    let times = &mut times[first..];
    for (cell, row) in matrix.chunks_exact(stride).enumerate().skip(1).rev() {
        let known: f64 =
            row[1..band].iter().zip(&times[cell + 1..]).map(|(entry, &time)| entry * f64::from(time)).sum();
        times[cell] = ((row[band] - known) / row[0]) as f32;
    }
}

/// For the perfect goal, prices by mere distance the cells from which moving down and right by turns leads home.
/// Such moves end every line, and cost nothing to the tokens that are home already. Without this, a beam would never
/// dare to push many tokens off their goals to free one that is stuck.
pub fn discount_slopes(track: Track, times: &mut [f32]) {
    for (cell, time) in (0..).zip(times) {
        let slide = |&cell: &Cell| Some(track.walk(cell, &[Down, Right])).filter(|&next| next != cell);
        if std::iter::successors(Some(cell), slide).last() == Some(HOME) {
            *time = track.distance(cell) as f32;
        }
    }
}
