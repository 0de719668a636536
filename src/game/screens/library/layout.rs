//! The list of packs, and beside it the cards of one. A card can be dragged to another place, chapter or pack.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, Popup, Response, RichText, Sense, StrokeKind, Ui, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::commands::LibraryCommand;
use super::state::LibraryScreen;
use super::{dialogs, menus};
use crate::game::navigation::Go;
use crate::game::platform::{Device, FilePurpose};
use crate::game::screens::cards::PackCards;
use crate::game::screens::page::{self, Pictures};
use crate::game::theme::widgets::{self, muted, paint_line};
use crate::game::theme::{Action, Metrics, bold, icon, palette};
use crate::play::{Library, Operation, Place};
use crate::text::{counted, printable};

const LIST_WIDTH: f32 = 220.0;

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show);
}

/// The file of the card that is being dragged.
struct Dragged(PathBuf);

fn show(
    mut contexts: EguiContexts,
    mut screen: Single<&mut LibraryScreen>,
    (mut pictures, device): (Pictures, Res<Device>),
    mut commands: Commands,
) -> Result {
    let (ctx, mut asked) = (contexts.ctx_mut()?, Vec::new());
    let metrics = Metrics::of(ctx);
    let mut buttons = |ui: &mut Ui| {
        let buttons = [
            (
                Action::new(icon::DOWNLOAD_SIMPLE, "Import a pack"),
                true,
                LibraryCommand::ChooseFile(FilePurpose::ImportPack),
            ),
            (
                Action::new(icon::FOLDER_PLUS, "New pack"),
                true,
                LibraryCommand::Name("New pack", Operation::CreatePack { title: String::new() }),
            ),
            (Action::new(icon::ARROW_U_UP_RIGHT, "Redo").key("Y"), !screen.history[1].is_empty(), LibraryCommand::Redo),
            (Action::new(icon::ARROW_U_UP_LEFT, "Undo").key("Z"), !screen.history[0].is_empty(), LibraryCommand::Undo),
        ];
        let share = widgets::share_of_row(ui, buttons.len());
        for (action, enabled, command) in buttons {
            let action = if metrics.is_narrow { action.within(share) } else { action };
            asked.extend(ui.add_enabled(enabled, action).clicked().then_some(command));
        }
    };
    let (mut root, back) = page::headed(ctx, "My levels", palette::TEXT, Some(&mut buttons));
    asked.extend(back.then_some(LibraryCommand::Go(Go::Title)));
    if let LibraryScreen { library: Some(library), cards: Some(cards), shows_trash, .. } = &**screen {
        let shown = (!shows_trash).then_some(&cards.pack.folder);
        if !metrics.is_narrow {
            widgets::bar(&mut root, egui::Panel::left("packs"), LIST_WIDTH, |ui| list(ui, library, shown, &mut asked));
        }
        page::column(&mut root, (&cards.pack.folder, shows_trash), 1400.0, |ui| {
            if metrics.is_narrow {
                let button = ui.add(Action::new(icon::CARET_DOWN, "Packs").width(ui.available_width()));
                Popup::menu(&button).width(button.rect.width() - 12.0).show(|ui| list(ui, library, shown, &mut asked));
            }
            if *shows_trash {
                trash(ui, library, &mut asked)
            } else {
                pack(ui, (library, !device.is_browser), cards, &mut pictures, &mut asked)
            }
        });
    }
    asked.extend(screen.dialog.as_mut().and_then(|dialog| dialogs::ask(ctx, dialog)));
    asked.into_iter().for_each(|command| commands.trigger(command));
    Ok(())
}

fn list(ui: &mut Ui, library: &Library, shown: Option<&PathBuf>, asked: &mut Vec<LibraryCommand>) {
    egui::ScrollArea::vertical().show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        for pack in
            library.all().filter(|pack| pack.folder != library.elsewhere.folder || pack.entries().next().is_some())
        {
            let title =
                printable(&pack.title) + &library.detail(pack).map(|detail| format!(" ({detail})")).unwrap_or_default();
            let row = list_row(ui, icon::FOLDER, &title, pack.entries().count(), shown == Some(&pack.folder));
            asked.extend(row.clicked().then(|| LibraryCommand::OpenPack(pack.folder.clone())));
            if pack.folder != library.elsewhere.folder {
                asked.extend(drop_target(ui, &row, Place::end_of(&pack.folder)));
            }
        }
        let row = list_row(ui, icon::TRASH, "Deleted", library.trash.len(), shown.is_none());
        asked.extend(row.clicked().then_some(LibraryCommand::OpenTrash));
    });
}

fn list_row(ui: &mut Ui, symbol: &str, title: &str, count: usize, is_shown: bool) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), Metrics::of(ui.ctx()).button() + 2.0), Sense::click());
    let fill = if is_shown {
        palette::RAISED
    } else if response.hovered() {
        palette::CARD
    } else {
        palette::PANEL
    };
    ui.painter().rect_filled(rect, 9, fill);
    let (text, font) = (rect.shrink(10.0), FontId::proportional(14.5));
    paint_line(
        ui,
        (Align2::LEFT_CENTER, text.left_center()),
        &format!("{symbol}  {title}"),
        font.clone(),
        palette::TEXT,
        text.width() - 28.0,
    );
    paint_line(ui, (Align2::RIGHT_CENTER, text.right_center()), &count.to_string(), font, palette::MUTED, 40.0);
    widgets::show_focus(ui, &response, 9.0);
    response
}

