//! The fleet: a circle that moves right. Time is counted in half steps of its advance.

use super::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fleet {
    pub centre: Point,
    pub radius: f64,
    pub step: f64,
}

impl Fleet {
    /// With the limit on coordinates, this lets the fleet pass every beacon before [`Self::END_OF_TIME`].
    pub const SHORTEST_STEP: f64 = 0.01;
    const END_OF_TIME: u32 = 1 << 29;

    /// The original's fleet, with the front of its circle at `front`.
    pub fn original(front: Point) -> Self {
        Self { centre: front, radius: 767.0, step: 64.0 }.with_front(front)
    }

    pub fn front(self) -> Point {
        self.centre + Point::new(self.radius, 0)
    }

    pub fn with_front(self, front: Point) -> Self {
        Self { centre: front - Point::new(self.radius, 0), ..self }
    }

    pub fn advance(self, half_steps: u32) -> f64 {
        f64::from(half_steps) * self.step / 2.0
    }

    pub fn holds(self, point: Point, half_steps: u32) -> bool {
        let offset = point - self.centre - Point::new(self.advance(half_steps), 0);
        offset.x < 0.0 || offset.dot(offset) < self.radius * self.radius
    }

    /// The first time at which the fleet holds `point`. Bisecting [`Self::holds`], which never turns false again,
    /// agrees with it where a square root would round the other way.
    pub fn takes_at(self, point: Point) -> u32 {
        let (mut earliest, mut latest) = (0, Self::END_OF_TIME);
        while earliest < latest {
            let middle = earliest.midpoint(latest);
            if self.holds(point, middle) {
                latest = middle;
            } else {
                earliest = middle + 1;
            }
        }
        earliest
    }
}
