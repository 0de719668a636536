//! Levels that come from outside: a dropped file, a link, or a paste on the title screen. A pack is imported. A dropped
//! level opens in the editor if that is open, and any other is played.

use bevy::prelude::*;

use crate::game::input::{Input, Key, KeyPress};
use crate::game::navigation::{Editing, Go, Origin, Screen};
use crate::game::notices::Notices;
use crate::game::platform::{Device, LinkFollowed, Pasted, RequestPaste};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::level::{Error, Loaded, PackFile, Source};
use crate::play::{Daily, Date};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (open_dropped, ask_to_paste).in_set(Phase::Input))
        .add_observer(|link: On<LinkFollowed>, mut commands: Commands| {
            commands.run_system_cached_with(open_text, link.0.clone())
        })
        .add_observer(|text: On<Pasted>, screen: Res<State<Screen>>, mut commands: Commands| {
            if *screen == Screen::Title {
                commands.run_system_cached_with(open_text, text.0.clone());
            }
        });
}

/// Reads a level, and tells the player of anything that had to be guessed.
pub fn read_level(source: &Source, notices: &mut Notices) -> Result<Loaded, Error> {
    source.load().inspect(|loaded| loaded.notes.iter().for_each(|note| notices.trouble(format!("Note: {note}"))))
}

fn play(Loaded { level, moves, .. }: Loaded) -> Go {
    Go::play(&level, if moves.is_empty() { Origin::File } else { Origin::SharedGame(moves) })
}

fn open_dropped(
    mut drops: MessageReader<FileDragAndDrop>,
    (editing, profile, device): (Option<Res<State<Editing>>>, Res<Profile>, Res<Device>),
    mut notices: ResMut<Notices>,
    mut go: MessageWriter<Go>,
) {
    for drop in drops.read() {
        let FileDragAndDrop::DroppedFile { path_buf: path, .. } = drop else { continue };
        let destination = profile.store.open(path).and_then(|source| {
            if PackFile::is_in(&source) {
                return PackFile::read(&source).map(Go::Import);
            }
            let loaded = read_level(&source, &mut notices)?;
            Ok(if editing.is_some() {
                Go::Edit { level: Some(loaded.level), path: device.lasting(path.clone()), pack: None }
            } else {
                play(loaded)
            })
        });
        go.write_batch(destination.map_err(|error| notices.trouble(error)).ok());
    }
}

fn ask_to_paste(mut inputs: MessageReader<Input>, screen: Res<State<Screen>>, mut commands: Commands) {
    let pastes = inputs.read().filter(|&&input| input == Input::Key(KeyPress::Command(Key::V)));
    if pastes.count() > 0 && *screen == Screen::Title {
        commands.trigger(RequestPaste);
    }
}

fn open_text(In(text): In<String>, mut notices: ResMut<Notices>, mut go: MessageWriter<Go>) {
    let daily = Daily::named_in(&text, Date::today());
    match Source::from_bytes(None, text.into()).and_then(|source| read_level(&source, &mut notices)) {
        Ok(loaded) => _ = go.write(play(loaded)),
        Err(_) if daily.is_some() => _ = go.write(Go::Daily(daily)),
        Err(error) => notices.trouble(format!("That is not a level: {error}")),
    }
}
