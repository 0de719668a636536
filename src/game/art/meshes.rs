//! Gives entities their meshes and materials, and shares those between all that look alike.

use std::any::TypeId;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use bevy::camera::visibility::VisibilitySystems;
use bevy::platform::hash::FixedHasher;
use bevy::prelude::*;

use super::Drawing;

/// Past this many shared meshes, those that no entity uses are dropped.
const MOST_KEPT: usize = 2048;
const OPACITY_STEPS: usize = 24;

pub fn plugin(app: &mut App) {
    let before_rendering = (attach_meshes, attach_materials).before(VisibilitySystems::CalculateBounds);
    app.init_resource::<SharedMeshes>()
        .init_resource::<SharedMaterials>()
        .add_systems(PostUpdate, before_rendering.before(bevy::asset::AssetEventSystems));
}

/// What an entity looks like. Inserting another changes its look.
#[derive(Component)]
#[require(Transform, Visibility, Opacity)]
pub struct Art(Source);

enum Source {
    Shared { key: u64, draw: Box<dyn Fn(&mut Drawing) + Send + Sync> },
    Baked(Drawing),
}

impl Art {
    /// Drawn once for each function and `variant`. The function must depend on nothing else.
    pub fn shared<F, V>(draw: F, variant: V) -> Self
    where
        F: Fn(&mut Drawing, V) + Send + Sync + 'static,
        V: Hash + Clone + Send + Sync + 'static,
    {
        const { assert!(size_of::<F>() == 0, "shared art must capture nothing") };
        let key = FixedHasher.hash_one((TypeId::of::<F>(), &variant));
        Self(Source::Shared { key, draw: Box::new(move |drawing| draw(drawing, variant.clone())) })
    }

    /// Shared art that has one look only.
    pub fn of<F: Fn(&mut Drawing) + Send + Sync + 'static>(draw: F) -> Self {
        Self::shared(move |drawing, ()| draw(drawing), ())
    }

    /// A mesh of this entity's own, such as a backdrop.
    pub fn baked(draw: impl FnOnce(&mut Drawing)) -> Self {
        Self(Source::Baked(Drawing::of(draw)))
    }
}

#[derive(Component, Clone, Copy, PartialEq)]
pub struct Opacity(pub f32);

impl Default for Opacity {
    fn default() -> Self {
        Self(1.0)
    }
}

#[derive(Resource, Default)]
struct SharedMeshes(HashMap<u64, Handle<Mesh>>);

/// Colour is in the meshes, so one material for each step of opacity serves the whole game.
#[derive(Resource)]
struct SharedMaterials(Vec<Handle<ColorMaterial>>);

impl FromWorld for SharedMaterials {
    fn from_world(world: &mut World) -> Self {
        let mut materials = world.resource_mut::<Assets<ColorMaterial>>();
        let white = |step| Color::WHITE.with_alpha((step as f32 / OPACITY_STEPS as f32).powf(1.6));
        Self((0..=OPACITY_STEPS).map(|step| materials.add(ColorMaterial { color: white(step), ..default() })).collect())
    }
}

fn attach_meshes(
    mut changed: Query<(Entity, &mut Art), Changed<Art>>,
    mut shared: ResMut<SharedMeshes>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut commands: Commands,
) {
    for (entity, mut art) in &mut changed {
        let mesh = match &mut art.bypass_change_detection().0 {
            Source::Baked(drawing) => meshes.add(std::mem::take(drawing).into_mesh()),
            Source::Shared { key, draw } => {
                shared.0.entry(*key).or_insert_with(|| meshes.add(Drawing::of(draw).into_mesh())).clone()
            }
        };
        commands.entity(entity).insert(Mesh2d(mesh));
    }
    if shared.0.len() > MOST_KEPT {
        shared.0.retain(|_, mesh| matches!(mesh, Handle::Strong(users) if Arc::strong_count(users) > 1));
    }
}

fn attach_materials(
    changed: Query<(Entity, &Opacity), (Changed<Opacity>, With<Art>)>,
    materials: Res<SharedMaterials>,
    mut commands: Commands,
) {
    for (entity, opacity) in &changed {
        let step = (opacity.0.clamp(0.0, 1.0) * OPACITY_STEPS as f32).round() as usize;
        commands.entity(entity).insert(MeshMaterial2d(materials.0[step].clone()));
    }
}
