//! What the designer can ask of the level in hand.

use bevy::prelude::*;

use super::state::{Dialog, Editor, Mode, Tab};
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::notices::Notices;
use crate::game::platform::{Awake, Jobs};
use crate::game::playback::Playback;
use crate::game::schedule::Phase;
use crate::game::solver::{Generation, Solver};
use crate::level::{Level, Par, Thresholds};
use crate::puzzles::{Board, Brush, Difficulty, Direction, Kind, Transform};

pub fn plugin(app: &mut App) {
    app.add_observer(carry_out).add_systems(Update, take_generated.in_set(Phase::Act));
}

#[derive(Event, Clone)]
pub enum EditCommand {
    Mode(Mode),
    Brush(Brush),
    ToggleErasing,
    Amount(i32),
    Set(&'static str, i32),
    /// Adds a line on this side, or with -1 crops one.
    Grow(Direction, i32),
    Title(String),
    Help(String),
    Stars(Option<Thresholds>),
    /// A slider was let go, or a text field left.
    EndGesture,
    Undo,
    Redo,
    SelectAll,
    Transform(Transform),
    DeleteSelection,
    PinSelection,
    Unpin,
    Take(Board, Par),
    Generate(Difficulty),
    Tab(Tab),
    Ask(Option<Dialog>),
    New(Kind),
    Playtest,
    ShowSolution,
    /// Stops whatever is under way, or else leaves.
    Escape,
    Leave,
}

fn carry_out(
    command: On<EditCommand>,
    mut editor: Single<&mut Editor>,
    (solver, jobs, mut awake): (Res<Solver>, Res<Jobs>, ResMut<Awake>),
    mut go: MessageWriter<Go>,
    mut commands: Commands,
) {
    awake.until_settled();
    let (editor, mut outcome) = (&mut **editor, Ok(()));
    if matches!(*command, EditCommand::EndGesture) {
        if editor.drag.is_none() {
            editor.document.end_gesture();
        }
        return;
    }
    let (was_dragging, tool) = (editor.drag.take().is_some(), editor.tool());
    let (kind, document) = (editor.board().kind(), &mut editor.document);
    match command.event().clone() {
        EditCommand::Mode(Mode::Draw(tool)) if tool >= kind.tools.len() => {}
        EditCommand::Mode(mode) => {
            (editor.mode, editor.is_erasing) = (mode, false);
            document.select(document.selection().cloned().filter(|_| mode == Mode::Pan));
        }
        EditCommand::Brush(brush) => editor.brush = brush,
        EditCommand::ToggleErasing => editor.is_erasing ^= true,
        EditCommand::Amount(amount) => tool.into_iter().for_each(|(tool, _)| editor.amounts[tool] = Some(amount)),
        EditCommand::Set(name, value) => outcome = document.set(name, value),
        EditCommand::Grow(side, lines) => {
            outcome = document.grow(side, lines);
            document.end_gesture();
        }
        EditCommand::Title(title) => document.set_title(title),
        EditCommand::Help(help) => document.set_help(help),
        EditCommand::Stars(stars) => document.set_stars(stars),
        EditCommand::EndGesture => {}
        EditCommand::Undo => document.undo(),
        EditCommand::Redo => document.redo(),
        EditCommand::SelectAll => {
            document.select(document.board().whole_selection(0));
            editor.mode = Mode::Select;
        }
        EditCommand::Transform(transform) if document.selection().is_some() => {
            outcome = document.transform_selection(transform)
        }
        EditCommand::DeleteSelection if document.selection().is_some() => outcome = document.delete_selection(),
        EditCommand::Transform(_) | EditCommand::DeleteSelection => {}
        EditCommand::PinSelection => {
            let spots = document.selection().map(|selection| document.board().spots_in(selection)).unwrap_or_default();
            let pinned: std::collections::HashSet<_> = editor.pinned.iter().copied().collect();
            editor.pinned.extend(spots.into_iter().filter(|spot| !pinned.contains(spot)));
            document.select(None);
        }
        EditCommand::Unpin => editor.pinned.clear(),
        EditCommand::Take(board, par) => document.replace_board(board, Some(par)),
        EditCommand::Generate(difficulty) => editor.generation = Generation::start(kind, difficulty, &jobs),
        EditCommand::Tab(tab) => editor.tab = tab,
        EditCommand::Ask(dialog) => editor.dialog = dialog,
        // By way of navigation, which asks about unsaved work.
        EditCommand::New(kind) => {
            _ = go.write(Go::Edit { level: Some(Level::blank(kind)), path: None, pack: editor.pack.clone() })
        }
        EditCommand::Playtest => _ = go.write(Go::play(document.level(), Origin::Playtest)),
        EditCommand::ShowSolution => {
            let solution =
                Some(solver.tree().solution()).filter(|line| solver.is_following(document.board()) && !line.is_empty());
            if let Some(solution) = solution {
                commands.spawn((Playback::new(document.board(), solution, false), DespawnOnExit(Screen::Editor)));
            }
        }
        EditCommand::Escape if was_dragging => document.cancel_gesture(),
        EditCommand::Escape if editor.generation.is_running() => editor.generation = Generation::default(),
        EditCommand::Escape if document.selection().is_some() => document.select(None),
        EditCommand::Escape | EditCommand::Leave => {
            _ = go.write(editor.pack.clone().map_or(Go::Title, |pack| Go::Library(Some(pack))))
        }
    }
    editor.report(outcome, &mut commands);
}

fn take_generated(mut editor: Single<&mut Editor>, mut notices: ResMut<Notices>) {
    match editor.generation.finish() {
        Some(Ok(Level { board, par, .. })) if board.kind() == editor.board().kind() => {
            editor.drag = None;
            editor.document.replace_board(board, par);
        }
        Some(Err(trouble)) => notices.trouble(trouble),
        _ => {}
    }
}
