//! `parfect generate`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use super::args::{self, Limits};
use super::{Exit, convert, output};
use crate::level::{Error, Level, fresh_seed, generate};
use crate::puzzles::{Difficulty, KINDS, Kind};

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

fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(KINDS.iter().map(|kind| kind.name))
        .try_map(|name| Kind::named(&name).ok_or("no such kind"))
}

impl Generate {
    pub fn run(self) -> Result<Exit, Error> {
        let Self { kind, difficulty, .. } = self;
        let to_file = !args::is_standard_stream(&self.out);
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
            convert::write(&level, &self.out)?;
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
