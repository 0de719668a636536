//! The menus of a pack, a chapter and a level.

use bevy_egui::egui::{self, Ui};

use super::commands::LibraryCommand::{self, Apply, Name};
use crate::game::navigation::Go;
use crate::game::platform::FilePurpose;
use crate::game::theme::{icon, widgets};
use crate::level::{Entry, Pack};
use crate::play::{Library, Operation, Place};
use crate::text::printable;

/// A line of a menu, which is left out if it has no command.
type Item = (&'static str, String, Option<LibraryCommand>);

fn show(ui: &mut Ui, items: impl IntoIterator<Item = Item>) -> Option<LibraryCommand> {
    let items = items.into_iter().filter_map(|(symbol, label, command)| Some((symbol, label, command?)));
    let list = egui::ScrollArea::vertical().max_height(380.0).show(ui, |ui| {
        items.filter(|(symbol, label, _)| widgets::menu_item(ui, symbol, label, "")).last().map(|(.., command)| command)
    });
    list.inner
}

pub fn pack(ui: &mut Ui, library: &Library, Pack { folder, title, .. }: &Pack) -> Option<LibraryCommand> {
    let (pack, rank) = (|| folder.clone(), library.packs.iter().position(|pack| pack.folder == *folder));
    let moved = |to: Option<usize>| {
        to.filter(|&to| to < library.packs.len()).map(|to| Apply(Operation::MovePack { pack: pack(), to }))
    };
    show(
        ui,
        [
            (
                icon::TEXT_AA,
                "Rename…".into(),
                rank.map(|_| Name("Rename the pack", Operation::RenamePack { pack: pack(), title: title.clone() })),
            ),
            (
                icon::BOOKMARK_SIMPLE,
                "Add a chapter…".into(),
                Some(Name("New chapter", Operation::AddChapter { pack: pack(), title: String::new() })),
            ),
            (icon::EXPORT, "Export as one file…".into(), Some(LibraryCommand::ChooseFile(FilePurpose::ExportPack))),
            (icon::ARROW_UP, "Move up".into(), moved(rank.and_then(|rank| rank.checked_sub(1)))),
            (icon::ARROW_DOWN, "Move down".into(), moved(rank.map(|rank| rank + 1))),
            (icon::TRASH, "Delete the pack".into(), rank.map(|_| Apply(Operation::DeletePack { pack: pack() }))),
        ],
    )
}

pub fn chapter(ui: &mut Ui, Pack { folder, chapters, .. }: &Pack, chapter: usize) -> Option<LibraryCommand> {
    let (pack, is_teaching) = (|| folder.clone(), chapters[chapter].teaching);
    let edited =
        |teaching| Operation::EditChapter { pack: pack(), chapter, title: chapters[chapter].title.clone(), teaching };
    let moved = |to: Option<usize>| {
        to.filter(|&to| to < chapters.len()).map(|to| Apply(Operation::MoveChapter { pack: pack(), chapter, to }))
    };
    show(
        ui,
        [
            (icon::TEXT_AA, "Rename…".into(), Some(Name("Rename the chapter", edited(is_teaching)))),
            (
                if is_teaching { icon::CHECK_SQUARE } else { icon::SQUARE },
                "Teaches, with the coach on".into(),
                Some(Apply(edited(!is_teaching))),
            ),
            (icon::ARROW_UP, "Move up".into(), moved(chapter.checked_sub(1))),
            (icon::ARROW_DOWN, "Move down".into(), moved(Some(chapter + 1))),
            (
                icon::X,
                "Remove, keeping its levels".into(),
                (chapters.len() > 1).then(|| Apply(Operation::RemoveChapter { pack: pack(), chapter })),
            ),
        ],
    )
}

pub fn edit(pack: &Pack, entry: &Entry) -> Option<LibraryCommand> {
    let level = entry.level.clone().ok()?;
    Some(LibraryCommand::Go(Go::Edit {
        level: Some(level),
        path: Some(entry.path.clone()),
        pack: Some(pack.folder.clone()),
    }))
}

pub fn level(ui: &mut Ui, library: &Library, pack: &Pack, (chapter, index): (usize, usize)) -> Option<LibraryCommand> {
    let (entries, has_order) = (&pack.chapters[chapter].entries, pack.folder != library.elsewhere.folder);
    let (level, title) =
        (|| entries[index].path.clone(), entries[index].level.as_ref().ok().map(|level| level.title.clone()));
    let moved = |to| Apply(Operation::MoveLevel { level: level(), to });
    let within = |(chapter, index)| moved(Place { pack: pack.folder.clone(), chapter, index });
    let earlier = index
        .checked_sub(1)
        .map(|index| (chapter, index))
        .or(chapter.checked_sub(1).map(|chapter| (chapter, usize::MAX)));
    let later = (index + 1 < entries.len())
        .then_some((chapter, index + 1))
        .or((chapter + 1 < pack.chapters.len()).then_some((chapter + 1, 0)));
    let items = [
        (icon::PENCIL_SIMPLE, "Edit".into(), edit(pack, &entries[index])),
        (
            icon::TEXT_AA,
            "Rename…".into(),
            title.clone().map(|title| Name("Rename the level", Operation::RenameLevel { level: level(), title })),
        ),
        (icon::COPY, "Duplicate".into(), title.map(|_| Apply(Operation::DuplicateLevel { level: level() }))),
        (icon::ARROW_LEFT, "Move earlier".into(), earlier.filter(|_| has_order).map(within)),
        (icon::ARROW_RIGHT, "Move later".into(), later.filter(|_| has_order).map(within)),
        (
            icon::TRASH,
            if has_order { "Delete" } else { "Take off this list" }.into(),
            Some(Apply(Operation::DeleteLevel { level: level() })),
        ),
    ];
    let others = std::iter::once(&library.loose).chain(&library.packs).filter(|other| other.folder != pack.folder);
    let label = |other: &Pack| format!("Move to {}", printable(&other.title).chars().take(22).collect::<String>());
    show(
        ui,
        items
            .into_iter()
            .chain(others.map(|other| (icon::FOLDER, label(other), Some(moved(Place::end_of(&other.folder)))))),
    )
}
