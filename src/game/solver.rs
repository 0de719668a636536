//! The solver plugin: runs the searches that the [`Coach`] asks for, and cancels those that no longer matter.

use std::sync::{Arc, Mutex, PoisonError};

use bevy::prelude::*;

use super::Phase;
use super::job::{Job, Jobs};
use super::pacing::Awake;
use crate::level::Level;
use crate::play::{Coach, Effort, Outlook, Question};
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
    coach: Coach,
    memo: Memo,
    moves: Vec<String>,
    outlooks: Vec<Outlook>,
    running: Option<Running>,
}

struct Running {
    question: Question,
    progress: Arc<Mutex<Progress>>,
    job: Job<Answer>,
}

impl Solver {
    pub fn new(level: &Level) -> Self {
        let coach = Coach::new(level);
        Self { outlooks: coach.outlooks(&[]), coach, memo: Memo::default(), moves: Vec::new(), running: None }
    }

    /// Turns to the game that has these moves, and this score if it is won.
    pub fn follow(&mut self, moves: Vec<String>, winning_score: Option<u32>) {
        if let Some(score) = winning_score {
            self.coach.note_win(&moves, score);
        }
        self.outlooks = self.coach.outlooks(&moves);
        self.moves = moves;
    }

    pub fn coach(&self) -> &Coach {
        &self.coach
    }

    /// From the start to the present position.
    pub fn outlooks(&self) -> &[Outlook] {
        &self.outlooks
    }

    pub fn now(&self) -> &Outlook {
        &self.outlooks[self.moves.len()]
    }

    /// The figures so far, while a search is running.
    pub fn progress(&self) -> Option<Progress> {
        Some(*self.running.as_ref()?.progress.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Whether an answer is due within moments.
    pub fn is_about_to_answer(&self) -> bool {
        self.coach.question(&self.moves).is_some_and(|question| question.effort == Effort::Quick)
    }
}

fn search(mut solver: ResMut<Solver>, jobs: Jobs, mut awake: ResMut<Awake>) {
    let has_line = solver.progress().is_some_and(|progress| progress.score.is_some());
    let Solver { coach, memo, moves, outlooks, running } = &mut *solver;
    // The first line of a long search is wanted now, as a hint. The proof starts again afterwards.
    if let Some(Running { question, job, .. }) = running
        && has_line
        && question.effort == Effort::Thorough
        && outlooks.get(question.moves.len()).is_some_and(|outlook| outlook.score.is_none())
    {
        job.cut_short();
    }
    if let Some(Running { question, job, .. }) = running
        && let Some(answer) = job.take_result()
    {
        coach.learn(question, &answer);
        *outlooks = coach.outlooks(moves);
        *running = None;
        awake.until_settled();
    }
    let wanted = coach.question(moves);
    if wanted.as_ref() != running.as_ref().map(|running| &running.question) {
        *running = wanted.map(|question| start(question, memo.clone(), &jobs));
    }
}

fn start(question: Question, memo: Memo, jobs: &Jobs) -> Running {
    let progress = Arc::<Mutex<Progress>>::default();
    let (asked, shared, wake) = (question.clone(), progress.clone(), jobs.waker());
    let long = question.effort == Effort::Thorough;
    let observer = move |figures| {
        *shared.lock().unwrap_or_else(PoisonError::into_inner) = figures;
        if long {
            wake();
        }
    };
    Running { question, progress, job: jobs.start(move |cancel| asked.ask(cancel, &memo, &observer)) }
}
