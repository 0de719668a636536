//! `parfect check`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::args::{self, Limits};
use super::output::{self, BAD, GOOD};
use super::{Exit, solve};
use crate::level::{Error, Level};
use crate::puzzles::{IllegalMove, Position};
use crate::text::counted;

/// Replay moves, and give their score and stars or the first illegal one
#[derive(Args)]
#[command(
    after_help = "Example:\n  parfect check maze.lay \"l l u r\"\n  parfect solve maze.lay | parfect check maze.lay -\n\nExits 1 unless the moves win."
)]
pub struct Check {
    /// A level file or an exchange format; - for standard input
    file: PathBuf,
    /// The moves, separated by spaces or commas; - for standard input. A shared game brings its own
    moves: Vec<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Check {
    pub fn run(self) -> Result<Exit, Error> {
        let moves = args::moves(&self.moves.join(" "), Some(&self.file))?;
        let (level, shared) = args::load_with_moves(&self.file)?;
        if self.moves.is_empty() && shared.is_empty() {
            return Err(Error::new("MOVES is missing; only the code of a shared game brings its own"));
        }
        let moves = if self.moves.is_empty() { shared.join(" ") } else { moves };
        let (end, illegal) = play_while_legal(&level, &moves)?;
        let won = end.won && illegal.is_none();
        let search = || solve::search(&level, &level.board.opening(), 0, &self.limits.budget());
        let par = won.then(search).and_then(|answer| level.par_given(&answer));
        let stars = par.as_ref().map(|par| level.stars_for(end.score, par.score));

        if self.json {
            output::print_json(&json!({
                "kind": level.kind(),
                "won": won,
                "score": won.then_some(end.score),
                "stars": if won { stars } else { Some(0) },
                "par": par.as_ref().map(|par| par.score),
                "proved": par.as_ref().is_some_and(|par| par.proved),
                "shared_moves": self.moves.is_empty().then_some(&shared),
                "illegal": illegal.map(|it| json!({"number": it.number, "move": it.text, "reason": it.reason.text})),
            }))?;
        } else {
            let score = counted(end.score, level.board.kind().unit);
            let verdict = match (illegal, par.zip(stars)) {
                (Some(illegal), _) => format!("{BAD}refused{BAD:#}: {illegal}"),
                (None, Some((par, stars))) => {
                    format!("{GOOD}won{GOOD:#}: {score}, {} ({} {})", counted(stars, "star"), par.label(), par.score)
                }
                (None, None) if won => format!("{GOOD}won{GOOD:#}: {score}; no par was found within the budget"),
                (None, None) => format!("{BAD}not won{BAD:#} after {}", counted(end.moves_made, "move")),
            };
            let shown = if self.moves.is_empty() { format!("moves: {moves}\n") } else { String::new() };
            output::print(&format!("{}{verdict}\n{shown}", solve::picture(&level, &end)))?;
        }
        Ok(if won { Exit::Success } else { Exit::Failure })
    }
}

/// The last position that the moves reach, and the move that stopped them.
fn play_while_legal(level: &Level, list: &str) -> Result<(Position, Option<IllegalMove>), Error> {
    let board = &level.board;
    let (moves, unreadable) = board.readable_moves(list);
    match board.after(&board.opening(), &moves) {
        Ok(end) => Ok((end, unreadable)),
        Err(illegal) => Ok((board.after(&board.opening(), &moves[..illegal.number - 1])?, Some(illegal))),
    }
}
