//! The screens, and every way from one to another.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::Phase;
use super::editing::Workshop;
use super::notices::Notices;
use super::pacing::Awake;
use super::playback::Playback;
use super::playing::{Origin, Session};
use super::screens::{Endless, Shelf};
use super::solver::Solver;
use super::stage::{Stage, Views};
use crate::level::Level;
use crate::play::Opening;
use crate::puzzles::{Difficulty, Kind};
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.init_state::<Screen>()
        .add_message::<Go>()
        .add_systems(Update, (pass_on_window_events, navigate).chain().in_set(Phase::Navigate));
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Opening,
    Title,
    Levels,
    Endless,
    Help,
    Settings,
    Play,
    Editor,
}

/// A request to go somewhere.
#[derive(Message, Clone)]
pub enum Go {
    Title,
    /// A puzzle's campaign, or "My levels".
    Levels(Option<Kind>),
    Endless(Kind, Difficulty),
    Help,
    Settings,
    /// With no `moves`, an unfinished game is resumed.
    Play {
        level: Level,
        origin: Origin,
        moves: Vec<String>,
    },
    Edit {
        level: Option<Level>,
        path: Option<PathBuf>,
    },
    /// From a playtest.
    BackToEditor,
    Quit,
}

impl Go {
    pub fn play(level: &Level, origin: Origin) -> Self {
        Self::Play { level: level.clone(), origin, moves: Vec::new() }
    }

    /// What the window's title says of the destination.
    fn place(&self) -> Option<&str> {
        match self {
            Self::Title | Self::Quit => None,
            Self::Levels(None) => Some("My levels"),
            Self::Levels(Some(kind)) | Self::Endless(kind, _) => Some(kind.title),
            Self::Help => Some("How to play"),
            Self::Settings => Some("Settings"),
            Self::Play { level, .. } => Some(&level.title),
            Self::Edit { .. } | Self::BackToEditor => Some("Editor"),
        }
    }

    fn keeps_the_editor(&self) -> bool {
        matches!(self, Self::BackToEditor | Self::Play { origin: Origin::Playtest, .. })
    }
}

impl From<Opening> for Go {
    fn from(opening: Opening) -> Self {
        match opening {
            Opening::Title => Self::Title,
            Opening::Play { level, moves } => Self::Play { level, origin: Origin::File, moves },
            Opening::Edit { level, path } => Self::Edit { level, path },
        }
    }
}

/// A dropped file opens in the editor if that is open, and is played otherwise.
fn pass_on_window_events(
    mut closes: MessageReader<WindowCloseRequested>,
    mut drops: MessageReader<FileDragAndDrop>,
    workshop: Option<Res<Workshop>>,
    mut notices: ResMut<Notices>,
    mut go: MessageWriter<Go>,
) {
    go.write_batch(closes.read().map(|_| Go::Quit));
    for drop in drops.read() {
        let FileDragAndDrop::DroppedFile { path_buf: path, .. } = drop else { continue };
        match Level::open(path) {
            Ok(level) if workshop.is_some() => _ = go.write(Go::Edit { level: Some(level), path: Some(path.clone()) }),
            Ok(level) => _ = go.write(Go::play(&level, Origin::File)),
            Err(error) => notices.trouble(error),
        }
    }
}

/// Each screen's resources exist only while it is shown, but the editor's outlast a playtest.
fn navigate(world: &mut World) {
    let Some(mut go) = world.resource_mut::<Messages<Go>>().drain().last() else { return };
    if !go.keeps_the_editor() {
        if world.get_resource_mut::<Workshop>().is_some_and(|mut workshop| workshop.asks_before(&go)) {
            go = Go::BackToEditor;
        } else {
            world.remove_resource::<Workshop>();
        }
    }
    world.remove_resource::<Session>();
    world.remove_resource::<Solver>();
    world.remove_resource::<Playback>();
    world.remove_resource::<Endless>();
    world.insert_resource(Stage::default());
    world.resource_mut::<Views>().reset();
    world.resource_mut::<Awake>().until_settled();

    let title = go.place().map_or("Parfect".into(), |place| format!("Parfect: {}", printable(place)));
    world.query::<&mut Window>().iter_mut(world).for_each(|mut window| window.title.clone_from(&title));

    let screen = match go {
        Go::Title => Screen::Title,
        Go::Help => Screen::Help,
        Go::Settings => Screen::Settings,
        Go::BackToEditor => Screen::Editor,
        Go::Levels(kind) => Shelf::open(world, kind),
        Go::Endless(kind, difficulty) => Endless::open(world, kind, difficulty),
        Go::Play { level, origin, moves } => Session::open(world, level, origin, moves),
        Go::Edit { level, path } => Workshop::open(world, level, path),
        Go::Quit => {
            world.write_message(AppExit::Success);
            Screen::Opening
        }
    };
    world.resource_mut::<NextState<Screen>>().set(screen);
    // At once, so that no system of the old screen runs without its resources.
    world.run_schedule(StateTransition);
}
