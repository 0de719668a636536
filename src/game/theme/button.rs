//! The game's button.

use bevy_egui::egui::{self, Align2, Color32, FontId, Pos2, Response, Sense, Ui, vec2};

use super::widgets::{paint_line, share_of_row, show_focus};
use super::{Metrics, bold, palette};

const PADDING: f32 = 10.0;

/// A button with an icon, a label and perhaps the key that does the same.
#[must_use]
pub struct Action<'a> {
    icon: &'a str,
    label: &'a str,
    key: &'a str,
    tip: &'a str,
    width: f32,
    fill: Option<Color32>,
    focusable: bool,
    /// Whether `width` is also the most that it may take.
    is_confined: bool,
    is_listed: bool,
}

impl<'a> Action<'a> {
    pub fn new(icon: &'a str, label: &'a str) -> Self {
        Self {
            icon,
            label,
            key: "",
            tip: "",
            width: 0.0,
            fill: None,
            focusable: true,
            is_confined: false,
            is_listed: false,
        }
    }

    /// Shows its key. It then takes no focus, which would keep Space and the arrows from the board.
    pub fn key(self, key: &'a str) -> Self {
        Self { key, focusable: false, ..self }
    }

    /// Shown while the pointer rests on it.
    pub fn tip(self, tip: &'a str) -> Self {
        Self { tip, ..self }
    }

    /// Exactly this wide. If that leaves no room for its key, the key goes; if none for its label, that becomes its
    /// tip. A finger sees no tips, so there the label goes under the icon.
    pub fn within(self, width: f32) -> Self {
        Self { width, is_confined: true, ..self }
    }

    /// As a line of a menu, which starts at the left and takes the focus.
    pub fn listed(self) -> Self {
        Self { focusable: true, is_listed: true, ..self }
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
        let metrics = Metrics::of(ui.ctx());
        let ink = if self.fill.is_some() { palette::INK } else { palette::TEXT };
        let font = |size| if self.fill.is_some() { bold(size) } else { FontId::proportional(size) };
        let lay_out = |text: &str, font, colour| ui.painter().layout_no_wrap(text.to_owned(), font, colour);
        let parts = [lay_out(self.icon, FontId::proportional(17.0), ink), lay_out(self.label, font(14.5), ink)];
        let key = if metrics.for_fingers { "" } else { self.key };
        let key = lay_out(key, bold(11.0), ink.gamma_multiply(if self.fill.is_some() { 0.85 } else { 0.6 }));
        let spaced = |width: f32| if width > 0.0 { width + 6.0 } else { 0.0 };
        let content = parts.iter().map(|part| spaced(part.size().x)).sum::<f32>() - 6.0;
        let needed = (content + spaced(key.size().x) + 2.0 * PADDING).max(metrics.button());
        let is_squeezed = self.is_confined && needed > self.width;
        if is_squeezed && !metrics.for_fingers && !self.icon.is_empty() {
            match (self.label, self.key) {
                ("", "") => {}
                ("", _) => return Self { key: "", ..self }.ui(ui),
                _ if content + 2.0 * PADDING <= self.width => return Self { key: "", ..self }.ui(ui),
                (tip, _) => return Self { label: "", tip, ..self }.ui(ui),
            }
        }
        let sense = if self.focusable { Sense::click() } else { Sense::CLICK };
        let width = if self.is_confined { self.width } else { self.width.max(needed) };
        let (rect, response) = ui.allocate_exact_size(vec2(width, metrics.button()), sense);

        let glow = if response.hovered() { 0.14 } else { 0.0 };
        ui.painter().rect_filled(rect, 9, palette::mix(self.fill.unwrap_or(palette::RAISED), palette::TEXT, glow));
        if is_squeezed && !self.label.is_empty() {
            let line = |drop, text, font| {
                paint_line(ui, (Align2::CENTER_CENTER, rect.center() + vec2(0.0, drop)), text, font, ink, width - 2.0)
            };
            line(-7.0, self.icon, FontId::proportional(17.0));
            let (drop, size) = if self.icon.is_empty() { (0.0, 12.5) } else { (11.0, 10.5) };
            line(drop, self.label, font(size));
        } else {
            let is_centred = !self.is_listed && (self.key.is_empty() || metrics.for_fingers);
            let mut left = if is_centred { rect.center().x - content / 2.0 } else { rect.left() + PADDING };
            for part in parts {
                let size = part.size();
                ui.painter().galley(Pos2::new(left, rect.center().y - size.y / 2.0), part, ink);
                left += spaced(size.x);
            }
            let corner = Align2::RIGHT_CENTER.anchor_size(rect.right_center() - vec2(PADDING, 0.0), key.size()).min;
            ui.painter().galley(corner, key, ink);
        }
        show_focus(ui, &response, 9.0);
        if self.tip.is_empty() { response } else { response.on_hover_text(self.tip).on_disabled_hover_text(self.tip) }
    }
}

/// Buttons that share a row, each with whether it is enabled and what it stands for. Returns that of the one clicked.
pub fn action_row<'a, T>(ui: &mut Ui, actions: impl IntoIterator<Item = (Action<'a>, bool, T)>) -> Option<T> {
    let actions: Vec<_> = actions.into_iter().collect();
    let width = share_of_row(ui, actions.len());
    let mut chosen = None;
    ui.horizontal(|ui| {
        for (action, enabled, meaning) in actions {
            if ui.add_enabled(enabled, action.within(width)).clicked() {
                chosen = Some(meaning);
            }
        }
    });
    chosen
}
