//! The editor's entity, and what the designer has in hand.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use crate::game::board::{BoardArea, DragPans, Purpose, Refused, Show};
use crate::game::navigation::{Destination, Editing, Go, LeavingRefused, Screen, UnsavedWork};
use crate::game::playback::is_watching;
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::solver::{Generation, Solver};
use crate::game::theme::Metrics;
use crate::level::Level;
use crate::play::{Document, Draft, DraftSlot};
use crate::puzzles::{Board, Brush, KINDS, Stroke, Tool};
use crate::search::{Reason, Spot};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Editor), enter)
        .add_systems(OnExit(Screen::Editor), |mut solver: ResMut<Solver>| solver.close())
        .add_observer(|refused: On<LeavingRefused>, mut editor: Single<&mut Editor>| {
            editor.dialog = Some(Dialog::Unsaved(refused.0.clone()))
        })
        .add_systems(
            Update,
            (follow.after(Phase::Act).before(Phase::Solve), show_board.run_if(not(is_watching)).in_set(Phase::Show))
                .run_if(in_state(Screen::Editor)),
        );
}

#[derive(Component)]
pub struct Editor {
    pub document: Document,
    pub mode: Mode,
    pub brush: Brush,
    /// Whether the tool erases, as it does with the right button.
    pub is_erasing: bool,
    /// Each tool's amount, where the designer has chosen one.
    pub amounts: [Option<i32>; 9],
    pub drag: Option<Drag>,
    /// What suggestions must leave alone.
    pub pinned: Vec<Spot>,
    /// Why the last edit was refused.
    pub refusal: Option<String>,
    pub tab: Tab,
    pub dialog: Option<Dialog>,
    pub generation: Generation,
    /// The folder of the pack that the editor was opened from.
    pub pack: Option<PathBuf>,
    /// Set once the designer has chosen to leave unsaved work.
    pub is_discarded: bool,
}

/// What a drag on the board does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// With this tool of the puzzle's.
    Draw(usize),
    Select,
    Pan,
}

pub enum Drag {
    /// With where the pointer last was.
    Stroke(Stroke, Vec2),
    /// With where it began.
    Marquee(Spot),
    Selection(Spot),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tab {
    /// In a narrow window the tools are a tab. Elsewhere they are always in view, and this shows the level.
    Tools,
    Level,
    Insight,
    Suggestions,
}

#[derive(Clone)]
pub enum Dialog {
    WhichPuzzle,
    /// With where the designer was going.
    Unsaved(Go),
    Recover(Arc<DraftSlot>, Draft),
    Overwrite(PathBuf),
}

/// The sizes of the panels at the board's left, top, right and bottom, in points.
pub fn panel_sizes(metrics: &Metrics) -> [f32; 4] {
    let (top, bottom) = (metrics.button() + 20.0, metrics.button() + 64.0);
    match metrics.size.x {
        _ if metrics.is_narrow => [0.0, top + 28.0, 0.0, (metrics.size.y * 0.36).max(216.0).floor()],
        ..1050.0 => [if metrics.for_fingers { 116.0 } else { 108.0 }, top, 280.0, bottom],
        _ => [190.0, top, 310.0, bottom],
    }
}

impl Editor {
    pub fn board(&self) -> &Board {
        self.document.board()
    }

    pub fn tool(&self) -> Option<(usize, &'static Tool)> {
        let Mode::Draw(index) = self.mode else { return None };
        Some((index, self.board().kind().tools.get(index)?))
    }

    pub fn amount_of(&self, tool: usize) -> i32 {
        let range = self.board().kind().tools[tool].amount.as_ref().map_or(0..=0, |(_, range)| range.clone());
        self.amounts[tool].unwrap_or(1).clamp(*range.start(), *range.end())
    }

    /// Says why an edit was refused, if it was.
    pub fn report(&mut self, outcome: Result<(), Reason>, commands: &mut Commands) {
        let earlier = self.refusal.take();
        if let Err(Reason { text, spots }) = outcome {
            // A drag may be refused at every step, and one protest is enough.
            if self.drag.is_none() || earlier.as_ref() != Some(&text) {
                commands.trigger(Refused { step: None, spots });
            }
            self.refusal = Some(text);
        }
    }
}

/// With no level, asks which puzzle to begin with. A draft left by a crash is offered first.
fn enter(
    destination: Res<Destination>,
    profile: Res<Profile>,
    open: Option<Single<Entity, With<Editor>>>,
    mut commands: Commands,
) {
    let Go::Edit { level, path, pack } = destination.0.clone() else { return };
    let abandoned = open.is_none().then(|| DraftSlot::abandoned(&profile.store)).flatten();
    let recovery = abandoned.map(|(slot, draft)| Dialog::Recover(Arc::new(slot), draft));
    let dialog = recovery.or(level.is_none().then_some(Dialog::WhichPuzzle));
    let level = level.unwrap_or_else(|| Level::blank(KINDS[0]));
    let editor = Editor {
        document: match (path, pack.clone()) {
            (None, Some(folder)) => Document::new_in_pack(level, folder),
            (path, _) => Document::new(level, path),
        },
        mode: Mode::Draw(0),
        brush: Brush::default(),
        is_erasing: false,
        amounts: [None; 9],
        drag: None,
        pinned: Vec::new(),
        refusal: None,
        tab: Tab::Tools,
        dialog,
        generation: Generation::default(),
        pack,
        is_discarded: false,
    };
    open.inspect(|open| commands.entity(**open).despawn());
    commands.spawn((editor, DespawnOnExit(Editing)));
}

/// Keeps the solver on the board as it stands, and the document up to date with the solver.
fn follow(
    editor: Single<(Entity, &mut Editor)>,
    (mut solver, metrics, mut area): (ResMut<Solver>, Res<Metrics>, ResMut<BoardArea>),
    mut commands: Commands,
) {
    let (entity, mut editor) = editor.into_inner();
    if solver.is_changed() {
        editor.document.note_par(solver.tree().board(), solver.tree().par());
    }
    if !solver.is_following(editor.board()) {
        solver.open(editor.document.level());
    }
    if matches!(editor.mode, Mode::Draw(_)) && editor.tool().is_none() {
        editor.mode = Mode::Draw(0);
    }
    let is_at_risk = editor.document.is_unsaved() && !editor.is_discarded;
    commands.entity(entity).remove::<UnsavedWork>().insert_if(UnsavedWork, || is_at_risk);
    area.set_if_neq(BoardArea(metrics.inside(panel_sizes(&metrics))));
}

fn show_board(editor: Single<&Editor>, hand: Query<Entity, With<DragPans>>, mut commands: Commands) {
    commands.trigger(Show::start(editor.board(), Purpose::Edit));
    match (editor.mode == Mode::Pan, hand.single()) {
        (true, Err(_)) => _ = commands.spawn((DragPans, DespawnOnExit(Screen::Editor))),
        (false, Ok(hand)) => commands.entity(hand).despawn(),
        _ => {}
    }
}
