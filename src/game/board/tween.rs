//! Motion. The game never waits for it: a move is made at once, and a new tween replaces a piece's old one.

use std::f32::consts::PI;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::game::art::Opacity;
use crate::game::platform::Awake;
use crate::game::profile::Profile;
use crate::game::schedule::Phase;

/// How long an ordinary move takes.
pub const MOVE_SECONDS: f32 = 0.13;
/// The most that a tween advances in its first frame, whose delta may hold a whole sleep.
const FIRST_STEP: f32 = 1.0 / 60.0;

pub fn plugin(app: &mut App) {
    app.insert_resource(Speed(1.0)).add_systems(Update, (advance, apply_poses).chain().in_set(Phase::Animate));
}

/// How much faster than usual tweens run.
#[derive(Resource, PartialEq)]
pub struct Speed(pub f32);

/// Where and how an entity stands, in the board's units.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform, Visibility, Opacity)]
pub struct Pose {
    pub at: Vec2,
    pub scale: Vec2,
    /// Clockwise.
    pub angle: f32,
    pub opacity: f32,
}

impl Pose {
    pub const ORIGIN: Self = Self::at(Vec2::ZERO);
    pub const HIDDEN: Self = Self { opacity: 0.0, ..Self::ORIGIN };
    /// The root's, since boards count y downwards and the world counts it upwards.
    pub(super) const FLIPPED: Self = Self { scale: Vec2::new(1.0, -1.0), ..Self::ORIGIN };

    pub const fn at(at: Vec2) -> Self {
        Self { at, scale: Vec2::ONE, angle: 0.0, opacity: 1.0 }
    }

    pub fn scaled(self, factor: f32) -> Self {
        self.stretched(Vec2::splat(factor))
    }

    pub fn stretched(self, factors: Vec2) -> Self {
        Self { scale: self.scale * factors, ..self }
    }

    pub fn turned(self, angle: f32) -> Self {
        Self { angle, ..self }
    }

    pub fn faded(self, opacity: f32) -> Self {
        Self { opacity, ..self }
    }
}

/// Drives an entity's [`Pose`] by a function of the share of its time that has passed.
#[derive(Component)]
#[require(Pose = Pose::HIDDEN)]
pub struct Tween {
    pose: Box<dyn Fn(f32) -> Pose + Send + Sync>,
    seconds: f32,
    delay: f32,
    elapsed: Option<f32>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Move,
    Exit,
    Flourish,
    Effect,
}

impl Tween {
    /// Part of a move: playback and the win's celebration wait for it.
    pub fn new(seconds: f32, pose: impl Fn(f32) -> Pose + Send + Sync + 'static) -> Self {
        Self { pose: Box::new(pose), seconds, delay: 0.0, elapsed: None, role: Role::Move }
    }

    /// An ordinary move from one place to the `rest`ing pose.
    pub fn slide(from: Vec2, rest: Pose) -> Self {
        Self::new(MOVE_SECONDS, move |share| Pose { at: from.lerp(rest.at, ease_out(share)), ..rest })
    }

    /// Leans by `offset` and comes back, squashed as if it had met a wall.
    pub fn bump(rest: Pose, offset: Vec2) -> Self {
        let squash = offset.normalize_or_zero().abs();
        Self::new(0.18, move |share| {
            Pose { at: rest.at + offset * swell(share), ..rest }.stretched(1.0 + (0.14 - 0.36 * squash) * swell(share))
        })
    }

    /// A jump for joy, to `height`.
    pub fn hop(rest: Pose, height: f32) -> Self {
        let pose = move |share| {
            Pose { at: rest.at - Vec2::Y * height * swell(share), ..rest }.scaled(1.0 + 0.15 * swell(share))
        };
        Self::new(0.4, pose).into_flourish()
    }

    /// Grows from nothing to `pose`, and a little past it on the way.
    pub fn pop(pose: Pose) -> Self {
        Self::new(0.22, move |share| pose.scaled(overshoot(share))).into_flourish()
    }

    /// Holds its first pose for some seconds before it begins.
    pub fn after(self, delay: f32) -> Self {
        Self { delay, ..self }
    }

    /// Part of a move, after which the entity is despawned.
    pub fn then_despawn(self) -> Self {
        Self { role: Role::Exit, ..self }
    }

    /// Nothing waits for it.
    pub fn into_flourish(self) -> Self {
        Self { role: Role::Flourish, ..self }
    }

    /// Nothing waits for it, and the entity shows only while it runs.
    pub fn into_effect(self) -> Self {
        Self { role: Role::Effect, ..self }
    }
}

#[derive(SystemParam)]
pub struct Motion<'w, 's> {
    tweens: Query<'w, 's, &'static Tween>,
}

impl Motion<'_, '_> {
    /// Whether a move is still being shown.
    pub fn is_under_way(&self) -> bool {
        self.tweens.iter().any(|tween| matches!(tween.role, Role::Move | Role::Exit))
    }
}

pub fn ease_out(share: f32) -> f32 {
    EaseFunction::QuadraticOut.sample_clamped(share)
}

pub fn overshoot(share: f32) -> f32 {
    EaseFunction::BackOut.sample_clamped(share)
}

/// From 0 up to 1 and back.
pub fn swell(share: f32) -> f32 {
    if (0.0..1.0).contains(&share) { (PI * share).sin() } else { 0.0 }
}

fn advance(
    mut tweens: Query<(Entity, &mut Tween, &mut Pose)>,
    (time, speed, profile): (Res<Time>, Res<Speed>, Res<Profile>),
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) {
    let delta = time.delta_secs() * speed.0;
    for (entity, mut tween, mut pose) in &mut tweens {
        let elapsed = tween.elapsed.map_or(delta.min(FIRST_STEP), |elapsed| elapsed + delta);
        tween.elapsed = Some(elapsed);
        let share = if profile.settings.reduced_motion { 1.0 } else { (elapsed - tween.delay) / tween.seconds };
        let is_waiting = share < 0.0 && tween.role == Role::Effect;
        pose.set_if_neq(if is_waiting { Pose::HIDDEN } else { (tween.pose)(share.clamp(0.0, 1.0)) });
        match tween.role {
            _ if share < 1.0 => {}
            Role::Exit | Role::Effect => commands.entity(entity).try_despawn(),
            Role::Move | Role::Flourish => _ = commands.entity(entity).try_remove::<Tween>(),
        }
        awake.until_settled();
    }
}

pub(super) fn apply_poses(mut posed: Query<(&Pose, &mut Transform, &mut Opacity, &mut Visibility), Changed<Pose>>) {
    for (pose, mut transform, mut opacity, mut visibility) in &mut posed {
        let shows = pose.opacity > 0.0 && pose.scale.x * pose.scale.y != 0.0;
        visibility.set_if_neq(if shows { Visibility::Inherited } else { Visibility::Hidden });
        opacity.set_if_neq(Opacity(pose.opacity));
        if shows {
            transform.translation = pose.at.extend(transform.translation.z);
            (transform.rotation, transform.scale) = (Quat::from_rotation_z(pose.angle), pose.scale.extend(1.0));
        }
    }
}
