//! Rectangles of spots.

use crate::puzzles::Direction;
use crate::search::Spot;

/// A rectangle of spots within one part. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// The spot with the least x and y.
    pub origin: Spot,
    pub width: i32,
    pub height: i32,
}

impl Area {
    /// A whole grid.
    pub fn sized(part: usize, width: usize, height: usize) -> Self {
        Self { origin: Spot { part, x: 0, y: 0 }, width: width as i32, height: height as i32 }
    }

    /// The rectangle with these opposite corners, in the part of the first.
    pub fn between(one: Spot, other: Spot) -> Self {
        let origin = Spot { part: one.part, x: one.x.min(other.x), y: one.y.min(other.y) };
        let length = |from: i32, to: i32| to.saturating_sub(from).saturating_add(1);
        Self { origin, width: length(origin.x, one.x.max(other.x)), height: length(origin.y, one.y.max(other.y)) }
    }

    /// The spot with the greatest x and y.
    pub fn last(self) -> Spot {
        Spot { x: self.origin.x + (self.width - 1), y: self.origin.y + (self.height - 1), ..self.origin }
    }

    pub fn contains(self, spot: Spot) -> bool {
        let (first, last) = (self.origin, self.last());
        spot.part == first.part && (first.x..=last.x).contains(&spot.x) && (first.y..=last.y).contains(&spot.y)
    }

    /// Row by row.
    pub fn spots(self) -> impl Iterator<Item = Spot> + Clone {
        let (first, last) = (self.origin, self.last());
        (first.y..last.y + 1).flat_map(move |y| (first.x..last.x + 1).map(move |x| Spot { x, y, ..first }))
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let first = Spot { x: self.origin.x.max(other.origin.x), y: self.origin.y.max(other.origin.y), ..self.origin };
        let last = Spot::new(self.last().x.min(other.last().x), self.last().y.min(other.last().y));
        (first.part == other.origin.part && first.x <= last.x && first.y <= last.y).then(|| Self::between(first, last))
    }

    /// With one side moved outwards by `lines`, taking up as towards a lesser y. `None` if nothing would be left.
    pub fn grown(mut self, side: Direction, lines: i32) -> Option<Self> {
        let (start, length) = match side {
            Direction::Left | Direction::Right => (&mut self.origin.x, &mut self.width),
            Direction::Up | Direction::Down => (&mut self.origin.y, &mut self.height),
        };
        *length = length.checked_add(lines).filter(|&length| length > 0)?;
        if matches!(side, Direction::Left | Direction::Up) {
            *start -= lines;
        }
        Some(self)
    }

    /// The spot that is `spot` when counted from this area's origin.
    pub fn offset(self, spot: Spot) -> Spot {
        Spot { x: self.origin.x + spot.x, y: self.origin.y + spot.y, ..self.origin }
    }

    /// Moved as little as it takes to lie in `bounds`, or to cover them where it is the larger.
    pub(super) fn pushed_into(self, bounds: Self) -> Self {
        let pushed = |at: i32, least: i32, slack: i32| at.clamp(least + slack.min(0), least + slack.max(0));
        let x = pushed(self.origin.x, bounds.origin.x, bounds.width - self.width);
        let y = pushed(self.origin.y, bounds.origin.y, bounds.height - self.height);
        Self { origin: Spot { x, y, ..bounds.origin }, ..self }
    }
}
