//! The player: it walks, chomps, bumps into walls and spins for joy.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::{PacmanView, art};
use crate::game::art::Art;
use crate::game::board::{
    Burst, Followed, MOVE_SECONDS, Moved, Particle, Pose, PositionChanged, Refused, Shown, Spawner, Tween, Won,
    ease_out, grid, layer, piece, swell,
};
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, pacman::PELLET};
use crate::puzzles::Direction;
use crate::puzzles::pacman::Pacman;

pub fn plugin(app: &mut App) {
    app.add_observer(place).add_observer(walk).add_observer(bump).add_observer(rejoice);
}

#[derive(Component)]
pub struct Player;

/// A child of the player, on this side of its mouth.
#[derive(Component)]
struct Jaw(i8);

fn pose(shown: &Shown<PacmanView>, facing: Option<Direction>) -> Pose {
    let pose = Pose::at(grid::centre(shown.puzzle().position(shown.state())));
    match facing.or_else(|| shown.moves_made().next_back()).unwrap_or(Direction::Right) {
        // Turning half round would put its eye below its mouth.
        Direction::Left => pose.stretched(Vec2::new(-1.0, 1.0)),
        way => pose.turned(grid::heading(way).to_angle()),
    }
}

fn place(_: On<PositionChanged>, shown: Shown<PacmanView>, old: Query<Entity, With<Player>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    let player = (Player, Followed, piece(Art::of(art::halo), pose(&shown, None), layer::PLAYER));
    spawner.spawn(player).with_children(|player| {
        for (side, depth) in [(1, 0.1), (-1, 0.2)] {
            player.spawn((
                Jaw(side),
                piece(Art::shared(art::jaw, side), Pose::ORIGIN.turned(art::GAPE * f32::from(side)), depth),
            ));
        }
    });
}

fn walk(
    moved: On<Moved>,
    shown: Shown<PacmanView>,
    player: Single<(Entity, &Pose), With<Player>>,
    jaws: Query<(Entity, &Jaw)>,
    mut spawner: Spawner,
) {
    let ([from, to], rest) = (moved.states::<Pacman>(), pose(&shown, None));
    spawner.entity(player.0).insert(Tween::slide(player.1.at, rest));
    if moved.undone {
        return;
    }
    for (entity, &Jaw(side)) in &jaws {
        let chomp = move |share| Pose::ORIGIN.turned(art::GAPE * f32::from(side) * (1.0 - swell(share)));
        spawner.entity(entity).insert(Tween::new(1.5 * MOVE_SECONDS, chomp).into_flourish());
    }
    let (ate, note) = (to.pellets_left() < from.pellets_left(), Sound::note(shown.position.moves_made));
    spawner.trigger(if ate { Sound::Pellet(note) } else { Sound::Move(note) }.now());
    if ate {
        let (at, bite) = (rest.at, 0.7 * MOVE_SECONDS);
        spawner.effect(
            Art::of(art::pellet),
            layer::PIECES,
            Tween::new(bite, move |share| Pose::at(at).scaled(1.0 + share)),
        );
        spawner.ripple(at, 0.9, palette::GOLD, bite);
        let colours = &[PELLET, palette::GOLD];
        Burst { particle: Particle::Sparkle, colours, count: 7, radius: 0.15, reach: 1.0, fall: 0.0, seconds: 0.5 }
            .spawn(&mut spawner, at, bite);
    }
}

fn bump(refused: On<Refused>, shown: Shown<PacmanView>, player: Single<Entity, With<Player>>, mut commands: Commands) {
    if let Some(way) = refused.step::<Pacman>() {
        commands.entity(*player).insert(Tween::bump(pose(&shown, Some(way)), grid::heading(way) * 0.22));
    }
}

fn rejoice(_: On<Won>, shown: Shown<PacmanView>, player: Single<Entity, With<Player>>, mut spawner: Spawner) {
    let rest = pose(&shown, None);
    let spin = move |share| rest.turned(rest.angle + 2.0 * TAU * ease_out(share)).scaled(1.0 + 0.7 * swell(share));
    spawner.entity(*player).insert(Tween::new(0.9, spin).into_flourish());
    (0..4).for_each(|ring| spawner.ripple(rest.at, 2.0 + 1.5 * ring as f32, palette::YELLOW, 0.09 * ring as f32));
}
