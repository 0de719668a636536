//! The hand that shows a newcomer how to make a first move.

use bevy::prelude::*;

use super::shown::{Advice, ShownBoard};
use super::spawning::{Overlay, layer, piece};
use super::tween::{Pose, Tween, ease_out, swell};
use super::view::Views;
use crate::game::art::{Art, Drawing};
use crate::game::schedule::Phase;
use crate::game::theme::icon;
use crate::game::theme::palette::{self, faded};
use crate::search::Spot;

/// After these it rests where the gesture ends, so that the window can sleep.
const REPEATS: f32 = 3.0;
const SECONDS_EACH: f32 = 1.3;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_gesture.in_set(Phase::Overlay));
}

#[derive(Component)]
pub struct GestureHand;

fn show_gesture(root: Single<(&ShownBoard, &Advice)>, views: Res<Views>, mut overlay: Overlay) {
    let (shown, Advice { gesture, .. }) = *root;
    overlay.show(gesture, |group| {
        let ends = |step: &String| (views.of(shown.board.kind()).gesture)(&*shown.geometry, &shown.board, step);
        let Some([from, to]) = gesture.as_ref().and_then(ends) else { return };
        let size = shown.geometry.place(Spot::default()).width();
        let path = Art::baked(|drawing| {
            let (end, colour) = ((to - from) / size, faded(palette::WHITE, 0.85));
            let dots = (end.length() / 0.16) as u32;
            (0..dots).for_each(|dot| drawing.circle(end * dot as f32 / dots as f32, 0.04, colour));
            drawing.ring(end, 0.22, 0.1, faded(palette::INK, 0.6));
            drawing.ring(end, 0.22, 0.05, colour);
        });
        group.spawn(piece(path, Pose::at(from).scaled(size), layer::EFFECTS));
        let pose = move |share: f32| {
            let phase = if share < 1.0 { (share * REPEATS).fract() } else { 1.0 };
            let pressed = swell(phase / 0.85).min(0.6);
            Pose::at(from.lerp(to, ease_out((phase - 0.2) / 0.5))).scaled(size * (1.0 - 0.3 * pressed))
        };
        let tween = Tween::new(REPEATS * SECONDS_EACH, pose).into_flourish();
        group.spawn((GestureHand, piece(Art::of(hand), pose(1.0), layer::EFFECTS + 1.0), tween));
    });
}

/// With its fingertip at the origin.
fn hand(drawing: &mut Drawing) {
    let middle = Vec2::new(0.06, 0.36);
    for turn in 0..8 {
        let offset = Vec2::from_angle(turn as f32 * std::f32::consts::FRAC_PI_4) * 0.035;
        drawing.text(icon::HAND_POINTING, middle + offset, 0.8, palette::INK);
    }
    drawing.text(icon::HAND_POINTING, middle, 0.8, palette::WHITE);
}
