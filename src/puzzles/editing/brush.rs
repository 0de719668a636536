//! Stroke shapes and mirrored drawing, written once for every puzzle.

use super::{Area, Editing, Stroke};
use crate::search::{Reason, Spot};

/// How a stroke is drawn. A [`Tool`](super::Tool) says which of the two it has, and ignores the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Brush {
    pub shape: Shape,
    pub mirror: Mirror,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// Wherever the pointer has been.
    #[default]
    Freehand,
    /// A filled rectangle from the press to the pointer.
    Rectangle,
    /// The cells like the pressed one that are joined to it by their sides.
    Fill,
}

/// Mirrors are through the centre of the [`area`](super::Regions::area) of the part that is drawn on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mirror {
    #[default]
    Off,
    LeftRight,
    UpDown,
    Both,
}

#[cfg(test)]
impl Shape {
    pub const ALL: [Self; 3] = [Self::Freehand, Self::Rectangle, Self::Fill];
}

impl Mirror {
    #[cfg(test)]
    pub const ALL: [Self; 4] = [Self::Off, Self::LeftRight, Self::UpDown, Self::Both];

    /// Whether x and y are reversed in each image, the stroke itself first.
    fn reversals(self) -> &'static [(bool, bool)] {
        match self {
            Self::Off => &[(false, false)],
            Self::LeftRight => &[(false, false), (true, false)],
            Self::UpDown => &[(false, false), (false, true)],
            Self::Both => &[(false, false), (true, false), (false, true), (true, true)],
        }
    }
}

pub fn draw<P: Editing>(board: &P, stroke: &Stroke, brush: Brush) -> Result<P, Reason> {
    let tool = P::TOOLS.get(stroke.tool).ok_or_else(|| Reason::new("this puzzle has no such tool"))?;
    if stroke.path.is_empty() {
        return Ok(board.clone());
    }
    let shape = if tool.has_shapes { brush.shape } else { Shape::Freehand };
    let mirror = if tool.has_mirror { brush.mirror } else { Mirror::Off };
    let image = |&reversal: &(bool, bool)| {
        let path: Vec<_> = stroke.path.iter().map(|&spot| reflected(board, spot, reversal)).collect();
        // A shape that misses the board is left as it was drawn, for the tool to refuse in its own words.
        Stroke { path: shaped(board, &path, shape).unwrap_or(path), ..*stroke }
    };
    match &mirror.reversals().iter().map(image).collect::<Vec<_>>()[..] {
        [only] => board.stroke(only),
        images => board.mirrored_stroke(images),
    }
}

fn reflected<P: Editing>(board: &P, spot: Spot, (reverse_x, reverse_y): (bool, bool)) -> Spot {
    let Some(area) = (reverse_x || reverse_y).then(|| board.area(spot.part)).flatten() else { return spot };
    let x = if reverse_x { (area.origin.x + area.last().x).saturating_sub(spot.x) } else { spot.x };
    let y = if reverse_y { (area.origin.y + area.last().y).saturating_sub(spot.y) } else { spot.y };
    Spot { x, y, ..spot }
}

fn shaped<P: Editing>(board: &P, path: &[Spot], shape: Shape) -> Option<Vec<Spot>> {
    let (press, pointer) = (path[0], path[path.len() - 1]);
    match shape {
        Shape::Freehand => None,
        Shape::Rectangle => {
            Some(Area::between(press, pointer).intersection(board.area(press.part)?)?.spots().collect())
        }
        Shape::Fill => board.flood(press),
    }
}
