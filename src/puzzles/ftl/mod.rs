//! The beacon map of FTL: reach the exit with the highest score, on a tour or ahead of a fleet.

mod beacon_set;
mod design;
mod editing;
mod fleet;
mod format;
mod generator;
mod geometry;
mod layout;
mod map;
mod nudge;
mod picture;
mod regions;
mod rows;
mod rules;
mod solvers;
#[cfg(test)]
mod tests;
mod timetable;

pub use map::{Beacon, Ftl};
pub use rules::{Jump, State};
