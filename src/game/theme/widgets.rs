//! The parts that screens are made of.

use std::f32::consts::TAU;
use std::ops::RangeInclusive;

use bevy_egui::egui::{
    self, Align2, Color32, Context, FontId, Frame, Key, Margin, Modifiers, Pos2, Rect, Response, RichText, Sense,
    Shape, Stroke, StrokeKind, Ui, Vec2, vec2,
};

use super::{bold, icon, palette};
use crate::level::Thresholds;
use crate::search::Aim;

pub const SIDE_PANEL_WIDTH: f32 = 272.0;
const ACTION_HEIGHT: f32 = 34.0;

/// The whole window, to put panels in.
pub fn root(ctx: &Context) -> Ui {
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(ctx.viewport_rect());
    Ui::new(ctx.clone(), "root".into(), builder)
}

/// The panel to the right of a board.
pub fn side_panel(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let panel = egui::Panel::right("side").exact_size(SIDE_PANEL_WIDTH).resizable(false).show_separator_line(false);
    panel.frame(Frame::new().fill(palette::PANEL).inner_margin(14)).show(ui, contents);
}

/// A strip above or below a board, on the board's own background.
pub fn strip(ui: &mut Ui, panel: egui::Panel, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().inner_margin(Margin::symmetric(16, 12));
    panel.resizable(false).show_separator_line(false).frame(frame).show(ui, contents);
}

pub fn card() -> Frame {
    Frame::new().fill(palette::CARD).corner_radius(12).inner_margin(12)
}

/// A card as wide as its panel.
pub fn wide_card(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    card().show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

pub fn muted(text: impl Into<String>) -> RichText {
    RichText::new(text).color(palette::MUTED)
}

pub fn section(ui: &mut Ui, name: &str) {
    ui.add_space(4.0);
    ui.label(muted(name.to_uppercase()).font(bold(11.5)).extra_letter_spacing(1.0));
}

/// A clause as it reads at the start of a line.
pub fn capitalised(clause: &str) -> String {
    let mut chars = clause.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// Whether `key` was pressed with no modifier. Nothing else will see that press.
pub fn take_key(ctx: &Context, key: Key) -> bool {
    ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Gives `response` the keyboard if nothing has it, so that arrows and Enter always work in a menu.
pub fn focus_by_default(response: &Response) {
    if response.ctx.memory(|memory| memory.focused().is_none()) {
        response.request_focus();
    }
}

/// Rings a widget that has the keyboard, and keeps it in view.
pub fn show_focus(ui: &Ui, response: &Response, radius: f32) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, radius, Stroke::new(2.0, palette::TEXT), StrokeKind::Inside);
    }
    if response.has_focus() && ui.data_mut(|data| remember_focus(data, response.id)) {
        ui.scroll_to_rect_animation(response.rect.expand(12.0), None, egui::style::ScrollAnimation::none());
    }
}

/// Whether the focus has only now come to `id`.
fn remember_focus(data: &mut egui::util::IdTypeMap, id: egui::Id) -> bool {
    std::mem::replace(data.get_temp_mut_or("last focus".into(), egui::Id::NULL), id) != id
}

/// A question that must be answered before anything else.
pub fn dialog(ctx: &Context, title: &str, text: &str, buttons: impl FnOnce(&mut Ui)) {
    let frame = card().fill(palette::PANEL).stroke((1.0, palette::RAISED)).inner_margin(22);
    egui::Modal::new(egui::Id::new(title)).frame(frame).backdrop_color(Color32::from_black_alpha(190)).show(
        ctx,
        |ui| {
            ui.set_width(420.0);
            ui.heading(title);
            ui.label(muted(text));
            ui.add_space(8.0);
            ui.horizontal(buttons);
        },
    );
}

/// A button with an icon, a label and perhaps the key that does the same.
#[must_use]
pub struct Action<'a> {
    icon: &'a str,
    label: &'a str,
    key: &'a str,
    width: f32,
    fill: Option<Color32>,
    focusable: bool,
}

impl<'a> Action<'a> {
    pub fn new(icon: &'a str, label: &'a str) -> Self {
        Self { icon, label, key: "", width: 0.0, fill: None, focusable: true }
    }

    /// Shows its key. It then takes no focus, which would keep Space and the arrows from the board.
    pub fn key(self, key: &'a str) -> Self {
        Self { key, focusable: false, ..self }
    }

