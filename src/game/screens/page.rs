//! The frame that the menus share.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Context, Response, RichText, Sense, Ui, vec2};

use crate::game::art::Thumbnails;
use crate::game::board::Views;
use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::{Go, Screen};
use crate::game::theme::palette::{self, Colour};
use crate::game::theme::{Action, Metrics, bold, icon, widgets};
use crate::puzzles::Board;

/// A system that leaves a menu for the title on Esc.
pub fn leave_on_escape(screen: Screen) -> impl FnMut(MessageReader<Input>, Res<State<Screen>>, MessageWriter<Go>) {
    move |mut inputs, state, mut go| {
        let presses = inputs.read().filter(|&&input| input == Input::Key(KeyPress::Plain(Key::Escape)));
        go.write_batch((presses.count() > 0 && *state == screen).then_some(Go::Title));
    }
}

/// A heading with a back button, and what goes `beside` it from right to left, or in a narrow window under it. Returns
/// the rest of the window, and whether that button was clicked.
pub fn headed(ctx: &Context, title: &str, accent: Colour, beside: Option<&mut dyn FnMut(&mut Ui)>) -> (Ui, bool) {
    let (mut root, metrics) = (widgets::root(ctx), Metrics::of(ctx));
    let (beside, under) = if metrics.is_narrow { (None, beside) } else { (beside, None) };
    let height = metrics.button() + 20.0 + if under.is_some() { metrics.button() + 8.0 } else { 0.0 };
    let from_the_right = |ui: &mut Ui, contents: Option<&mut dyn FnMut(&mut Ui)>| {
        if let Some(contents) = contents {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), contents);
        }
    };
    let back = widgets::bar(&mut root, egui::Panel::top("heading"), height, |ui| {
        let row = ui.horizontal(|ui| {
            let back = ui.add(Action::new(icon::ARROW_LEFT, "").key("Esc").tip("Back")).clicked();
            ui.label(RichText::new(title).font(bold(22.0)).color(accent));
            from_the_right(ui, beside);
            back
        });
        from_the_right(ui, under);
        row.inner
    });
    (root, back)
}

/// A centred column, at most `width` wide, that scrolls if it must.
pub fn column(ui: &mut Ui, id: impl std::hash::Hash + std::fmt::Debug, width: f32, contents: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        ui.add_space(12.0);
        let space = ui.available_rect_before_wrap();
        let inset =
            ((space.width() - width) / 2.0).max(if Metrics::of(ui.ctx()).is_narrow { 8.0 } else { 16.0 }).floor();
        ui.scope_builder(egui::UiBuilder::new().max_rect(space.shrink2(vec2(inset, 0.0))), contents);
        ui.add_space(12.0);
    });
}

/// A card that can be clicked or chosen by keyboard, to paint on.
pub fn tile(ui: &mut Ui, size: egui::Vec2, sense: Sense) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, sense);
    let is_lit = response.hovered() || response.has_focus();
    ui.painter().rect_filled(rect, 14, if is_lit { palette::RAISED } else { palette::CARD });
    widgets::show_focus(ui, &response, 14.0);
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

/// The part of a tile that holds its picture.
pub fn well(tile: egui::Rect, text_height: f32) -> egui::Rect {
    tile.shrink(7.0).with_max_y(tile.bottom() - text_height)
}

/// Paints boards and tools into panels.
#[derive(SystemParam)]
pub struct Pictures<'w> {
    pub views: Res<'w, Views>,
    thumbnails: ResMut<'w, Thumbnails>,
}

impl Pictures<'_> {
    pub fn board(&mut self, ui: &Ui, rect: egui::Rect, board: &Board) {
        let view = self.views.of(board.kind());
        if ui.is_rect_visible(rect) {
            let draw = |drawing: &mut _| {
                let bounds = (view.draw_thumbnail)(board, rect.aspect_ratio(), drawing);
                bounds.inflate(0.04 * bounds.size().min_element())
            };
            self.thumbnails.paint(ui, rect, (view.guide.ground, 9.0), (board.kind().name, board.level_rows()), draw);
        }
    }

    pub fn tool(&mut self, ui: &Ui, rect: egui::Rect, kind: crate::puzzles::Kind, tool: &str, amount: i32) {
        let view = self.views.of(kind);
        self.thumbnails.paint(ui, rect, (view.guide.ground, 6.0), (kind.name, tool, amount), |drawing| {
            (view.draw_tool)(drawing, tool, amount);
            Rect::from_center_size(Vec2::ZERO, Vec2::splat(1.1))
        });
    }
}
