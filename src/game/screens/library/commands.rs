//! What the designer can ask of the library.

use std::path::PathBuf;

use bevy::prelude::*;

use super::state::{Change, Dialog, LibraryScreen, Report};
use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::Go;
use crate::game::platform::{FileChosen, FilePurpose, Jobs, RequestFile};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::level::PackFile;
use crate::play::Operation;

pub fn plugin(app: &mut App) {
    app.add_observer(carry_out).add_observer(take_file).add_systems(Update, read_keys.in_set(Phase::Input));
}

#[derive(Event, Clone)]
pub enum LibraryCommand {
    Apply(Operation),
    /// Asks for the title that the operation should have.
    Name(&'static str, Operation),
    CloseDialog,
    Undo,
    Redo,
    OpenPack(PathBuf),
    OpenTrash,
    ChooseFile(FilePurpose),
    Export {
        path: PathBuf,
        may_overwrite: bool,
    },
    Go(Go),
}

fn read_keys(mut inputs: MessageReader<Input>, screen: Query<(), With<LibraryScreen>>, mut commands: Commands) {
    for &input in inputs.read().filter(|_| !screen.is_empty()) {
        let Input::Key(press) = input else { continue };
        commands.trigger(match press {
            KeyPress::Plain(Key::Z) | KeyPress::Command(Key::Z) => LibraryCommand::Undo,
            KeyPress::Plain(Key::Y) | KeyPress::Command(Key::Y) | KeyPress::CommandShift(Key::Z) => {
                LibraryCommand::Redo
            }
            KeyPress::Plain(Key::Escape) => LibraryCommand::Go(Go::Title),
            _ => continue,
        });
    }
}

fn carry_out(
    command: On<LibraryCommand>,
    mut screen: Single<&mut LibraryScreen>,
    (mut profile, jobs): (ResMut<Profile>, Res<Jobs>),
    mut commands: Commands,
) {
    screen.dialog = None;
    let apply = |screen: &mut LibraryScreen, change, operation| {
        screen.start(&profile, &jobs, move |store| Report::Changed(change, store.apply(operation)));
    };
    match command.event().clone() {
        LibraryCommand::Apply(operation) => apply(&mut screen, Change::New, operation),
        LibraryCommand::Name(heading, operation) => screen.dialog = Some(Dialog::Name { heading, operation }),
        LibraryCommand::CloseDialog => {}
        // The history is not complete until the work in hand has reported.
        LibraryCommand::Undo | LibraryCommand::Redo if screen.is_busy() => {}
        LibraryCommand::Undo => screen.history[0]
            .pop()
            .into_iter()
            .for_each(|undo| apply(&mut screen, Change::Undone, Operation::Undo(undo))),
        LibraryCommand::Redo => screen.history[1]
            .pop()
            .into_iter()
            .for_each(|undo| apply(&mut screen, Change::Redone, Operation::Undo(undo))),
        LibraryCommand::OpenPack(folder) => {
            (screen.folder, screen.shows_trash) = (Some(folder), false);
            screen.open_pack(&mut profile, &jobs);
        }
        LibraryCommand::OpenTrash => screen.shows_trash = true,
        LibraryCommand::ChooseFile(purpose) => {
            let name = screen.cards.as_ref().filter(|_| purpose.writes()).map(|cards| cards.pack.export_name());
            commands.trigger(RequestFile { purpose, suggestion: name.unwrap_or_default().into() });
        }
        LibraryCommand::Export { path, may_overwrite } => {
            let folder = screen.cards.as_ref().map(|cards| cards.pack.folder.clone()).unwrap_or_default();
            screen.start(&profile, &jobs, move |store| {
                Report::Exported(store.export_pack(&folder, &path, may_overwrite))
            });
        }
        LibraryCommand::Go(go) => _ = commands.write_message(go),
    }
}

fn take_file(
    chosen: On<FileChosen>,
    mut screen: Single<&mut LibraryScreen>,
    profile: Res<Profile>,
    jobs: Res<Jobs>,
    mut commands: Commands,
) {
    let path = chosen.path.clone();
    match chosen.purpose {
        FilePurpose::ExportPack => commands.trigger(LibraryCommand::Export { path, may_overwrite: false }),
        FilePurpose::ImportPack => screen.start(&profile, &jobs, move |store| {
            let file = store.open(&path).and_then(|source| PackFile::read(&source));
            Report::Changed(Change::New, file.and_then(|file| store.apply(Operation::Import(file))))
        }),
        _ => {}
    }
}
