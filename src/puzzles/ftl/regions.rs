//! Selections of beacons in the editor: moving, flipping, turning, copying and deleting them.

use super::Ftl;
use super::editing::{finish, refusal};
use super::geometry::{BEACON_GAP, Point};
use crate::puzzles::{Area, Direction, Regions, Selection, Transform};
use crate::search::{Reason, Spot};

/// How far [`Transform::Step`] moves, in map pixels.
const STEP: i32 = 10;

impl Regions for Ftl {
    const HAS_SIDES: bool = false;

    fn area(&self, part: usize) -> Option<Area> {
        let (least, most) = corners(&self.placed_points());
        (part == 0).then(|| Area::between(least.spot(), most.spot()))
    }

    fn flood(&self, _: Spot) -> Option<Vec<Spot>> {
        None
    }

    /// A drag around no beacon counts as a click, since a click seldom keeps to one pixel.
    fn select(&self, from: Spot, to: Spot) -> Option<Selection> {
        let (plan, area) = (self.placed_plan(), Area::between(from.in_part(0), to));
        let mut beacons: Vec<_> = (0..plan.points.len()).filter(|&it| area.contains(plan.points[it].spot())).collect();
        if beacons.is_empty() {
            let [pressed, released] = [from, to].map(|spot| plan.pick(Point::new(spot.x, spot.y)));
            beacons.push(pressed.filter(|_| pressed == released)?);
        }
        Some(Selection::Pieces(beacons))
    }

    fn selected_spots(&self, selection: &Selection) -> Option<Vec<Spot>> {
        let points = self.placed_points();
        Some(self.selected(selection).ok()?.iter().map(|&beacon| points[beacon].spot()).collect())
    }

    fn transformed(&self, selection: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason> {
        let (mut plan, beacons) = (self.placed_plan(), self.selected(selection)?);
        let old: Vec<_> = beacons.iter().map(|&beacon| plan.points[beacon]).collect();
        let new = transforms.iter().fold(old.clone(), |points, &transform| transformed(&points, transform));
        if new == old {
            return Ok((self.clone(), selection.clone()));
        }
        let others = (0..plan.points.len()).filter(|beacon| !beacons.contains(beacon));
        check_room(&others.map(|beacon| plan.points[beacon]).collect::<Vec<_>>(), &new)?;
        beacons.iter().zip(new).for_each(|(&beacon, point)| plan.points[beacon] = point);
        Ok((finish(plan)?, selection.clone()))
    }

    /// The copies keep the links among them. They are neither start nor exit.
    fn pasted(&self, source: &Self, copied: &Selection, transforms: &[Transform]) -> Result<(Self, Selection), Reason> {
        let (mut plan, beacons, source) = (self.placed_plan(), source.selected(copied)?, source.placed_plan());
        let mut points: Vec<_> = beacons.iter().map(|&beacon| source.points[beacon]).collect();
        let aimed = transforms.iter().take(1).take_while(|first| matches!(first, Transform::CentreOn(_))).count();
        let (aim, later) = transforms.split_at(aimed);
        points = aim.iter().fold(points, |points, &transform| transformed(&points, transform));
        while check_room(&plan.points, &points).is_err() {
            points = transformed(&points, Transform::Move { dx: STEP, dy: STEP });
        }
        points = later.iter().fold(points, |points, &transform| transformed(&points, transform));
        check_room(&plan.points, &points)?;

        let first = plan.beacons.len();
        let copy_of = |beacon| beacons.iter().position(|&it| it == beacon).map(|index| first + index);
        plan.links.extend(source.links.iter().filter_map(|&(a, b)| copy_of(a).zip(copy_of(b))));
        plan.beacons.extend(beacons.iter().map(|&beacon| source.beacons[beacon]));
        plan.points.extend(points);
        Ok((finish(plan)?, Selection::Pieces((first..first + beacons.len()).collect())))
    }

    fn cleared(&self, selection: &Selection) -> Result<Self, Reason> {
        let mut plan = self.placed_plan();
        plan.remove(self.selected(selection)?.to_vec())?;
        finish(plan)
    }

    fn side_grown(&self, _: Direction, _: i32) -> Result<Self, Reason> {
        Err(Reason::new("a map has no edge; place beacons wherever you like"))
    }
}

impl Ftl {
    fn selected<'a>(&self, selection: &'a Selection) -> Result<&'a [usize], Reason> {
        match selection {
            Selection::Pieces(beacons) if beacons.iter().max().is_some_and(|&it| it < self.beacon_count()) => {
                Ok(beacons)
            }
            _ => Err(Reason::stale_selection()),
        }
    }
}

/// The least and the greatest corner of the rectangle around some points.
fn corners(points: &[Point]) -> (Point, Point) {
    let corner = |pick: fn(f64, f64) -> f64| {
        points.iter().fold(points[0], |corner, point| Point::new(pick(corner.x, point.x), pick(corner.y, point.y)))
    };
    (corner(f64::min), corner(f64::max))
}

fn transformed(points: &[Point], transform: Transform) -> Vec<Point> {
    let (least, most) = corners(points);
    let centre = (least + most) * 0.5;
    let moved = |&point: &Point| match transform {
        Transform::Move { dx, dy } => point + Point::new(dx, dy),
        Transform::Step(way) => point + Point::new(way.offset().0 * STEP, way.offset().1 * STEP),
        Transform::CentreOn(spot) => {
            point + (Point::new(spot.x, spot.y) - Point::new(centre.x.round(), centre.y.round()))
        }
        Transform::FlipLeftRight => Point::new(2.0 * centre.x - point.x, point.y),
        Transform::FlipUpDown => Point::new(point.x, 2.0 * centre.y - point.y),
        Transform::Turn => centre + Point::new(centre.y - point.y, point.x - centre.x),
    };
    points.iter().map(moved).collect()
}

fn check_room(standing: &[Point], arriving: &[Point]) -> Result<(), Reason> {
    let obstacle = standing.iter().find(|point| arriving.iter().any(|other| point.distance(*other) < BEACON_GAP));
    obstacle.map_or(Ok(()), |&point| Err(refusal("that is too close to another beacon", point)))
}
