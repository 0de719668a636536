//! The layers of the beacon map, from space up.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use bevy::prelude::*;

use super::Chart;
use crate::game::stage::view::hint_arrow;
use crate::game::stage::{Canvas, Purpose, Scene};
use crate::game::theme::palette::{self, mix};
use crate::puzzles::ftl::{Ftl, Jump, State};

const STARS: u32 = 70;
const MOST_DOTS: f32 = 1500.0;

/// The centre's x and y, and the radius.
type Circle = (f32, f32, f32);

impl Chart<'_> {
    /// The stars, the fleet and the nebulae.
    pub(super) fn draw_space(&self, scene: &Scene, canvas: &mut Canvas) {
        let (bounds, passage) = (self.bounds(scene), scene.passage::<Ftl>());
        if scene.purpose != Purpose::Thumbnail {
            canvas.rounded(bounds, 0.4 * self.radius, palette::INK);
        }
        let between = |circle: fn(&Ftl, &State) -> Option<Circle>| {
            Some(
                Vec3::from(circle(self.map, passage.before)?)
                    .lerp(circle(self.map, passage.after)?.into(), passage.eased),
            )
        };
        if let Some((now, next)) = between(Ftl::fleet_circle).zip(between(Ftl::next_fleet_circle)) {
            canvas.clipped(bounds.inflate(-0.1 * self.radius), |canvas| self.draw_fleet(bounds, now, next, canvas));
        }
        for index in 0..STARS {
            // Steps of two unrelated fractions scatter evenly, and the square keeps them from forming rows.
            let scatter = (Vec2::new(0.754_878, 0.569_84 + 0.013_7 * index as f32) * (index + 1) as f32).fract();
            let sky = bounds.inflate(-self.radius / 2.0);
            canvas.circle(
                sky.min + sky.size() * scatter,
                self.radius * (0.04 + 0.02 * (index % 3) as f32),
                palette::RAISED,
            );
        }
        for beacon in (0..self.points.len()).filter(|&beacon| self.map.beacon(beacon).nebula) {
            for puff in 0..6 {
                let offset = Vec2::from_angle(TAU * puff as f32 / 6.0 + beacon as f32) * 1.15 * self.radius;
                canvas.circle(
                    self.points[beacon] + offset,
                    self.radius * (0.75 + 0.2 * (puff % 2) as f32),
                    mix(palette::INK, palette::BLUE, 0.27),
                );
            }
        }
    }

    /// Everything left of the centre is lost, as well as the circle.
    fn draw_fleet(&self, bounds: Rect, now: Vec3, next: Vec3, canvas: &mut Canvas) {
        for (circle, strength) in [(next, 0.08), (now, 0.2)] {
            let colour = mix(palette::INK, palette::BAD, strength);
            canvas.circle(circle.xy(), circle.z, colour);
            canvas.block(Rect { max: bounds.max.with_x(circle.x.max(bounds.min.x)), ..bounds }, colour);
        }
        let mut edge = vec![now.xy().with_y(bounds.min.y.min(now.y - now.z))];
        edge.extend(canvas.arc(now.xy(), now.z, -FRAC_PI_2, PI));
        edge.push(now.xy().with_y(bounds.max.y.max(now.y + now.z)));
        canvas.path(&edge, 0.16 * self.radius, palette::BAD);
        let dots = (PI * next.z / (0.6 * self.radius)).clamp(2.0, MOST_DOTS) as u32;
        let dots =
            (0..=dots).map(|dot| next.xy() + Vec2::from_angle(PI * dot as f32 / dots as f32 - FRAC_PI_2) * next.z);
        dots.filter(|&dot| bounds.contains(dot)).for_each(|dot| canvas.circle(dot, 0.09 * self.radius, palette::BAD));
    }

    /// Every link; over them the ship's choices, a solution being shown, the trail and the hint.
    pub(super) fn draw_links(&self, scene: &Scene, open: &[usize], canvas: &mut Canvas) {
        let Self { map, points, radius } = self;
        let ship = points[map.ship(scene.state::<Ftl>())];
        let along = |from: Vec2, jumps: Vec<Jump>| {
            [from].into_iter().chain(jumps.iter().map(|jump| points[jump.0])).collect::<Vec<_>>()
        };
        map.links().for_each(|(one, other)| canvas.line(points[one], points[other], 0.11 * radius, palette::EDGE));
        open.iter().for_each(|&target| canvas.line(ship, points[target], 0.13 * radius, palette::MUTED));
        canvas.path(&along(ship, scene.route::<Ftl>()), 0.2 * radius, mix(palette::INK, palette::HINT, 0.55));

        let mut trail = along(points[map.start_beacon()], scene.trail::<Ftl>());
        if let Some(motion) = &scene.motion {
            trail.truncate(motion.before.moves_made as usize + 1);
            trail.push(self.ship(scene));
        }
        canvas.path(&trail, 0.3 * radius, palette::VIOLET);
        if let Some(target) = scene.hint::<Ftl>().map(|jump| points[jump.0]) {
            hint_arrow(canvas, ship, target.move_towards(ship, 1.4 * radius), 2.1 * radius);
        }
        let from_a_beacon =
            |&(from, _): &(Vec2, Vec2)| scene.purpose == Purpose::Edit && self.beacon_at(from).is_some();
        if let Some((from, to)) = scene.anchor.zip(scene.pointer).filter(from_a_beacon) {
            canvas.line(from, to, 0.08 * radius, palette::MUTED);
        }
    }

    pub(super) fn draw_beacon(&self, scene: &Scene, beacon: usize, open: bool, canvas: &mut Canvas) {
        let (map, passage) = (self.map, scene.passage::<Ftl>());
        let (state, worth) = (passage.before, map.beacon(beacon).value);
        let (visited, lost) = (map.visited(state, beacon), map.is_lost(state, beacon));
        let bright = match () {
            () if lost => palette::EDGE,
            () if beacon == map.exit() => palette::GOOD,
            () if worth > 1 => palette::GOLD,
            () if open => palette::TEXT,
            () => palette::MUTED,
        };
        canvas.within(self.points[beacon], self.radius, |canvas| {
            if beacon == map.exit() {
                canvas.frame(Rect::new(-1.25, -1.25, 1.25, 1.25), 0.45, 0.14, palette::GOOD);
                canvas.label("EXIT", Vec2::new(0.0, -1.85), 0.72, palette::GOOD);
            }
            if visited {
                canvas.circle(Vec2::ZERO, 0.55, palette::VIOLET);
            } else {
                canvas.circle(Vec2::ZERO, 1.0, bright);
                canvas.circle(Vec2::ZERO, 0.86, if worth > 1 && !lost { bright } else { palette::CARD });
                let size = 2.4 / (worth.to_string().len().max(2) as f32 + 0.2);
                canvas.label(worth, Vec2::ZERO, size, if worth > 1 && !lost { palette::INK } else { bright });
            }
            if scene.purpose != Purpose::Thumbnail {
                draw_deadline(canvas, lost, map.jumps_left(state, beacon));
            }
            // In play, only the beacons that a hint can name show their numbers.
            if open || !scene.is_live() {
                canvas.label(format!("#{beacon}"), Vec2::new(-0.4, 1.85), 0.62, palette::MUTED);
            }
        });
    }

    fn ship(&self, scene: &Scene) -> Vec2 {
        let passage = scene.passage::<Ftl>();
        self.points[self.map.ship(passage.before)].lerp(self.points[self.map.ship(passage.after)], passage.eased)
    }

    /// It faces the way of its last jump.
    pub(super) fn draw_ship(&self, scene: &Scene, canvas: &mut Canvas) {
        let passage = scene.passage::<Ftl>();
        let earlier = scene.trail::<Ftl>().iter().rev().nth(1).map_or(self.map.start_beacon(), |jump| jump.0);
        let from = if passage.step.is_some() { self.map.ship(passage.before) } else { earlier };
        let facing = (self.points[self.map.ship(passage.after)] - self.points[from]).normalize_or(Vec2::X);
        let hull =
            [(0.78, 0.0), (-0.52, 0.58), (-0.24, 0.0), (-0.52, -0.58)].map(|corner| facing.rotate(corner.into()));
        canvas.within(self.ship(scene), self.radius, |canvas| {
            canvas.circle(Vec2::ZERO, 1.08, palette::VIOLET);
            canvas.fan(Vec2::ZERO, &hull, palette::INK);
        });
    }
}

/// Beside a beacon of radius 1: how long it has.
fn draw_deadline(canvas: &mut Canvas, lost: bool, jumps_left: Option<u32>) {
    let tag = Vec2::new(1.3, 1.1);
    if lost {
        canvas.cross(tag, 0.28, 0.16, palette::BAD);
    } else if let Some(jumps) = jumps_left {
        let urgent = jumps <= 1;
        canvas.rounded(
            Rect::from_center_size(tag, Vec2::new(1.5, 1.15)),
            0.4,
            mix(palette::INK, palette::BAD, if urgent { 1.0 } else { 0.3 }),
        );
        let text = if jumps < 100 { jumps.to_string() } else { "99+".into() };
        canvas.label(text, tag, 0.92, if urgent { palette::INK } else { palette::TEXT });
    }
}
