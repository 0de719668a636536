//! `parfect convert`

use std::path::PathBuf;

use clap::Args;

use super::args::{self, Limits};
use super::destination::{Destination, is_input};
use super::{Exit, output, solve};
use crate::level::{Error, Source};

/// Convert between the level file and the puzzle's exchange format
#[derive(Args)]
#[command(after_help = "Examples:
  parfect convert maze.lay maze.ron
  parfect convert level.ron level.json

A level file gets its par and a solution if it has none. Converted onto itself, it keeps its comments.")]
pub struct Convert {
    /// A level file or an exchange format; - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Its extension chooses the format; - prints a level file
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

impl Convert {
    pub fn run(self) -> Result<Exit, Error> {
        let mut level = args::load(&self.input)?;
        let in_place = is_input(&self.output, &self.input) && Source::open(&self.output)?.load()?.is_level_file;
        let keeps_par = args::is_standard_stream(&self.output) || level.is_level_file(&self.output)?;
        let in_place = in_place && keeps_par;
        let destination = Destination::for_level(&self.output, (!in_place).then_some(&self.input).as_slice())?;
        if keeps_par && level.par.is_none() {
            let answer = solve::search(&level, &level.board.opening(), 0, &self.limits.budget());
            level.par = level.par_given(&answer);
            if let Some(reason) = answer.reason() {
                output::note(&format!("note: written with no proved par: {reason}"));
            }
        } else if !keeps_par && (level.par.is_some() || !level.help.is_empty()) {
            output::note("note: the exchange format holds only the board, not the title, help, par or stars");
        }
        if in_place { level.save_over(&self.output) } else { destination.save(&level) }?;
        Ok(Exit::Success)
    }
}
