//! The solver plugin: runs the searches that a [`SolutionTree`] asks for, off the frame loop.
//!
//! One search serves the player now, and one proof runs behind it. A search that no longer matters is cut short, never
//! dropped, so its line and bound still reach its board's tree.

use bevy::prelude::*;

use super::notices::Notices;
use super::platform::{Awake, Job, Jobs, TaskJob};
use super::schedule::Phase;
use crate::level::{Level, fresh_seed};
use crate::play::tasks::{Generate, SentLevel, Solve, Solved};
use crate::play::{Effort, Evaluation, Query, SolutionTree};
use crate::puzzles::{Board, Difficulty, KINDS, Kind};
use crate::search::{Memo, Progress};

/// Enough that a playtest, or undoing some edits, finds what was proved before.
const BOARDS_KEPT: usize = 16;

pub struct SolverPlugin;

impl Plugin for SolverPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Solver>().add_systems(Update, (collect, schedule).chain().in_set(Phase::Solve));
    }
}

#[derive(Resource)]
pub struct Solver {
    /// The board being followed comes first.
    trees: Vec<SolutionTree>,
    is_open: bool,
    moves: Vec<String>,
    evaluations: Vec<Evaluation>,
    /// Whether anything has changed since the searches were last chosen.
    is_stale: bool,
    /// One for each [`Role`], since both may be in use at once.
    memos: [Memo; 2],
    searches: Vec<Search>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// The player is waiting for a line.
    Hint,
    Proof,
}

struct Search {
    query: Query,
    /// `None` once it has been cut short.
    role: Option<Role>,
    progress: Progress,
    job: TaskJob<Solve>,
}

impl Default for Solver {
    fn default() -> Self {
        let tree = SolutionTree::new(&Level::blank(KINDS[0]));
        let (moves, searches, memos) = default();
        Self {
            evaluations: tree.evaluations(&[]),
            trees: vec![tree],
            is_open: false,
            is_stale: false,
            moves,
            searches,
            memos,
        }
    }
}

impl Solver {
    /// Turns to the start of a level, keeping whatever is known of its board.
    pub fn open(&mut self, level: &Level) {
        let known = self.trees.iter().position(|tree| *tree.board() == level.board);
        if known != Some(0) {
            self.memos = default();
        }
        let mut tree = known.map_or_else(|| SolutionTree::new(level), |index| self.trees.remove(index));
        if known.is_some() {
            tree.note_stored_par(level);
        }
        self.trees.truncate(BOARDS_KEPT - 1);
        self.trees.insert(0, tree);
        self.is_open = true;
        self.follow(Vec::new(), None);
    }

    /// Stops searching, unless a level is opened before the searches are next chosen.
    pub fn close(&mut self) {
        (self.is_open, self.is_stale) = (false, true);
    }

    /// Turns to the game that has these moves, and this score if it is won.
    pub fn follow(&mut self, moves: Vec<String>, winning_score: Option<u32>) {
        if let Some(score) = winning_score {
            self.trees[0].note_win(&moves, score);
        }
        self.moves = moves;
        self.evaluate();
    }

    pub fn tree(&self) -> &SolutionTree {
        &self.trees[0]
    }

    pub fn is_following(&self, board: &Board) -> bool {
        self.is_open && self.tree().board() == board
    }

    /// From the start to the present position.
    pub fn evaluations(&self) -> &[Evaluation] {
        &self.evaluations
    }

    pub fn now(&self) -> &Evaluation {
        &self.evaluations[self.moves.len()]
    }

    /// The best known way on from the present position.
    pub fn line(&self) -> Vec<String> {
        self.tree().line_after(&self.moves)
    }

    /// The figures so far of a running search from the start.
    pub fn progress(&self) -> Progress {
        let from_the_start = |search: &&Search| search.role.is_some() && search.query.moves.is_empty();
        self.searches.iter().find(from_the_start).map(|search| search.progress).unwrap_or_default()
    }

