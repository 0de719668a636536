//! Proofs that a board cannot be won, with no search.

use super::machine::{Machine, Packed};
use super::travel::Travel;
use crate::search::Reason;

/// Why `board`, which holds the goal's dice, can never become the goal, if there is a plain reason.
pub fn find<const N: usize>(machine: &Machine<N>, travel: &Travel<N>, board: Packed<N>) -> Option<Reason> {
    // Two equal dice can change places unseen, which makes an odd permutation even.
    let is_odd = machine.is_all_distinct() && machine.way_home(board).is_odd();
    let stays_odd = is_odd && !machine.turns.all().iter().any(|turn| turn.permutation().is_odd());
    travel.stranded(board).or_else(|| stays_odd.then(odd_permutation))
}

pub fn odd_permutation() -> Reason {
    Reason::new("the goal is an odd number of swaps away, and the moves can only make an even number")
}
