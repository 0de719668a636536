//! The tools that a puzzle gives the editor. The editor's frame lays them out, and keeps the history.

use std::ops::RangeInclusive;

use super::Rules;
use crate::search::{Reason, Spot};

/// An entry of the palette.
#[derive(Clone, Debug)]
pub struct Tool {
    /// A word or two: `Wall`.
    pub name: &'static str,
    /// One sentence on what a click, a drag and the erasing button do.
    pub help: &'static str,
    /// The label and range of a number that the tool paints with, such as a stack's height.
    pub amount: Option<(&'static str, RangeInclusive<i32>)>,
}

/// One press of the pointer, and its drag so far.
#[derive(Clone, Debug)]
pub struct Stroke {
    /// An index into [`Editing::TOOLS`].
    pub tool: usize,
    /// Within the tool's range.
    pub amount: i32,
    /// Made with the secondary button.
    pub erase: bool,
    /// Where the pointer has been, in order; never empty. Spots may lie off the board.
    pub path: Vec<Spot>,
}

/// A property of the whole board, or an action on it.
#[derive(Clone, Debug)]
pub struct Setting {
    /// Its label, and its key for [`Editing::set`].
    pub name: &'static str,
    pub control: Control,
}

/// How a [`Setting`] is shown, and what its value means.
#[derive(Clone, Debug)]
pub enum Control {
    Number {
        value: i32,
        range: RangeInclusive<i32>,
    },
    /// The value is an index into `options`.
    Choice {
        chosen: usize,
        options: Vec<String>,
    },
    /// The value is 0 or 1.
    Switch(bool),
    /// The value is a seed, for an action that is random.
    Button,
}

/// Edits make a new board from an unchanged old one, and refuse what would leave it malformed.
pub trait Editing: Rules {
    /// At most nine, one for each number key.
    const TOOLS: &'static [Tool];

    /// The board that a new level starts from.
    fn blank() -> Self;

    /// Applies a whole stroke to the board as it was at the press. It is called again as the drag grows.
    fn stroke(&self, stroke: &Stroke) -> Result<Self, Reason>;

    fn settings(&self) -> Vec<Setting>;

    /// Changes one of the current [`settings`](Self::settings) to a value that its control allows.
    fn set(&self, name: &str, value: i32) -> Result<Self, Reason>;

    /// A line that wins the board which [`set`](Self::set) makes, where making it showed one, as a scramble does.
    fn line_from_setting(&self, _name: &str, _value: i32) -> Option<Vec<Self::Move>> {
        None
    }

    /// What a designer probably did not mean, such as a flag that no rule reads.
    fn advice(&self) -> Vec<Reason> {
        Vec::new()
    }
}
