//! The hint that needs no search: take moves back until the game is on a known winning line, and follow that.

use super::Rules;

/// A line that wins from `state`, which `played` led to, given a whole game that wins. `None` if the rules refuse it.
pub fn walk_back<P: Rules>(board: &P, state: &P::State, played: &[P::Move], win: &[P::Move]) -> Option<Vec<P::Move>> {
    let shared = played.iter().zip(win).take_while(|(made, known)| made == known).count();
    let mut detour = Vec::new();
    for &step in &played[shared..] {
        if detour.pop_if(|last| P::reverse(*last) == Some(step)).is_none() {
            detour.push(step);
        }
    }
    // A move and its reverse do not always cancel: a pellet may be eaten between them, which only helps.
    let back = detour.into_iter().rev().map(P::reverse);
    let (mut state, mut line) = (state.clone(), Vec::new());
    for step in back.chain(win[shared..].iter().copied().map(Some)) {
        board.play(&mut state, step?).ok()?;
        line.extend(step);
        if board.is_won(&state) {
            return Some(line);
        }
    }
    None
}
