//! The fleet's front, and where it will be after the next jump.

use bevy::prelude::*;

use super::pieces::JUMP_SECONDS;
use super::{FtlView, art, space};
use crate::game::art::{Art, Drawing};
use crate::game::board::{Moved, Pose, PositionChanged, Shown, Spawner, Tween, ease_out, layer, piece, scatter};
use crate::game::theme::palette::{self, faded, ftl::FLEET};

const SAMPLES: u32 = 240;
const MOST_SHIPS: usize = 60;
const MOST_DOTS: usize = 400;

pub fn plugin(app: &mut App) {
    app.add_observer(place).add_observer(advance);
}

#[derive(Component, Clone, Copy, PartialEq)]
pub enum Front {
    Now,
    Next,
}

impl Front {
    /// The circle's foremost point, and its radius.
    fn tip(self, shown: &Shown<FtlView>) -> Option<(Vec2, f32)> {
        let (map, state) = (shown.puzzle(), shown.state());
        let (x, y, radius) = if self == Self::Now { map.fleet_circle(state) } else { map.next_fleet_circle(state) }?;
        Some((Vec2::new(x + radius, y), radius))
    }
}

fn place(_: On<PositionChanged>, shown: Shown<FtlView>, old: Query<Entity, With<Front>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    let view = shown.view();
    for (front, depth) in [(Front::Next, 0.2), (Front::Now, 0.3)] {
        let Some((tip, radius)) = front.tip(&shown) else { continue };
        let (middle, reach) = (view.sky().center().y - tip.y / view.radius, view.sky().size().max_element());
        let edge = Edge { radius: radius / view.radius, top: middle - reach, bottom: middle + reach };
        let art =
            Art::baked(|drawing| if front == Front::Now { edge.draw_fleet(drawing) } else { edge.draw_dots(drawing) });
        spawner.spawn((front, piece(art, Pose::at(tip).scaled(view.radius), layer::BACKDROP + depth)));
    }
}

fn advance(_: On<Moved>, shown: Shown<FtlView>, fronts: Query<(Entity, &Front, &Pose)>, mut commands: Commands) {
    for (entity, front, &pose) in &fronts {
        let Some((tip, _)) = front.tip(&shown) else { continue };
        let creep = move |share| Pose { at: pose.at.lerp(tip, ease_out(share)), ..pose };
        commands.entity(entity).insert(Tween::new(2.0 * JUMP_SECONDS, creep).into_flourish());
    }
}

/// The front between two heights, with its tip at the origin. All that is left of the circle's centre is lost as well.
struct Edge {
    radius: f32,
    top: f32,
    bottom: f32,
}

impl Edge {
    fn at(&self, y: f32) -> Vec2 {
        Vec2::new((self.radius * self.radius - y * y).max(0.0).sqrt() - self.radius, y)
    }

    fn points(&self) -> impl Iterator<Item = Vec2> {
        (0..=SAMPLES).map(|sample| self.at(self.top.lerp(self.bottom, sample as f32 / SAMPLES as f32)))
    }

    fn every(&self, gap: f32, most: usize) -> impl Iterator<Item = Vec2> {
        let gap = gap.max((self.bottom - self.top) / most as f32);
        (0..most).map(move |index| self.at(self.top + gap * index as f32)).take_while(|point| point.y <= self.bottom)
    }

    fn draw_fleet(&self, drawing: &mut Drawing) {
        let far = -self.radius - space::REACH * (self.bottom - self.top);
        drawing.fill(self.points().chain([Vec2::new(far, self.bottom), Vec2::new(far, self.top)]), faded(FLEET, 0.8));
        for (width, opacity) in [(1.6, 0.12), (0.7, 0.22), (0.16, 1.0)] {
            drawing.stroke_butted(self.points(), width, faded(palette::BAD, opacity));
        }
        let ship = Drawing::of(art::warship);
        for (point, index) in self.every(4.4, MOST_SHIPS).zip(0..) {
            for rank in 0..4 {
                let back = Vec2::new(2.4 + 4.2 * rank as f32, 2.2 * rank as f32)
                    + scatter(4 * index + rank) * Vec2::new(1.2, 0.5);
                drawing.stamp_at(&ship, point - back, 1.55 - 0.3 * rank as f32);
            }
        }
    }

    fn draw_dots(&self, drawing: &mut Drawing) {
        self.every(0.6, MOST_DOTS).for_each(|point| drawing.circle(point, 0.1, palette::BAD));
    }
}
