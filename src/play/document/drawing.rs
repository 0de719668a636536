//! Changes to a document's board: strokes, settings, resizing and the selection.
//!
//! A refused change leaves the board as the last accepted one made it.

use super::Document;
use crate::level::Par;
use crate::puzzles::{Board, Brush, Clip, Direction, Selection, Stroke, Transform};
use crate::search::{Reason, Spot};

/// A selection floats: each move, flip or turn applies afresh to the board on which it was selected or pasted, so it
/// destroys nothing that it only passes over.
#[derive(Clone)]
pub(super) struct Selected {
    /// The board before any of `transforms`.
    base: Board,
    /// What was selected on `base`, or what is pasted onto it.
    source: Clip,
    is_pasted: bool,
    transforms: Vec<Transform>,
    /// Where it is now.
    selection: Selection,
}

impl Selected {
    fn applied(mut self) -> Result<(Board, Option<Self>), Reason> {
        let (board, selection) = if self.is_pasted {
            self.base.with_pasted(&self.source, &self.transforms)?
        } else {
            self.base.with_transformed(&self.source.selection, &self.transforms)?
        };
        self.selection = selection;
        Ok((board, Some(self)))
    }
}

impl Document {
    /// A gesture: applies a stroke in place of what it had drawn so far.
    pub fn stroke(&mut self, stroke: &Stroke, brush: Brush) -> Result<(), Reason> {
        self.edit("stroke", |board, _| Ok((board.with_brush(stroke, brush)?, None)))
    }

    /// A gesture: each value applies to the board as it was, so shrinking and growing again loses nothing.
    pub fn set(&mut self, name: &'static str, value: i32) -> Result<(), Reason> {
        let par = Par::from_setting(&self.begin(name).level.board, name, value);
        self.edit(name, |board, _| Ok((board.with_setting(name, value)?, None)))?;
        self.note_par(&self.board().clone(), par);
        Ok(())
    }

    /// A gesture: adds `lines` rows or columns on one side of the screen, or crops if it is negative.
    pub fn grow(&mut self, side: Direction, lines: i32) -> Result<(), Reason> {
        let gesture = ["grow up", "grow down", "grow left", "grow right"][side as usize];
        self.edit(gesture, |board, _| Ok((board.with_side_grown(side, lines)?, None)))
    }

    pub fn selection(&self) -> Option<&Selection> {
        self.now.selected.as_ref().map(|selected| &selected.selection)
    }

    /// Selects what [`Board`]'s `selection_between` or `whole_selection` gave, or nothing. It is not a step to undo.
    pub fn select(&mut self, selection: Option<Selection>) {
        self.end_gesture();
        let base = self.board().clone();
        self.now.selected = selection.filter(|selection| base.can_select(selection)).map(|selection| Selected {
            source: Clip { board: base.clone(), selection: selection.clone() },
            base,
            is_pasted: false,
            transforms: Vec::new(),
            selection,
        });
    }

    /// A gesture: moves the selection by the pointer's whole travel since the press, in the board's coordinates.
    pub fn drag_selection(&mut self, dx: i32, dy: i32) -> Result<(), Reason> {
        self.transform("drag", Transform::Move { dx, dy })
    }

    /// Moves, flips or turns the selection, as one step.
    pub fn transform_selection(&mut self, transform: Transform) -> Result<(), Reason> {
        self.step(|document| document.transform("transform", transform))
    }

    /// Empties the selection, as one step.
    pub fn delete_selection(&mut self) -> Result<(), Reason> {
        self.step(|document| {
            document.edit("delete", |board, selected| {
                Ok((board.without(&selected.ok_or_else(nothing_selected)?.selection)?, None))
            })
        })
    }

    pub fn copy_selection(&self) -> Option<Clip> {
        Some(Clip { board: self.board().clone(), selection: self.selection()?.clone() })
    }

    /// Pastes and selects a copy, as one step: centred on `at`, or else as near as may be to where it came from.
    pub fn paste(&mut self, clip: &Clip, at: Option<Spot>) -> Result<(), Reason> {
        let pasted = |board: &Board| Selected {
            base: board.clone(),
            source: clip.clone(),
            is_pasted: true,
            transforms: at.map(Transform::CentreOn).into_iter().collect(),
            selection: clip.selection.clone(),
        };
        self.step(|document| document.edit("paste", |board, _| pasted(board).applied()))
    }

    fn transform(&mut self, gesture: &'static str, transform: Transform) -> Result<(), Reason> {
        self.edit(gesture, |_, selected| {
            let mut selected = selected.ok_or_else(nothing_selected)?;
            selected.transforms.push(transform);
            selected.applied()
        })
    }

    fn step(&mut self, change: impl FnOnce(&mut Self) -> Result<(), Reason>) -> Result<(), Reason> {
        self.end_gesture();
        let outcome = change(self);
        self.end_gesture();
        outcome
    }

    /// `change` is given the board and the selection as they were before the gesture, and returns the new ones.
    fn edit(
        &mut self,
        gesture: &'static str,
        change: impl FnOnce(&Board, Option<Selected>) -> Result<(Board, Option<Selected>), Reason>,
    ) -> Result<(), Reason> {
        let before = self.begin(gesture);
        let (board, selected) = change(&before.level.board, before.selected.clone())?;
        self.now.selected = selected;
        if board != *self.board() {
            self.now.level.board = board;
            self.refresh_par();
        }
        Ok(())
    }
}

fn nothing_selected() -> Reason {
    Reason::new("nothing is selected")
}
