//! The beacon map. The units are the map's own pixels.

mod art;
mod controls;
mod fleet;
pub mod pieces;
mod space;

use bevy::prelude::*;
pub use controls::Aim;

use crate::game::art::{Drawing, square};
use crate::game::board::{AddView, FingerDrag, Geometry, Guide, Pose, Purpose, View, grid};
use crate::game::theme::palette;
use crate::puzzles::Rules;
use crate::puzzles::ftl::{Ftl, Jump};
use crate::search::Spot;

/// The room that the editor always offers: that of a generated sector.
const SECTOR: Rect = Rect { min: Vec2::ZERO, max: Vec2::new(660.0, 440.0) };
const USUAL_RADIUS: f32 = 17.0;

pub fn plugin(app: &mut App) {
    app.add_view::<FtlView>().add_plugins((pieces::plugin, fleet::plugin, controls::plugin));
}

pub struct FtlView {
    points: Vec<Vec2>,
    /// Of a beacon. All the art is drawn in this unit.
    radius: f32,
    bounds: Rect,
}

impl FtlView {
    fn pose(&self, beacon: usize) -> Pose {
        Pose::at(self.points[beacon]).scaled(self.radius)
    }

    /// The pose of art that covers the map.
    fn whole(&self) -> Pose {
        Pose::ORIGIN.scaled(self.radius)
    }

    /// A beacon's place in the art's units.
    fn point(&self, beacon: usize) -> Vec2 {
        self.points[beacon] / self.radius
    }

    /// The part of the map that is fitted into view, in the art's units.
    fn sky(&self) -> Rect {
        Rect::from_corners(self.bounds.min / self.radius, self.bounds.max / self.radius)
    }

    fn beacon_at(&self, point: Vec2) -> Option<usize> {
        let distance = |&beacon: &usize| self.points[beacon].distance(point);
        let nearest = (0..self.points.len()).min_by(|one, other| distance(one).total_cmp(&distance(other)));
        nearest.filter(|beacon| distance(beacon) < 2.2 * self.radius)
    }
}

/// Beacons keep their usual size unless the map is on quite another scale.
fn radius_for(points: &[Vec2]) -> f32 {
    let gap =
        |point: &Vec2| points.iter().map(|other| other.distance(*point)).filter(|&gap| gap > 0.0).reduce(f32::min);
    let mut gaps: Vec<_> = points.iter().filter_map(gap).collect();
    gaps.sort_by(f32::total_cmp);
    gaps.get(gaps.len() / 2).map_or(USUAL_RADIUS, |gap| USUAL_RADIUS.clamp(gap / 7.0, gap / 3.2))
}

impl Geometry for FtlView {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn place(&self, spot: Spot) -> Rect {
        square(grid::cell(spot).as_vec2(), 3.0 * self.radius)
    }

    fn spot_at(&self, point: Vec2, _: Option<usize>) -> Spot {
        grid::spot(point.round().as_ivec2())
    }
}

impl View for FtlView {
    type Puzzle = Ftl;
    type State = Aim;

    const GUIDE: Guide = Guide {
        accent: palette::VIOLET,
        light: palette::VIOLET,
        ground: palette::ftl::SPACE,
        rules: "On a tour no beacon may be visited twice. In a pursuit you may turn back, but a beacon pays once and the \
                fleet advances with every jump.",
        controls: "Click a linked beacon. By keyboard: aim with an arrow, again for the next beacon, and jump with Enter.",
        gestures: "Tap a linked beacon. Pinch to look closer.",
        finger_drag: FingerDrag::Pans,
    };

    fn new(map: &Ftl, purpose: Purpose, _: f32) -> Self {
        let points: Vec<_> = map.positions().iter().map(|&point| Vec2::from(point)).collect();
        let radius = if purpose == Purpose::Edit { USUAL_RADIUS } else { radius_for(&points) };
        let beacons = points.iter().fold(Rect::EMPTY, |all, &point| all.union_point(point));
        let mut bounds = match purpose {
            Purpose::Edit => beacons.union(SECTOR).inflate(2.0 * radius),
            Purpose::Thumbnail => beacons.inflate(2.4 * radius),
            _ => grid::at_least(beacons.inflate(3.0 * radius), Vec2::new(26.0, 16.0) * radius),
        };
        // The fleet is in view from the start, unless it is a long way off.
        if let Some((x, _, reach)) = map.fleet_circle(&map.start()).filter(|_| purpose != Purpose::Thumbnail) {
            bounds.min.x = (x + reach - 3.0 * radius).clamp(bounds.min.x - 16.0 * radius, bounds.min.x);
        }
        Self { points, radius, bounds }
    }

    fn draw_thumbnail(&self, map: &Ftl, drawing: &mut Drawing) {
        let state = map.start();
        drawing.place(Vec2::ZERO, self.radius, |drawing| {
            space::stars(drawing, self.sky(), 40);
            space::nebulae(drawing, self, map);
            space::links(drawing, self, map, 0.2);
            for beacon in 0..self.points.len() {
                drawing
                    .place(self.point(beacon), 1.0, |drawing| art::beacon(drawing, art::Look::of(map, &state, beacon)));
            }
            drawing.place(self.point(map.start_beacon()), 1.2, art::ship);
        });
    }

    fn draw_tool(drawing: &mut Drawing, tool: &str, amount: i32) {
        drawing.place(Vec2::ZERO, 1.0 / 3.0, |drawing| art::tool(drawing, tool, amount.max(0) as u32));
    }

    fn gesture(&self, map: &Ftl, step: Jump) -> [Vec2; 2] {
        [self.points[map.start_beacon()], self.points[step.0]]
    }

    fn describe(step: Jump) -> String {
        format!("jump to beacon #{step}")
    }

    fn legend(map: &Ftl) -> Vec<String> {
        let is_pursuit = map.fleet_circle(&map.start()).is_some();
        let has_nebulae = (0..map.beacon_count()).any(|beacon| map.beacon(beacon).nebula);
        let lines = [
            (true, "The number in a beacon is what it pays."),
            (!is_pursuit, "No beacon may be visited twice."),
            (
                is_pursuit,
                "Its red tag counts the jumps left to reach it. The dotted edge is the fleet after your next jump.",
            ),
            (is_pursuit && has_nebulae, "When you leave a cloud, the fleet gains only half a step."),
        ];
        lines.into_iter().filter(|&(applies, _)| applies).map(|(_, line)| line.to_owned()).collect()
    }
}
