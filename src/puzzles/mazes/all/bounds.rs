//! The paper's bounds on the shortest sequence that visits the goal of every feasible maze.

/// The shortest path of the maze that zigzags, down and up or right and left, whichever is longer.
pub fn zigzag_bound(rows: u64, columns: u64) -> u64 {
    let zigzag = |along: u64, across: u64| (2 * ((across - 1) / 4) + 1) * (along + 1) + (across - 1) % 4 - 2;
    zigzag(rows, columns).max(zigzag(columns, rows))
}

/// A random sequence this long solves every maze with a probability above zero.
pub fn cubic_bound(rows: u64, columns: u64) -> u128 {
    let cells = u128::from(rows * columns);
    8 * cells * (cells * cells - 1)
}