    /// Whether an answer is due within moments.
    pub fn is_about_to_answer(&self) -> bool {
        self.is_stale || self.searches.iter().any(|search| search.query.effort == Effort::Quick)
    }

    fn evaluate(&mut self) {
        (self.evaluations, self.is_stale) = (self.tree().evaluations(&self.moves), true);
    }

    /// Whether a search is of a position that the game has passed through, and that is not settled.
    fn bears_on_the_game(&self, Query { board, moves, .. }: &Query) -> bool {
        self.is_following(board) && self.moves.starts_with(moves) && !self.evaluations[moves.len()].is_settled()
    }

    fn role_of(&self, query: &Query) -> Role {
        let is_awaited = query.moves.len() == self.moves.len() && !self.moves.is_empty() && self.now().score.is_none();
        if query.effort == Effort::Quick || is_awaited { Role::Hint } else { Role::Proof }
    }
}

fn collect(mut solver: ResMut<Solver>, mut notices: ResMut<Notices>, mut awake: ResMut<Awake>) {
    if solver.searches.is_empty() {
        return;
    }
    let (Solver { trees, searches, evaluations, .. }, mut has_news) = (&mut *solver, false);
    searches.retain_mut(|Search { query, role, progress, job }| {
        *progress = job.take_updates().pop().unwrap_or(*progress);
        // The first line of a long search is wanted now, as a hint. The proof starts again afterwards.
        let lacks_line = evaluations.get(query.moves.len()).is_some_and(|known| known.score.is_none());
        if role.is_some() && query.effort == Effort::Thorough && lacks_line && progress.score.is_some() {
            job.cut_short();
        }
        let Some(result) = job.take_result() else { return true };
        let tree = trees.iter_mut().find(|tree| *tree.board() == query.board);
        match (result, tree) {
            (Ok(Solved(answer)), Some(tree)) => tree.learn(query, &answer),
            (Ok(_), None) => {}
            (Err(failure), tree) => {
                tree.into_iter().for_each(|tree| tree.give_up(query));
                notices.trouble(failure);
            }
        }
        has_news = true;
        false
    });
    if has_news {
        solver.evaluate();
        awake.until_settled();
    }
}

fn schedule(mut solver: ResMut<Solver>, jobs: Res<Jobs>) {
    if !solver.is_stale {
        return;
    }
    solver.is_stale = false;
    let wanted = solver.tree().query(&solver.moves).filter(|_| solver.is_open);
    let mut searches = std::mem::take(&mut solver.searches);
    for search in &mut searches {
        let goes_on = search.role == Some(Role::Proof) && solver.bears_on_the_game(&search.query);
        if !goes_on && Some(&search.query) != wanted.as_ref() {
            search.role = None;
            search.job.cut_short();
        }
    }
    if let Some(query) = wanted {
        let role = solver.role_of(&query);
        if !searches.iter().any(|search| search.role == Some(role) || (search.role.is_some() && search.query == query))
        {
            let job = jobs.compute(Solve { query: query.clone(), memo: solver.memos[role as usize].clone() });
            searches.push(Search { query, role: Some(role), progress: Progress::default(), job });
        }
    }
    if !solver.is_open {
        solver.memos = default();
    }
    solver.searches = searches;
}

/// A level being generated, or none. Dropping it cancels the work.
#[derive(Default)]
pub struct Generation(Option<TaskJob<Generate>>);

impl Generation {
    pub fn start(kind: Kind, difficulty: Difficulty, jobs: &Jobs) -> Self {
        Self(Some(jobs.compute(Generate { kind, difficulty, seed: fresh_seed() })))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// The level once it is made, or what to tell the player.
    pub fn finish(&mut self) -> Option<Result<Level, String>> {
        let result = Job::finish(&mut self.0)?.map_err(|failure| failure.to_string());
        let made = result.and_then(|made| made.map_err(|stopped| format!("No level was made: {stopped}")));
        Some(made.map(|SentLevel(level)| level))
    }
}
