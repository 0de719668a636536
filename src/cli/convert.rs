//! `parfect convert`

use std::path::{Path, PathBuf};

use clap::Args;

use super::args::{self, Limits};
use super::{Exit, output, solve};
use crate::level::{Error, Level};

/// Convert between the level file and the puzzle's exchange format
#[derive(Args)]
#[command(after_help = "Examples:
  parfect convert maze.lay maze.ron
  parfect convert level.ron level.json

A level file gets its par and a solution if it has none.")]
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
        let keeps_par = args::is_standard_stream(&self.output) || level.is_level_file(&self.output)?;
        if keeps_par && level.par.is_none() {
            let answer = solve::search(&level, &level.board.opening(), 0, &self.limits.budget());
            level.par = level.par_given(&answer);
            if let Some(reason) = answer.reason() {
                output::note(&format!("note: written with no proved par: {reason}"));
            }
        } else if !keeps_par && (level.par.is_some() || !level.help.is_empty()) {
            output::note("note: the exchange format holds only the board, not the title, help, par or stars");
        }
        write(&level, &self.output).map(|()| Exit::Success)
    }
}

/// Saves a level, or prints it for `-`.
pub fn write(level: &Level, path: &Path) -> Result<(), Error> {
    if args::is_standard_stream(path) { output::print(&level.to_ron()) } else { level.save(path) }
}
