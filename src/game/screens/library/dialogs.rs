//! The library's questions.

use bevy_egui::egui::{Context, Key};

use super::commands::LibraryCommand;
use super::state::Dialog;
use crate::game::theme::{Action, palette, widgets};
use crate::play::Operation;

const LONGEST_TITLE: usize = 80;

pub fn ask(ctx: &Context, dialog: &mut Dialog) -> Option<LibraryCommand> {
    match dialog {
        Dialog::Name { heading, operation } => {
            let is_wanted = name(ctx, heading, title_of(operation)?)?;
            Some(if is_wanted { LibraryCommand::Apply(operation.clone()) } else { LibraryCommand::CloseDialog })
        }
        Dialog::Overwrite(path) => {
            let export = LibraryCommand::Export { path: path.clone(), may_overwrite: true };
            widgets::confirm_overwrite(ctx, path)
                .map(|is_wanted| if is_wanted { export } else { LibraryCommand::CloseDialog })
        }
    }
}

fn title_of(operation: &mut Operation) -> Option<&mut String> {
    match operation {
        Operation::CreatePack { title }
        | Operation::RenamePack { title, .. }
        | Operation::AddChapter { title, .. }
        | Operation::EditChapter { title, .. }
        | Operation::RenameLevel { title, .. } => Some(title),
        _ => None,
    }
}

fn name(ctx: &Context, heading: &str, title: &mut String) -> Option<bool> {
    let mut answer = widgets::take_key(ctx, Key::Escape).then_some(false);
    widgets::dialog(ctx, heading, "What should it be called?", |ui| {
        let field = widgets::text_field(ui, title, "Title", LONGEST_TITLE, true);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        widgets::focus_by_default(&field);
        ui.horizontal(|ui| {
            let done = ui.add_enabled(!title.trim().is_empty(), Action::new("", "Done").lit(true, palette::GOLD));
            answer = (done.clicked() || (is_entered && done.enabled())).then_some(true).or(answer);
            widgets::offer(ui, Action::new("", "Cancel"), false, &mut answer);
        });
    });
    answer
}
