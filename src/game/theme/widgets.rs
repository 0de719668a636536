//! The parts that screens are made of.

use std::ops::RangeInclusive;

use bevy_egui::egui::scroll_area::ScrollBarVisibility;
use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{
    self, Align2, Color32, Context, FontId, Frame, Key, Margin, Modifiers, Pos2, Response, RichText, Stroke,
    StrokeKind, TextEdit, Ui, vec2,
};

use super::{Metrics, bold, icon, palette};

/// The whole window, to put panels in.
pub fn root(ctx: &Context) -> Ui {
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(ctx.viewport_rect());
    Ui::new(ctx.clone(), "root".into(), builder)
}

/// An opaque panel of a fixed size, which a board that is zoomed in passes under.
pub fn bar<T>(ui: &mut Ui, panel: egui::Panel, size: f32, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let frame = Frame::new().fill(palette::PANEL).inner_margin(Margin::symmetric(12, 10));
    panel.exact_size(size).resizable(false).show_separator_line(false).frame(frame).show(ui, contents).inner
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

/// Gives `response` the keyboard if nothing has it and no dialog covers it, so that arrows and Enter always work in a menu.
pub fn focus_by_default(response: &Response) {
    if response.ctx.memory(|memory| memory.focused().is_none() && memory.allows_interaction(response.layer_id)) {
        response.request_focus();
    }
}

/// Gives a dialog's answer if its button is clicked. The first button offered has the keyboard.
pub fn offer<T>(ui: &mut Ui, button: impl egui::Widget, meaning: T, answer: &mut Option<T>) {
    let response = ui.add(button);
    focus_by_default(&response);
    if response.clicked() {
        *answer = Some(meaning);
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
pub fn dialog(ctx: &Context, title: &str, text: &str, contents: impl FnOnce(&mut Ui)) {
    let frame = card().fill(palette::PANEL).stroke((1.0, palette::RAISED)).inner_margin(22);
    egui::Modal::new(egui::Id::new(title)).frame(frame).backdrop_color(Color32::from_black_alpha(190)).show(
        ctx,
        |ui| {
            ui.set_width((Metrics::of(ctx).size.x - 68.0).min(420.0));
            ui.heading(title);
            ui.label(muted(text));
            ui.add_space(8.0);
            contents(ui);
        },
    );
}

/// A row that a finger can draw sideways where it does not fit.
pub fn scrolling_row(ui: &mut Ui, id: &str, contents: impl FnOnce(&mut Ui)) {
    let area = egui::ScrollArea::horizontal().id_salt(id).scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
    area.show(ui, |ui| ui.horizontal(contents));
}

/// The width of each of `count` widgets that fill a row.
pub fn share_of_row(ui: &Ui, count: usize) -> f32 {
    ((ui.available_width() - ui.spacing().item_spacing.x * (count - 1) as f32) / count as f32).floor()
}

/// One line of text, cut short with an ellipsis if it is wider than `width`.
pub fn paint_line(ui: &Ui, (anchor, at): (Align2, Pos2), text: &str, font: FontId, colour: Color32, width: f32) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.to_owned(), font, colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(width);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(anchor.anchor_size(at, galley.size()).min, galley, colour);
}

/// A number to type or drag, between buttons for one less and one more. Returns its new value.
pub fn stepper(ui: &mut Ui, value: i32, range: RangeInclusive<i32>) -> Option<i32> {
    let mut new = value;
    let side = ui.spacing().interact_size.y;
    let button = |symbol| egui::Button::new(symbol).min_size(vec2(side, side));
    ui.allocate_ui_with_layout(
        vec2(118.0_f32.max(2.0 * side + 48.0), side),
        egui::Layout::left_to_right(egui::Align::Center),
        |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            new -= i32::from(ui.add_enabled(value > *range.start(), button(icon::MINUS)).clicked());
            let number = egui::DragValue::new(&mut new).range(range.clone()).clamp_existing_to_range(false);
            ui.add(
                number.speed((range.end() - range.start()).clamp(20, 200) as f32 / 200.0).update_while_editing(false),
            );
            new += i32::from(ui.add_enabled(value < *range.end(), button(icon::PLUS)).clicked());
        },
    );
    (new != value).then_some(new)
}

/// One line of text, all of which is selected as it gains the keyboard if `selects_all`.
pub fn text_field(ui: &mut Ui, text: &mut String, hint: &str, longest: usize, selects_all: bool) -> Response {
    let (id, length) = (ui.id().with(hint), text.chars().count());
    let select_all = |ctx: &Context| {
        let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(length))));
        state.store(ctx, id);
    };
    // Before the field is drawn, since the first letter may come in this very frame.
    let has_focus = ui.memory(|memory| memory.has_focus(id));
    let had_focus = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), has_focus));
    if selects_all && has_focus && !had_focus {
        select_all(ui.ctx());
    }
    let field = TextEdit::singleline(text).id(id).hint_text(hint).char_limit(longest.max(length));
    let margin = if Metrics::of(ui.ctx()).for_fingers { 11 } else { 6 };
    let response = ui.add(field.margin(margin).desired_width(f32::INFINITY));
    if selects_all && response.clicked() && !response.changed() {
        select_all(ui.ctx());
    }
    response
}

/// A line of a menu. Returns whether it was clicked.
pub fn menu_item(ui: &mut Ui, symbol: &str, label: &str, key: &str) -> bool {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(super::Action::new(symbol, label).key(key).width(250.0).listed()).clicked()
}

/// Asks whether to write over a file.
pub fn confirm_overwrite(ctx: &Context, path: &std::path::Path) -> Option<bool> {
    let name = crate::text::printable(&path.file_name().unwrap_or_default().to_string_lossy());
    let mut answer = take_key(ctx, Key::Escape).then_some(false);
    dialog(ctx, "Replace the file?", &format!("There is already a file called {name}."), |ui| {
        ui.horizontal(|ui| {
            offer(ui, super::Action::new("", "Keep it"), false, &mut answer);
            offer(ui, super::Action::new(icon::WARNING, "Replace it").lit(true, palette::BAD), true, &mut answer);
        });
    });
    answer
}
