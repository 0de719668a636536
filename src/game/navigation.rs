//! The screens, and every way from one to another. A screen reads its [`Destination`] as it is entered.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::platform::Awake;
use crate::level::{Level, Pack, PackFile};
use crate::play::{Daily, Opening};
use crate::puzzles::{Difficulty, Kind};
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.init_state::<Screen>()
        .add_computed_state::<Editing>()
        .add_message::<Go>()
        .insert_resource(Destination(Go::Title))
        .add_systems(PreUpdate, (quit_on_close, navigate).chain())
        .add_systems(
            PostUpdate,
            stay_awake_to_go.run_if(on_message::<Go>).after(bevy_egui::EguiPostUpdateSet::EndPass),
        );
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    /// Before the first screen, and after the last.
    #[default]
    Blank,
    Title,
    Campaign,
    Library,
    Endless,
    Daily,
    Help,
    Settings,
    Play,
    Editor,
    Playtest,
}

/// The editor's work outlasts a playtest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Editing;

impl ComputedStates for Editing {
    type SourceStates = Screen;

    const ALLOW_SAME_STATE_TRANSITIONS: bool = false;

    fn compute(screen: Screen) -> Option<Self> {
        matches!(screen, Screen::Editor | Screen::Playtest).then_some(Self)
    }
}

/// A request to go somewhere.
#[derive(Message, Clone)]
pub enum Go {
    Title,
    Campaign(Kind),
    /// "My levels", open at the pack in this folder or else at the loose levels.
    Library(Option<PathBuf>),
    Import(PackFile),
    Endless(Kind, Difficulty),
    /// Today's puzzles; or straight on to this one, once it is made.
    Daily(Option<Daily>),
    Help,
    Settings,
    /// With no `moves`, an unfinished game is resumed.
    Play {
        level: Level,
        origin: Origin,
        moves: Vec<String>,
    },
    /// With no level, the designer is asked which puzzle. A new level joins the `pack` in that folder.
    Edit {
        level: Option<Level>,
        path: Option<PathBuf>,
        pack: Option<PathBuf>,
    },
    BackToEditor,
    Quit,
}

/// Where a level came from, which decides where "back" and "next" lead.
#[derive(Clone)]
pub enum Origin {
    /// With the level's place among the pack's entries.
    Pack {
        pack: Arc<Pack>,
        index: usize,
        is_campaign: bool,
    },
    Endless(Difficulty),
    Daily,
    File,
    /// From a share code, with the moves of the sender's win.
    SharedGame(Vec<String>),
    /// A copy from the editor. Nothing about it is stored.
    Playtest,
}

/// The request that led to the present screen.
#[derive(Resource)]
pub struct Destination(pub Go);

/// While an entity has this, a request that would close the editor becomes a [`LeavingRefused`].
#[derive(Component)]
pub struct UnsavedWork;

#[derive(Event)]
pub struct LeavingRefused(pub Go);

impl Go {
    pub const NEW_LEVEL: Self = Self::Edit { level: None, path: None, pack: None };

    pub fn play(level: &Level, origin: Origin) -> Self {
        Self::Play { level: level.clone(), origin, moves: Vec::new() }
    }

    /// To the first level that can be read, from this entry of a pack on.
    pub fn play_from(pack: &Arc<Pack>, first: usize, is_campaign: bool) -> Option<Self> {
        let (index, level) =
            pack.entries().enumerate().skip(first).find_map(|(index, it)| Some((index, it.level.as_ref().ok()?)))?;
        Some(Self::play(level, Origin::Pack { pack: pack.clone(), index, is_campaign }))
    }

    /// The screen, and what the window's title says of it.
    fn target(&self) -> (Screen, Option<&str>) {
        match self {
            Self::Title => (Screen::Title, None),
            Self::Quit => (Screen::Blank, None),
            Self::Campaign(kind) => (Screen::Campaign, Some(kind.title)),
            Self::Library(_) | Self::Import(_) => (Screen::Library, Some("My levels")),
            Self::Endless(kind, _) => (Screen::Endless, Some(kind.title)),
            Self::Daily(_) => (Screen::Daily, Some("Daily puzzles")),
            Self::Help => (Screen::Help, Some("How to play")),
            Self::Settings => (Screen::Settings, Some("Settings")),
            Self::Play { level, origin: Origin::Playtest, .. } => (Screen::Playtest, Some(&level.title)),
            Self::Play { level, .. } => (Screen::Play, Some(&level.title)),
            Self::Edit { .. } | Self::BackToEditor => (Screen::Editor, Some("Editor")),
        }
    }
}

impl From<Opening> for Go {
    fn from(opening: Opening) -> Self {
        match opening {
            Opening::Title => Self::Title,
            Opening::Play { level, moves } => Self::Play { level, origin: Origin::File, moves },
            Opening::Edit { level, path } => Self::Edit { level, path, pack: None },
        }
    }
}

fn quit_on_close(mut closes: MessageReader<WindowCloseRequested>, mut go: MessageWriter<Go>) {
    go.write_batch(closes.read().map(|_| Go::Quit));
}

fn navigate(
    mut requests: MessageReader<Go>,
    unsaved: Query<(), With<UnsavedWork>>,
    (mut destination, mut next): (ResMut<Destination>, ResMut<NextState<Screen>>),
    (mut window, mut awake): (Single<&mut Window>, ResMut<Awake>),
    mut commands: Commands,
) {
    let Some(mut go) = requests.read().last().cloned() else { return };
    if !unsaved.is_empty() && !matches!(go, Go::BackToEditor | Go::Play { origin: Origin::Playtest, .. }) {
        commands.trigger(LeavingRefused(std::mem::replace(&mut go, Go::BackToEditor)));
    }
    if matches!(go, Go::Quit) {
        commands.write_message(AppExit::Success);
    }
    let (screen, place) = go.target();
    window.title = place.map_or("Parfect".into(), |place| format!("Parfect: {}", printable(place)));
    next.set(screen);
    destination.0 = go;
    awake.until_settled();
}

fn stay_awake_to_go(mut awake: ResMut<Awake>) {
    awake.until_settled();
}
