//! Turns the stage into a mesh and text entities.

use std::sync::LazyLock;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::ecs::system::SystemParam;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;

use super::canvas::{Canvas, Label, Lens, Vertex};
use super::{Stage, Views, aspect, effects};
use crate::game::theme::BOLD_FONT;

static LINEAR: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|level| Srgba::gamma_function(level as f32 / 255.0)));

/// The entity that holds the board's shapes.
#[derive(Component)]
pub struct Shapes;

#[derive(Resource)]
pub struct LabelFont(Handle<Font>);

pub fn spawn(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
    mut fonts: ResMut<Assets<Font>>,
) {
    // The canvas smooths its own edges, at a fraction of the cost of multisampling.
    commands.spawn((Camera2d, Msaa::Off, Tonemapping::None));
    let (mesh, material) = (meshes.add(mesh(&[], Vec2::ZERO)), materials.add(ColorMaterial::default()));
    commands.spawn((Shapes, Mesh2d(mesh), MeshMaterial2d(material), NoFrustumCulling));
    commands.insert_resource(LabelFont(fonts.add(Font::from_bytes(BOLD_FONT.to_vec()))));
}

pub fn draw(
    mut stage: ResMut<Stage>,
    views: Res<Views>,
    window: Single<&Window>,
    shapes: Single<&Mesh2d, With<Shapes>>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut labels: Labels,
) -> Result {
    let Stage { scene, area, lens, held, .. } = &mut *stage;
    if let Some(scene) = scene {
        (scene.aspect, scene.anchor) = (aspect(*area), *held);
        if held.is_none() {
            *lens = Lens::fitting(views.of(scene.board.kind()).bounds(scene), *area);
        }
    }
    let mut canvas = Canvas::new(stage.lens, window.scale_factor().recip());
    if let Some(scene) = stage.scene.as_ref().filter(|_| !stage.area.is_empty()) {
        let view = views.of(scene.board.kind());
        view.draw(scene, &mut canvas);
        effects::draw(&stage, scene, view, &mut canvas);
    }
    meshes.insert(shapes.id(), mesh(&canvas.vertices, window.size()))?;
    labels.show(canvas.labels, window.size());
    Ok(())
}

/// From the window's coordinates to the camera's, which are centred and grow upwards.
fn to_world(point: Vec2, window: Vec2, depth: f32) -> Vec3 {
    Vec3::new(point.x - window.x / 2.0, window.y / 2.0 - point.y, depth)
}

fn mesh(vertices: &[Vertex], window: Vec2) -> Mesh {
    // The renderer cannot allocate an empty mesh.
    let nothing = [Vertex { at: Vec2::ZERO, rgb: [0; 3], alpha: 0.0 }; 3];
    let vertices = if vertices.is_empty() { &nothing } else { vertices };
    let positions: Vec<_> = vertices.iter().map(|vertex| to_world(vertex.at, window, 0.0)).collect();
    let colour = |vertex: &Vertex| Vec3::from(vertex.rgb.map(|level| LINEAR[usize::from(level)])).extend(vertex.alpha);
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, vertices.iter().map(colour).collect::<Vec<_>>())
}

type LabelParts = (Entity, &'static mut Text2d, &'static mut TextFont, &'static mut TextColor, &'static mut Transform);

#[derive(SystemParam)]
pub struct Labels<'w, 's> {
    entities: Query<'w, 's, LabelParts>,
    font: Res<'w, LabelFont>,
    commands: Commands<'w, 's>,
}

impl Labels<'_, '_> {
    /// Reuses the entities of the last frame, so that text which has not changed is not laid out again.
    fn show(&mut self, labels: Vec<Label>, window: Vec2) {
        let mut entities = self.entities.iter_mut();
        for Label { text, at, size, colour } in labels {
            let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
            let colour = TextColor(Color::srgba_u8(red, green, blue, alpha));
            let font = TextFont::from_font_size(FontSize::Px(size)).with_font(self.font.0.clone());
            let place = Transform::from_translation(to_world(at, window, 1.0));
            let Some((_, mut old_text, mut old_font, mut old_colour, mut old_place)) = entities.next() else {
                self.commands.spawn((Text2d(text), font, colour, place));
                continue;
            };
            if old_text.0 != text {
                old_text.0 = text;
            }
            old_font.set_if_neq(font);
            old_colour.set_if_neq(colour);
            old_place.set_if_neq(place);
        }
        entities.for_each(|(entity, ..)| self.commands.entity(entity).despawn());
    }
}
