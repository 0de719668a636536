//! `parfect validate`

use std::collections::HashSet;
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::args::{self, Limits};
use super::output::{self, BAD, DOUBTFUL, GOOD};
use super::{Exit, junit};
use crate::level::{Error, Report, Verdict, level_files, validate};
use crate::text::{counted, printable, write_atomically};

/// Check that levels parse, can be won, and have the right par and stars
#[derive(Args)]
#[command(after_help = "Examples:
  parfect validate levels
  parfect validate mine/*.ron --fix
  parfect validate levels --json --junit report.xml

The time limit is for each level. Exits 1 if any level fails, or else 3 if any is undecided.")]
pub struct Validate {
    /// Files, and folders to search; - for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Rewrite par and solution in level files, keeping the rest
    #[arg(long)]
    fix: bool,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Validate {
    pub fn run(self) -> Result<Exit, Error> {
        let files = self.files()?;
        let bar = output::progress_bar(Some(files.len() as u64));
        let budget = self.limits.budget();
        let reports = validate(&files, &args::open, self.fix, &budget, &|| bar.inc(1));
        drop(bar);

        let [valid, failed, undecided] = [Verdict::Valid, Verdict::Failed, Verdict::Undecided]
            .map(|verdict| reports.iter().filter(|report| report.verdict() == verdict).count());
        let warnings: usize = reports.iter().map(|report| report.warnings.len()).sum();
        if self.json {
            let levels: Vec<_> = reports.iter().map(to_json).collect();
            output::print_json(
                &json!({"valid": valid, "failed": failed, "undecided": undecided, "warnings": warnings, "levels": levels}),
            )?;
        } else {
            let lines: String = reports.iter().map(describe).collect();
            let (levels, warnings) = (counted(reports.len(), "level"), counted(warnings, "warning"));
            output::print(&format!(
                "{lines}{levels}: {valid} valid, {failed} failed, {undecided} undecided, {warnings}\n"
            ))?;
        }
        if let Some(path) = &self.junit {
            let xml = junit::report(&reports);
            write_atomically(path, xml.as_bytes()).map_err(|error| Error::io("written", path, &error))?;
        }
        Ok(match (failed, undecided) {
            (0, 0) if !budget.cancel.is_cancelled() => Exit::Success,
            (0, _) => Exit::OutOfBudget,
            _ => Exit::Failure,
        })
    }

    /// Each file once. A path with nothing behind it is a mistake in the command, and must not pass as "all valid".
    fn files(&self) -> Result<Vec<PathBuf>, Error> {
        let mut files = Vec::new();
        for path in &self.paths {
            if !args::is_standard_stream(path) {
                path.metadata().map_err(|error| Error::io("read", path, &error))?;
            }
            let found = level_files(path);
            if found.is_empty() {
                return Err(Error::new("there are no levels in this folder").of(path));
            }
            files.extend(found);
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
        Ok(files)
    }
}

fn describe(report: &Report) -> String {
    let path = printable(&report.path.to_string_lossy());
    let mut lines: String = report.errors.iter().map(|error| format!("{BAD}FAIL{BAD:#}  {error}\n")).collect();
    if let (Verdict::Valid, Some(par)) = (report.verdict(), &report.par) {
        let word = if report.fixed { "fixed" } else { "ok" };
        let hardness = report.hardness.map(|hardness| format!("; {hardness}")).unwrap_or_default();
        lines += &format!("{GOOD}{word:5}{GOOD:#} {path}: {} {}{hardness}\n", par.label(), par.score);
    }
    lines.extend(report.warnings.iter().map(|it| format!("{DOUBTFUL}warn{DOUBTFUL:#}  {path}: {}\n", printable(it))));
    lines
}

fn to_json(report: &Report) -> Value {
    let error = |error: &Error| {
        let (line, column) = error.position().unzip();
        json!({"cause": error.cause(), "line": line, "column": column})
    };
    let (level, par, answer) = (report.level.as_ref(), report.par.as_ref(), report.answer.as_ref());
    json!({
        "file": report.path.to_string_lossy(),
        "verdict": report.verdict(),
        "kind": level.map(|level| level.kind()),
        "title": level.map(|level| level.title()),
        "status": answer.map(|answer| answer.status),
        "par": par.map(|par| par.score),
        "proved": par.is_some_and(|par| par.proved),
        "stars": level.zip(par).map(|(level, par)| level.thresholds(par.score)),
        "hardness": report.hardness,
        "seconds": answer.map(|answer| answer.seconds),
        "fixed": report.fixed,
        "errors": report.errors.iter().map(error).collect::<Vec<_>>(),
        "warnings": report.warnings,
    })
}
