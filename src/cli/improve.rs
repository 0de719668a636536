//! `parfect improve`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use web_time::Instant;

use super::args::{self, Limits};
use super::destination::Destination;
use super::{Exit, output};
use crate::level::{Error, Goal, Improvement, Level, MOST_SUGGESTIONS, NoSuggestion, Suggestion, fresh_seed, improve};

/// Make a level harder for a person, or easier, by a few small changes
#[derive(Args)]
#[command(after_help = "Examples:
  parfect improve level.ron --out harder.ron
  parfect improve maze.lay --easier --changes 1 --seed 7 --out easier.lay")]
pub struct Improve {
    /// A level file or an exchange format; - for standard input
    file: PathBuf,
    /// Save here, in the format of its extension, instead of printing
    #[arg(long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    out: PathBuf,
    /// Make it easier; an unsolvable level is made solvable
    #[arg(long)]
    easier: bool,
    /// Take at most this many suggestions, one after another
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    changes: u32,
    /// Make each change the strongest of this many suggestions
    #[arg(long, value_name = "N", default_value_t = MOST_SUGGESTIONS as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    choices: u32,
    /// The same seed gives the same level [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print the seed, the changes and the level as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Improve {
    pub fn run(self) -> Result<Exit, Error> {
        let level = args::load(&self.file)?;
        let destination = Destination::for_level(&self.out, &[&self.file])?;
        let to_file = !destination.is_standard_output();
        if to_file {
            level.is_level_file(&self.out)?;
        }
        let (goal, seed) =
            (if self.easier { Goal::Easier } else { Goal::Harder }, self.seed.unwrap_or_else(fresh_seed));
        let (began, budget) = (Instant::now(), self.limits.budget());
        let Improvement { before, steps } = match output::with_spinner(|_| {
            improve(&level.board, goal, self.changes, self.choices as usize, seed, &budget)
        }) {
            Ok(improvement) => improvement,
            Err(cause) => {
                output::note(&format!("no level was made: {cause}"));
                return Ok(if matches!(cause, NoSuggestion::Stopped(_)) { Exit::OutOfBudget } else { Exit::Failure });
            }
        };
        let seconds = began.elapsed().as_secs_f64();
        let last = steps.last().expect("an improvement has a step");
        let keeps_par = before.as_ref().is_some_and(|before| before.par.score == last.par.score);
        if level.stars.is_some() && !keeps_par {
            output::note("note: par has changed, so the stars now follow from it");
        }
        let stars = level.stars.filter(|_| keeps_par);
        let improved = Level { board: last.board.clone(), par: Some(last.par.clone()), stars, ..level };
        if to_file || !self.json {
            destination.save(&improved)?;
        }

        if self.json {
            let change = |step: &Suggestion| json!({"change": step.change, "places": places(step), "par": step.par.score, "difficulty": step.difficulty});
            output::print_json(&json!({
                "kind": improved.kind(),
                "seed": seed,
                "before": before.map(|before| json!({"par": before.par.score, "difficulty": before.difficulty})),
                "changes": steps.iter().map(change).collect::<Vec<_>>(),
                "par": last.par.score,
                "difficulty": last.difficulty,
                "level": improved.to_ron(),
                "seconds": seconds,
            }))?;
        } else {
            let figures = before.map(|before| format!("par {}, difficulty {}", before.par.score, before.difficulty));
            output::note(&format!("seed {seed}: {}", figures.as_deref().unwrap_or("unsolvable")));
            for step @ Suggestion { change, par, difficulty, .. } in &steps {
                let places = places(step).join(", ");
                output::note(&format!("{change} ({places}): par {}, difficulty {difficulty}", par.score));
            }
        }
        Ok(Exit::Success)
    }
}

fn places(step: &Suggestion) -> Vec<String> {
    step.spots.iter().map(|&spot| step.board.place_name(spot)).collect()
}
