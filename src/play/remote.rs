//! Tasks as text, for a solver that shares no memory with the window. A request is a task's name, a space and its JSON.

use serde::{Deserialize, Serialize};

use super::Daily;
use super::tasks::{Advise, Analyse, CheckLevels, FindSuggestions, Generate, Solve, Task};
use crate::puzzles::Board;
use crate::search::{Cancel, Memo};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reply<Update, Output> {
    Update(Update),
    Done(Output),
    Failed(String),
}

pub fn request<T: Task>(task: &T) -> String {
    format!("{} {}", T::NAME, to_json(task))
}

pub fn read_reply<T: Task>(reply: &str) -> Reply<T::Update, T::Output> {
    serde_json::from_str(reply).unwrap_or_else(|error| Reply::Failed(error.to_string()))
}

/// Answers requests, and keeps a board's tables from one search of it to the next.
#[derive(Default)]
pub struct TaskServer {
    tables: Option<(Board, Memo)>,
}

impl TaskServer {
    /// Sends any updates, and then one last reply.
    pub fn serve(&mut self, request: &str, cancel: &Cancel, send: &(dyn Fn(String) + Sync)) {
        let (name, json) = request.split_once(' ').unwrap_or_default();
        let call = Call { json, cancel, send };
        match name {
            Solve::NAME => call.answer(|Solve { query, .. }| Solve { memo: self.memo_for(&query.board), query }),
            Generate::NAME => call.answer::<Generate>(|task| task),
            Daily::NAME => call.answer::<Daily>(|task| task),
            Advise::NAME => call.answer::<Advise>(|task| task),
            Analyse::NAME => call.answer::<Analyse>(|task| task),
            FindSuggestions::NAME => call.answer::<FindSuggestions>(|task| task),
            CheckLevels::NAME => call.answer::<CheckLevels>(|task| task),
            _ => send(to_json(&Reply::<(), ()>::Failed(format!("there is no task called {name:?}")))),
        }
    }

    fn memo_for(&mut self, board: &Board) -> Memo {
        self.tables.take_if(|(known, _)| known != board);
        self.tables.get_or_insert_with(|| (board.clone(), Memo::default())).1.clone()
    }
}

struct Call<'a> {
    json: &'a str,
    cancel: &'a Cancel,
    send: &'a (dyn Fn(String) + Sync),
}

impl Call<'_> {
    fn answer<T: Task>(self, prepare: impl FnOnce(T) -> T) {
        let send = |reply: Reply<T::Update, T::Output>| (self.send)(to_json(&reply));
        send(match serde_json::from_str(self.json) {
            Ok(task) => Reply::Done(prepare(task).run(self.cancel, &|update| send(Reply::Update(update)))),
            Err(error) => Reply::Failed(error.to_string()),
        });
    }
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("tasks and their results are plain data")
}
