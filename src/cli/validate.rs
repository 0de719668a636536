//! `parfect validate`

use std::collections::HashSet;
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::args::{self, Limits};
use super::destination::Destination;
use super::levels::{campaign_levels, campaign_name};
use super::output::{self, BAD, DOUBTFUL, GOOD};
use super::{Exit, github, junit};
use crate::level::{Error, Exclusions, Found, PackCheck, PackFile, Report, Verdict, find_levels, validate};
use crate::text::{counted, printable};

/// Check that levels parse, can be won, and have the right par and stars
#[derive(Args)]
#[command(after_help = "Examples:
  parfect validate levels
  parfect validate mine/*.ron --fix
  parfect validate levels --json --junit report.xml
  parfect validate . --exclude drafts --deny-warnings --github

In a folder, whatever .gitignore names or is plainly no level is passed over.
The time limit is for each level. Exits 1 if any level fails, or else 3 if any is undecided.")]
pub struct Validate {
    /// Levels, packs, and folders to search; - for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Rewrite par and solution in level files, keeping the rest
    #[arg(long)]
    fix: bool,
    /// Leave out the files and folders that match, as a line of .gitignore would; may be repeated
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Fail a level that has a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Also print annotations for GitHub Actions
    #[arg(long)]
    github: bool,
    /// Also write a JUnit XML report; - prints it, and sends the usual report to standard error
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
        let Found { levels, packs, passed_over } = self.files()?;
        let inputs = [&levels[..], &packs].concat();
        let junit = self.junit.as_deref().map(|path| Destination::for_report(path, &inputs)).transpose()?;
        let prints_xml = junit.as_ref().is_some_and(Destination::is_standard_output);
        if prints_xml && self.json {
            return Err(Error::new("--junit - and --json cannot both have standard output"));
        }
        let packs: Vec<_> = packs.iter().map(|path| PackCheck::open(path)).collect();
        let count = levels.len() + packs.iter().map(PackCheck::level_count).sum::<usize>();
        let bar = output::progress_bar(Some(count as u64));
        let budget = self.limits.budget();
        let mut reports = validate(&levels, &args::open, self.fix, &budget, &|| bar.inc(1));
        reports.extend(packs.into_iter().flat_map(|pack| pack.reports(&budget, &|| bar.inc(1))));
        drop(bar);
        if self.deny_warnings {
            reports.iter_mut().for_each(Report::deny_warnings);
        }

        let totals = Totals::of(&reports);
        let mut text = if self.github { github::annotations(&reports) } else { String::new() };
        if self.json {
            output::print_json(&totals.json(&reports, &passed_over))?;
        } else {
            text.extend(reports.iter().map(describe).chain([totals.summary(&passed_over)]));
        }
        if self.json || prints_xml {
            output::print_aside(&text)
        } else {
            output::print(&text)?
        }
        if let Some(junit) = junit {
            junit.write(&junit::report(&reports))?;
        }
        Ok(match totals {
            Totals { failed: 0, undecided: 0, .. } if !budget.cancel.is_cancelled() => Exit::Success,
            Totals { failed: 0, .. } => Exit::OutOfBudget,
            _ => Exit::Failure,
        })
    }

    /// Each file once. A path with nothing behind it is a mistake in the command, and must not pass as "all valid".
    fn files(&self) -> Result<Found, Error> {
        let exclusions = Exclusions::new(&self.exclude).map_err(|error| Error::new(format!("--exclude: {error}")))?;
        let mut all = Found::default();
        for path in self.paths.iter().filter(|path| !exclusions.excludes(path)) {
            if let Some(name) = campaign_name(path) {
                all.levels.extend(campaign_levels(name).map_err(|error| error.of(path))?);
                continue;
            }
            if args::is_path(path) {
                path.metadata().map_err(|error| Error::io("read", path, &error))?;
            }
            let found = find_levels(path, &exclusions);
            if has_no_levels(&found) {
                let noun = if path.is_dir() { "folder" } else { "pack" };
                return Err(Error::new(format!("there are no levels in this {noun}")).of(path));
            }
            all.levels.extend(found.levels);
            all.packs.extend(found.packs);
            all.passed_over.extend(found.passed_over);
        }
        if has_no_levels(&all) {
            return Err(Error::new("--exclude leaves no level to check"));
        }
        let mut seen = HashSet::new();
        for files in [&mut all.levels, &mut all.packs, &mut all.passed_over] {
            files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
        }
        Ok(all)
    }
}

fn has_no_levels(found: &Found) -> bool {
    found.levels.is_empty() && !found.packs.iter().any(|path| PackFile::is_named(path))
}

struct Totals {
    valid: usize,
    failed: usize,
    undecided: usize,
    warnings: usize,
}

impl Totals {
    fn of(reports: &[Report]) -> Self {
        let [valid, failed, undecided] = [Verdict::Valid, Verdict::Failed, Verdict::Undecided]
            .map(|verdict| reports.iter().filter(|report| report.verdict() == verdict).count());
        Self { valid, failed, undecided, warnings: reports.iter().map(|report| report.warnings.len()).sum() }
    }

    fn summary(&self, passed_over: &[PathBuf]) -> String {
        let Self { valid, failed, undecided, warnings } = *self;
        let skip = |path: &PathBuf| format!("skip  {}: not a level\n", printable(&path.to_string_lossy()));
        let skipped: String = passed_over.iter().map(skip).collect();
        let (levels, warnings) = (counted(valid + failed + undecided, "level"), counted(warnings, "warning"));
        format!("{skipped}{levels}: {valid} valid, {failed} failed, {undecided} undecided, {warnings}\n")
    }

    fn json(&self, reports: &[Report], passed_over: &[PathBuf]) -> Value {
        json!({
            "valid": self.valid,
            "failed": self.failed,
            "undecided": self.undecided,
            "warnings": self.warnings,
            "levels": reports.iter().map(to_json).collect::<Vec<_>>(),
            "skipped": passed_over.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>(),
        })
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
    lines.extend(
        report.warnings.iter().map(|it| format!("{DOUBTFUL}warn{DOUBTFUL:#}  {path}: {}\n", printable(&it.text))),
    );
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
        "warnings": report.warnings.iter().map(|warning| &warning.text).collect::<Vec<_>>(),
    })
}
