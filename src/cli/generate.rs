//! `parfect generate`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::args::{Limits, kind_parser};
use super::destination::Destination;
use super::{Exit, output};
use crate::level::{Error, Level, fresh_seed, generate};
use crate::puzzles::{Difficulty, Kind};

/// Make a new level with a proved par
#[derive(Args)]
#[command(after_help = "Example:\n  parfect generate boom --seed 7 --difficulty hard --out seven.ron")]
pub struct Generate {
    /// The puzzle
    #[arg(ignore_case = true, value_parser = kind_parser())]
    kind: Kind,
    /// The same seed gives the same level [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How hard, by par and by how far greedy play falls short of it
    #[arg(long, default_value = "medium", ignore_case = true)]
    difficulty: Difficulty,
    /// Save here, in the format of its extension, instead of printing
    #[arg(long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    out: PathBuf,
    /// Print the seed, the hardness and the level as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Generate {
    pub fn run(self) -> Result<Exit, Error> {
        let Self { kind, difficulty, .. } = self;
        let destination = Destination::for_level(&self.out, &[] as &[PathBuf])?;
        let to_file = !destination.is_standard_output();
        if to_file {
            Level::blank(kind).is_level_file(&self.out)?;
        }
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let (level, hardness) = match output::with_spinner(|_| generate(kind, difficulty, seed, &self.limits.budget()))
        {
            Ok(generated) => generated,
            Err(stopped) => {
                output::note(&format!("no level was made: {stopped}"));
                return Ok(Exit::OutOfBudget);
            }
        };
        if to_file || !self.json {
            destination.save(&level)?;
        }
        if self.json {
            let text = level.to_ron();
            output::print_json(
                &json!({"kind": kind.name, "seed": seed, "difficulty": difficulty, "hardness": hardness, "level": text}),
            )?;
        } else {
            output::note(&format!("seed {seed}: par {}; {hardness}", hardness.par));
        }
        Ok(Exit::Success)
    }
}
