//! The arguments that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use web_time::Instant;

use super::levels::{campaign_level, campaign_name};
use super::output;
use crate::level::{Error, Level, Loaded, Source, is_share_code};
use crate::play::{Daily, Date};
use crate::puzzles::{KINDS, Kind, Position};
use crate::search::{Budget, Cancel};

/// The conventional exit code of a process ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

#[derive(Args)]
pub struct Limits {
    /// Give the best answer so far after this long
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = parse_seconds)]
    time_limit: Duration,
    /// Keep the search within this much memory
    #[arg(long, value_name = "MB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    memory_limit: u32,
}

impl Limits {
    /// The budget, which Ctrl-C cancels; a second Ctrl-C ends the process. Call it once.
    pub fn budget(&self) -> Budget {
        let cancel = Cancel::default();
        let flag = cancel.clone();
        // If no handler can be set, Ctrl-C still ends the process, only without an answer.
        let _ = ctrlc::set_handler(
            move || if flag.is_cancelled() { std::process::exit(INTERRUPTED) } else { flag.cancel() },
        );
        Budget::default().with_time(self.time_limit).with_megabytes(self.memory_limit as usize).with_cancel(cancel)
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0).ok_or("expected 0 or more seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(KINDS.iter().map(|kind| kind.name))
        .try_map(|name| Kind::named(&name).ok_or("no such kind"))
}

/// A level, and a position in it.
#[derive(Args)]
pub struct Game {
    /// A level file or an exchange format; - for standard input
    pub file: PathBuf,
    /// Start from the position after these moves; - for standard input
    #[arg(long, value_name = "MOVES", default_value = "", hide_default_value = true, allow_hyphen_values = true)]
    after: String,
}

impl Game {
    /// The level, and the moves of `--after`, which are legal.
    pub fn load(&self) -> Result<(Level, Vec<String>), Error> {
        let after = moves(&self.after, Some(&self.file))?;
        let level = load(&self.file)?;
        position_after(&level, &after)?;
        let moves = level.board.read_moves(&after)?;
        Ok((level, moves))
    }

    /// With the budget for searching it. Parsing a large level counts against the time limit; waiting for it does not.
    pub fn load_within(&self, limits: &Limits) -> Result<(Level, Vec<String>, Position, Budget), Error> {
        let after = moves(&self.after, Some(&self.file))?;
        let source = open(&self.file)?;
        let (began, mut budget) = (Instant::now(), limits.budget());
        let level = parse(&source, &self.file)?.level;
        let (position, moves) = (position_after(&level, &after)?, level.board.read_moves(&after)?);
        budget.time = budget.time.saturating_sub(began.elapsed());
        Ok((level, moves, position, budget))
    }
}

fn position_after(level: &Level, moves: &str) -> Result<Position, Error> {
    level.board.replay(moves).map_err(|illegal| Error::new(format!("--after: {illegal}")))
}

/// Reads a MOVES argument, for the level that `file` names: the list itself, or `-` for standard input.
pub fn moves(argument: &str, file: Option<&Path>) -> Result<String, Error> {
    if !is_standard_stream(Path::new(argument)) {
        Ok(argument.to_owned())
    } else if file.is_some_and(is_standard_stream) {
        Err(Error::new("the level and the moves cannot both come from standard input"))
    } else {
        Ok(open(Path::new(argument))?.text)
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether a FILE argument is a path, rather than another way to name a level.
pub fn is_path(file: &Path) -> bool {
    !is_standard_stream(file) && campaign_name(file).is_none() && daily(file).is_none() && share_code(file).is_none()
}

/// A file that really has such a name comes first.
fn daily(file: &Path) -> Option<Result<Daily, Error>> {
    Daily::named(file.to_str()?, Date::today()).filter(|_| !file.exists())
}

/// A file that really has such a name comes first.
fn share_code(file: &Path) -> Option<&str> {
    file.to_str().filter(|word| is_share_code(word) && !file.exists())
}

/// Reads a FILE argument: a path, `-` for standard input, the name of a campaign level or a daily puzzle,
/// or a share code or link.
pub fn open(file: &Path) -> Result<Source, Error> {
    if is_standard_stream(file) {
        Source::read(Path::new("<stdin>"), std::io::stdin())
    } else if let Some(name) = campaign_name(file) {
        Source::from_bytes(Some(file), campaign_level(name).map_err(|error| error.of(file))?.to_ron().into())
    } else if let Some(daily) = daily(file) {
        let make = |daily: Daily| daily.level(&Budget::default()).map_err(|stopped| Error::new(stopped.to_string()));
        Source::from_bytes(Some(file), daily.and_then(make).map_err(|error| error.of(file))?.to_ron().into())
    } else if let Some(code) = share_code(file) {
        Source::from_bytes(None, code.into())
    } else {
        Source::open(file)
    }
}

pub fn load(path: &Path) -> Result<Level, Error> {
    Ok(load_with_moves(path)?.0)
}

/// With the moves of a shared game, if it is one.
pub fn load_with_moves(path: &Path) -> Result<(Level, Vec<String>), Error> {
    parse(&open(path)?, path).map(|loaded| (loaded.level, loaded.moves))
}

/// Passes on the reader's notes.
fn parse(source: &Source, path: &Path) -> Result<Loaded, Error> {
    let loaded = source.load()?;
    for note in &loaded.notes {
        output::note(&format!("{}: note: {note}", path.display()));
    }
    Ok(loaded)
}
