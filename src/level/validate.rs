//! The verdict on level files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::{Error, Level, Loaded, Par, Report, Source, measure};
use crate::puzzles::Answer;
use crate::search::{Allowance, Budget, Status, Stopped, Workers};

/// Checks every source on all cores, calling `on_done` after each. With `fix`, level files get the right par.
pub fn validate(
    paths: &[PathBuf],
    open: &(dyn Fn(&Path) -> Result<Source, Error> + Sync),
    fix: bool,
    budget: &Budget,
    on_done: &(dyn Fn() + Sync),
) -> Vec<Report> {
    let workers = Workers::for_tasks(paths.len());
    let share = Budget { bytes: budget.bytes / workers.size(), ..budget.clone() };
    let mut reports = workers.map(paths.iter().collect(), |path| {
        let report = check(path, open, fix, &share);
        on_done();
        report
    });

    for report in &mut reports {
        let cramped = report.answer.as_ref().is_some_and(|answer| answer.stopped == Some(Stopped::Memory));
        if cramped && workers.size() > 1 && report.path.is_file() {
            let again = check(&report.path, open, fix, budget);
            *report = Report { fixed: report.fixed || again.fixed, ..again };
        }
    }
    warn_of_duplicates(&mut reports);
    reports
}

fn check(path: &Path, open: &dyn Fn(&Path) -> Result<Source, Error>, fix: bool, budget: &Budget) -> Report {
    let mut report = Report { path: path.to_owned(), ..Report::default() };
    let (Loaded { mut level, is_level_file, notes, lines, .. }, source) =
        match open(path).and_then(|it| Ok((it.load()?, it))) {
            Ok(loaded) => loaded,
            Err(error) => return Report { errors: vec![error], ..report },
        };
    let [board_line, par_line, stars_line] =
        ["board", "par", "stars"].map(|field| source.line_of(field).or(Some(*lines.start())));
    for note in notes {
        report.warn(line_of_note(&note).or(board_line), note);
    }
    let allowance = Allowance::new(budget);
    let answer = level.solve(budget);
    report.par = level.par_given(&answer);

    if level.board.opening().won {
        report.fail(board_line, "the level is already solved at the start");
    } else if answer.status == Status::Unsolvable {
        report.fail(board_line, format!("unsolvable: {}", answer.reason().unwrap_or_default()));
    } else if let Some(par) = report.par.clone() {
        // A proof that this budget could not repeat is not taken away.
        let stands = level.credible_par().is_some_and(|old| old.score == par.score && (old.proved || !par.proved));
        if fix && is_level_file && !stands {
            match store_par(&level, &par, path, &source) {
                Ok(()) => (level.par, report.fixed) = (Some(par.clone()), true),
                Err(error) => report.errors.push(error),
            }
        }
        judge_par(&level, &par, &answer, is_level_file, par_line, &mut report);
        report.hardness = measure(&level.board, par.score, &allowance.remainder()).ok();
    } else {
        report.warn(board_line, format!("no win was found: {}", answer.reason().unwrap_or_default()));
    }
    if let Some(fault) = solution_fault(&level) {
        report.fail(par_line, fault);
    }
    if let Some(fault) = level.stars.and_then(|stars| stars.fault(level.board.kind().aim, answer.bound)) {
        report.fail(stars_line, fault);
    }
    Report { level: Some(level), answer: Some(answer), ..report }
}

/// A reader's note on one line begins with its number.
fn line_of_note(note: &str) -> Option<usize> {
    note.strip_prefix("line ")?.split_once(':')?.0.parse().ok()
}

/// Compares the stored par with `best`, the best that is now known.
fn judge_par(
    level: &Level,
    best: &Par,
    answer: &Answer,
    is_level_file: bool,
    line: Option<usize>,
    report: &mut Report,
) {
    let beaten = |stored: &Par| level.board.kind().aim.beats(best.score, stored.score);
    match &level.par {
        Some(stored) if best.proved && stored.score != best.score => {
            report.fail(line, format!("the stored par is {}, but the optimum is {}", stored.score, best.score));
        }
        Some(stored) if beaten(stored) => {
            report.fail(line, format!("the stored par is {}, but {} can be reached", stored.score, best.score));
        }
        _ if !best.proved => report.warn(
            line,
            format!(
                "par is not proved: the best known is {} and the bound is {} ({})",
                best.score,
                answer.bound.unwrap_or_default(),
                answer.reason().unwrap_or_default(),
            ),
        ),
        Some(stored) if !stored.proved => report.warn(line, "par is right but not marked proved; use --fix"),
        None if is_level_file => report.warn(line, "no par is stored; use --fix"),
        _ => {}
    }
}

fn solution_fault(level: &Level) -> Option<String> {
    let par = level.par.as_ref()?;
    Some(match level.check(&par.solution) {
        Ok(Some(score)) if score == par.score => return None,
        Ok(Some(score)) => format!("the stored solution scores {score}, not the stored par of {}", par.score),
        Ok(None) => "the stored solution does not win".into(),
        Err(illegal) => format!("the stored solution does not win: {illegal}"),
    })
}

fn store_par(level: &Level, par: &Par, path: &Path, source: &Source) -> Result<(), Error> {
    if !path.is_file() || Source::open(path)?.bytes != source.bytes {
        return Err(Error::new("cannot be fixed: it is not a file, or it changed during the search").of(path));
    }
    Level { par: Some(par.clone()), ..level.clone() }.save_over(path)
}

fn warn_of_duplicates(reports: &mut [Report]) {
    let mut first_with: HashMap<_, PathBuf> = HashMap::new();
    for report in reports {
        let Some(level) = &report.level else { continue };
        let first = first_with.entry((level.kind(), level.board.level_rows())).or_insert_with(|| report.path.clone());
        if *first != report.path {
            report.warn(None, format!("a duplicate of {}", first.display()));
        }
    }
}
