//! What is drawn over any board: marks on faults, and the stars of a win.

use std::f32::consts::TAU;
use std::time::Duration;

use bevy::prelude::*;

use super::{Canvas, Scene, Stage, View};
use crate::game::theme::palette;

pub const FLASH_TIME: Duration = Duration::from_millis(700);
pub const CELEBRATION_TIME: Duration = Duration::from_millis(1100);
const MOST_MARKS: usize = 500;
const SPARKS: u32 = 36;

pub fn draw(stage: &Stage, scene: &Scene, view: &dyn View, canvas: &mut Canvas) {
    let flashing = stage.flash.iter().flat_map(|(spots, _)| spots);
    for &spot in stage.marks.iter().chain(flashing).take(MOST_MARKS) {
        mark(canvas, view.place(scene, spot));
    }
    if let Some(began) = stage.celebration {
        sparks(canvas, view.bounds(scene), view, began.elapsed().div_duration_f32(CELEBRATION_TIME).min(1.0));
    }
}

/// A frame with a crossed badge, so that it does not rest on colour alone.
fn mark(canvas: &mut Canvas, place: Rect) {
    let side = place.width();
    canvas.frame(place, side * 0.2, side * 0.14, palette::INK);
    canvas.frame(place, side * 0.2, side * 0.07, palette::BAD);
    let badge = Vec2::new(place.max.x, place.min.y) + Vec2::new(-0.06, 0.06) * side;
    canvas.circle(badge, side * 0.17, palette::BAD);
    canvas.cross(badge, side * 0.06, side * 0.045, palette::INK);
}

fn sparks(canvas: &mut Canvas, bounds: Rect, view: &dyn View, share: f32) {
    let reach = bounds.size().min_element();
    for index in 0..SPARKS {
        // Multiples of the golden ratio scatter evenly with no random numbers.
        let scatter = (index as f32 * 0.618_034).fract();
        let flight = Vec2::from_angle(TAU * index as f32 / SPARKS as f32) * (0.2 + 0.35 * scatter);
        let offset = flight * (1.0 - (1.0 - share).powi(3)) + Vec2::Y * 0.1 * share * share;
        let colour = [palette::GOLD, view.accent(), palette::TEXT][index as usize % 3];
        canvas.star(
            bounds.center() + offset * reach,
            reach * (0.014 + 0.02 * scatter) * (1.0 - share * share),
            5,
            colour,
        );
    }
}
