//! `parfect mazes`

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use serde_json::json;

use super::args::{self, Limits};
use super::destination::Destination;
use super::{Exit, output};
use crate::level::{Error, Level};
use crate::puzzles::mazes::all::{self, Family, Method, Plan};
use crate::puzzles::mazes::{self, Formula, Goal};
use crate::puzzles::{Board, Direction, Editing, Rules};
use crate::search::{Aim, Allowance, Search, Stopped};

/// Questions about all mazes of a size
#[derive(Args)]
#[command(after_help = "Examples:
  parfect mazes count 8 8
  parfect mazes check 3 2 ddrdd --perfect
  parfect mazes solve 4 4 --json
  parfect mazes from-cnf formula.cnf | parfect solve -")]
pub struct Mazes {
    #[command(subcommand)]
    command: MazesCommand,
}

#[derive(Subcommand)]
enum MazesCommand {
    Count(Count),
    Check(Check),
    Solve(Solve),
    Bounds(Bounds),
    FromCnf(FromCnf),
}

impl Mazes {
    pub fn run(self) -> Result<Exit, Error> {
        match self.command {
            MazesCommand::Count(count) => count.run(),
            MazesCommand::Check(check) => check.run(),
            MazesCommand::Solve(solve) => solve.run(),
            MazesCommand::Bounds(bounds) => bounds.run(),
            MazesCommand::FromCnf(from_cnf) => from_cnf.run(),
        }
    }
}

#[derive(Args, Clone, Copy)]
struct Size {
    /// The height of the mazes
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    rows: u16,
    /// Their width
    #[arg(value_name = "COLS", value_parser = clap::value_parser!(u16).range(1..))]
    columns: u16,
}

impl Size {
    fn family(self, perfect: bool) -> Result<Family, Error> {
        let Self { rows, columns } = self;
        Family::new(rows.into(), columns.into(), if perfect { Goal::Perfect } else { Goal::Visiting }).ok_or_else(
            || Error::new(format!("{rows}x{columns} is too large: this is limited to {} cells", Family::MOST_CELLS)),
        )
    }
}

/// Count the mazes that have a path from start to goal
#[derive(Args)]
struct Count {
    #[command(flatten)]
    size: Size,
    /// How to count
    #[arg(long, value_name = "NAME", default_value = "frontier", ignore_case = true)]
    algorithm: Counting,
    /// Print the mazes themselves, in the exchange format, by their right-hand paths
    #[arg(long, conflicts_with = "json")]
    list: bool,
    /// Print the count as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Counting {
    /// Sweep a frontier over the grid
    Frontier,
    /// Enumerate the right-hand paths
    RightHand,
}

impl Count {
    fn run(self) -> Result<Exit, Error> {
        let allowance = Allowance::new(&self.limits.budget());
        if self.list {
            return list(&self.size.family(false)?, &allowance);
        }
        let (rows, columns) = (usize::from(self.size.rows), usize::from(self.size.columns));
        let counted = match self.algorithm {
            Counting::Frontier if rows.min(columns) > all::MOST_FRONTIER => {
                let limit = all::MOST_FRONTIER;
                return Err(Error::new(format!(
                    "{rows}x{columns} is too large: the shorter side is limited to {limit}"
                )));
            }
            Counting::Frontier => {
                output::with_spinner(|_| all::count(rows, columns, &allowance)).map(|count| (count.to_string(), None))
            }
            Counting::RightHand => {
                let family = self.size.family(false)?;
                let counts = output::with_spinner(|_| all::count_by_paths(&family, &allowance));
                counts.map(|(count, paths)| (count.to_string(), Some(paths)))
            }
        };
        match counted {
            // The count is text, because many readers would round a JSON number this long.
            Ok((count, paths)) if self.json => output::print_json(&json!({"count": count, "paths": paths}))?,
            Ok((count, _)) => output::print(&format!("{count}\n"))?,
            Err(stopped) => return Ok(gave_up("the count is unknown", stopped)),
        }
        Ok(Exit::Success)
    }
}

fn list(family: &Family, allowance: &Allowance) -> Result<Exit, Error> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    let mut written = Ok(());
    let ending = all::list(family, allowance, |blocked| {
        written = family.maze(blocked).digits().chain([String::new()]).try_for_each(|row| writeln!(stdout, "{row}"));
        if written.is_ok() { Ok(()) } else { Err(Stopped::Cancelled) }
    });
    match (written.and_then(|()| stdout.flush()), ending) {
        (Err(error), _) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("written", Path::new("<stdout>"), &error))
        }
        (Ok(()), Err(stopped)) => Ok(gave_up("the list is incomplete", stopped)),
        _ => Ok(Exit::Success),
    }
}

