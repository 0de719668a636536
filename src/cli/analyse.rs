//! `parfect analyse`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use web_time::Instant;

use super::args::{self, Limits};
use super::{Exit, output, solve};
use crate::level::{Error, Insight, Part, Trap, analyse};
use crate::text::wrap;

const PAGE_WIDTH: usize = 96;

/// Show a level's difficulty, choices, solutions, traps and padding
#[derive(Args)]
#[command(
    alias = "analyze",
    after_help = "Examples:
  parfect analyse level.ron
  parfect analyse maze.lay --json --time-limit 5"
)]
pub struct Analyse {
    /// A level file or an exchange format; - for standard input
    file: PathBuf,
    /// Print the analysis as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Analyse {
    pub fn run(self) -> Result<Exit, Error> {
        let level = args::load(&self.file)?;
        let began = Instant::now();
        let insight = output::with_spinner(|_| analyse(&level.board, &self.limits.budget()));
        if self.json {
            output::print_json(&to_json(&insight, began.elapsed().as_secs_f64()))?;
        } else {
            let headline = output::headline(&insight.answer, &level.board.kind());
            output::print(&(solve::picture(&level, &level.board.opening()) + &headline + &describe(&insight)))?;
        }
        Ok(insight.answer.status.into())
    }
}

/// The sentences, and then the moves and places that they speak of.
fn describe(insight: &Insight) -> String {
    let mut details = Vec::new();
    if !insight.best_first_moves.is_empty() {
        details.push(format!("first moves on par: {}", insight.best_first_moves.join(" ")));
    }
    for trap @ Trap { before, natural, better, .. } in &insight.traps {
        let when = if before.is_empty() { "at the start".into() } else { format!("after {}", before.join(" ")) };
        let cost = trap.cost_in_words(insight.board.kind().unit);
        details.push(format!("trap: {natural} {cost}, and {better} keeps par, {when}"));
    }
    for (noun, parts) in insight.removable_by_noun() {
        let places: Vec<_> = parts.into_iter().map(|part| place(insight, part)).collect();
        details.push(format!("{noun} that can go: {}", places.join(", ")));
    }
    let sentences: String = insight.sentences().iter().map(|sentence| format!("{sentence}\n")).collect();
    let details: String = details.iter().map(|detail| wrap(detail, PAGE_WIDTH).join("\n    ") + "\n").collect();
    if details.is_empty() { sentences } else { format!("{sentences}\n{details}") }
}

fn place(insight: &Insight, part: &Part) -> String {
    part.spots.iter().map(|&spot| insight.board.place_name(spot)).collect::<Vec<_>>().join(" to ")
}

fn to_json(insight: &Insight, seconds: f64) -> Value {
    let trap =
        |trap: &Trap| json!({"after": trap.before, "move": trap.natural, "better": trap.better, "cost": trap.cost});
    let part = |part: &Part| {
        let spots: Vec<_> =
            part.spots.iter().map(|spot| json!({"part": spot.part, "x": spot.x, "y": spot.y})).collect();
        json!({"what": part.noun, "place": place(insight, part), "spots": spots})
    };
    let reason = insight.answer.reason().map(str::to_owned).or(insight.stopped.map(|stopped| stopped.to_string()));
    json!({
        "kind": insight.answer.kind,
        "status": insight.answer.status,
        "par": insight.answer.score,
        "difficulty": insight.difficulty,
        "first_moves": insight.first_moves,
        "first_moves_on_par": insight.first_moves_on_par,
        "best_first_moves": insight.best_first_moves,
        "solutions": insight.solutions,
        "unique": insight.is_unique(),
        "trap_count": insight.trap_count,
        "traps": insight.traps.iter().map(trap).collect::<Vec<_>>(),
        "parts": insight.parts,
        "parts_undecided": insight.parts_undecided,
        "removable": insight.removable.iter().map(part).collect::<Vec<_>>(),
        "complete": insight.stopped.is_none(),
        "reason": reason,
        "seconds": seconds,
    })
}
