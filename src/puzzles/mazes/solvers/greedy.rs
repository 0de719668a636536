//! The paper's quick ways to some solution. They prove nothing.
//!
//! Under the visiting goal both always finish, since a token that is brought home stays there. Under the perfect
//! goal they may go round in circles, and then give up.

use std::collections::HashSet;

use super::set::{Cell, HOME, Set};
use crate::puzzles::Direction;
use crate::search::{Allowance, Meter, Stopped};

/// How many times a perfect level's tokens are each brought home before giving up.
const MOST_PASSES: usize = 16;

/// Solve in order: appends a shortest way home for each maze in turn.
pub fn in_order(set: &Set, order: &[usize], allowance: &Allowance) -> Result<Option<Vec<Direction>>, Stopped> {
    let mut meter = allowance.meter();
    let mut line = Vec::new();
    let mut tokens = set.starts().to_vec();
    for &maze in order.iter().cycle().take(MOST_PASSES * order.len()) {
        for way in set.track(maze).way_home(tokens[maze]) {
            meter.state()?;
            set.play(&mut tokens, way);
            line.push(way);
            if is_solved(&tokens) {
                return Ok(Some(line));
            }
        }
    }
    Ok(is_solved(&tokens).then_some(line))
}

/// Greedy lookahead: plays the sequence of up to `depth` moves that most lowers the sum of the squared distances
/// home. Where none lowers it, brings the nearest token home.
pub fn lookahead(set: &Set, depth: usize, allowance: &Allowance) -> Result<Option<Vec<Direction>>, Stopped> {
    let mut meter = allowance.meter();
    let mut line = Vec::new();
    let mut tokens = set.starts().to_vec();
    let mut stuck_at = HashSet::new();
    let mut lease = allowance.lease(0)?;
    while !is_solved(&tokens) {
        let (_, mut moves) = best_sequence(set, &tokens, depth, &mut meter)?;
        if moves.is_empty() {
            lease.resize((stuck_at.len() + 1) * size_of_val(&tokens[..]))?;
            if stuck_at.len() == MOST_PASSES * set.len() || !stuck_at.insert(tokens.clone()) {
                return Ok(None);
            }
            let away = set.tracks().zip(tokens.iter().copied()).filter(|&(_, token)| token != HOME);
            if let Some((track, token)) = away.min_by_key(|(track, token)| track.distance(*token)) {
                moves.extend(track.way_home(token));
            }
        }
        for way in moves {
            meter.step()?;
            if !is_solved(&tokens) {
                set.play(&mut tokens, way);
                line.push(way);
            }
        }
    }
    Ok(Some(line))
}

/// The least sum of squares within `depth` moves, and the shortest sequence that reaches it.
fn best_sequence(
    set: &Set,
    tokens: &[Cell],
    depth: usize,
    meter: &mut Meter,
) -> Result<(u64, Vec<Direction>), Stopped> {
    meter.state()?;
    let squares = set.tracks().zip(tokens).map(|(track, &token)| u64::from(track.distance(token)).pow(2));
    let mut best = (squares.sum(), Vec::new());
    for way in Direction::ALL.into_iter().filter(|_| depth > 0) {
        let mut next = tokens.to_vec();
        set.play(&mut next, way);
        let (value, mut moves) = best_sequence(set, &next, depth - 1, meter)?;
        moves.insert(0, way);
        if (value, moves.len()) < (best.0, best.1.len()) {
            best = (value, moves);
        }
    }
    Ok(best)
}

fn is_solved(tokens: &[Cell]) -> bool {
    tokens.iter().all(|&token| token == HOME)
}
