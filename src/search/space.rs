//! The view of a puzzle that the general algorithms search.

/// A graph of positions in which every move costs 1.
///
/// A position is packed into a fixed number of words. Stores of them are flat arrays, so their memory is known
/// exactly and they are freed at once when a budget runs out.
pub trait Space {
    type Move: Copy;

    /// The position to search from. Its length, at least 1, is that of every position.
    fn start(&self) -> Vec<u64>;

    fn is_goal(&self, state: &[u64]) -> bool;

    /// Calls `visit` with each legal move and the position it leads to, always in the same order.
    /// `scratch` is as long as a position, and is there to build them in.
    fn successors(&self, state: &[u64], scratch: &mut [u64], visit: impl FnMut(Self::Move, &[u64]));
}
