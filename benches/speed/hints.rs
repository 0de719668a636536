//! How long a player waits for a hint on the campaign. Each is searched afresh, with nothing kept from the last.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use parfect::{Budget, Level, Status};
use rand::SeedableRng;
use rand::seq::IndexedRandom;

use crate::{files, name};

const POSITIONS_A_LEVEL: usize = 8;
const WRONG_MOVES: usize = 3;

pub fn run(packs: &[PathBuf]) {
    println!("\nhints from the start, and after random moves off the solution");
    for pack in packs {
        let mut times: Vec<_> = files(pack)
            .iter()
            .flat_map(|path| {
                let level = Level::open(path).expect("a campaign level");
                positions(&level).iter().map(|moves| (time_hint(&level, moves), name(path))).collect::<Vec<_>>()
            })
            .collect();
        times.sort();
        let ((median, _), (slowest, level)) = (&times[times.len() / 2], &times[times.len() - 1]);
        println!("{:8} {:4} hints: median {median:.2?}, slowest {slowest:.2?} ({level})", name(pack), times.len());
    }
}

fn positions(level: &Level) -> Vec<String> {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let solution = level.solve(&Budget::default()).moves;
    let strayed = (0..POSITIONS_A_LEVEL).map(|index| {
        let mut moves = solution[..solution.len() * index / POSITIONS_A_LEVEL].to_vec();
        for _ in 0..=index % WRONG_MOVES {
            moves.extend(level.legal_moves(&moves.join(" ")).expect("a legal game").choose(&mut random).cloned());
        }
        moves.join(" ")
    });
    strayed.chain([String::new()]).collect()
}

fn time_hint(level: &Level, moves: &str) -> Duration {
    let began = Instant::now();
    let answer = level.solve_after(moves, "auto", &Budget::default()).expect("a legal game");
    assert!(matches!(answer.status, Status::Optimal | Status::Unsolvable), "{} after {moves}", level.title());
    began.elapsed()
}
