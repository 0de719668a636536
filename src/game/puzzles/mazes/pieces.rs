//! The mazes, their tokens, and the trails that those leave.

use bevy::prelude::*;

use super::{MazesView, art};
use crate::game::art::Art;
use crate::game::board::{
    Backdrop, BoardChanged, Burst, MOVE_SECONDS, Moved, Overlay, Particle, Pose, PositionChanged, Refused, Shown,
    Spawner, Tween, Won, grid, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, mazes::FLOOR, mix};
use crate::puzzles::Direction;
use crate::puzzles::mazes::Mazes;

/// In steps.
const TRAIL: usize = 7;

pub fn plugin(app: &mut App) {
    app.add_observer(bake).add_observer(place).add_observer(step).add_observer(bump_all).add_observer(rejoice);
    app.add_systems(Update, show_trails.in_set(Phase::Overlay));
}

/// With the number of its maze.
#[derive(Component)]
pub struct Token(pub usize);

fn rest(shown: &Shown<MazesView>, maze: usize) -> Pose {
    Pose::at(shown.view().token(shown.puzzle(), shown.state(), maze))
}

fn look(shown: &Shown<MazesView>, maze: usize) -> Art {
    let looking = shown.moves_made().next_back().unwrap_or(Direction::Right);
    Art::shared(art::token, (looking, shown.puzzle().is_done(shown.state(), maze)))
}

fn bake(_: On<BoardChanged>, shown: Shown<MazesView>, old: Query<Entity, With<Backdrop>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    let art = Art::baked(|drawing| shown.view().draw_mazes(shown.puzzle(), drawing));
    spawner.spawn((Backdrop, piece(art, Pose::ORIGIN, layer::BACKDROP)));
}

fn place(_: On<PositionChanged>, shown: Shown<MazesView>, old: Query<Entity, With<Token>>, mut spawner: Spawner) {
    spawner.despawn_all(&old);
    for maze in 0..shown.view().places.len() {
        spawner.spawn((Token(maze), piece(look(&shown, maze), rest(&shown, maze), layer::PLAYER)));
    }
}

fn step(moved: On<Moved>, shown: Shown<MazesView>, tokens: Query<(Entity, &Token, &Pose)>, mut spawner: Spawner) {
    let (mazes, [from, to], way) = (shown.puzzle(), moved.states::<Mazes>(), moved.step::<Mazes>());
    let mut has_arrival = false;
    for (entity, &Token(maze), pose) in &tokens {
        let (rest, stays) = (rest(&shown, maze), mazes.token(from, maze) == mazes.token(to, maze));
        spawner.entity(entity).insert((look(&shown, maze), Tween::slide(pose.at, rest)));
        if moved.undone {
            continue;
        }
        if stays {
            bump(&shown, (entity, maze), way, &mut spawner);
        } else if mazes.is_done(to, maze) {
            has_arrival = true;
            spawner.ripple(rest.at, 1.1, palette::GOLD, MOVE_SECONDS);
            sparkle(rest.at, 1.0, MOVE_SECONDS, &mut spawner);
        }
    }
    if !moved.undone {
        let note = Sound::note(shown.position.moves_made);
        spawner.trigger(if has_arrival { Sound::Pellet(note) } else { Sound::Move(note) }.now());
    }
}

fn bump_all(refused: On<Refused>, shown: Shown<MazesView>, tokens: Query<(Entity, &Token)>, mut spawner: Spawner) {
    let Some(way) = refused.step::<Mazes>() else { return };
    tokens.iter().for_each(|(entity, token)| bump(&shown, (entity, token.0), way, &mut spawner));
}

fn bump(shown: &Shown<MazesView>, (token, maze): (Entity, usize), way: Direction, spawner: &mut Spawner) {
    let (rest, way) = (rest(shown, maze), grid::heading(way));
    if shown.puzzle().is_perfect() || !shown.puzzle().is_done(shown.state(), maze) {
        spawner.entity(token).insert(Tween::bump(rest, way * 0.2));
        let flash = Tween::new(0.3, move |share| rest.turned(way.to_angle()).faded(1.0 - share * share));
        spawner.effect(Art::of(art::impact), layer::PIECES, flash.after(0.05));
    }
}

fn sparkle(at: Vec2, reach: f32, delay: f32, spawner: &mut Spawner) {
    let colours = &[palette::GOLD, palette::GREEN];
    Burst { particle: Particle::Star, colours, count: 8, radius: 0.14, reach, fall: 0.2, seconds: 0.6 }
        .spawn(spawner, at, delay);
}

fn rejoice(_: On<Won>, shown: Shown<MazesView>, tokens: Query<(Entity, &Token)>, mut spawner: Spawner) {
    for (entity, &Token(maze)) in &tokens {
        let (rest, delay) = (rest(&shown, maze), 0.07 * maze as f32);
        spawner.entity(entity).insert(Tween::hop(rest, 0.6).after(delay));
        sparkle(rest.at, 1.8, delay, &mut spawner);
    }
}

/// A tail behind each token, and a bright rim on each maze that is done.
fn show_trails(shown: Shown<MazesView>, mut overlay: Overlay) {
    overlay.show((), |group| {
        let (mazes, view, history) = (shown.puzzle(), shown.view(), shown.history());
        let art = Art::baked(|drawing| {
            for (maze, place) in view.places.iter().enumerate() {
                let mut trail: Vec<_> = history.iter().map(|state| view.token(mazes, state, maze)).collect();
                trail.dedup();
                for (age, ends) in trail.windows(2).rev().take(TRAIL).enumerate().rev() {
                    let strength = 1.0 - age as f32 / TRAIL as f32;
                    drawing.line(
                        ends[0],
                        ends[1],
                        0.1 + 0.16 * strength,
                        mix(FLOOR, palette::GREEN, 0.1 + 0.35 * strength),
                    );
                }
                if mazes.is_done(shown.state(), maze) {
                    drawing.frame(place.inflate(art::RIM), 0.48, 0.09, palette::GOLD);
                }
            }
        });
        group.spawn(piece(art, Pose::ORIGIN, layer::FLOOR));
    });
}