/// Test a sequence on every feasible maze; print one that it does not solve
#[derive(Args)]
struct Check {
    #[command(flatten)]
    size: Size,
    /// Moves such as ddrdd
    sequence: String,
    /// Require every token to end on its goal
    #[arg(long)]
    perfect: bool,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Check {
    fn run(self) -> Result<Exit, Error> {
        let family = self.size.family(self.perfect)?;
        let moves = Board::new(mazes::Mazes::blank()).read_moves(&super::args::moves(&self.sequence, None)?);
        let moves = moves.map_err(|illegal| Error::new(illegal.to_string()))?;
        let line = Direction::parse_run(&moves.concat()).unwrap_or_default();
        let allowance = Allowance::new(&self.limits.budget());
        let unsolved = match output::with_spinner(|_| all::find_unsolved(&family, &line, &allowance)) {
            Ok(blocked) => blocked.map(|blocked| Vec::from_iter(family.maze(blocked).digits())),
            Err(stopped) => return Ok(gave_up("no unsolved maze was found, but there may be one", stopped)),
        };
        match &unsolved {
            _ if self.json => output::print_json(&json!({"solves": unsolved.is_none(), "unsolved": unsolved}))?,
            None => output::print(&format!("it solves every feasible {}x{} maze\n", family.rows, family.columns))?,
            Some(rows) => {
                output::note("it does not solve this maze:");
                output::print(&format!("{}{}\n", if self.perfect { "perfect\n" } else { "" }, rows.join("\n")))?;
            }
        }
        Ok(if unsolved.is_none() { Exit::Success } else { Exit::Failure })
    }
}

/// Find a short sequence that solves every feasible maze, and a lower bound
#[derive(Args)]
struct Solve {
    #[command(flatten)]
    size: Size,
    /// How to search
    #[arg(long, value_name = "NAME", default_value = "auto", ignore_case = true)]
    algorithm: Method,
    /// Require every token to end on its goal
    #[arg(long)]
    perfect: bool,
    /// The seed of the methods that use chance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Skip the pass that deletes needless moves after random, in-order, append and lookahead
    #[arg(long)]
    no_minimise: bool,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Solve {
    fn run(self) -> Result<Exit, Error> {
        let family = self.size.family(self.perfect)?;
        let plan = Plan { method: self.algorithm, seed: self.seed, minimise: !self.no_minimise };
        let budget = self.limits.budget();
        let answer = output::with_spinner(|observer| {
            all::solve(&family, plan, Search::new(Aim::FewestMoves, &budget).observed_by(Some(observer)))
        });
        if self.json {
            output::print_json(&answer)?;
        } else {
            output::print(&output::describe(&answer, &mazes::Mazes::ABOUT))?;
        }
        Ok(answer.status.into())
    }
}

/// Print the theoretical bounds on the shortest sequence that solves every feasible maze
#[derive(Args)]
struct Bounds {
    #[command(flatten)]
    size: Size,
    /// Print the bounds as JSON
    #[arg(long)]
    json: bool,
}

impl Bounds {
    fn run(self) -> Result<Exit, Error> {
        #[derive(serde::Serialize)]
        struct Report {
            lower: u64,
            upper: u128,
        }
        let (rows, columns) = (self.size.rows.into(), self.size.columns.into());
        let (lower, upper) = (all::zigzag_bound(rows, columns), all::cubic_bound(rows, columns));
        if self.json {
            output::print_json(&Report { lower, upper })?;
        } else {
            output::print(&format!("lower: {lower}\nupper: {upper}\n"))?;
        }
        Ok(Exit::Success)
    }
}

/// Turn a formula of v variables into a level whose par is 9v-6 exactly if it is satisfiable
#[derive(Args)]
struct FromCnf {
    /// A formula in DIMACS form; - for standard input
    file: PathBuf,
    /// Save here, in the format of its extension, instead of printing
    #[arg(long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    out: PathBuf,
}

impl FromCnf {
    fn run(self) -> Result<Exit, Error> {
        let destination = Destination::for_level(&self.out, &[&self.file])?;
        let source = args::open(&self.file)?;
        let formula = Formula::parse(&source.text).map_err(|fault| source.error(fault))?;
        let threshold = formula.threshold();
        destination.save(&Level::new(format!("Satisfiable if par is {threshold}"), Board::new(formula.to_level())))?;
        output::note(&format!("the formula is satisfiable exactly if par is {threshold}"));
        Ok(Exit::Success)
    }
}

fn gave_up(consequence: &str, stopped: Stopped) -> Exit {
    output::note(&format!("{consequence}: {stopped}"));
    Exit::OutOfBudget
}