    pub fn focusable(self) -> Self {
        Self { focusable: true, ..self }
    }

    pub fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    /// Stands out in `accent`, if `lit`.
    pub fn lit(self, lit: bool, accent: Color32) -> Self {
        Self { fill: lit.then_some(accent), ..self }
    }
}

impl egui::Widget for Action<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        const PADDING: f32 = 10.0;
        let ink = if self.fill.is_some() { palette::INK } else { palette::TEXT };
        let font = if self.fill.is_some() { bold(14.5) } else { FontId::proportional(14.5) };
        let lay_out = |text: &str, font, colour| ui.painter().layout_no_wrap(text.to_owned(), font, colour);
        let parts = [lay_out(self.icon, FontId::proportional(17.0), ink), lay_out(self.label, font, ink)];
        let key = lay_out(self.key, bold(11.0), ink.gamma_multiply(if self.fill.is_some() { 0.85 } else { 0.6 }));
        let spaced = |width: f32| if width > 0.0 { width + 6.0 } else { 0.0 };
        let content = parts.iter().map(|part| spaced(part.size().x)).sum::<f32>() - 6.0;
        let width = self.width.max(content + spaced(key.size().x) + 2.0 * PADDING).max(ACTION_HEIGHT);
        let sense = if self.focusable { Sense::click() } else { Sense::CLICK };
        let (rect, response) = ui.allocate_exact_size(vec2(width, ACTION_HEIGHT), sense);

        let glow = if response.hovered() { 0.14 } else { 0.0 };
        ui.painter().rect_filled(rect, 9, palette::mix(self.fill.unwrap_or(palette::RAISED), palette::TEXT, glow));
        let mut left = if self.key.is_empty() { rect.center().x - content / 2.0 } else { rect.left() + PADDING };
        for part in parts {
            let size = part.size();
            ui.painter().galley(Pos2::new(left, rect.center().y - size.y / 2.0), part, ink);
            left += spaced(size.x);
        }
        let corner = Align2::RIGHT_CENTER.anchor_size(rect.right_center() - vec2(PADDING, 0.0), key.size()).min;
        ui.painter().galley(corner, key, ink);
        show_focus(ui, &response, 9.0);
        response
    }
}

/// The width of each of `count` widgets that fill a row.
pub fn share_of_row(ui: &Ui, count: usize) -> f32 {
    ((ui.available_width() - ui.spacing().item_spacing.x * (count - 1) as f32) / count as f32).floor()
}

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

/// One line of text, cut short with an ellipsis if it is wider than `width`.
pub fn paint_line(ui: &Ui, (anchor, at): (Align2, Pos2), text: &str, font: FontId, colour: Color32, width: f32) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.to_owned(), font, colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(width);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(anchor.anchor_size(at, galley.size()).min, galley, colour);
}

/// Buttons that share a row, each with whether it is enabled and what it stands for. Returns that of the one clicked.
pub fn action_row<'a, T>(ui: &mut Ui, actions: impl IntoIterator<Item = (Action<'a>, bool, T)>) -> Option<T> {
    let actions: Vec<_> = actions.into_iter().collect();
    let width = share_of_row(ui, actions.len());
    let mut chosen = None;
    ui.horizontal(|ui| {
        for (action, enabled, meaning) in actions {
            if ui.add_enabled(enabled, action.width(width)).clicked() {
                chosen = Some(meaning);
            }
        }
    });
    chosen
}

/// A number to type or drag, between buttons for one less and one more. Returns its new value.
pub fn stepper(ui: &mut Ui, value: i32, range: RangeInclusive<i32>) -> Option<i32> {
    let mut new = value;
    ui.allocate_ui_with_layout(vec2(118.0, 28.0), egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        new -= i32::from(ui.add_enabled(value > *range.start(), egui::Button::new(icon::MINUS)).clicked());
        let number = egui::DragValue::new(&mut new).range(range.clone()).clamp_existing_to_range(false);
        ui.add(number.speed((range.end() - range.start()).clamp(20, 200) as f32 / 200.0).update_while_editing(false));
        new += i32::from(ui.add_enabled(value < *range.end(), egui::Button::new(icon::PLUS)).clicked());
    });
    (new != value).then_some(new)
}
