//! The solver as a design partner: how hard a level is for a person, what is wrong with it, and what to change.
//!
//! All of it rests on one question, which the [`Oracle`](oracle::Oracle) answers: can par still be made from here?

mod insight;
mod oracle;
mod rating;
mod sentences;
mod solutions;
mod suggest;
#[cfg(test)]
mod tests;

pub use insight::{Insight, Part, Trap, analyse};
#[cfg(test)]
pub use rating::Rating;
pub use rating::rate;
pub use solutions::Count;
pub use suggest::{Goal, Improvement, MOST_SUGGESTIONS, NoSuggestion, Suggestion, improve, suggest};
