//! The camera: it fits the board into its area, zooms and pans, and follows the player across a huge board.

use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;

use super::geometry::Purpose;
use super::grid::heading;
use super::shown::{BoardArea, ShownBoard};
use super::tween::{Pose, apply_poses};
use crate::game::input::{Input, Key, KeyPress};
use crate::game::schedule::Phase;
use crate::search::Spot;

/// Around the board, in logical pixels.
const MARGIN: f32 = 10.0;
/// In logical pixels: a board whose pieces would be smaller than the first opens with them as large as the second.
const TOO_SMALL: f32 = 13.0;
const COMFORTABLE: f32 = 26.0;
const LARGEST_PIECE: f32 = 120.0;
const KEY_ZOOM: f32 = 1.35;
const KEY_PAN: f32 = 90.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PreStartup, spawn.before(bevy_egui::EguiStartupSet::InitContexts))
        .add_observer(steer)
        .add_systems(Update, (read_keys.in_set(Phase::Input), frame.in_set(Phase::Animate).after(apply_poses)));
}

#[derive(Component)]
struct MainCamera;

/// The piece that the camera keeps in view.
#[derive(Component)]
pub struct Followed;

/// A child of the root whose own children are measured in tenths of the board's area, from its middle, at any zoom.
#[derive(Component)]
#[require(Transform, Visibility)]
pub struct FixedInView;

/// How the board on screen is seen.
#[derive(Component)]
pub struct Framing {
    /// 1 fits the whole board.
    zoom: f32,
    /// The point of the board in the middle of its area, and logical pixels to one of the board's units.
    centre: Vec2,
    scale: f32,
    area: Rect,
    /// While set, the view does not adjust to a board that grows, which would move it under a drag.
    pub(super) is_held: bool,
}

impl Default for Framing {
    fn default() -> Self {
        Self { zoom: 1.0, centre: Vec2::ZERO, scale: 1.0, area: Rect::EMPTY, is_held: false }
    }
}

impl Framing {
    pub fn to_board(&self, in_window: Vec2) -> Vec2 {
        self.centre + (in_window - self.area.center()) / self.scale
    }

    pub fn to_window(&self, on_board: Vec2) -> Vec2 {
        self.area.center() + (on_board - self.centre) * self.scale
    }

    pub fn is_zoomed(&self) -> bool {
        self.zoom != 1.0
    }
}

#[derive(Event, Clone, Copy)]
pub enum CameraCommand {
    /// By a factor, about a point of the window or else the area's middle.
    Zoom(f32, Option<Vec2>),
    /// Drags the board by this many logical pixels.
    Pan(Vec2),
    Fit,
}

fn spawn(mut commands: Commands) {
    commands.spawn((MainCamera, Camera2d, Tonemapping::None));
}

fn read_keys(mut inputs: MessageReader<Input>, mut commands: Commands) {
    for &input in inputs.read() {
        let Input::Key(key) = input else { continue };
        commands.trigger(match (key, key.pan()) {
            (_, Some(way)) => CameraCommand::Pan(-heading(way) * KEY_PAN),
            (KeyPress::Plain(Key::PageUp) | KeyPress::Command(Key::Plus | Key::Equals), _) => {
                CameraCommand::Zoom(KEY_ZOOM, None)
            }
            (KeyPress::Plain(Key::PageDown) | KeyPress::Command(Key::Minus), _) => {
                CameraCommand::Zoom(KEY_ZOOM.recip(), None)
            }
            (KeyPress::Plain(Key::F) | KeyPress::Command(Key::Num0), _) => CameraCommand::Fit,
            _ => continue,
        });
    }
}

fn steer(command: On<CameraCommand>, root: Single<(&ShownBoard, &mut Framing)>) {
    let (shown, mut framing) = root.into_inner();
    match *command {
        CameraCommand::Zoom(factor, about) => {
            let fitted = framing.scale / framing.zoom;
            let least = if shown.purpose == Purpose::Edit { 0.5 } else { 1.0 };
            let zoom = (framing.zoom * factor).clamp(least, (LARGEST_PIECE / (fitted * piece_size(shown))).max(2.0));
            let fixed = framing.to_board(about.unwrap_or(framing.area.center()));
            framing.centre = fixed + (framing.centre - fixed) * framing.zoom / zoom;
            (framing.zoom, framing.scale) = (zoom, fitted * zoom);
        }
        CameraCommand::Pan(by) => framing.centre = framing.centre - by / framing.scale,
        CameraCommand::Fit => framing.zoom = 1.0,
    }
}

fn piece_size(shown: &ShownBoard) -> f32 {
    shown.geometry.place(Spot::default()).width()
}

fn frame(
    root: Single<(&ShownBoard, &mut Framing)>,
    followed: Option<Single<Ref<Pose>, With<Followed>>>,
    (area, window): (Res<BoardArea>, Single<&Window>),
    camera: Single<(&mut Transform, &mut Projection), With<MainCamera>>,
    mut fixed: Query<&mut Transform, (With<FixedInView>, Without<MainCamera>)>,
) {
    let (shown, mut framing) = root.into_inner();
    let followed = followed.filter(|pose| shown.purpose != Purpose::Edit && pose.is_changed()).map(|pose| pose.at);
    if !framing.is_held {
        let (bounds, room) = (shown.geometry.bounds(), (area.0.size() - 2.0 * MARGIN).max(Vec2::ONE));
        let fitted = (room / bounds.size()).min_element();
        if let Some(at) = followed.filter(|_| framing.is_added() && fitted * piece_size(shown) < TOO_SMALL) {
            (framing.zoom, framing.centre) = (COMFORTABLE / (fitted * piece_size(shown)), at);
        }
        let scale = fitted * framing.zoom;
        let half_view = room / scale / 2.0;
        let centre =
            followed.map_or(framing.centre, |at| framing.centre.clamp(at - half_view / 2.0, at + half_view / 2.0));
        let slack = (bounds.half_size() - half_view).max(Vec2::ZERO);
        framing.centre = centre.clamp(bounds.center() - slack, bounds.center() + slack);
        (framing.scale, framing.area) = (scale, area.0);
    }

    let (mut transform, mut projection) = camera.into_inner();
    let middle = framing.to_board(window.size() / 2.0);
    transform.set_if_neq(Transform::from_xyz(middle.x, -middle.y, 0.0));
    if !matches!(&*projection, Projection::Orthographic(known) if known.scale == framing.scale.recip()) {
        let scale = framing.scale.recip();
        *projection =
            Projection::Orthographic(OrthographicProjection { scale, ..OrthographicProjection::default_2d() });
    }
    let unit = Vec2::splat(area.0.size().min_element() / 10.0 / framing.scale);
    for mut transform in &mut fixed {
        transform.set_if_neq(Transform::from_translation(framing.centre.extend(0.0)).with_scale(unit.extend(1.0)));
    }
}
