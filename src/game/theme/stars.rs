//! Stars in panels.

use std::f32::consts::TAU;

use bevy_egui::egui::{self, Align2, FontId, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};

use super::palette;
use crate::level::Thresholds;
use crate::search::Aim;

/// A filled star if `earned`, and otherwise its outline.
pub fn paint_star(ui: &Ui, centre: Pos2, radius: f32, earned: bool) {
    let corner = |index: usize| {
        let reach = if index.is_multiple_of(2) { radius } else { radius * 0.5 };
        centre + Vec2::angled(TAU * (index as f32 / 10.0 - 0.25)) * reach
    };
    if earned {
        let mut mesh = egui::Mesh::default();
        (0..10).map(corner).chain([centre]).for_each(|point| mesh.colored_vertex(point, palette::GOLD));
        (0..10).for_each(|index| mesh.add_triangle(10, index, (index + 1) % 10));
        ui.painter().add(mesh);
    }
    let colour = if earned { palette::GOLD } else { palette::EDGE };
    ui.painter().add(Shape::closed_line((0..10).map(corner).collect(), Stroke::new(1.3, colour)));
}

/// Three stars across `rect`, the first `earned` of them filled.
pub fn paint_stars(ui: &Ui, rect: Rect, earned: u8) {
    for index in 0..3 {
        let centre = rect.left_center() + vec2(rect.width() * (f32::from(index) + 0.5) / 3.0, 0.0);
        paint_star(ui, centre, rect.height() / 2.0, index < earned);
    }
}

pub fn stars(ui: &mut Ui, earned: u8, height: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(height * 3.5, height), Sense::hover());
    paint_stars(ui, rect, earned);
}

/// The scores that earn three stars and two. It takes the same room while they are unknown.
pub fn thresholds(ui: &mut Ui, thresholds: Option<Thresholds>, aim: Aim) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), Sense::hover());
    let Some(Thresholds { three, two }) = thresholds else { return };
    let sign = if aim == Aim::FewestMoves { "≤" } else { "≥" };
    for (earned, score, across) in [(2, two, 0.25), (3, three, 0.75)] {
        let middle = rect.lerp_inside([across, 0.6]);
        paint_stars(ui, Align2::RIGHT_CENTER.anchor_size(middle + vec2(2.0, 0.0), vec2(42.0, 12.0)), earned);
        let text = format!("{sign} {score}");
        ui.painter().text(
            middle + vec2(7.0, 0.0),
            Align2::LEFT_CENTER,
            text,
            FontId::proportional(13.0),
            palette::MUTED,
        );
    }
}
