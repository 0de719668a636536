//! The part of the settings that saves and restores a backup.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::game::notices::Notices;
use crate::game::platform::{Awake, FileChosen, FilePurpose, Job, Jobs, RequestFile};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::theme::widgets::{self, muted};
use crate::game::theme::{Action, action_row, icon};
use crate::level::Error;
use crate::play::{BACKUP_EXTENSION, ExportError};
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.init_resource::<Backups>().add_observer(take_file).add_observer(back_up);
    app.add_systems(Update, finish.in_set(Phase::Act));
}

/// The work outlasts the screen, since the profile must be read again whenever a restore ends.
#[derive(Resource, Default)]
pub struct Backups {
    saving: Option<Job<Result<PathBuf, ExportError>>>,
    restoring: Option<Job<Result<String, Error>>>,
    /// The file that the player is being asked about.
    in_the_way: Option<PathBuf>,
}

#[derive(Event)]
struct BackUp {
    path: PathBuf,
    may_overwrite: bool,
}

impl Backups {
    /// `home` is where things are kept, in the player's words.
    pub fn show(&mut self, ui: &mut Ui, home: &str, commands: &mut Commands) {
        widgets::wide_card(ui, |ui| {
            ui.label("Backup");
            let buttons = [
                (Action::new(icon::DOWNLOAD_SIMPLE, "Save one"), self.saving.is_none(), FilePurpose::BackUp),
                (Action::new(icon::UPLOAD_SIMPLE, "Restore one"), self.restoring.is_none(), FilePurpose::Restore),
            ];
            if let Some(purpose) = action_row(ui, buttons) {
                commands.trigger(RequestFile { purpose, suggestion: format!("parfect.{BACKUP_EXTENSION}").into() });
            }
            let detail = "One file carries them to another browser or computer. Restoring it removes nothing.";
            ui.label(muted(format!("Progress and levels are kept in {home}. {detail}")).small());
        });
        let answer = self.in_the_way.as_ref().and_then(|path| widgets::confirm_overwrite(ui.ctx(), path));
        if let Some(path) = self.in_the_way.take_if(|_| answer.is_some()).filter(|_| answer == Some(true)) {
            commands.trigger(BackUp { path, may_overwrite: true });
        }
    }
}

fn take_file(
    chosen: On<FileChosen>,
    mut backups: ResMut<Backups>,
    (profile, jobs): (Res<Profile>, Res<Jobs>),
    mut commands: Commands,
) {
    let (store, path) = (profile.store.clone(), chosen.path.clone());
    match chosen.purpose {
        FilePurpose::BackUp => commands.trigger(BackUp { path, may_overwrite: false }),
        FilePurpose::Restore => backups.restoring = Some(jobs.on_disk(move || store.restore(&path))),
        _ => {}
    }
}

fn back_up(asked: On<BackUp>, mut backups: ResMut<Backups>, profile: Res<Profile>, jobs: Res<Jobs>) {
    let (store, path, may_overwrite) = (profile.store.clone(), asked.path.clone(), asked.may_overwrite);
    backups.saving = Some(jobs.on_disk(move || store.back_up(&path, may_overwrite)));
}

fn finish(
    mut backups: ResMut<Backups>,
    mut profile: ResMut<Profile>,
    mut notices: ResMut<Notices>,
    mut awake: ResMut<Awake>,
) {
    if let Some(result) = Job::finish(&mut backups.saving) {
        awake.until_settled();
        match result {
            Ok(Ok(path)) => {
                notices.news(format!("Saved {}", printable(&path.file_name().unwrap_or_default().to_string_lossy())))
            }
            Ok(Err(ExportError::WouldOverwrite(path))) => backups.in_the_way = Some(path),
            Ok(Err(ExportError::Failed(error))) => notices.trouble(error),
            Err(failure) => notices.trouble(failure),
        }
    }
    if let Some(result) = Job::finish(&mut backups.restoring) {
        awake.until_settled();
        match result {
            Ok(Ok(summary)) => {
                notices.news(summary);
                *profile = Profile::open(profile.store.clone());
            }
            Ok(Err(error)) => notices.trouble(error),
            Err(failure) => notices.trouble(failure),
        }
    }
}
