//! Around the board: the file buttons above, the tools beside, and the chosen tool's options below.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align2, FontId, RichText, Sense, StrokeKind, Ui, vec2};

use super::commands::EditCommand;
use super::files::FileCommand;
use super::state::{Dialog, Editor, Mode};
use crate::game::input::shortcut;
use crate::game::platform::FilePurpose;
use crate::game::screens::page::Pictures;
use crate::game::theme::palette::{self, Colour};
use crate::game::theme::widgets::{self, capitalised, menu_item, muted, paint_line};
use crate::game::theme::{Action, Metrics, action_row, bold, icon};
use crate::puzzles::{Brush, Mirror, Shape, Tool, Transform};
use crate::text::printable;

pub fn files(ui: &mut Ui, editor: &Editor, (accent, is_browser): (Colour, bool), commands: &mut Commands) {
    let (document, is_narrow, save_key) = (&editor.document, Metrics::of(ui.ctx()).is_narrow, shortcut(ui.ctx(), "S"));
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = if is_narrow { 4.0 } else { 6.0 };
        let share = widgets::share_of_row(ui, 7);
        let mut add =
            |action: Action, enabled| ui.add_enabled(enabled, if is_narrow { action.within(share) } else { action });
        let back = add(Action::new(icon::ARROW_LEFT, "").key("Esc").tip("Back"), true);
        back.clicked().then(|| commands.trigger(EditCommand::Leave));
        egui::Popup::menu(&add(Action::new(icon::LIST, "File"), true)).show(|ui| menu(ui, is_browser, commands));
        let save = add(Action::new(icon::FLOPPY_DISK, "Save").key("").tip(&save_key), true);
        save.clicked().then(|| commands.trigger(FileCommand::Save(None)));
        let buttons = [
            (Action::new(icon::ARROW_U_UP_LEFT, "").key("Z").tip("Undo"), document.can_undo(), EditCommand::Undo),
            (Action::new(icon::ARROW_U_UP_RIGHT, "").key("Y").tip("Redo"), document.can_redo(), EditCommand::Redo),
            (
                Action::new(icon::PLAY, if is_narrow { "Test" } else { "Playtest" }).key("P").lit(true, accent),
                true,
                EditCommand::Playtest,
            ),
            (Action::new(icon::EYE, "Solution").key("V"), document.level().par.is_some(), EditCommand::ShowSolution),
        ];
        for (action, enabled, command) in buttons {
            add(action, enabled).clicked().then(|| commands.trigger(command));
        }
        let name = document.path().and_then(|path| path.file_name()).map(|name| printable(&name.to_string_lossy()));
        let state =
            name.map_or("not saved".to_owned(), |name| name + if document.is_unsaved() { " (changed)" } else { "" });
        if !is_narrow {
            ui.add(egui::Label::new(muted(state).small()).truncate());
        }
    });
}

fn menu(ui: &mut Ui, is_browser: bool, commands: &mut Commands) {
    // A browser keeps Ctrl+N for itself.
    menu_item(ui, icon::FILE_PLUS, "New…", &if is_browser { String::new() } else { shortcut(ui.ctx(), "N") })
        .then(|| commands.trigger(EditCommand::Ask(Some(Dialog::WhichPuzzle))));
    let (symbol, save_as) =
        if is_browser { (icon::DOWNLOAD_SIMPLE, "Download") } else { (icon::FLOPPY_DISK, "Save as…") };
    for (symbol, label, key, command) in [
        (icon::FOLDER_OPEN, "Open or import…", "O", FileCommand::Choose(FilePurpose::OpenLevel)),
        (symbol, save_as, "Shift+S", FileCommand::Choose(FilePurpose::SaveLevel)),
        (icon::EXPORT, "Export…", "E", FileCommand::Choose(FilePurpose::ExportBoard)),
        (icon::COPY, "Copy", "C", FileCommand::Copy),
        (icon::CLIPBOARD_TEXT, "Paste", "V", FileCommand::Paste),
    ] {
        menu_item(ui, symbol, label, &shortcut(ui.ctx(), key)).then(|| commands.trigger(command));
    }
    menu_item(ui, icon::SHARE_NETWORK, "Share", "").then(|| commands.trigger(FileCommand::Share));
}

