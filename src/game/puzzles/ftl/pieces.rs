//! The beacons and the ship.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::{FtlView, art, space};
use crate::game::art::Art;
use crate::game::board::{
    Backdrop, BoardChanged, Burst, Followed, Motion, Moved, Overlay, Particle, Pose, PositionChanged, Shown, Spawner,
    Tween, Won, ease_out, layer, piece, swell,
};
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, faded};
use crate::puzzles::ftl::Ftl;

pub const JUMP_SECONDS: f32 = 0.28;

pub fn plugin(app: &mut App) {
    app.add_observer(bake).add_observer(place).add_observer(jump).add_observer(rejoice);
    app.add_systems(Update, show_trail.in_set(Phase::Overlay));
}

#[derive(Component)]
pub struct Beacon {
    pub number: usize,
    look: art::Look,
}

#[derive(Component)]
pub struct Ship;

/// The beacons visited, in order.
fn course(shown: &Shown<FtlView>) -> Vec<usize> {
    std::iter::once(shown.puzzle().start_beacon()).chain(shown.moves_made().map(|jump| jump.0)).collect()
}

/// It faces the way of its last jump.
fn ship_pose(shown: &Shown<FtlView>) -> Pose {
    let (view, course) = (shown.view(), course(shown));
    let facing = course.last_chunk().map_or(0.0, |&[from, to]| (view.points[to] - view.points[from]).to_angle());
    view.pose(shown.puzzle().ship(shown.state())).turned(facing)
}

fn bake(_: On<BoardChanged>, shown: Shown<FtlView>, old: Query<Entity, With<Backdrop>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    let (view, map) = (shown.view(), shown.puzzle());
    let sky = Pose::at(view.bounds.center()).scaled(view.bounds.size().max_element());
    spawner.spawn((Backdrop, piece(Art::of(space::sky), sky, layer::BACKDROP)));
    let chart = Art::baked(|drawing| {
        space::nebulae(drawing, view, map);
        space::links(drawing, view, map, 0.09);
    });
    spawner.spawn((Backdrop, piece(chart, view.whole(), layer::BACKDROP + 1.0)));
}

fn place(
    _: On<PositionChanged>,
    shown: Shown<FtlView>,
    old: Query<Entity, Or<(With<Beacon>, With<Ship>)>>,
    mut spawner: Spawner,
) {
    spawner.despawn_all(&old);
    for number in 0..shown.puzzle().beacon_count() {
        let look = art::Look::of(shown.puzzle(), shown.state(), number);
        spawner.spawn((
            Beacon { number, look },
            piece(Art::shared(art::beacon, look), shown.view().pose(number), layer::PIECES),
        ));
    }
    spawner.spawn((Ship, Followed, piece(Art::of(art::ship), ship_pose(&shown), layer::PLAYER)));
}

fn jump(
    moved: On<Moved>,
    shown: Shown<FtlView>,
    ship: Single<(Entity, &Pose), With<Ship>>,
    mut beacons: Query<(Entity, &mut Beacon)>,
    mut spawner: Spawner,
) {
    let (map, view, rest, from) = (shown.puzzle(), shown.view(), ship_pose(&shown), ship.1.at);
    let earlier = moved.states::<Ftl>()[0];
    for (entity, mut beacon) in &mut beacons {
        let look = art::Look::of(map, shown.state(), beacon.number);
        if std::mem::replace(&mut beacon.look, look) != look {
            spawner.entity(entity).insert(Art::shared(art::beacon, look));
        }
    }
    if moved.undone {
        spawner.entity(ship.0).insert(Tween::slide(from, rest));
        return;
    }
    let at = move |share| from.lerp(rest.at, EaseFunction::SmoothStep.sample_clamped(share));
    let flight = move |share| Pose { at: at(share), ..rest }.stretched(1.0 + Vec2::new(0.35, -0.15) * swell(share));
    spawner.entity(ship.0).insert(Tween::new(JUMP_SECONDS, flight));
    let flame = move |share| Pose { at: at(share), ..rest }.stretched(Vec2::new(0.4 + 1.4 * swell(share), 1.0));
    spawner.effect(Art::of(art::flame), layer::PLAYER - 0.1, Tween::new(JUMP_SECONDS, flame));
    spawner.trigger(Sound::Jump(Sound::note(shown.position.moves_made)).now());

    let target = map.ship(shown.state());
    if !map.visited(earlier, target) {
        // The beacon keeps its old look until the ship is there to collect it.
        let waiting = view.pose(target);
        let look = Art::shared(art::beacon, art::Look::of(map, earlier, target));
        spawner.effect(look, layer::PIECES + 0.1, Tween::new(JUMP_SECONDS, move |_| waiting));
        spawner.ripple(rest.at, 3.2 * view.radius, palette::VIOLET, JUMP_SECONDS);
        sparkle(view, rest.at, 4 + 2 * map.beacon(target).value.min(6), JUMP_SECONDS, &mut spawner);
    }
}

fn sparkle(view: &FtlView, at: Vec2, count: u32, delay: f32, spawner: &mut Spawner) {
    let (colours, radius, reach) = (&[palette::GOLD, palette::ftl::BEACON], 0.45 * view.radius, 3.5 * view.radius);
    Burst { particle: Particle::Sparkle, colours, count, radius, reach, fall: 0.0, seconds: 0.6 }
        .spawn(spawner, at, delay);
}

/// The course lights up from the start, and the ship loops the loop.
fn rejoice(_: On<Won>, shown: Shown<FtlView>, ship: Single<Entity, With<Ship>>, mut spawner: Spawner) {
    let (view, rest, course) = (shown.view(), ship_pose(&shown), course(&shown));
    for (index, &beacon) in course.iter().enumerate() {
        spawner.ripple(view.points[beacon], 3.0 * view.radius, palette::GOLD, 0.6 * index as f32 / course.len() as f32);
    }
    let spin = move |share| rest.turned(rest.angle + TAU * ease_out(share)).scaled(1.0 + 0.8 * swell(share));
    spawner.entity(*ship).insert(Tween::new(0.9, spin).into_flourish());
}

/// The last jump joins the trail once the ship has made it.
fn show_trail(shown: Shown<FtlView>, motion: Motion, mut overlay: Overlay) {
    let is_flying = motion.is_under_way();
    overlay.show(is_flying, |group| {
        let (view, course) = (shown.view(), course(&shown));
        let points = || course[..course.len() - usize::from(is_flying)].iter().map(|&beacon| view.point(beacon));
        let art = Art::baked(|drawing| {
            drawing.stroke(points(), 0.8, faded(palette::VIOLET, 0.25));
            drawing.stroke(points(), 0.28, palette::VIOLET);
        });
        group.spawn(piece(art, view.whole(), layer::FLOOR + 1.0));
    });
}
