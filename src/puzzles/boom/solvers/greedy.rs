//! The greedy player, by whom a level's hardness is measured.

use super::arena::Arena;
use super::cover::Cover;
use crate::puzzles::boom::{Action, Boom};
use crate::search::{Allowance, Stopped};

/// Actions without a blast after which the player gives up: twice the way across the largest board.
const PATIENCE: usize = 44;

/// Explodes as much as possible as soon as possible, and otherwise gets nearer to the black groups. The player
/// never repeats a position, and counts well enough to keep the tokens that the other groups need.
pub fn greedy(level: &Boom, allowance: &Allowance) -> Result<Option<Vec<Action>>, Stopped> {
    let arena = Arena::new(level, &level.start);
    let mut cover = Cover::new(&arena);
    let mut line = Vec::new();
    let mut layout = arena.start;
    let mut since_blast = Vec::new();
    while !layout.is_won() {
        allowance.check()?;
        since_blast.push(layout);
        let mut options = Vec::new();
        arena.actions(&layout, |action, next| {
            if !since_blast.contains(&next) && cover.fewest(next.standing) as usize <= next.tokens().len() {
                options.push((action, next));
            }
        });
        let best = options.into_iter().min_by_key(|(action, next)| {
            (next.standing.len(), matches!(action, Action::Boom(_)), arena.remoteness(next))
        });
        let Some((action, next)) = best.filter(|_| since_blast.len() <= PATIENCE) else { return Ok(None) };
        if next.standing != layout.standing {
            since_blast.clear();
        }
        line.push(action);
        layout = next;
    }
    Ok(Some(line))
}