/// A list with names; in a narrow panel a grid of pictures; in a narrow window one row of them.
pub fn tools(ui: &mut Ui, editor: &Editor, pictures: &mut Pictures, commands: &mut Commands) {
    let (kind, metrics) = (editor.board().kind(), Metrics::of(ui.ctx()));
    let (has_names, side) = (!metrics.is_narrow && ui.available_width() > 120.0, metrics.button().max(40.0));
    let own =
        kind.tools.iter().enumerate().map(|(index, tool)| (Mode::Draw(index), tool.name, (index + 1).to_string()));
    ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
    let size = vec2(if has_names { ui.available_width() } else { side }, side);
    let layout = egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(!metrics.is_narrow);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), side), layout, |ui| {
        for (mode, name, key) in own.chain([(Mode::Select, "Select", "0".into()), (Mode::Pan, "Pan", "H".into())]) {
            let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK);
            let is_held = mode == editor.mode;
            ui.painter().rect_filled(
                rect,
                9,
                if is_held || response.hovered() { palette::RAISED } else { palette::CARD },
            );
            let picture = egui::Rect::from_min_size(rect.min, vec2(side, side)).shrink(4.0);
            match mode {
                Mode::Draw(index) => pictures.tool(ui, picture, kind, name, editor.amount_of(index)),
                _ => {
                    let symbol = if mode == Mode::Select { icon::SELECTION } else { icon::HAND };
                    paint_line(
                        ui,
                        (Align2::CENTER_CENTER, picture.center()),
                        symbol,
                        FontId::proportional(22.0),
                        palette::TEXT,
                        40.0,
                    );
                }
            }
            if is_held {
                ui.painter().rect_stroke(rect, 9, (2.0, pictures.views.accent(kind)), StrokeKind::Inside);
            }
            response.clicked().then(|| commands.trigger(EditCommand::Mode(mode)));
            if has_names {
                paint_line(
                    ui,
                    (Align2::LEFT_CENTER, rect.left_center() + vec2(side + 4.0, 0.0)),
                    name,
                    FontId::proportional(14.0),
                    palette::TEXT,
                    size.x - 60.0,
                );
                paint_line(
                    ui,
                    (Align2::RIGHT_CENTER, rect.right_center() - vec2(8.0, 0.0)),
                    if metrics.for_fingers { "" } else { &key },
                    bold(11.0),
                    palette::MUTED,
                    20.0,
                );
            } else {
                response.on_hover_text(format!("{name} ({key})"));
            }
        }
    });
}

/// Two rows: buttons, and what the tool does or why it just refused.
pub fn options(ui: &mut Ui, editor: &Editor, pictures: &mut Pictures, commands: &mut Commands) {
    ui.spacing_mut().item_spacing = vec2(4.0, 5.0);
    let for_fingers = Metrics::of(ui.ctx()).for_fingers;
    let help = match (editor.tool(), editor.mode) {
        (Some((index, tool)), _) => {
            widgets::scrolling_row(ui, "options", |ui| {
                amount(ui, editor, (index, tool), pictures, commands);
                brush(ui, editor, tool, pictures.views.accent(editor.board().kind()), commands);
            });
            format!(
                "{}: {}",
                tool.name,
                if for_fingers {
                    tool.help.replace("Click", "Tap")
                } else {
                    tool.help.replace("erase to", "right-click to")
                }
            )
        }
        (None, Mode::Select) => {
            selection(ui, editor, commands);
            format!(
                "Drag to select. Drag the selection{} to move it.",
                if for_fingers { "" } else { ", or use the arrows," }
            )
        }
        (None, _) if for_fingers => "Drag to pan. With any tool, two fingers pan and zoom.".into(),
        (None, _) => "Drag to pan. With any tool the middle button pans, the wheel zooms and F fits the board.".into(),
    };
    let refusal = editor
        .refusal
        .as_ref()
        .map(|refusal| RichText::new(format!("{}  {}", icon::PROHIBIT, capitalised(refusal))).color(palette::BAD));
    ui.add(egui::Label::new(refusal.unwrap_or_else(|| muted(help)).size(13.0)).wrap());
}

