//! The editor's questions.

use bevy::prelude::Commands;
use bevy_egui::egui::{Context, Key};

use super::commands::EditCommand;
use super::files::FileCommand;
use super::state::Dialog;
use crate::game::board::Views;
use crate::game::theme::widgets::{confirm_overwrite, dialog, offer, take_key};
use crate::game::theme::{Action, icon, palette};
use crate::play::Draft;
use crate::puzzles::KINDS;
use crate::text::printable;

pub fn ask(ctx: &Context, question: &Dialog, views: &Views, commands: &mut Commands) {
    // An answer of `None` puts the question away.
    let mut answer = take_key(ctx, Key::Escape).then_some(None);
    match question {
        Dialog::WhichPuzzle => dialog(ctx, "New level", "Which puzzle is it for?", |ui| {
            let (mut chosen, width) = (None, ui.available_width());
            KINDS.iter().for_each(|&kind| {
                offer(ui, Action::new("", kind.title).lit(true, views.accent(kind)).width(width), kind, &mut chosen)
            });
            offer(ui, Action::new("", "Cancel").width(width), None, &mut answer);
            chosen.inspect(|&kind| commands.trigger(EditCommand::New(kind)));
        }),
        Dialog::Unsaved(leaving) => {
            dialog(ctx, "Save your changes?", "This level has changes that are not saved.", |ui| {
                ui.horizontal_wrapped(|ui| {
                    offer(
                        ui,
                        Action::new(icon::FLOPPY_DISK, "Save").lit(true, palette::GOLD),
                        Some(FileCommand::Save(Some(leaving.clone()))),
                        &mut answer,
                    );
                    offer(
                        ui,
                        Action::new(icon::TRASH, "Discard"),
                        Some(FileCommand::Discard(leaving.clone())),
                        &mut answer,
                    );
                    offer(ui, Action::new("", "Keep editing"), None, &mut answer);
                });
            })
        }
        Dialog::Recover(_, Draft { level, .. }) => {
            let text = format!(
                "The {} level “{}” was not saved last time.",
                level.board.kind().title,
                printable(&level.title)
            );
            dialog(ctx, "Restore your draft?", &text, |ui| {
                ui.horizontal_wrapped(|ui| {
                    offer(
                        ui,
                        Action::new(icon::CLOCK_COUNTER_CLOCKWISE, "Restore").lit(true, palette::GOLD),
                        Some(FileCommand::Recover(true)),
                        &mut answer,
                    );
                    offer(ui, Action::new(icon::TRASH, "Discard"), Some(FileCommand::Recover(false)), &mut answer);
                    offer(ui, Action::new("", "Later"), None, &mut answer);
                });
            });
        }
        Dialog::Overwrite(path) => {
            answer =
                answer.or(confirm_overwrite(ctx, path).map(|is_wanted| is_wanted.then_some(FileCommand::Overwrite)))
        }
    }
    match answer {
        Some(Some(command)) => commands.trigger(command),
        Some(None) => commands.trigger(EditCommand::Ask(None)),
        None => {}
    }
}
