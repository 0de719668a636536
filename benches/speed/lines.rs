//! How short a line is found for dice boards that are too large for a proof.

use std::path::Path;
use std::time::Duration;

use parfect::{Budget, Cancel, Level};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

use crate::measure::Stopwatch;
use crate::{files, name};

/// The side, the number of boards and the seconds for each.
const LOOPOVER: [(usize, u64, u64); 2] = [(5, 10, 1), (6, 5, 2)];
const SCRAMBLE_TIME: Duration = Duration::from_secs(2);

pub fn run(scrambles: &Path) {
    println!("\nlines for dice beyond exact reach");
    for (side, boards, seconds) in LOOPOVER {
        let length = |seed| length_within(&random_loopover(side, seed), Duration::from_secs(seconds)).expect("a line");
        let lengths: Vec<_> = (0..boards).map(length).collect();
        let mean = f64::from(lengths.iter().sum::<u32>()) / boards as f64;
        println!("random {side}x{side} Loopover in {seconds} s: mean {mean:.1} of {lengths:?}");
    }
    for path in files(scrambles) {
        let length = length_within(&Level::open(&path).expect("a level"), SCRAMBLE_TIME);
        println!("{:32} in {SCRAMBLE_TIME:?}: {}", name(&path), length.map_or("none".into(), |it| it.to_string()));
    }
}

fn random_loopover(side: usize, seed: u64) -> Level {
    let goal: Vec<_> = (0..side * side).collect();
    let mut start = goal.clone();
    start.shuffle(&mut Pcg64Mcg::seed_from_u64(seed));
    let inversions: usize = goal.iter().map(|&at| start[..at].iter().filter(|&&die| die > start[at]).count()).sum();
    // With an odd side, only even permutations can be solved.
    if inversions % 2 == 1 && side % 2 == 1 {
        start.swap(0, 1);
    }
    let [start, goal] = [start, goal].map(|dice| dice.iter().map(usize::to_string).collect::<Vec<_>>().join(","));
    Level::parse(&format!("{side}\n{side}\nBASIC|BASIC|NONE\n{start}\n{goal}")).expect("a level")
}

fn length_within(level: &Level, limit: Duration) -> Option<u32> {
    let (cancel, stopwatch) = (Cancel::default(), Stopwatch::start());
    let budget = Budget::default().with_time(Duration::MAX).with_cancel(cancel.clone());
    std::thread::scope(|scope| {
        let search = scope.spawn(|| level.solve(&budget).score);
        while !search.is_finished() && stopwatch.elapsed() < limit {
            std::thread::sleep(Duration::from_millis(5));
        }
        cancel.cancel();
        search.join().expect("the search ends")
    })
}
