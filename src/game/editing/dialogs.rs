//! The editor's questions, and its file dialog.

use std::sync::Arc;

use bevy_egui::egui::{self, Align2, Context, Key};
use egui_file_dialog::{DialogMode, DialogState, FileDialog};

use super::Workshop;
use super::commands::Edit;
use crate::game::navigation::Go;
use crate::game::stage::Views;
use crate::game::theme::widgets::{self, Action, dialog, take_key};
use crate::game::theme::{icon, palette};
use crate::play::{Draft, DraftSlot, Store};
use crate::puzzles::KINDS;
use crate::text::excerpt;

#[derive(Clone)]
pub enum Question {
    WhichPuzzle,
    /// With where the designer was going.
    Unsaved(Go),
    Recover(Arc<DraftSlot>, Draft),
}

pub fn ask(ctx: &Context, question: &Question, views: &Views) -> Option<Edit> {
    let mut answer = take_key(ctx, Key::Escape).then_some(Edit::Ask(None));
    let mut offer = |ui: &mut egui::Ui, action: Action, edit: Edit| {
        let response = ui.add(action);
        widgets::focus_by_default(&response);
        if response.clicked() {
            answer = Some(edit);
        }
    };
    match question {
        Question::WhichPuzzle => dialog(ctx, "New level", "Which puzzle is it for?", |ui| {
            ui.vertical(|ui| {
                for &kind in KINDS {
                    let button = Action::new("", kind.title).lit(true, views.of(kind).accent());
                    offer(ui, button.width(ui.available_width()), Edit::New(kind));
                }
                offer(ui, Action::new("", "Cancel").width(ui.available_width()), Edit::Ask(None));
            });
        }),
        Question::Unsaved(leaving) => {
            dialog(ctx, "Save your changes?", "This level has changes that are not saved.", |ui| {
                offer(
                    ui,
                    Action::new(icon::FLOPPY_DISK, "Save").lit(true, palette::GOLD),
                    Edit::Save(Some(leaving.clone())),
                );
                offer(ui, Action::new(icon::TRASH, "Discard"), Edit::Discard(leaving.clone()));
                offer(ui, Action::new("", "Keep editing"), Edit::Ask(None));
            })
        }
        Question::Recover(_, Draft { level, .. }) => {
            let text =
                format!("The {} level {} was not saved last time.", level.board.kind().title, excerpt(&level.title));
            dialog(ctx, "Restore your draft?", &text, |ui| {
                offer(
                    ui,
                    Action::new(icon::CLOCK_COUNTER_CLOCKWISE, "Restore").lit(true, palette::GOLD),
                    Edit::Recover(true),
                );
                offer(ui, Action::new(icon::TRASH, "Discard"), Edit::Recover(false));
                offer(ui, Action::new("", "Later"), Edit::Ask(None));
            });
        }
    }
    answer
}

#[derive(Clone, Copy, PartialEq)]
pub enum Errand {
    Open,
    SaveAs,
    Export,
}

#[derive(Default)]
pub struct FilePicker(Option<FileDialog>);

impl FilePicker {
    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    pub fn begin(&mut self, ctx: &Context, errand: Errand, workshop: &Workshop, store: &Store) {
        let level = workshop.editor.level();
        let usual = workshop.editor.path().map_or_else(|| store.new_level_path(level), Into::into);
        let extension = if errand == Errand::Export { level.board.kind().extension } else { "ron" };
        let title = match errand {
            Errand::Open => "Open a level file, or import an exchange format".to_owned(),
            Errand::SaveAs => "Save as".to_owned(),
            Errand::Export => format!("Export the board as .{extension}"),
        };
        let room = ctx.content_rect().size() - egui::vec2(60.0, 110.0);
        let mut dialog = FileDialog::new()
            .title(&title)
            .initial_directory(usual.parent().map_or_else(|| store.levels_folder(), Into::into))
            .default_file_name(&usual.with_extension(extension).file_name().unwrap_or_default().to_string_lossy())
            .add_save_extension(extension, extension)
            .default_save_extension(extension)
            .add_quick_access("Parfect", |places| places.add_path("My levels", store.levels_folder()))
            .show_devices(false)
            .load_via_thread(false)
            .default_size(room.min(egui::vec2(760.0, 440.0)))
            .anchor(Align2::CENTER_CENTER, [0.0, 0.0]);
        if errand == Errand::Open {
            dialog.pick_file()
        } else {
            dialog.save_file()
        }
        self.0 = Some(dialog);
    }

    pub fn show(&mut self, ctx: &Context) -> Option<Edit> {
        self.0.as_mut()?.update(ctx);
        let mut dialog = self.0.take_if(|dialog| *dialog.state() != DialogState::Open)?;
        let path = dialog.take_picked()?;
        Some(if dialog.mode() == DialogMode::SaveFile { Edit::SaveAs(path) } else { Edit::Open(path) })
    }
}
