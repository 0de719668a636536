//! Brushes and regions for a [`Board`] of any puzzle.

use super::{Area, Brush, Selection, Stroke, Transform, brush};
use crate::puzzles::{Board, Direction, Puzzle};
use crate::search::{Reason, Spot};

/// A copied selection. It can be pasted onto any board of the same puzzle.
#[derive(Clone, Debug, PartialEq)]
pub struct Clip {
    pub board: Board,
    pub selection: Selection,
}

/// The methods of [`Regions`](super::Regions) with their types erased. Every [`Board`] has them.
pub trait AnyRegions {
    /// A stroke in a shape, and mirrored. With a path of one spot, this previews a tool.
    fn with_brush(&self, stroke: &Stroke, brush: Brush) -> Result<Board, Reason>;
    /// What can be drawn on in a part. Mirrors run through its centre.
    fn drawing_area(&self, part: usize) -> Option<Area>;
    /// What a drag between two spots selects, or a click if they are the same.
    fn selection_between(&self, from: Spot, to: Spot) -> Option<Selection>;
    /// Everything in a part.
    fn whole_selection(&self, part: usize) -> Option<Selection>;
    fn can_select(&self, selection: &Selection) -> bool;
    /// Where each selected cell or piece is.
    fn spots_in(&self, selection: &Selection) -> Vec<Spot>;
    /// Whether a press at `spot` takes hold of the selection.
    fn is_selected(&self, selection: &Selection, spot: Spot) -> bool;
    fn with_transformed(&self, selection: &Selection, transforms: &[Transform]) -> Result<(Board, Selection), Reason>;
    fn with_pasted(&self, clip: &Clip, transforms: &[Transform]) -> Result<(Board, Selection), Reason>;
    fn without(&self, selection: &Selection) -> Result<Board, Reason>;
    fn with_side_grown(&self, side: Direction, lines: i32) -> Result<Board, Reason>;
}

impl<P: Puzzle> AnyRegions for P {
    fn with_brush(&self, stroke: &Stroke, brush: Brush) -> Result<Board, Reason> {
        brush::draw(self, stroke, brush).map(Board::new)
    }

    fn drawing_area(&self, part: usize) -> Option<Area> {
        self.area(part)
    }

    fn selection_between(&self, from: Spot, to: Spot) -> Option<Selection> {
        self.select(from, to)
    }

    fn whole_selection(&self, part: usize) -> Option<Selection> {
        self.area(part).and_then(|area| self.select(area.origin, area.last()))
    }

    fn can_select(&self, selection: &Selection) -> bool {
        self.selected_spots(selection).is_some()
    }

    fn spots_in(&self, selection: &Selection) -> Vec<Spot> {
        self.selected_spots(selection).unwrap_or_default()
    }

    fn is_selected(&self, selection: &Selection, spot: Spot) -> bool {
        match (selection, self.select(spot, spot)) {
            (Selection::Cells(area), _) => area.contains(spot),
            (Selection::Pieces(pieces), Some(Selection::Pieces(under))) => under.iter().any(|it| pieces.contains(it)),
            _ => false,
        }
    }

    fn with_transformed(&self, selection: &Selection, transforms: &[Transform]) -> Result<(Board, Selection), Reason> {
        self.transformed(selection, transforms).map(|(board, selection)| (Board::new(board), selection))
    }

    fn with_pasted(&self, clip: &Clip, transforms: &[Transform]) -> Result<(Board, Selection), Reason> {
        let source = clip.board.downcast().ok_or_else(|| Reason::new("that was copied from another puzzle"))?;
        self.pasted(source, &clip.selection, transforms).map(|(board, selection)| (Board::new(board), selection))
    }

    fn without(&self, selection: &Selection) -> Result<Board, Reason> {
        self.cleared(selection).map(Board::new)
    }

    fn with_side_grown(&self, side: Direction, lines: i32) -> Result<Board, Reason> {
        self.side_grown(side, lines).map(Board::new)
    }
}
