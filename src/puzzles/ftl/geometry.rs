//! Points of the map, and what makes a drawing of it hard to read.

use std::ops::{Add, Mul, Sub};

use crate::search::Spot;

/// The side of a cell in the original's sectors, and so the usual length of a link.
pub const CELL: f64 = 110.0;
/// The original's longest link.
pub const LINK_RANGE: f64 = 165.0;
/// Beacons any nearer to each other are drawn overlapping.
pub const BEACON_GAP: f64 = 44.0;
/// A link any nearer to a third beacon seems to end there.
pub const LINK_GAP: f64 = 22.0;

/// A place in map pixels, with y growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: impl Into<f64>, y: impl Into<f64>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The nearest whole pixel.
    pub fn spot(self) -> Spot {
        Spot::new(self.x.round() as i32, self.y.round() as i32)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).dot(self - other).sqrt()
    }

    /// The direction from `origin` to here, as a vector of length 1.
    pub fn away_from(self, origin: Self) -> Self {
        let distance = self.distance(origin);
        if distance > 1e-9 { (self - origin) * distance.recip() } else { Self::new(0, 1) }
    }

    pub fn nearest_on(self, from: Self, to: Self) -> Self {
        let along = to - from;
        from + along * ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// Whether the link from `a` to `b` passes too near `beacon`.
pub fn grazes(points: &[Point], (a, b): (usize, usize), beacon: usize) -> bool {
    let point = points[beacon];
    beacon != a && beacon != b && point.distance(point.nearest_on(points[a], points[b])) < LINK_GAP
}

/// The beacons that overlap another, or lie under a link that is not theirs.
pub fn cluttered(points: &[Point], links: &[(usize, usize)]) -> impl Iterator<Item = usize> {
    (0..points.len()).filter(move |&beacon| {
        points[..beacon].iter().any(|other| other.distance(points[beacon]) < BEACON_GAP)
            || links.iter().any(|&link| grazes(points, link, beacon))
    })
}

pub fn crossings(points: &[Point], links: &[(usize, usize)]) -> usize {
    let separates = |(a, b): (usize, usize), (c, d): (usize, usize)| {
        let side = |beacon: usize| (points[b] - points[a]).cross(points[beacon] - points[a]);
        side(c) * side(d) < 0.0
    };
    let earlier_crossed = |(index, &one): (usize, &(usize, usize))| {
        links[..index].iter().filter(|&&other| separates(one, other) && separates(other, one)).count()
    };
    links.iter().enumerate().map(earlier_crossed).sum()
}

/// Every pair of beacons within [`LINK_RANGE`].
pub fn near_pairs(points: &[Point]) -> impl Iterator<Item = (usize, usize)> {
    let pairs = (0..points.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.filter(|&(a, b)| points[a].distance(points[b]) <= LINK_RANGE)
}
