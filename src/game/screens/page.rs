//! The frame that the menus share.

use bevy::ecs::schedule::ScheduleConfigs;
use bevy::ecs::system::ScheduleSystem;
use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Context, Key, Response, RichText, Sense, Ui, vec2};

use crate::game::Pass;
use crate::game::navigation::Screen;
use crate::game::theme::widgets::{self, Action};
use crate::game::theme::{bold, icon, palette};

/// A screen's egui system, ready to be added.
pub fn shown_on<M>(
    screen: Screen,
    show: impl IntoScheduleConfigs<ScheduleSystem, M>,
) -> ScheduleConfigs<ScheduleSystem> {
    show.in_set(Pass::Screen).run_if(in_state(screen))
}

/// A heading with a back button. Returns the rest of the window, and whether the player wants to go back.
pub fn headed(ctx: &Context, title: &str, accent: Color32, beside: impl FnOnce(&mut Ui)) -> (Ui, bool) {
    let mut root = widgets::root(ctx);
    let mut back = widgets::take_key(ctx, Key::Escape);
    widgets::strip(&mut root, egui::Panel::top("heading"), |ui| {
        ui.horizontal(|ui| {
            back |= ui.add(Action::new(icon::ARROW_LEFT, "").key("Esc")).clicked();
            ui.label(RichText::new(title).font(bold(24.0)).color(accent));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), beside);
        });
    });
    (root, back)
}

/// A centred column, at most `width` wide, that scrolls if it must.
pub fn column(ui: &mut Ui, id: &str, width: f32, contents: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        let space = ui.available_rect_before_wrap();
        let inset = ((space.width() - width) / 2.0).max(16.0).floor();
        ui.scope_builder(egui::UiBuilder::new().max_rect(space.shrink2(vec2(inset, 0.0))), contents);
        ui.add_space(12.0);
    });
}

/// A card that can be clicked or chosen by keyboard, to paint on.
pub fn tile(ui: &mut Ui, size: egui::Vec2) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    let lit = response.hovered() || response.has_focus();
    ui.painter().rect_filled(rect, 14, if lit { palette::RAISED } else { palette::CARD });
    widgets::show_focus(ui, &response, 14.0);
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

/// The dark well of a tile that holds its picture. Returns the room inside it.
pub fn well(ui: &Ui, tile: egui::Rect, text_height: f32) -> egui::Rect {
    let well = tile.shrink(7.0).with_max_y(tile.bottom() - text_height);
    ui.painter().rect_filled(well, 9, palette::BACKGROUND);
    well.shrink(6.0)
}
