//! The tools that a puzzle gives the editor. The window lays them out, and the document keeps the history.

mod area;
mod brush;
mod erased;
mod grid;
mod regions;

use std::ops::RangeInclusive;

pub use area::Area;
pub use brush::{Brush, Mirror, Shape};
pub use erased::{AnyRegions, Clip};
pub use grid::Grid;
pub use regions::{Regions, Selection, Transform};

use crate::search::{Reason, Spot};

/// An entry of the palette.
#[derive(Clone, Debug)]
pub struct Tool {
    /// A word or two: `Wall`.
    pub name: &'static str,
    /// One sentence on what a click, a drag and erasing do.
    pub help: &'static str,
    /// The label and range of a number that the tool paints with, such as a stack's height.
    pub amount: Option<(&'static str, RangeInclusive<i32>)>,
    /// Whether the amount is the face of a die, to be picked from a palette of faces rather than by number.
    pub amount_is_face: bool,
    /// Whether it draws rectangles and flood fills. It must then treat a stroke's path as a set of spots.
    pub has_shapes: bool,
    /// Whether it draws mirrored.
    pub has_mirror: bool,
}

impl Tool {
    /// A tool that is only ever used freehand.
    pub const fn new(name: &'static str, help: &'static str) -> Self {
        Self { name, help, amount: None, amount_is_face: false, has_shapes: false, has_mirror: false }
    }

    /// A tool that paints cells, in any shape and mirrored.
    pub const fn painting(name: &'static str, help: &'static str) -> Self {
        Self { has_shapes: true, has_mirror: true, ..Self::new(name, help) }
    }
}

/// One press of the pointer, and its drag so far.
#[derive(Clone, Debug)]
pub struct Stroke {
    /// An index into [`Editing::TOOLS`].
    pub tool: usize,
    /// Within the tool's range.
    pub amount: i32,
    /// Takes away what the tool would put down.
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
pub trait Editing: Regions {
    /// At most nine, one for each number key.
    const TOOLS: &'static [Tool];

    /// The board that a new level starts from.
    fn blank() -> Self;

    /// Applies a whole stroke to the board as it was at the press. It is called again as the drag grows.
    fn stroke(&self, stroke: &Stroke) -> Result<Self, Reason>;

    /// Applies a stroke and its mirror images as one. The default suits tools that treat a path as a set of spots.
    fn mirrored_stroke(&self, images: &[Stroke]) -> Result<Self, Reason> {
        let path = images.iter().flat_map(|image| &image.path).copied().collect();
        self.stroke(&Stroke { path, ..images[0] })
    }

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
