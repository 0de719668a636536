//! `parfect solve`

use clap::{Args, ValueEnum};

use super::Exit;
use super::args::{Game, Limits};
use super::output::{self, BOLD};
use crate::level::{Error, Level};
use crate::puzzles::boom::{Boom, course_lines};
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
    /// Print only the moves, in another program's notation
    #[arg(long, conflicts_with = "json")]
    format: Option<Notation>,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    /// The action lines of the Expendibots course, for boom
    Expendibots,
}

impl Solve {
    pub fn run(self) -> Result<Exit, Error> {
        let (level, played, position, budget) = self.game.load_within(&self.limits)?;
        let algorithm = level.algorithm_index(&self.algorithm)?;
        if self.format.is_some() && level.board.downcast::<Boom>().is_none() {
            return Err(
                Error::new(format!("--format expendibots is for boom, not {}", level.kind())).of(&self.game.file)
            );
        }
        let answer = run(&level, &position, Request { algorithm, played: &played, ..Request::within(&budget) });
        if self.json {
            output::print_json(&answer)?;
        } else if let Some(Notation::Expendibots) = self.format {
            answer
                .reason()
                .into_iter()
                .for_each(|reason| output::note(&format!("{}: {reason}", output::status(answer.status).1)));
            output::print(&course_lines(&answer.moves))?;
        } else {
            output::print(&report(&level, &position, &answer))?;
        }
        Ok(answer.status.into())
    }
}

/// Searches, showing progress on a terminal.
pub fn search(level: &Level, position: &Position, algorithm: usize, budget: &Budget) -> Answer {
    run(level, position, Request { algorithm, ..Request::within(budget) })
}

fn run(level: &Level, position: &Position, request: Request) -> Answer {
    output::with_spinner(|observer| level.board.search(position, &Request { observer: Some(observer), ..request }))
}

/// All that the command prints. It reads back as the board, and as the moves.
pub fn report(level: &Level, position: &Position, answer: &Answer) -> String {
    picture(level, position) + &output::describe(answer, &level.board.kind())
}

/// The level's title and the board as it stands.
pub fn picture(level: &Level, position: &Position) -> String {
    format!("{BOLD}{}{BOLD:#} ({})\n\n{}\n", printable(&level.title), level.kind(), level.board.picture(position))
}
