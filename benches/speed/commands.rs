//! Whole commands, from the start of the process to its exit.

use std::path::PathBuf;
use std::process::Command;

use crate::measure::measure;

const LEVELS_TO_VALIDATE: usize = 1000;

pub fn start_and_validate(campaign: &[PathBuf]) {
    println!();
    time("solve, on the first level", &["solve", &campaign[0].to_string_lossy()]);
    let copies = tempfile::tempdir().expect("a scratch folder");
    for (index, level) in campaign.iter().cycle().take(LEVELS_TO_VALIDATE).enumerate() {
        std::fs::copy(level, copies.path().join(format!("{index}.ron"))).expect("a copy");
    }
    time("validate the campaign", &["validate", concat!(env!("CARGO_MANIFEST_DIR"), "/levels")]);
    time("validate 1,000 campaign levels", &["validate", &copies.path().to_string_lossy()]);
}

pub fn all_mazes() {
    println!();
    time("mazes count 8 8", &["mazes", "count", "8", "8"]);
    for [rows, columns] in [["2", "6"], ["3", "3"], ["3", "4"], ["4", "4"], ["3", "5"]] {
        time(&format!("mazes solve {rows} {columns}"), &["mazes", "solve", rows, columns, "--json"]);
    }
}

fn time(label: &str, arguments: &[&str]) {
    let run =
        measure(|| Command::new(env!("CARGO_BIN_EXE_parfect")).args(arguments).output().expect("the binary runs"));
    assert!(run.result.status.success(), "{label} failed");
    let answer: serde_json::Value = serde_json::from_slice(&run.result.stdout).unwrap_or_default();
    let result = answer["status"].as_str().map(|status| format!("{status} {}", answer["score"]));
    println!("{label:32} {:>10.2?}  {}", run.time, result.unwrap_or_default());
}
