//! `parfect levels`, and the names such as `campaign:dice/12` that stand for a campaign level.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::args::kind_parser;
use super::output::BOLD;
use super::{Exit, output};
use crate::level::{Error, Level, campaign};
use crate::puzzles::{KINDS, Kind};
use crate::text::{excerpt, printable};

const PREFIX: &str = "campaign:";

/// List the campaign's levels, by the names that stand for them wherever a FILE does
#[derive(Args)]
#[command(after_help = "Examples:
  parfect levels dice
  parfect solve campaign:dice/12
  parfect convert campaign:dice/12 mine.ron")]
pub struct Levels {
    /// Only this puzzle's
    #[arg(ignore_case = true, value_parser = kind_parser())]
    kind: Option<Kind>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

impl Levels {
    pub fn run(self) -> Result<Exit, Error> {
        let levels = listing(self.kind);
        if self.json {
            let entry = |(name, level): &(String, Level)| {
                let par = level.par.as_ref().map(|par| par.score);
                json!({"name": name, "kind": level.kind(), "title": level.title(), "par": par})
            };
            output::print_json(&levels.iter().map(entry).collect::<Vec<_>>())?;
        } else {
            let line = |(name, level): &(String, Level)| {
                let par = output::figure(level.par.as_ref().map(|par| par.score));
                format!("{name:20}{par:>5}  {}\n", printable(level.title()))
            };
            let lines: String = levels.iter().map(line).collect();
            output::print(&format!("{BOLD}{:20}{:>5}  title{BOLD:#}\n{lines}", "level", "par"))?;
        }
        Ok(Exit::Success)
    }
}

fn listing(only: Option<Kind>) -> Vec<(String, Level)> {
    let kinds = KINDS.iter().filter(|&&kind| only.is_none_or(|only| only == kind));
    let numbered = kinds.flat_map(|&kind| campaign(kind).into_iter().zip(1..));
    numbered.map(|(level, number)| (format!("{PREFIX}{}/{number}", level.kind()), level)).collect()
}

/// What follows `campaign:`. A file that really has such a name comes first.
pub fn campaign_name(path: &Path) -> Option<&str> {
    let (prefix, name) = path.to_str()?.split_at_checked(PREFIX.len())?;
    (prefix.eq_ignore_ascii_case(PREFIX) && !path.exists()).then_some(name)
}

/// The level of a name such as `dice/12`, counted from 1 in the campaign's order.
pub fn campaign_level(name: &str) -> Result<Level, Error> {
    let (kind, number) = name.split_once('/').unwrap_or((name, ""));
    let kind = named_kind(kind)?;
    let levels = campaign(kind);
    let level = number.parse::<usize>().ok().and_then(|number| levels.get(number.checked_sub(1)?));
    level.cloned().ok_or_else(|| {
        let (kind, last) = (kind.name, levels.len());
        Error::new(format!(
            "the levels run from {PREFIX}{kind}/1 to {PREFIX}{kind}/{last}; `parfect levels` lists them"
        ))
    })
}

/// The full names of the levels under a name, which may stop short at the puzzle or leave that out too.
pub fn campaign_levels(name: &str) -> Result<Vec<PathBuf>, Error> {
    let only = match name.trim_end_matches('/') {
        "" => None,
        name if name.contains('/') => return campaign_level(name).map(|_| vec![format!("{PREFIX}{name}").into()]),
        kind => Some(named_kind(kind)?),
    };
    Ok(listing(only).into_iter().map(|(name, _)| name.into()).collect())
}

fn named_kind(name: &str) -> Result<Kind, Error> {
    Kind::named(name)
        .ok_or_else(|| Error::new(format!("the campaign has no puzzle {}; it has {}", excerpt(name), Kind::names())))
}
