//! How long a player waits for a hint on the campaign, near the solution and far from it.

use std::path::PathBuf;
use std::time::Duration;

use parfect::{Budget, Hints, Level, Status};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64Mcg;

use crate::measure::Stopwatch;
use crate::{files, name};

const NEAR_POSITIONS: usize = 8;
const WRONG_MOVES: usize = 3;
/// A random game counts as far out from this many moves on, and ends at the next.
const FAR_OUT: usize = 30;
const FARTHEST: usize = 100;
const FRAME: Duration = Duration::from_millis(16);

pub fn near(packs: &[PathBuf]) {
    println!("\nhints from the start and after a few moves off the solution, each searched afresh");
    report(packs, |level| {
        near_positions(level).iter().map(|moves| time_hint(level, &mut Hints::new(level), moves)).collect()
    });
}

/// As in the window, every position of a game is searched in turn, and tables are kept.
pub fn far(packs: &[PathBuf]) {
    println!("\nhints after {FAR_OUT} to {FARTHEST} random moves, with tables kept");
    report(packs, |level| {
        let (mut hints, mut moves, mut random) = (Hints::new(level), Vec::new(), Pcg64Mcg::seed_from_u64(1));
        let mut times = vec![time_hint(level, &mut hints, "")];
        while moves.len() < FARTHEST && stray(level, &mut moves, &mut random) {
            times.push(time_hint(level, &mut hints, &moves.join(" ")));
        }
        times.into_iter().skip(FAR_OUT).collect()
    });
}

fn report(packs: &[PathBuf], times_on: impl Fn(&Level) -> Vec<Duration>) {
    for pack in packs {
        let mut times = Vec::new();
        for path in files(pack) {
            let level = Level::open(&path).expect("a campaign level");
            times.extend(times_on(&level).into_iter().map(|time| (time, name(&path))));
        }
        times.sort();
        let Some((slowest, level)) = times.last() else { continue };
        let [median, p99] = [50, 99].map(|percent| times[times.len() * percent / 100].0);
        let prompt = 100.0 * times.partition_point(|&(time, _)| time <= FRAME) as f64 / times.len() as f64;
        print!("{:8} {:4} hints: median {median:.2?}, 99% within {p99:.2?}, ", name(pack), times.len());
        println!("{prompt:.1}% within {FRAME:?}, slowest {slowest:.2?} ({level})");
    }
}

fn near_positions(level: &Level) -> Vec<String> {
    let mut random = Pcg64Mcg::seed_from_u64(1);
    let solution = level.solve(&Budget::default()).moves;
    let strayed = (0..NEAR_POSITIONS).map(|index| {
        let mut moves = solution[..solution.len() * index / NEAR_POSITIONS].to_vec();
        for _ in 0..=index % WRONG_MOVES {
            stray(level, &mut moves, &mut random);
        }
        moves.join(" ")
    });
    strayed.chain([String::new()]).collect()
}

/// Adds a random move to a game, unless it is over.
fn stray(level: &Level, moves: &mut Vec<String>, random: &mut Pcg64Mcg) -> bool {
    let legal = level.legal_moves(&moves.join(" ")).expect("a legal game");
    moves.extend(legal.choose(random).cloned());
    !legal.is_empty()
}

fn time_hint(level: &Level, hints: &mut Hints, moves: &str) -> Duration {
    let stopwatch = Stopwatch::start();
    let answer = hints.after(moves, &Budget::default()).expect("a legal game");
    assert!(matches!(answer.status, Status::Optimal | Status::Unsolvable), "{} after {moves}", level.title());
    stopwatch.elapsed()
}
