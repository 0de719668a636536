//! Levels into and out of the editor: files, drafts and the clipboard.

use std::sync::Arc;

use bevy::prelude::*;

use super::commands::EditCommand;
use super::state::{Dialog, Editor, Mode};
use crate::game::board::{Hover, ShownBoard};
use crate::game::navigation::{Go, UnsavedWork};
use crate::game::notices::Notices;
use crate::game::platform::{
    Awake, CopyText, Device, FileChosen, FilePurpose, Job, Jobs, Pasted, RequestFile, RequestPaste,
};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::screens::opening::read_level;
use crate::game::screens::sharing::share;
use crate::game::solver::Solver;
use crate::level::{Loaded, Source};
use crate::play::{Document, Draft, DraftSlot, Effort, SaveError, SaveJob, SaveTo, Saved};
use crate::puzzles::Clip;
use crate::text::printable;

pub fn plugin(app: &mut App) {
    app.init_resource::<CopiedRegion>().register_required_components::<Editor, Files>();
    app.add_observer(carry_out).add_observer(take_file).add_observer(paste);
    app.add_systems(Update, (start_saving, finish_saving, keep_draft).chain().in_set(Phase::Show));
}

#[derive(Event, Clone)]
pub enum FileCommand {
    /// To the level's own file, or a new one in "My levels"; then perhaps to leave.
    Save(Option<Go>),
    Choose(FilePurpose),
    Overwrite,
    /// The selection, or else the whole level as text.
    Copy,
    Cut,
    Paste,
    Share,
    Discard(Go),
    /// The answer to the offer of a crashed editor's draft.
    Recover(bool),
}

#[derive(Component, Default)]
struct Files {
    /// A save that is waiting for the solver's par.
    wanted: Option<SaveTo>,
    /// A save that is waiting for leave to overwrite.
    held: Option<Box<SaveJob>>,
    saving: Option<Job<Result<Saved, SaveError>>>,
    /// Where to go once the level is saved.
    then: Option<Go>,
    slot: Option<Arc<DraftSlot>>,
    /// What the slot holds.
    drafted: Option<Draft>,
}

/// The selection last copied, and the text that stands for it on the clipboard. It outlasts the level it came from.
#[derive(Resource, Default)]
struct CopiedRegion(Option<(String, Clip)>);

impl Files {
    fn run(&mut self, job: SaveJob, profile: &Profile, jobs: &Jobs) {
        let store = profile.store.clone();
        self.saving = Some(jobs.on_disk(move || job.run(&store)));
    }

    fn write_draft(&mut self, draft: Option<Draft>, profile: &Profile, jobs: &Jobs) {
        if draft != self.drafted {
            self.drafted.clone_from(&draft);
            let slot = self.slot.get_or_insert_with(|| Arc::new(DraftSlot::unused(&profile.store))).clone();
            jobs.on_disk(move || draft.map_or_else(|| slot.clear(), |draft| slot.save(&draft)));
        }
    }
}

fn carry_out(
    command: On<FileCommand>,
    open: Single<(Entity, &mut Editor, &mut Files)>,
    (profile, jobs): (Res<Profile>, Res<Jobs>),
    (mut notices, mut copied): (ResMut<Notices>, ResMut<CopiedRegion>),
    mut commands: Commands,
) {
    let (entity, mut editor, mut files) = open.into_inner();
    let (dialog, level) = (editor.dialog.take(), editor.document.level());
    match command.event().clone() {
        FileCommand::Save(then) => (files.wanted, files.then) = (Some(SaveTo::OwnFile), then),
        FileCommand::Choose(purpose) => {
            let usual = editor
                .document
                .path()
                .map_or_else(|| profile.store.new_level_path(editor.pack.as_deref(), level), Into::into);
            let extension = if purpose == FilePurpose::ExportBoard { level.board.kind().extension } else { "ron" };
            commands.trigger(RequestFile { purpose, suggestion: usual.with_extension(extension) });
        }
        FileCommand::Overwrite => files.held.take().into_iter().for_each(|job| files.run(*job, &profile, &jobs)),
        command @ (FileCommand::Copy | FileCommand::Cut) => {
            copied.0 =
                editor.document.copy_selection().map(|clip| (format!("(part of {})", printable(&level.title)), clip));
            commands.trigger(CopyText(copied.0.as_ref().map_or_else(|| level.to_ron(), |(text, _)| text.clone())));
            notices.news(if copied.0.is_some() { "Copied the selection" } else { "Copied the level as text" });
            if matches!(command, FileCommand::Cut) {
                commands.trigger(EditCommand::DeleteSelection);
            }
        }
        FileCommand::Share => share(level, &[], &mut notices, &mut commands),
        FileCommand::Paste => commands.trigger(RequestPaste),
        FileCommand::Discard(leaving) => {
            editor.is_discarded = true;
            files.write_draft(None, &profile, &jobs);
            commands.entity(entity).remove::<UnsavedWork>();
            commands.write_message(leaving);
        }
        FileCommand::Recover(is_wanted) => match dialog {
            Some(Dialog::Recover(slot, draft)) if is_wanted => {
                (editor.document, files.drafted, files.slot) =
                    (Document::recover(draft.clone()), Some(draft), Some(slot));
            }
            Some(Dialog::Recover(slot, _)) => _ = jobs.on_disk(move || slot.clear()),
            _ => {}
        },
    }
}

