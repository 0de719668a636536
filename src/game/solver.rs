//! The solver plugin: runs the searches that the [`SolutionTree`] asks for, and cancels those that no longer matter.

use std::sync::{Arc, Mutex, PoisonError};

use bevy::prelude::*;

use super::Phase;
use super::job::{Job, Jobs};
use super::pacing::Awake;
use crate::level::Level;
use crate::play::{Effort, Evaluation, Query, SolutionTree};
use crate::puzzles::Answer;
use crate::search::{Memo, Progress};

pub struct SolverPlugin;

impl Plugin for SolverPlugin {
    fn build(&self, app: &mut App) {
        app.add_systems(Update, search.in_set(Phase::Solve).run_if(resource_exists::<Solver>));
    }
}

/// What is known about the level on screen. Removing the resource ends its search.
#[derive(Resource)]
pub struct Solver {
    tree: SolutionTree,
    memo: Memo,
    moves: Vec<String>,
    evaluations: Vec<Evaluation>,
    running: Option<Running>,
}

struct Running {
    query: Query,
    progress: Arc<Mutex<Progress>>,
    job: Job<Answer>,
}

impl Solver {
    pub fn new(level: &Level) -> Self {
        let tree = SolutionTree::new(level);
        Self { evaluations: tree.evaluations(&[]), tree, memo: Memo::default(), moves: Vec::new(), running: None }
    }

    /// Turns to the game that has these moves, and this score if it is won.
    pub fn follow(&mut self, moves: Vec<String>, winning_score: Option<u32>) {
        if let Some(score) = winning_score {
            self.tree.note_win(&moves, score);
        }
        self.evaluations = self.tree.evaluations(&moves);
        self.moves = moves;
    }

    pub fn tree(&self) -> &SolutionTree {
        &self.tree
    }

    /// From the start to the present position.
    pub fn evaluations(&self) -> &[Evaluation] {
        &self.evaluations
    }

    pub fn now(&self) -> &Evaluation {
        &self.evaluations[self.moves.len()]
    }

    /// The figures so far, while a search is running.
    pub fn progress(&self) -> Option<Progress> {
        Some(*self.running.as_ref()?.progress.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Whether an answer is due within moments.
    pub fn is_about_to_answer(&self) -> bool {
        self.tree.query(&self.moves).is_some_and(|query| query.effort == Effort::Quick)
    }
}

fn search(mut solver: ResMut<Solver>, jobs: Jobs, mut awake: ResMut<Awake>) {
    let has_line = solver.progress().is_some_and(|progress| progress.score.is_some());
    let Solver { tree, memo, moves, evaluations, running } = &mut *solver;
    // The first line of a long search is wanted now, as a hint. The proof starts again afterwards.
    if let Some(Running { query, job, .. }) = running
        && has_line
        && query.effort == Effort::Thorough
        && evaluations.get(query.moves.len()).is_some_and(|evaluation| evaluation.score.is_none())
    {
        job.cut_short();
    }
    if let Some(Running { query, job, .. }) = running
        && let Some(answer) = job.take_result()
    {
        tree.learn(query, &answer);
        *evaluations = tree.evaluations(moves);
        *running = None;
        awake.until_settled();
    }
    let wanted = tree.query(moves);
    if wanted.as_ref() != running.as_ref().map(|running| &running.query) {
        *running = wanted.map(|query| start(query, memo.clone(), &jobs));
    }
}

fn start(query: Query, memo: Memo, jobs: &Jobs) -> Running {
    let progress = Arc::<Mutex<Progress>>::default();
    let (asked, shared, wake) = (query.clone(), progress.clone(), jobs.waker());
    let long = query.effort == Effort::Thorough;
    let observer = move |figures| {
        *shared.lock().unwrap_or_else(PoisonError::into_inner) = figures;
        if long {
            wake();
        }
    };
    Running { query, progress, job: jobs.start(move |cancel| asked.ask(cancel, &memo, &observer)) }
}
