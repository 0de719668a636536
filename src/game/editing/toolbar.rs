//! Around the board: the file buttons and the palette above, and the tool's help below.

use bevy::math::Rect;
use bevy_egui::egui::{self, RichText, Sense, Ui, vec2};

use super::Workshop;
use super::commands::Edit;
use super::dialogs::{Errand, Question};
use super::layout::Asked;
use crate::game::stage::{Picture, View};
use crate::game::theme::widgets::{Action, capitalised, muted, stepper};
use crate::game::theme::{bold, icon, palette};
use crate::text::printable;

pub fn files(ui: &mut Ui, workshop: &Workshop, view: &dyn View, asked: &mut Asked) {
    let editor = &workshop.editor;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        if ui.add(Action::new(icon::ARROW_LEFT, "").key("Esc")).clicked() {
            asked.edits.push(Edit::Leave);
        }
        egui::Popup::menu(&ui.add(Action::new(icon::LIST, "File"))).show(|ui| menu(ui, asked));
        let buttons = [
            (Action::new(icon::FLOPPY_DISK, "Save"), true, "Ctrl+S", Edit::Save(None)),
            (Action::new(icon::ARROW_U_UP_LEFT, ""), editor.can_undo(), "Undo (Z)", Edit::Undo),
            (Action::new(icon::ARROW_U_UP_RIGHT, ""), editor.can_redo(), "Redo (Y)", Edit::Redo),
            (
                Action::new(icon::PLAY, "Playtest").key("P").lit(true, view.accent()),
                true,
                "Play a copy",
                Edit::Playtest,
            ),
        ];
        for (action, enabled, tip, edit) in buttons {
            asked.edits.extend(ui.add_enabled(enabled, action).on_hover_text(tip).clicked().then_some(edit));
        }
        let name = editor.path().and_then(|path| path.file_name()).map(|name| printable(&name.to_string_lossy()));
        let state = match (name, editor.unsaved().is_some()) {
            (Some(name), true) => format!("{name} (changed)"),
            (Some(name), false) => name,
            (None, _) => "not saved".to_owned(),
        };
        if ui.available_width() > 60.0 {
            ui.add(egui::Label::new(muted(state).small()).truncate());
        }
    });
}

fn menu(ui: &mut Ui, asked: &mut Asked) {
    let mut item = |symbol, label, key| ui.add(Action::new(symbol, label).key(key).width(250.0).focusable()).clicked();
    if item(icon::FILE_PLUS, "New…", "Ctrl+N") {
        asked.edits.push(Edit::Ask(Some(Question::WhichPuzzle)));
    }
    for (symbol, label, key, errand) in [
        (icon::FOLDER_OPEN, "Open or import…", "Ctrl+O", Errand::Open),
        (icon::FLOPPY_DISK, "Save as…", "Ctrl+Shift+S", Errand::SaveAs),
        (icon::EXPORT, "Export…", "Ctrl+E", Errand::Export),
    ] {
        if item(symbol, label, key) {
            asked.errand = Some(errand);
        }
    }
    asked.edits.extend(item(icon::COPY, "Copy as text", "Ctrl+C").then_some(Edit::Copy));
    asked.edits.extend(item(icon::CLIPBOARD_TEXT, "Paste a level", "Ctrl+V").then_some(Edit::Paste));
}

pub fn palette(ui: &mut Ui, workshop: &Workshop, view: &dyn View, edits: &mut Vec<Edit>) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(6.0, 6.0);
        for (index, tool) in workshop.board().kind().tools.iter().enumerate() {
            let key = (index + 1).to_string();
            let button = Action::new("", tool.name).key(&key).lit(index == workshop.tool, view.accent());
            edits.extend(ui.add(button).clicked().then_some(Edit::Tool(index)));
        }
    });
}

/// The tool's amount, and what it does or why it just refused.
pub fn help(ui: &mut Ui, workshop: &Workshop, view: &dyn View, edits: &mut Vec<Edit>) {
    let tool = &workshop.board().kind().tools[workshop.tool];
    ui.horizontal_centered(|ui| {
        if let Some((name, range)) = &tool.amount {
            let amount = workshop.amount();
            ui.label(RichText::new(*name).font(bold(14.0)));
            edits.extend(stepper(ui, amount, range.clone()).map(Edit::Amount));
            let swatch =
                Picture::draw(ui, vec2(34.0, 34.0), Rect::new(0.0, 0.0, 1.0, 1.0), |it| view.draw_amount(amount, it));
            if !swatch.is_empty() {
                let (rect, _) = ui.allocate_exact_size(vec2(34.0, 34.0), Sense::hover());
                swatch.paint(ui, rect.min);
            }
        }
        let text = match &workshop.refusal {
            Some(refusal) => RichText::new(format!("{}  {}", icon::PROHIBIT, capitalised(refusal))).color(palette::BAD),
            None => muted(tool.help),
        };
        ui.add(egui::Label::new(text.size(13.5)).wrap());
    });
}
