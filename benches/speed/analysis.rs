//! How long a designer waits for insight and for a suggestion, and how often `improve` succeeds.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::{files, name};

const SEEDS: u32 = 10;
/// The wait that a designer should not notice, in seconds.
const PROMPT: f64 = 1.0;

pub fn run(packs: &[PathBuf]) {
    println!("\ninsight, and the first suggestion, on every campaign level");
    let first = ["improve", "--changes=1", "--choices=1", "--seed=1"];
    for pack in packs {
        time_each(pack, "insight", &["analyse"]);
        time_each(pack, "harder", &first);
        time_each(pack, "easier", &[&first[..], &["--easier"]].concat());
    }
    println!("\n5 s of improve on easy generated levels");
    packs.iter().for_each(|pack| improve_easy_levels(&name(pack)));
}

/// A level with nothing to suggest is timed until the command says so.
fn time_each(pack: &Path, label: &str, arguments: &[&str]) {
    let (mut times, mut unanswered) = (Vec::new(), 0);
    for path in files(pack) {
        let (json, seconds) = parfect(&[arguments, &[&path.to_string_lossy(), "--json"]].concat());
        unanswered += usize::from(json.is_null() || json["complete"] == false);
        times.push((seconds, name(&path)));
    }
    times.sort_by(|one, other| one.0.total_cmp(&other.0));
    let prompt = times.iter().filter(|(seconds, _)| *seconds <= PROMPT).count();
    let ((median, _), (slowest, level)) = (&times[times.len() / 2], &times[times.len() - 1]);
    println!(
        "{:8} {label:8} {prompt} of {} within {PROMPT} s, {unanswered} with no full answer: median {median:.3} s, \
         slowest {slowest:.3} s ({level})",
        name(pack),
        times.len(),
    );
}

fn improve_easy_levels(kind: &str) {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let (mut harder, mut slowest, mut sums) = (0, 0.0_f64, [0.0; 4]);
    for seed in (0..SEEDS).map(|seed| seed.to_string()) {
        let file = folder.path().join(format!("{seed}.ron")).to_string_lossy().into_owned();
        parfect(&["generate", kind, "--difficulty=easy", "--seed", &seed, "--out", &file]);
        let (after, seconds) = parfect(&["improve", &file, "--time-limit=5", "--seed", &seed, "--json"]);
        let figures = [&after["before"]["difficulty"], &after["difficulty"], &after["before"]["par"], &after["par"]];
        let figures = figures.map(|figure| figure.as_f64().unwrap_or_default());
        harder += u32::from(figures[1] > figures[0]);
        slowest = slowest.max(seconds);
        sums = std::array::from_fn(|index| sums[index] + figures[index]);
    }
    let [rated, now_rated, par, now_par] = sums.map(|sum| sum / f64::from(harder));
    println!(
        "{kind:8} {harder} of {SEEDS} harder: mean difficulty {rated:.1} to {now_rated:.1}, \
         mean par {par:.1} to {now_par:.1}, slowest {slowest:.2} s"
    );
}

/// The command's JSON, or null if it printed none, and the seconds that the whole process took.
fn parfect(arguments: &[&str]) -> (Value, f64) {
    let began = std::time::Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_parfect")).args(arguments).output().expect("the binary runs");
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    (serde_json::from_slice(&output.stdout).unwrap_or_default(), began.elapsed().as_secs_f64())
}
