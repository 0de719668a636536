//! Putting entities on the board.

use std::hash::{BuildHasher, Hash};

use bevy::ecs::query::QueryFilter;
use bevy::ecs::system::SystemParam;
use bevy::platform::hash::FixedHasher;
use bevy::prelude::*;

use super::shown::ShownBoard;
use super::tween::{Pose, Tween};
use crate::game::art::Art;

/// Depths, from the back.
pub mod layer {
    pub const AMBIENCE: f32 = -10.0;
    pub const BACKDROP: f32 = 0.0;
    /// On the floor, under the pieces.
    pub const FLOOR: f32 = 2.0;
    pub const PIECES: f32 = 5.0;
    /// The piece that the player steers.
    pub const PLAYER: f32 = 8.0;
    pub const MARKS: f32 = 10.0;
    pub const EFFECTS: f32 = 15.0;
    pub const BANNER: f32 = 30.0;
}

/// What is baked once for a board.
#[derive(Component)]
pub struct Backdrop;

pub fn piece(art: Art, pose: Pose, layer: f32) -> impl Bundle {
    (art, pose, Transform::from_xyz(0.0, 0.0, layer))
}

/// Commands that spawn under the board's root.
#[derive(SystemParam, Deref, DerefMut)]
pub struct Spawner<'w, 's> {
    #[deref]
    commands: Commands<'w, 's>,
    root: Single<'w, 's, Entity, With<ShownBoard>>,
}

impl Spawner<'_, '_> {
    pub fn spawn(&mut self, bundle: impl Bundle) -> EntityCommands<'_> {
        self.commands.spawn((bundle, ChildOf(*self.root)))
    }

    /// Art that lasts as long as its tween.
    pub fn effect(&mut self, art: Art, layer: f32, tween: Tween) {
        self.spawn((piece(art, Pose::HIDDEN, layer), tween.into_effect()));
    }

    pub fn despawn_all<F: QueryFilter>(&mut self, entities: &Query<Entity, F>) {
        entities.iter().for_each(|entity| self.commands.entity(entity).despawn());
    }

    /// Shakes the whole board, by at most `reach`.
    pub fn shake(&mut self, reach: f32, seconds: f32) {
        let pose = move |share: f32| {
            let phase = share * seconds;
            Pose { at: Vec2::new((71.0 * phase).sin(), (53.0 * phase).sin()) * reach * (1.0 - share), ..Pose::FLIPPED }
        };
        self.commands.entity(*self.root).insert(Tween::new(seconds, pose).into_flourish());
    }
}

/// A group of entities that follows from the board and a key, such as a hint's arrow. A system calls
/// [`show`](Self::show) every frame, and the group is spawned again only when one of those has changed.
#[derive(SystemParam)]
pub struct Overlay<'w, 's> {
    commands: Commands<'w, 's>,
    root: Single<'w, 's, (Entity, &'static ShownBoard)>,
    shown: Local<'s, Option<(u64, Entity)>>,
}

impl Overlay<'_, '_> {
    pub fn show(&mut self, key: impl Hash, spawn: impl FnOnce(&mut ChildSpawnerCommands)) {
        let (root, board) = *self.root;
        let key = FixedHasher.hash_one((root, board.revision, key));
        if self.shown.is_some_and(|(known, _)| known == key) {
            return;
        }
        let group = (Transform::default(), Visibility::default(), ChildOf(root));
        let group = self.commands.spawn(group).with_children(spawn).id();
        if let Some((_, old)) = self.shown.replace((key, group)) {
            // It is gone already if its board is.
            self.commands.entity(old).try_despawn();
        }
    }
}