fn amount(
    ui: &mut Ui,
    editor: &Editor,
    (index, tool): (usize, &Tool),
    pictures: &mut Pictures,
    commands: &mut Commands,
) {
    let (Some((name, range)), amount, kind) = (&tool.amount, editor.amount_of(index), editor.board().kind()) else {
        return;
    };
    if !tool.amount_is_face {
        if !Metrics::of(ui.ctx()).is_narrow {
            ui.label(RichText::new(*name).font(bold(14.0)));
        }
        widgets::stepper(ui, amount, range.clone()).inspect(|&amount| commands.trigger(EditCommand::Amount(amount)));
        return ui.add_space(8.0);
    }
    let is_narrow = Metrics::of(ui.ctx()).is_narrow;
    if !is_narrow {
        let (swatch, _) = ui.allocate_exact_size(vec2(34.0, 34.0), Sense::hover());
        pictures.tool(ui, swatch, kind, tool.name, amount);
    }
    egui::Popup::menu(&ui.add(Action::new(icon::CARET_UP, name))).show(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        for row in range.clone().collect::<Vec<_>>().chunks(if is_narrow { 8 } else { 12 }) {
            ui.horizontal(|ui| {
                for &face in row {
                    let (rect, response) = ui.allocate_exact_size(vec2(40.0, 40.0), Sense::click());
                    pictures.tool(ui, rect, kind, tool.name, face);
                    widgets::show_focus(ui, &response, 6.0);
                    response.clicked().then(|| commands.trigger(EditCommand::Amount(face)));
                }
            });
        }
    });
    ui.add_space(8.0);
}

fn brush(
    ui: &mut Ui,
    &Editor { brush, is_erasing, .. }: &Editor,
    tool: &Tool,
    accent: Colour,
    commands: &mut Commands,
) {
    let shapes = [
        (icon::PENCIL_SIMPLE, "Freehand", "B", Shape::Freehand),
        (icon::RECTANGLE, "Rectangle", "R", Shape::Rectangle),
        (icon::PAINT_BUCKET, "Fill", "G", Shape::Fill),
    ];
    let shapes =
        shapes.map(|(symbol, label, key, shape)| (symbol, label, key, shape == brush.shape, Brush { shape, ..brush }));
    let is_on = |axis| [axis, Mirror::Both].contains(&brush.mirror);
    let mirrored = |across: bool, down: bool| Brush {
        mirror: [[Mirror::Off, Mirror::UpDown], [Mirror::LeftRight, Mirror::Both]][usize::from(across)]
            [usize::from(down)],
        ..brush
    };
    let (across, down) = (is_on(Mirror::LeftRight), is_on(Mirror::UpDown));
    let mirrors = [
        (icon::FLIP_HORIZONTAL, "Mirror", "X", across, mirrored(!across, down)),
        (icon::FLIP_VERTICAL, "Mirror down", " ", down, mirrored(across, !down)),
    ];
    let brushes = shapes.into_iter().filter(|_| tool.has_shapes).chain(mirrors.into_iter().filter(|_| tool.has_mirror));
    let eraser = (icon::ERASER, "Erase", "E", is_erasing, EditCommand::ToggleErasing);
    let buttons: Vec<_> = std::iter::once(eraser)
        .chain(
            brushes.map(|(symbol, label, key, is_lit, brush)| (symbol, label, key, is_lit, EditCommand::Brush(brush))),
        )
        .collect();
    let width = widgets::share_of_row(ui, buttons.len())
        .clamp(if Metrics::of(ui.ctx()).for_fingers { 52.0 } else { 36.0 }, 140.0);
    for (symbol, label, key, is_lit, command) in buttons {
        ui.add(Action::new(symbol, label).key(key).lit(is_lit, accent).within(width))
            .clicked()
            .then(|| commands.trigger(command));
    }
}

fn selection(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    let (has_selection, button) =
        (editor.document.selection().is_some(), |symbol, label, key| Action::new(symbol, label).key(key));
    let edits = [
        (button(icon::FLIP_HORIZONTAL, "Flip", "L"), EditCommand::Transform(Transform::FlipLeftRight)),
        (button(icon::FLIP_VERTICAL, "Flip down", "U"), EditCommand::Transform(Transform::FlipUpDown)),
        (button(icon::ARROW_CLOCKWISE, "Turn", "T"), EditCommand::Transform(Transform::Turn)),
        (button(icon::TRASH, "Delete", "Del"), EditCommand::DeleteSelection),
        (button(icon::PUSH_PIN, "Pin", "K"), EditCommand::PinSelection),
    ];
    let files = [
        (button(icon::COPY, "Copy", ""), has_selection, Err(FileCommand::Copy)),
        (button(icon::CLIPBOARD_TEXT, "Paste", ""), true, Err(FileCommand::Paste)),
    ];
    match action_row(ui, files.into_iter().chain(edits.map(|(action, command)| (action, has_selection, Ok(command))))) {
        Some(Ok(command)) => commands.trigger(command),
        Some(Err(command)) => commands.trigger(command),
        None => {}
    }
}
