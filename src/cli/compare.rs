//! `parfect compare`

use clap::Args;
use serde::Serialize;

use super::args::{Game, Limits};
use super::output::{self, BOLD, duration, figure};
use super::{Exit, solve};
use crate::level::Error;
use crate::puzzles::Answer;
use crate::search::Status;

/// Run every algorithm of the level's puzzle, each with the whole budget
#[derive(Args)]
#[command(after_help = "Example:\n  parfect compare maze.lay --time-limit 5")]
pub struct Compare {
    #[command(flatten)]
    game: Game,
    /// Print a JSON list of the answers
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Serialize)]
struct Row {
    /// As `--algorithm` takes it. The answer names the method that `auto` chose.
    name: &'static str,
    summary: &'static str,
    #[serde(flatten)]
    answer: Answer,
}

impl Compare {
    pub fn run(self) -> Result<Exit, Error> {
        let (level, _, position, budget) = self.game.load_within(&self.limits)?;
        let algorithms = (level.board.kind().algorithms)();
        let width = algorithms.iter().map(|(name, _)| name.len()).fold("algorithm".len(), usize::max);
        if !self.json {
            let titles = format!("{:width$}  result      score  bound       states        time", "algorithm");
            output::print(&format!("{BOLD}{titles}{BOLD:#}\n"))?;
        }
        let mut rows = Vec::new();
        for (index, (name, summary)) in algorithms.into_iter().enumerate() {
            let row = Row { name, summary, answer: solve::search(&level, &position, index, &budget) };
            if !self.json {
                output::print(&row.line(width))?;
            }
            rows.push(row);
        }
        if self.json {
            output::print_json(&rows)?;
        }
        let decided = rows.iter().map(|row| row.answer.status).find(|&status| status != Status::Unknown);
        Ok(decided.unwrap_or(Status::Unknown).into())
    }
}

impl Row {
    fn line(&self, width: usize) -> String {
        let Self { name, summary, answer } = self;
        let (style, status) = output::status(answer.status);
        let (score, bound, time) = (figure(answer.score), figure(answer.bound), duration(answer.seconds));
        let notes = answer.reason().into_iter().chain(answer.remarks.iter().map(String::as_str));
        let notes: String = notes.map(|note| format!("{:width$}  {note}\n", "")).collect();
        let states = answer.states;
        format!(
            "{name:width$}  {style}{status:10}{style:#} {score:>6} {bound:>6} {states:>12} {time:>11}  {summary}\n{notes}"
        )
    }
}
