//! `parfect solve`

use clap::Args;

use super::Exit;
use super::args::{Game, Limits};
use super::output::{self, BOLD};
use crate::level::{Error, Level};
use crate::puzzles::{Answer, Position, Request};
use crate::search::Budget;
use crate::text::printable;

/// Find the best score and prove it, never trusting a stored par
#[derive(Args)]
#[command(after_help = "Examples:
  parfect solve maze.lay
  parfect solve level.ron --after \"R0 C1'\" --json
  parfect solve board.json --algorithm bfs --time-limit 5")]
pub struct Solve {
    #[command(flatten)]
    game: Game,
    /// One of the puzzle's algorithms, which `compare` lists
    #[arg(long, value_name = "NAME", default_value = "auto")]
    algorithm: String,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Solve {
    pub fn run(self) -> Result<Exit, Error> {
        let (level, position) = self.game.load()?;
        let algorithm = level.algorithm_index(&self.algorithm)?;
        let answer = search(&level, &position, algorithm, &self.limits.budget());
        if self.json {
            output::print_json(&answer)?;
        } else {
            output::print(&(picture(&level, &position) + &output::describe(&answer, &level.board.kind())))?;
        }
        Ok(answer.status.into())
    }
}

/// Searches, showing progress on a terminal.
pub fn search(level: &Level, position: &Position, algorithm: usize, budget: &Budget) -> Answer {
    output::with_spinner(|observer| {
        level.board.search(position, &Request { algorithm, observer: Some(observer), ..Request::within(budget) })
    })
}

/// The level's title and the board as it stands.
pub fn picture(level: &Level, position: &Position) -> String {
    format!("{BOLD}{}{BOLD:#} ({})\n\n{}\n", printable(&level.title), level.kind(), level.board.picture(position))
}
