//! All the work that the window gives to solvers. A task is plain data, so it can run on a thread or be sent as JSON
//! to a Web Worker.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Condition, Daily, Query, window_budget};
use crate::level::{Goal, Insight, Level, NoSuggestion, Suggestion, WholeAnswer, analyse, as_file, generate, suggest};
use crate::puzzles::{Answer, Board, Difficulty, Kind};
use crate::search::{Cancel, Memo, Progress, Reason, Spot, Stopped};

const DESIGN_TIME: Duration = Duration::from_secs(5);
const CONDITION_TIME: Duration = Duration::from_secs(2);

pub trait Task: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// What it reports while it runs.
    type Update: Serialize + DeserializeOwned + Send;
    type Output: Serialize + DeserializeOwned + Send;

    const NAME: &str;

    fn run(self, cancel: &Cancel, report: &(dyn Fn(Self::Update) + Sync)) -> Self::Output;
}

#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub query: Query,
    /// A worker keeps its own.
    #[serde(skip)]
    pub memo: Memo,
}

#[derive(Serialize, Deserialize)]
pub struct Solved(#[serde(with = "WholeAnswer")] pub Answer);

impl Task for Solve {
    type Update = Progress;
    type Output = Solved;

    const NAME: &str = "solve";

    fn run(self, cancel: &Cancel, report: &(dyn Fn(Progress) + Sync)) -> Solved {
        Solved(self.query.ask(cancel, &self.memo, report))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Generate {
    pub kind: Kind,
    pub difficulty: Difficulty,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
pub struct SentLevel(#[serde(with = "as_file")] pub Level);

impl Task for Generate {
    type Update = ();
    type Output = Result<SentLevel, Stopped>;

    const NAME: &str = "generate";

    fn run(self, cancel: &Cancel, _: &(dyn Fn(()) + Sync)) -> Self::Output {
        generate(self.kind, self.difficulty, self.seed, &window_budget(cancel)).map(|(level, _)| SentLevel(level))
    }
}

impl Task for Daily {
    type Update = ();
    type Output = Result<SentLevel, Stopped>;

    const NAME: &str = "daily";

    fn run(self, cancel: &Cancel, _: &(dyn Fn(()) + Sync)) -> Self::Output {
        self.level(&window_budget(cancel)).map(SentLevel)
    }
}

/// What the editor should warn of.
#[derive(Serialize, Deserialize)]
pub struct Advise(pub Board);

impl Task for Advise {
    type Update = ();
    type Output = Vec<Reason>;

    const NAME: &str = "advise";

    fn run(self, _: &Cancel, _: &(dyn Fn(()) + Sync)) -> Vec<Reason> {
        self.0.editor_advice()
    }
}

#[derive(Serialize, Deserialize)]
pub struct Analyse(pub Board);

impl Task for Analyse {
    type Update = ();
    type Output = Insight;

    const NAME: &str = "analyse";

    fn run(self, cancel: &Cancel, _: &(dyn Fn(()) + Sync)) -> Insight {
        analyse(&self.0, &window_budget(cancel).with_time(DESIGN_TIME))
    }
}

#[derive(Serialize, Deserialize)]
pub struct FindSuggestions {
    pub board: Board,
    pub goal: Goal,
    pub pinned: Vec<Spot>,
    pub seed: u64,
}

impl Task for FindSuggestions {
    type Update = Suggestion;
    type Output = Result<Vec<Suggestion>, NoSuggestion>;

    const NAME: &str = "suggest";

    fn run(self, cancel: &Cancel, found: &(dyn Fn(Suggestion) + Sync)) -> Self::Output {
        let budget = window_budget(cancel).with_time(DESIGN_TIME);
        suggest(&self.board, self.goal, &self.pinned, self.seed, &budget, found)
    }
}

/// Finds out whether levels can be won. Each is reported with the number that it came with.
#[derive(Serialize, Deserialize)]
pub struct CheckLevels(pub Vec<(usize, SentLevel)>);

impl Task for CheckLevels {
    type Update = (usize, Condition);
    type Output = ();

    const NAME: &str = "check";

    fn run(self, cancel: &Cancel, report: &(dyn Fn(Self::Update) + Sync)) {
        for (number, SentLevel(level)) in self.0.iter().take_while(|_| !cancel.is_cancelled()) {
            report((*number, Condition::searched(level, &window_budget(cancel).with_time(CONDITION_TIME))));
        }
    }
}
