//! Parfect's benchmarks.
//!
//!     cargo bench                       every section
//!     cargo bench -- hints commands     some of: solvers, families, lines, hints, analysis, commands, mazes, frames
//!     cargo bench -- some/folder        the default solver beside its baseline, on those levels
//!
//! `--algorithm=NAME` measures another algorithm than the default. `--limit=SECONDS` is the time allowed to it, and
//! `--baseline-limit=SECONDS` to the baseline; 0 leaves the baseline out.

mod analysis;
mod commands;
mod families;
#[cfg(feature = "game")]
mod frames;
mod hints;
mod lines;
mod measure;
mod solvers;

use std::path::{Path, PathBuf};
use std::time::Duration;

const SECTIONS: [&str; 8] = ["solvers", "families", "lines", "hints", "analysis", "commands", "mazes", "frames"];

fn main() {
    let (flags, mut wanted): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|arg| arg.starts_with("--"));
    let flag = |name: &str| flags.iter().find_map(|flag| flag.strip_prefix(name)?.strip_prefix('='));
    let seconds = |name, usual| Duration::from_secs_f64(flag(name).map_or(usual, |it| it.parse().expect("seconds")));
    let options = solvers::Options {
        algorithm: flag("--algorithm").unwrap_or("auto"),
        limit: seconds("--limit", 30.0),
        baseline_limit: seconds("--baseline-limit", 10.0),
    };
    if wanted.is_empty() {
        wanted = SECTIONS.map(String::from).into();
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for section in wanted {
        match section.as_str() {
            "solvers" => folders(&root.join("benches/levels")).iter().for_each(|it| solvers::compare(it, &options)),
            "families" => families::run(seconds("--limit", 2.0)),
            "lines" => lines::run(&root.join("benches/scrambles")),
            "hints" => [hints::near, hints::far].iter().for_each(|run| run(&folders(&root.join("levels")))),
            "analysis" => analysis::run(&folders(&root.join("levels"))),
            "commands" => commands::start_and_validate(&files(&root.join("levels"))),
            #[cfg(feature = "game")]
            "frames" => frames::run(),
            #[cfg(not(feature = "game"))]
            "frames" => println!("Frames are timed only with the `game` feature."),
            "mazes" => commands::all_mazes(),
            path => solvers::compare(Path::new(path), &options),
        }
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| !path.ends_with("pack.ron"));
    paths.sort();
    paths
}

fn folders(folder: &Path) -> Vec<PathBuf> {
    entries(folder).into_iter().filter(|path| path.is_dir()).collect()
}

/// The files in a folder and below it, or the file itself.
fn files(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() { entries(path).iter().flat_map(|entry| files(entry)).collect() } else { vec![path.to_owned()] }
}

fn name(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
