//! `parfect hint`

use clap::Args;
use serde::Serialize;

use super::args::{Game, Limits};
use super::output::{self, BOLD};
use super::{Exit, solve};
use crate::level::Error;
use crate::play::Hints;
use crate::puzzles::Answer;

/// Give the next best move, and the best score still within reach
#[derive(Args)]
#[command(after_help = "Example:\n  parfect hint maze.lay --after ddrdd")]
pub struct Hint {
    #[command(flatten)]
    game: Game,
    /// Print the JSON of `solve`, with the next move as `move`
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Serialize)]
struct HintJson<'a> {
    #[serde(rename = "move")]
    next: Option<&'a String>,
    #[serde(flatten)]
    answer: &'a Answer,
}

impl Hint {
    pub fn run(self) -> Result<Exit, Error> {
        let (level, played, position, budget) = self.game.load_within(&self.limits)?;
        let answer = output::with_spinner(|observer| Hints::new(&level).observed_after(&played, &budget, observer));
        let next = answer.moves.first();
        if self.json {
            output::print_json(&HintJson { next, answer: &answer })?;
        } else {
            let advice = match next {
                Some(next) => format!("next move: {BOLD}{next}{BOLD:#}\n"),
                None if position.won => "the game is already won\n".into(),
                None => String::new(),
            };
            let reach = output::headline(&answer, &level.board.kind());
            output::print(&(solve::picture(&level, &position) + &advice + &reach))?;
        }
        Ok(answer.status.into())
    }
}
