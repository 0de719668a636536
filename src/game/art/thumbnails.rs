//! Art inside panels. Each picture is rendered to a texture once, by a camera of its own.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

use bevy::camera::visibility::RenderLayers;
use bevy::camera::{RenderTarget, ScalingMode};
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::platform::hash::FixedHasher;
use bevy::prelude::*;
use bevy::render::render_resource::TextureFormat;
use bevy_egui::egui::{self, Ui};
use bevy_egui::{EguiTextureHandle, EguiUserTextures};

use super::{Art, Drawing};
use crate::game::platform::Awake;
use crate::game::schedule::Phase;
use crate::game::theme::palette::Colour;

const MOST_KEPT: usize = 256;
/// More would make the frame in which a screen opens a slow one.
const MOST_A_FRAME: usize = 12;
/// Textures are a multiple of this many pixels wide, so that resizing the window seldom renders them again.
const WIDTH_STEP: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Thumbnails>()
        .add_systems(Update, (retire_cameras, start_cameras).chain().in_set(Phase::Animate));
}

#[derive(Resource, Default)]
pub struct Thumbnails {
    textures: HashMap<u64, Texture>,
    wanted: HashMap<u64, Request>,
    /// Counts the pictures painted, to tell which was seen last.
    clock: u64,
}

struct Texture {
    image: Handle<Image>,
    id: egui::TextureId,
    last_seen: u64,
}

struct Request {
    pixels: UVec2,
    ground: Colour,
    bounds: Rect,
    drawing: Drawing,
}

impl Thumbnails {
    /// Fills `rect` with `ground`, and fits a picture into it. `draw` runs once for each `key` and size, and returns
    /// the part of its drawing to show.
    pub fn paint(
        &mut self,
        ui: &Ui,
        rect: egui::Rect,
        (ground, corner_radius): (Colour, f32),
        key: impl Hash,
        draw: impl FnOnce(&mut Drawing) -> Rect,
    ) {
        if !ui.is_rect_visible(rect) || !rect.is_positive() {
            return;
        }
        let width = (rect.width() * ui.pixels_per_point() / WIDTH_STEP).ceil() * WIDTH_STEP;
        let pixels = Vec2::new(width, width / rect.aspect_ratio()).round().as_uvec2().max(UVec2::ONE);
        let key = FixedHasher.hash_one((key, pixels, ground));
        self.clock += 1;
        if let Some(texture) = self.textures.get_mut(&key) {
            texture.last_seen = self.clock;
            return egui::Image::new((texture.id, rect.size())).corner_radius(corner_radius).paint_at(ui, rect);
        }
        ui.painter().rect_filled(rect, corner_radius, ground);
        ui.ctx().request_repaint();
        if self.wanted.len() < MOST_A_FRAME {
            self.wanted.entry(key).or_insert_with(|| {
                let mut drawing = Drawing::default();
                Request { pixels, ground, bounds: draw(&mut drawing), drawing }
            });
        }
    }
}

/// A camera and its subject, with the frames that they have left. The second allows for a pipeline to be compiled.
#[derive(Component)]
struct Exposure(u8);

fn retire_cameras(mut exposures: Query<(Entity, &mut Exposure)>, mut awake: ResMut<Awake>, mut commands: Commands) {
    for (entity, mut exposure) in &mut exposures {
        exposure.0 -= 1;
        if exposure.0 == 0 {
            commands.entity(entity).despawn();
        }
        awake.until_settled();
    }
}

fn start_cameras(
    mut thumbnails: ResMut<Thumbnails>,
    mut images: ResMut<Assets<Image>>,
    mut egui_textures: ResMut<EguiUserTextures>,
    mut slot: Local<usize>,
    mut commands: Commands,
) {
    let Thumbnails { textures, wanted, clock } = &mut *thumbnails;
    for (key, Request { pixels, ground, bounds, drawing }) in wanted.drain() {
        let image = images.add(Image::new_target_texture(pixels.x, pixels.y, TextureFormat::Rgba8UnormSrgb, None));
        *slot = (*slot + 1) % (3 * MOST_A_FRAME);
        let layer = RenderLayers::layer(1 + *slot);
        let scaling_mode = ScalingMode::AutoMin { min_width: bounds.width(), min_height: bounds.height() };
        let clear_color = Color::srgb_u8(ground.r(), ground.g(), ground.b()).into();
        let placed = Transform::from_translation((bounds.center() * Vec2::new(-1.0, 1.0)).extend(0.0));
        commands.spawn((
            Exposure(2),
            (Camera2d, Camera { order: -1, clear_color, ..default() }, Tonemapping::None, layer.clone()),
            RenderTarget::Image(image.clone().into()),
            Projection::Orthographic(OrthographicProjection { scaling_mode, ..OrthographicProjection::default_2d() }),
            children![(Art::baked(|it| *it = drawing), placed.with_scale(Vec3::new(1.0, -1.0, 1.0)), layer)],
        ));
        let id = egui_textures.add_image(EguiTextureHandle::Weak(image.id()));
        textures.insert(key, Texture { image, id, last_seen: *clock });
    }
    while textures.len() > MOST_KEPT {
        let oldest = textures.iter().min_by_key(|(_, texture)| texture.last_seen).map(|(&key, _)| key);
        if let Some(texture) = oldest.and_then(|key| textures.remove(&key)) {
            egui_textures.remove_image(&texture.image);
        }
    }
}
