//! Seeded random levels of the kinds that are hardest to prove, where one level says little about the next.

use std::time::{Duration, Instant};

use parfect::{Budget, Level, Status};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg as Random;

/// A name, how many levels to try, and the file of a random one.
type Family = (&'static str, u64, fn(&mut Random) -> String);

const FAMILIES: [Family; 9] = [
    ("full rooms up to 60x40", 200, |random| {
        room(random.random_range(2..=60), random.random_range(2..=40), 1.0, random)
    }),
    ("12x12 rooms, half full", 50, |random| room(12, 12, 0.5, random)),
    ("14x14 rooms, half full", 50, |random| room(14, 14, 0.5, random)),
    ("18x18 rooms, a third full", 50, |random| room(18, 18, 1.0 / 3.0, random)),
    ("tangles of 120 beacons", 50, |random| tangle(120, random)),
    ("tangles of 256 beacons", 50, |random| tangle(256, random)),
    ("8x8 boom, 8 tokens", 200, |random| scatter(8, random)),
    ("8x8 boom, 12 tokens", 200, |random| scatter(12, random)),
    ("12x12 boom, one tall stack", 3, lone_groups),
];

pub fn run(limit: Duration) {
    println!("\nrandom levels, with {limit:?} for each");
    let budget = Budget::default().with_time(limit);
    for (name, count, file) in FAMILIES {
        let (mut times, mut unproved) = (Vec::new(), Vec::new());
        for seed in 0..count {
            let level = Level::parse(&file(&mut Random::seed_from_u64(seed))).expect("a valid level");
            let began = Instant::now();
            let answer = level.solve(&budget);
            times.push(began.elapsed());
            if !matches!(answer.status, Status::Optimal | Status::Unsolvable) {
                unproved.push(crate::solvers::result(&answer));
            }
        }
        times.sort();
        let [median, p95, slowest] = [50, 95, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
        print!("{name:28} {:3} of {count:3} proved: ", times.len() - unproved.len());
        println!("median {median:.2?}, 95% within {p95:.2?}, slowest {slowest:.2?}");
        unproved.iter().for_each(|result| println!("    left at {result}"));
    }
}

/// A Pacman room with no walls inside, in which each cell has this chance of a pellet.
fn room(width: usize, height: usize, chance: f64, random: &mut Random) -> String {
    let mut cells: Vec<_> = (0..width * height).map(|_| if random.random_bool(chance) { '.' } else { ' ' }).collect();
    cells[random.random_range(0..width * height)] = 'P';
    let rows: String = cells.chunks(width).map(|row| format!("%{}%\n", String::from_iter(row))).collect();
    format!("{0}\n{rows}{0}\n", "%".repeat(width + 2))
}

/// An FTL tour: a random tree, and random links that bring it to three or four a beacon.
fn tangle(beacons: usize, random: &mut Random) -> String {
    let mut links: Vec<_> = (1..beacons).map(|beacon| [random.random_range(0..beacon), beacon]).collect();
    let wanted = beacons * random.random_range(3..=4) / 2;
    while links.len() < wanted {
        let link = [0; 2].map(|_| random.random_range(0..beacons));
        if link[0] < link[1] && !links.contains(&link) {
            links.push(link);
        }
    }
    let values = (0..beacons).map(|_| format!(r#"{{"value": {}}}"#, [0, 1, 1, 2, 3, 5].choose(random).unwrap()));
    let values = values.collect::<Vec<_>>().join(", ");
    format!(r#"{{"beacons": [{values}], "links": {links:?}, "start": 0, "exit": {}}}"#, beacons - 1)
}

/// So many white tokens and twelve black ones, each on a square of its own.
fn scatter(tokens: usize, random: &mut Random) -> String {
    let mut stacks: Vec<_> = (0..64).map(|square| [1, square % 8, square / 8]).collect();
    stacks.shuffle(random);
    format!(r#"{{"white": {:?}, "black": {:?}}}"#, &stacks[..tokens], &stacks[tokens..tokens + 12])
}

/// One white stack of 24 among 16 black ones that are three squares apart.
fn lone_groups(random: &mut Random) -> String {
    let [left, bottom] = [0; 2].map(|_| random.random_range(1..=2));
    let black: Vec<_> = (0..16).map(|index| [1, left + index % 4 * 3, bottom + index / 4 * 3]).collect();
    format!(r#"{{"width": 12, "height": 12, "white": [[24, 0, {}]], "black": {black:?}}}"#, random.random_range(0..12))
}
