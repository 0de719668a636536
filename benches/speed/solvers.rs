//! A solver beside its puzzle's baseline.

use std::path::Path;
use std::time::Duration;

use parfect::{Answer, Budget, Level, Status};

use crate::measure::{Measured, measure};
use crate::{files, name};

pub struct Options<'a> {
    pub algorithm: &'a str,
    pub limit: Duration,
    pub baseline_limit: Duration,
}

pub fn compare(folder: &Path, options: &Options) {
    println!(
        "\n{:44} {:>16} {:>10} {:>9} {:>11} {:>10}",
        name(folder),
        "result",
        "time",
        "memory",
        "baseline",
        "ratio"
    );
    let mut times = Vec::new();
    let (mut baseline_total, mut cut_short) = (Duration::ZERO, false);
    for path in files(folder) {
        let Ok(level) = Level::open(&path) else { continue };
        let ours = solve(&level, options.algorithm, options.limit);
        print!("{:44} {:>16} {:>10.2?} {:>6.1} MB", name(&path), result(&ours.result), ours.time, ours.megabytes);
        if !options.baseline_limit.is_zero() {
            let baseline = solve(&level, level.baseline(), options.baseline_limit);
            let unfinished = !matches!(baseline.result.status, Status::Optimal | Status::Unsolvable);
            let (time, ratio) = (format!("{:.2?}", baseline.time), baseline.time.div_duration_f64(ours.time));
            let more = if unfinished { ">" } else { "" };
            print!(" {:>11} {:>10}", format!("{more}{time}"), format!("{more}{ratio:.1}x"));
            (baseline_total, cut_short) = (baseline_total + baseline.time, cut_short || unfinished);
        }
        println!();
        times.push((ours.time, name(&path)));
    }
    summarise(times, baseline_total, cut_short);
}

fn solve(level: &Level, algorithm: &str, limit: Duration) -> Measured<Answer> {
    let budget = Budget::default().with_time(limit);
    measure(|| level.solve_after("", algorithm, &budget).unwrap_or_else(|error| panic!("{error}")))
}

pub fn result(answer: &Answer) -> String {
    match (answer.status, answer.score.zip(answer.bound)) {
        (Status::Optimal, Some((score, _))) => format!("optimal {score}"),
        (Status::Bounded, Some((score, bound))) => format!("{score}, bound {bound}"),
        (status, _) => format!("{status:?}").to_lowercase(),
    }
}

fn summarise(mut times: Vec<(Duration, String)>, baseline_total: Duration, cut_short: bool) {
    times.sort();
    let Some((slowest, _)) = times.last() else { return println!("no levels") };
    let total: Duration = times.iter().map(|(time, _)| time).sum();
    let (mean, p95) = (total / times.len() as u32, times[times.len() * 95 / 100].0);
    print!("{} levels: total {total:.2?}, mean {mean:.2?}, 95% within {p95:.2?}, slowest {slowest:.2?}", times.len());
    if !baseline_total.is_zero() {
        print!(
            "; the baseline takes {}{:.1}x",
            if cut_short { ">" } else { "" },
            baseline_total.div_duration_f64(total)
        );
    }
    let time_of = |wanted: &str| times.iter().find(|(_, name)| name == wanted).map(|&(time, _)| time);
    if let Some((usual, tenfold)) = time_of("growth-1x").zip(time_of("growth-10x")) {
        print!("; ten times the size takes {:.1}x", tenfold.div_duration_f64(usual));
    }
    println!();
}
