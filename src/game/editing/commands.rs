//! What the designer can ask for.

use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::Workshop;
use super::dialogs::Question;
use crate::game::job::{Job, Jobs};
use crate::game::navigation::Go;
use crate::game::notices::Notices;
use crate::game::pacing::Awake;
use crate::game::playback::Playback;
use crate::game::playing::Origin;
use crate::game::profile::Profile;
use crate::game::solver::Solver;
use crate::game::stage::{Pointer, Stage, Views};
use crate::level::{Level, Thresholds, fresh_seed};
use crate::play::Editor;
use crate::puzzles::{Difficulty, Kind, Stroke};
use crate::search::Reason;

/// How many points of a fast drag are looked at across the board, so that it skips no cell.
const SAMPLES_ACROSS: f32 = 600.0;

#[derive(Message, Clone)]
pub enum Edit {
    Pointer(Pointer),
    Tool(usize),
    Amount(i32),
    Set(&'static str, i32),
    Title(String),
    Help(String),
    Stars(Option<Thresholds>),
    /// A slider was let go, or a text field left.
    EndGesture,
    Undo,
    Redo,
    Generate(Difficulty),
    StopGenerating,
    Playtest,
    ShowSolution,
    Ask(Option<Question>),
    New(Kind),
    Open(PathBuf),
    /// To the level's own file, or a new one in "My levels"; then perhaps to leave.
    Save(Option<Go>),
    SaveAs(PathBuf),
    Copy,
    Paste,
    Discard(Go),
    /// The answer to the offer of a crashed editor's draft.
    Recover(bool),
    Leave,
}

/// Everything that an edit can touch.
#[derive(SystemParam)]
pub struct Bench<'w, 's> {
    pub workshop: ResMut<'w, Workshop>,
    pub solver: Res<'w, Solver>,
    pub profile: Res<'w, Profile>,
    pub notices: ResMut<'w, Notices>,
    pub clipboard: ResMut<'w, bevy_egui::EguiClipboard>,
    pub go: MessageWriter<'w, Go>,
    pub awake: ResMut<'w, Awake>,
    stage: ResMut<'w, Stage>,
    views: Res<'w, Views>,
    jobs: Jobs<'w>,
    commands: Commands<'w, 's>,
}

pub fn obey(mut bench: Bench, mut edits: ResMut<Messages<Edit>>) {
    for edit in edits.drain() {
        bench.obey(edit);
        bench.awake.until_settled();
    }
    if let Some(result) = bench.workshop.generating.as_ref().and_then(Job::take_result) {
        bench.take_generated(result.map_err(|stopped| format!("No level was made: {stopped}")));
    }
}

impl Bench<'_, '_> {
    fn obey(&mut self, edit: Edit) {
        let workshop = &mut *self.workshop;
        let editor = &mut workshop.editor;
        if !matches!(edit, Edit::Pointer(_) | Edit::EndGesture) {
            (workshop.stroke, workshop.refusal) = (None, None);
        }
        match edit {
            Edit::Pointer(action) => self.draw(action),
            Edit::Tool(tool) if tool < editor.level().board.kind().tools.len() => workshop.tool = tool,
            Edit::Tool(_) => {}
            Edit::Amount(amount) => workshop.amounts[workshop.tool] = Some(amount),
            Edit::Set(name, value) => {
                let outcome = editor.set(name, value);
                self.report(outcome);
            }
            Edit::Title(title) => editor.set_title(title),
            Edit::Help(help) => editor.set_help(help),
            Edit::Stars(stars) => editor.set_stars(stars),
            Edit::EndGesture if workshop.stroke.is_none() => editor.end_gesture(),
            Edit::EndGesture => {}
            Edit::Undo => editor.undo(),
            Edit::Redo => editor.redo(),
            Edit::Generate(difficulty) => {
                workshop.generating = Some(self.jobs.generate(editor.level().board.kind(), difficulty, fresh_seed()));
            }
            Edit::StopGenerating => workshop.generating = None,
            Edit::Playtest => _ = self.go.write(Go::play(editor.level(), Origin::Playtest)),
            Edit::ShowSolution => {
                let solution = self.solver.tree().solution();
                if workshop.attended.as_ref() == Some(workshop.board()) && !solution.is_empty() {
                    self.commands.insert_resource(Playback::new(workshop.board(), solution, false));
                }
            }
            Edit::Ask(question) => workshop.question = question,
            Edit::New(kind) => self.switch_to(Level::blank(kind), None),
            Edit::Open(path) => self.open(path),
            Edit::Save(then) => self.save(None, then),
            Edit::SaveAs(path) => self.save(Some(path), None),
            Edit::Copy => self.copy(),
            Edit::Paste => self.paste(),
            Edit::Discard(leaving) => {
                (workshop.discarded, workshop.question) = (true, None);
                self.go.write(leaving);
            }
            Edit::Recover(wanted) => self.recover(wanted),
            Edit::Leave => _ = self.go.write(Go::Title),
        }
    }

    fn draw(&mut self, action: Pointer) {
        let Some(scene) = &self.stage.scene else { return };
        let (view, workshop) = (self.views.of(scene.board.kind()), &mut *self.workshop);
        let grew = match (action, &mut workshop.stroke) {
            (Pointer::Press { at, secondary }, _) => {
                let path = vec![view.spot_at(scene, at, None)];
                workshop.editor.end_gesture();
                workshop.stroke =
                    Some((Stroke { tool: workshop.tool, amount: workshop.amount(), erase: secondary, path }, at));
                true
            }
            (Pointer::Drag(to) | Pointer::Release(to), Some((stroke, from))) => {
                let (part, length) = (stroke.path[0].part, stroke.path.len());
                let samples =
                    (from.distance(to) / view.bounds(scene).size().max_element() * SAMPLES_ACROSS).ceil().min(2000.0);
                let points = (1..=samples as u32).map(|sample| from.lerp(to, sample as f32 / samples));
                stroke.path.extend(points.map(|point| view.spot_at(scene, point, Some(part))));
                stroke.path.dedup();
                *from = to;
                stroke.path.len() > length
            }
            (_, None) => false,
        };
        if let Some((stroke, _)) = workshop.stroke.as_ref().filter(|_| grew) {
            let outcome = workshop.editor.stroke(stroke);
            self.report(outcome);
        }
        if matches!(action, Pointer::Release(_)) {
            self.workshop.stroke = None;
            self.workshop.editor.end_gesture();
        }
    }

    fn report(&mut self, outcome: Result<(), Reason>) {
        let (text, spots) = outcome.err().map(|reason| (reason.text, reason.spots)).unzip();
        self.workshop.refusal = text;
        self.stage.flash(spots.unwrap_or_default());
    }

    /// The designer's own title and help stay.
    fn take_generated(&mut self, result: Result<Level, String>) {
        let workshop = &mut *self.workshop;
        (workshop.generating, workshop.stroke) = (None, None);
        self.awake.until_settled();
        match result {
            Ok(Level { board, par, .. }) => {
                workshop.editor.replace(Level { board, par, stars: None, ..workshop.editor.level().clone() })
            }
            Err(trouble) => self.notices.trouble(trouble),
        }
    }

    fn recover(&mut self, wanted: bool) {
        let workshop = &mut *self.workshop;
        let Some(Question::Recover(slot, draft)) = workshop.question.take() else { return };
        if wanted {
            (workshop.editor, workshop.drafted, workshop.slot) = (Editor::recover(draft.clone()), Some(draft), slot);
        } else {
            self.profile.save(move || slot.clear());
        }
    }
}