fn take_file(
    chosen: On<FileChosen>,
    open: Single<(&Editor, &mut Files)>,
    (profile, device): (Res<Profile>, Res<Device>),
    mut notices: ResMut<Notices>,
    mut go: MessageWriter<Go>,
) {
    let ((editor, mut files), path) = (open.into_inner(), chosen.path.clone());
    files.then = None;
    match chosen.purpose {
        FilePurpose::SaveLevel if device.is_browser => files.wanted = Some(SaveTo::Copy(path)),
        FilePurpose::SaveLevel => files.wanted = Some(SaveTo::File(path)),
        FilePurpose::ExportBoard => files.wanted = Some(SaveTo::Export(path)),
        _ => match profile.store.open(&path).and_then(|source| read_level(&source, &mut notices)) {
            Ok(Loaded { level, .. }) => {
                _ = go.write(Go::Edit { level: Some(level), path: device.lasting(path), pack: editor.pack.clone() })
            }
            Err(error) => notices.trouble(error),
        },
    }
}

fn paste(
    pasted: On<Pasted>,
    (mut editor, board): (Single<&mut Editor>, Single<(&ShownBoard, &Hover)>),
    (copied, mut notices): (Res<CopiedRegion>, ResMut<Notices>),
    mut commands: Commands,
) {
    editor.drag = None;
    // A machine with no clipboard pastes nothing, and a region can still be copied there.
    if let Some((_, clip)) = copied.0.as_ref().filter(|(text, _)| pasted.0.is_empty() || *text == pasted.0) {
        let outcome = editor.document.paste(clip, board.1.0.map(|at| board.0.geometry.spot_at(at, None)));
        editor.mode = Mode::Select;
        return editor.report(outcome, &mut commands);
    }
    match Source::from_bytes(None, pasted.0.clone().into_bytes()).and_then(|source| read_level(&source, &mut notices)) {
        Ok(Loaded { level, .. }) => {
            editor.document.replace(level);
            notices.news("Pasted. Undo brings back what was here");
        }
        Err(error) => notices.trouble(format!("The clipboard does not hold a level: {error}")),
    }
}

/// A save waits for the quick search, which gives its par within moments.
fn start_saving(open: Single<(&mut Editor, &mut Files)>, solver: Res<Solver>, profile: Res<Profile>, jobs: Res<Jobs>) {
    let (mut editor, mut files) = open.into_inner();
    let is_ready =
        files.saving.is_none() && !(solver.is_following(editor.board()) && solver.tree().start().needs(Effort::Quick));
    if let Some(to) = files.wanted.take_if(|_| is_ready) {
        editor.document.note_par(solver.tree().board(), solver.tree().par());
        files.run(editor.document.prepare_save(to), &profile, &jobs);
    }
}

fn finish_saving(
    open: Single<(Entity, &mut Editor, &mut Files)>,
    (mut notices, mut awake): (ResMut<Notices>, ResMut<Awake>),
    mut commands: Commands,
) {
    let (entity, mut editor, mut files) = open.into_inner();
    let Some(result) = Job::finish(&mut files.saving) else { return };
    awake.until_settled();
    let then = files.then.take();
    match result {
        Ok(Ok(saved)) => {
            editor.document.finish_save(&saved);
            let name = printable(&saved.path.file_name().unwrap_or_default().to_string_lossy());
            notices.news(if saved.is_export() {
                format!("Exported {name}")
            } else {
                format!("Saved {name} in My levels")
            });
            if !editor.document.is_unsaved() {
                commands.entity(entity).remove::<UnsavedWork>();
            }
            then.into_iter().for_each(|go| _ = commands.write_message(go));
        }
        Ok(Err(SaveError::WouldOverwrite { path, confirmed })) => {
            (editor.dialog, files.held, files.then) = (Some(Dialog::Overwrite(path)), Some(confirmed), then);
        }
        Ok(Err(SaveError::Failed(error))) => notices.trouble(error),
        Err(failure) => notices.trouble(failure),
    }
}

fn keep_draft(open: Single<(&Editor, &mut Files)>, profile: Res<Profile>, jobs: Res<Jobs>) {
    let (editor, mut files) = open.into_inner();
    if editor.drag.is_none() {
        files.write_draft(editor.document.unsaved().filter(|_| !editor.is_discarded), &profile, &jobs);
    }
}
