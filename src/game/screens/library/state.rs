//! What the library screen holds. Every change is made on the disk's thread, which then reads the library again.

use std::collections::VecDeque;
use std::path::PathBuf;

use bevy::prelude::*;

use crate::game::navigation::{Destination, Go, Screen};
use crate::game::notices::Notices;
use crate::game::platform::{Awake, Job, Jobs, TaskJob};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::screens::cards::PackCards;
use crate::level::Error;
use crate::play::tasks::{CheckLevels, SentLevel};
use crate::play::{Applied, ExportError, Library, Operation, Store, Undo};
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Library), enter)
        .add_systems(Update, (finish_tasks, note_conditions).chain().in_set(Phase::Act));
}

#[derive(Component, Default)]
pub struct LibraryScreen {
    /// `None` until it has been read.
    pub library: Option<Library>,
    /// The pack last chosen. It is remembered while it is gone, so that an undo or a redo shows it again.
    pub folder: Option<PathBuf>,
    /// Those of the pack that is shown.
    pub cards: Option<PackCards>,
    pub shows_trash: bool,
    /// What Undo takes back, and what Redo does.
    pub history: [Vec<Undo>; 2],
    pub dialog: Option<Dialog>,
    tasks: VecDeque<Job<(Report, Library)>>,
    search: Option<TaskJob<CheckLevels>>,
}

pub enum Dialog {
    /// A name is being typed for an operation.
    Name {
        heading: &'static str,
        operation: Operation,
    },
    Overwrite(PathBuf),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    New,
    Undone,
    Redone,
}

pub enum Report {
    Nothing,
    Changed(Change, Result<Applied, Error>),
    Exported(Result<PathBuf, ExportError>),
}

impl LibraryScreen {
    pub fn start(&mut self, profile: &Profile, jobs: &Jobs, task: impl FnOnce(&Store) -> Report + Send + 'static) {
        let store = profile.store.clone();
        self.tasks.push_back(jobs.on_disk(move || (task(&store), store.library())));
    }

    pub fn is_busy(&self) -> bool {
        !self.tasks.is_empty()
    }

    /// Lays out the cards of the pack in `folder`, or else of the loose levels.
    pub fn open_pack(&mut self, profile: &mut Profile, jobs: &Jobs) {
        let Some(library) = &self.library else { return };
        let pack = library.all().find(|pack| Some(&pack.folder) == self.folder.as_ref()).unwrap_or(&library.loose);
        let cards = PackCards::new(pack.clone(), &mut profile.progress);
        let unsure =
            pack.entries().zip(&cards.cards).enumerate().filter(|(_, (_, card))| card.condition.needs_search());
        let unsure = unsure.filter_map(|(index, (entry, _))| Some((index, SentLevel(entry.level.clone().ok()?))));
        self.search = Some(jobs.compute(CheckLevels(unsure.collect())));
        self.cards = Some(cards);
    }

    fn note(&mut self, report: Report, library: &Library, notices: &mut Notices) {
        match report {
            Report::Nothing => {}
            Report::Changed(change, Ok(Applied { summary, path, undo })) => {
                if change == Change::New {
                    self.history[1].clear();
                }
                self.history[usize::from(change == Change::Undone)].push(undo);
                if let Some(pack) = path.and_then(|path| library.pack(&path)) {
                    (self.folder, self.shows_trash) = (Some(pack.folder.clone()), false);
                }
                notices.news(summary);
            }
            Report::Exported(Ok(path)) => {
                notices.news(format!("Exported {}", printable(&path.file_name().unwrap_or_default().to_string_lossy())))
            }
            Report::Exported(Err(ExportError::WouldOverwrite(path))) => self.dialog = Some(Dialog::Overwrite(path)),
            Report::Changed(_, Err(error)) | Report::Exported(Err(ExportError::Failed(error))) => {
                notices.trouble(error)
            }
        }
    }
}

fn enter(destination: Res<Destination>, profile: Res<Profile>, jobs: Res<Jobs>, mut commands: Commands) {
    let mut screen = LibraryScreen::default();
    match destination.0.clone() {
        Go::Import(file) => {
            screen.start(&profile, &jobs, |store| Report::Changed(Change::New, store.apply(Operation::Import(file))))
        }
        Go::Library(folder) => {
            screen.folder = folder;
            screen.start(&profile, &jobs, |_| Report::Nothing);
        }
        _ => return,
    }
    commands.spawn((screen, DespawnOnExit(Screen::Library)));
}

fn finish_tasks(
    mut screen: Single<&mut LibraryScreen>,
    (mut profile, jobs): (ResMut<Profile>, Res<Jobs>),
    (mut notices, mut awake): (ResMut<Notices>, ResMut<Awake>),
) {
    while let Some(result) = screen.tasks.front().and_then(Job::take_result) {
        screen.tasks.pop_front();
        awake.until_settled();
        match result {
            Ok((report, library)) => {
                screen.note(report, &library, &mut notices);
                screen.library = Some(library);
                screen.open_pack(&mut profile, &jobs);
            }
            Err(failure) => notices.trouble(failure),
        }
    }
}

fn note_conditions(mut screen: Single<&mut LibraryScreen>) {
    let LibraryScreen { search: Some(search), cards: Some(cards), .. } = &mut **screen else { return };
    search.take_updates().into_iter().for_each(|(index, condition)| cards.cards[index].condition = condition);
}
