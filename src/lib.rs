//! Five puzzles whose par scores are proved.

mod puzzles;
mod search;
mod text;
