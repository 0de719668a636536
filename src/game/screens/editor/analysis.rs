//! What is worked out in the background about the board as it stands: advice, insight and suggestions. An edit
//! cancels all of it.

use bevy::prelude::*;

use super::state::Editor;
use crate::game::navigation::Screen;
use crate::game::notices::Notices;
use crate::game::platform::{Awake, Job, Jobs, TaskJob};
use crate::game::schedule::Phase;
use crate::game::solver::Solver;
use crate::level::{Goal, Insight, NoSuggestion, Suggestion, fresh_seed};
use crate::play::tasks::{Advise, Analyse, FindSuggestions};
use crate::puzzles::Board;
use crate::search::Reason;

pub fn plugin(app: &mut App) {
    app.register_required_components::<Editor, Analysis>()
        .add_observer(ask_for_suggestions)
        .add_systems(Update, (start, collect).chain().in_set(Phase::Show).run_if(in_state(Screen::Editor)));
}

#[derive(Component, Default)]
pub struct Analysis {
    board: Option<Board>,
    pub advice: Vec<Reason>,
    pub insight: Option<Insight>,
    /// What the designer last asked suggestions for.
    pub goal: Option<Goal>,
    pub suggestions: Vec<Suggestion>,
    pub why_none: Option<NoSuggestion>,
    /// Goes up whenever any of that changes.
    pub revision: u64,
    advising: Option<TaskJob<Advise>>,
    analysing: Option<TaskJob<Analyse>>,
    is_analysed: bool,
    suggesting: Option<TaskJob<FindSuggestions>>,
}

/// With no goal, stops the search for them.
#[derive(Event, Clone, Copy)]
pub struct Suggest(pub Option<Goal>);

impl Analysis {
    pub fn is_analysing(&self) -> bool {
        self.analysing.is_some()
    }

    pub fn is_suggesting(&self) -> bool {
        self.suggesting.is_some()
    }
}

fn start(open: Single<(&Editor, &mut Analysis)>, solver: Res<Solver>, jobs: Res<Jobs>) {
    let (editor, mut analysis) = open.into_inner();
    let board = editor.board();
    if analysis.board.as_ref() != Some(board) {
        *analysis = Analysis {
            board: Some(board.clone()),
            // The old advice stands for a frame or two, so that it does not flicker under a drag.
            advice: std::mem::take(&mut analysis.advice),
            advising: Some(jobs.compute(Advise(board.clone()))),
            revision: analysis.revision + 1,
            ..default()
        };
    }
    let start = solver.tree().start();
    if !analysis.is_analysed && editor.drag.is_none() && start.is_settled() && start.remaining > 0 {
        analysis.analysing = Some(jobs.compute(Analyse(board.clone())));
        analysis.is_analysed = true;
    }
}

fn ask_for_suggestions(asked: On<Suggest>, open: Single<(&Editor, &mut Analysis)>, jobs: Res<Jobs>) {
    let (editor, mut analysis) = open.into_inner();
    let (board, pinned) = (editor.board().clone(), editor.pinned.clone());
    analysis.suggesting = asked.0.map(|goal| {
        (analysis.goal, analysis.suggestions, analysis.why_none) = (Some(goal), Vec::new(), None);
        jobs.compute(FindSuggestions { board, goal, pinned, seed: fresh_seed() })
    });
}

fn collect(mut analysis: Single<&mut Analysis>, mut notices: ResMut<Notices>, mut awake: ResMut<Awake>) {
    let Analysis { advice, insight, suggestions, why_none, revision, advising, analysing, suggesting, .. } =
        &mut **analysis;
    suggestions.extend(suggesting.iter().flat_map(Job::take_updates));
    let endings = [
        Job::finish(advising).map(|result| result.map(|found| *advice = found)),
        Job::finish(analysing).map(|result| result.map(|found| *insight = Some(found))),
        Job::finish(suggesting).map(|result| {
            result.map(|found| match found {
                // The last may have come after the updates were taken.
                Ok(all) if all.len() > suggestions.len() => *suggestions = all,
                found => *why_none = found.err(),
            })
        }),
    ];
    for ending in endings.into_iter().flatten() {
        ending.unwrap_or_else(|failure| notices.trouble(failure));
        *revision += 1;
        awake.until_settled();
    }
}