fn drop_target(ui: &Ui, target: &Response, to: Place) -> Option<LibraryCommand> {
    if target.dnd_hover_payload::<Dragged>().is_some() && !target.dragged() {
        ui.painter().rect_stroke(target.rect, 12, (2.5, palette::GOLD), StrokeKind::Inside);
    }
    let dragged = target.dnd_release_payload::<Dragged>().filter(|_| !target.drag_stopped())?;
    Some(LibraryCommand::Apply(Operation::MoveLevel { level: dragged.0.clone(), to }))
}

/// `has_files` where the user can reach the library's folder.
fn pack(
    ui: &mut Ui,
    (library, has_files): (&Library, bool),
    cards: &PackCards,
    pictures: &mut Pictures,
    asked: &mut Vec<LibraryCommand>,
) {
    let (pack, has_folder) = (&cards.pack, cards.pack.folder != library.elsewhere.folder);
    let metrics = Metrics::of(ui.ctx());
    // A finger that drags is scrolling. The card's menu can move it too.
    let sense = if metrics.for_fingers { Sense::click() } else { Sense::click_and_drag() };
    let title = |ui: &mut Ui| ui.label(RichText::new(printable(&pack.title)).font(bold(22.0)));
    egui::Sides::new().height(metrics.button()).shrink_left().truncate().show(ui, title, |ui| {
        if has_folder {
            let menu =
                Popup::menu(&ui.add(Action::new(icon::DOTS_THREE, "Pack"))).show(|ui| menus::pack(ui, library, pack));
            asked.extend(menu.and_then(|menu| menu.inner));
            let new = ui.add(Action::new(icon::PLUS, "New level").lit(cards.cards.is_empty(), palette::GOLD));
            asked
                .extend(new.clicked().then(|| {
                    LibraryCommand::Go(Go::Edit { level: None, path: None, pack: Some(pack.folder.clone()) })
                }));
        }
        if !metrics.is_narrow {
            cards.totals().show(ui);
        }
    });
    pack.faults.iter().for_each(|fault| {
        _ = ui.label(RichText::new(format!("{} {}", icon::WARNING, fault.cause_on_screen())).color(palette::ORANGE))
    });
    if cards.cards.is_empty() {
        let files = format!(", drag one here, or put files in {}", printable(&pack.folder.to_string_lossy()));
        ui.label(muted(format!("Nothing here yet. Make a level{}", if has_files { &files } else { "." })));
    }
    for chapter in 0..pack.chapters.len() {
        let place = |index| Place { pack: pack.folder.clone(), chapter, index };
        if pack.chapters.len() > 1 || !pack.chapters[0].title.is_empty() {
            let heading = cards.heading(ui, chapter, |ui| {
                let menu =
                    Popup::menu(&ui.add(Action::new(icon::DOTS_THREE, if metrics.is_narrow { "" } else { "Chapter" })))
                        .show(|ui| menus::chapter(ui, pack, chapter));
                asked.extend(menu.and_then(|menu| menu.inner));
            });
            asked.extend(drop_target(ui, &heading, place(usize::MAX)));
        }
        cards.grid(ui, chapter, sense, pictures, |ui, card, number| {
            let index = number - cards.span(chapter).start;
            let entry = &pack.chapters[chapter].entries[index];
            if number == cards.first_open(0).unwrap_or(0) {
                widgets::focus_by_default(card);
            }
            card.dnd_set_drag_payload(Dragged(entry.path.clone()));
            asked.extend(drop_target(ui, card, place(index)).filter(|_| has_folder));
            asked.extend(
                (card.clicked() && entry.level.is_ok())
                    .then(|| Go::play_from(pack, number, false))
                    .flatten()
                    .map(LibraryCommand::Go),
            );

            let corner = Align2::RIGHT_TOP
                .align_size_within_rect(vec2(metrics.button().max(38.0), metrics.button()), card.rect.shrink(10.0));
            let more = ui.place(corner, Action::new(icon::DOTS_THREE, "").tip("Edit, rename, move or delete"));
            for menu in [Popup::menu(&more), Popup::context_menu(card)] {
                asked.extend(
                    menu.show(|ui| menus::level(ui, library, pack, (chapter, index))).and_then(|menu| menu.inner),
                );
            }
        });
    }
}

fn trash(ui: &mut Ui, library: &Library, asked: &mut Vec<LibraryCommand>) {
    ui.label(RichText::new("Deleted").font(bold(22.0)));
    ui.label(muted("Whatever you delete waits here."));
    for deleted in &library.trash {
        let contents =
            if deleted.is_pack { format!(", a pack of {}", counted(deleted.levels, "level")) } else { String::new() };
        widgets::wide_card(ui, |ui| {
            let restore = |ui: &mut Ui| ui.add(Action::new(icon::CLOCK_COUNTER_CLOCKWISE, "Restore")).clicked();
            let sides = egui::Sides::new().height(34.0).shrink_left().truncate();
            let (_, is_wanted) = sides.show(ui, |ui| ui.label(format!("{}{contents}", deleted.title)), restore);
            asked.extend(is_wanted.then_some(LibraryCommand::Apply(Operation::Restore(deleted.number))));
        });
    }
}
