use std::cmp::Reverse;
use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use rand::RngExt;

use crate::puzzles::ftl::fleet::Fleet;
use crate::puzzles::ftl::generator::sector;
use crate::puzzles::ftl::geometry::Point;
use crate::puzzles::ftl::map::{MAX_BEACONS, MAX_VALUE, Plan};
use crate::puzzles::ftl::tests::tangle;
use crate::puzzles::ftl::{Beacon, Ftl, State};
use crate::puzzles::suite::{Samples, mid_game};
use crate::puzzles::{Answer, Board, Format, Request, Rules, Solvers, seeded};
use crate::search::{Budget, Cancel, Progress, Status};
use crate::text::lines;

fn request(name: &str, budget: &Budget) -> Request<'static> {
    let algorithm = Ftl::ALGORITHMS.iter().position(|algorithm| algorithm.name == name).unwrap();
    Request { algorithm, ..Request::within(budget) }
}

fn solve_within(plan: &Plan, name: &str, budget: &Budget) -> Answer {
    let board = Board::new(plan.clone().build().unwrap());
    board.search(&board.opening(), &request(name, budget))
}

/// The proved best score, or `None` if there is proved to be no win.
fn best(plan: &Plan, name: &str) -> Option<u32> {
    let answer = solve_within(plan, name, &Budget::default());
    assert!(matches!(answer.status, Status::Optimal | Status::Unsolvable), "{name}: {answer:?}");
    answer.score
}

fn plain(count: usize, is_linked: impl Fn(usize, usize) -> bool) -> Plan {
    let links = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| is_linked(a, b)).collect();
    Plan { beacons: vec![Beacon::default(); count], links, exit: count - 1, ..Plan::default() }
}

fn grid(side: usize) -> Plan {
    plain(side * side, |a, b| b == a + side || (b == a + 1 && b % side != 0))
}

/// The highest score and the fewest jumps for it, from every state under the plain rules.
fn best_and_shortest(map: &Ftl, from: State) -> Option<(u32, usize)> {
    let (mut seen, mut queue, mut best) = (HashSet::new(), VecDeque::from([(from, 0)]), None);
    while let Some((state, jumps)) = queue.pop_front() {
        if map.is_won(&state) {
            best = best.max(Some((map.score(&state, 0), Reverse(jumps))));
            continue;
        }
        for jump in map.moves(&state) {
            let mut next = state;
            map.play(&mut next, jump).unwrap();
            queue.extend(seen.insert(next).then_some((next, jumps + 1)));
        }
    }
    best.map(|(score, Reverse(jumps))| (score, jumps))
}

#[test]
fn pursuit_takes_the_fewest_jumps_among_the_best_scores() {
    let mut wins = 0;
    for seed in 0..400 {
        let mut random = seeded(seed);
        let mut plan = match seed % 4 {
            0 => sector(5, 3, &mut random).with_worth(&mut random).with_pursuit(&mut random),
            _ => Ftl::small(&mut random).plan(),
        };
        let Some(fleet) = &mut plan.fleet else { continue };
        fleet.step = random.random_range(45.0..90.0);
        let map = plan.build().unwrap();
        let board = Board::new(map.clone());
        let position = mid_game(&board, &mut random);
        let expected = best_and_shortest(&map, *position.state::<Ftl>());
        wins += usize::from(expected.is_some());
        for name in ["auto", "labels", "dfs"].into_iter().filter(|&name| name != "dfs" || seed % 4 != 0) {
            let answer = board.search(&position, &request(name, &Budget::default()));
            assert_eq!(answer.score.map(|score| (score, answer.moves.len())), expected, "{name}, seed {seed}");
            assert_eq!(answer.bound, answer.score, "{name}, seed {seed}");
        }
    }
    assert!(wins > 120, "only {wins} samples can be won");
}

#[test]
fn the_tour_methods_agree_with_the_table() {
    for seed in 0..150 {
        let mut random = seeded(seed);
        let plan = match seed % 3 {
            0 => sector(5, 4, &mut random).with_worth(&mut random),
            1 => tangle(17, 4.0, &mut random),
            _ => {
                let mut plan = tangle(18, 8.0, &mut random);
                plan.links.retain(|(a, b)| (a % 3 == 0) != (b % 3 == 0) || a + b == seed as usize % 40);
                plan
            }
        };
        let expected = best(&plan, "held-karp");
        for name in ["auto", "branch-and-bound", "branch-and-cut", "frontier"] {
            assert_eq!(best(&plan, name), expected, "{name}, seed {seed}");
        }
    }
}

#[test]
fn branching_and_the_frontier_agree_beyond_the_table() {
    for seed in 0..12 {
        let mut random = seeded(seed);
        let plan = if seed % 2 == 0 {
            sector(9, 5, &mut random).with_worth(&mut random)
        } else {
            tangle(48, 3.6, &mut random)
        };
        let expected = best(&plan, "branch-and-bound");
        assert_eq!(["frontier", "branch-and-cut", "auto"].map(|name| best(&plan, name)), [expected; 3], "seed {seed}");
    }
}

#[test]
fn cuts_agree_with_the_frontier_on_large_sectors_of_any_worth() {
    for seed in 0..40 {
        let mut random = seeded(seed);
        let mut plan = sector(12, 6, &mut random);
        let most = [1, 9, 1000, MAX_VALUE][seed as usize % 4];
        plan.beacons.iter_mut().for_each(|beacon| beacon.value = random.random_range(0..=most));
        assert_eq!(best(&plan, "branch-and-cut"), best(&plan, "frontier"), "seed {seed}");
    }
}

#[test]
fn the_largest_tangles_are_proved() {
    for seed in 0..12 {
        let plan = tangle(MAX_BEACONS, 3.0 + (seed % 3) as f64, &mut seeded(seed));
        assert_eq!(best(&plan, "auto"), best(&plan, "branch-and-cut"), "seed {seed}");
    }
}

#[test]
fn a_pursuit_stopped_with_the_best_score_in_hand_says_that_fewer_jumps_may_do() {
    let mut plan = plain(12, |_, _| true);
    plan.points = (0..12).map(|index| Point::new(1000 + 40 * index, 0)).collect();
    plan.fleet = Some(Fleet::original(Point::new(0, 0)));
    let board = Board::new(plan.build().unwrap());
    for name in ["dfs", "labels"] {
        let cancel = Cancel::default();
        let stop_at_the_best = |progress: Progress| {
            if progress.score == Some(12) {
                cancel.cancel();
            }
        };
        let budget = Budget::default().with_cancel(cancel.clone());
        let answer =
            board.search(&board.opening(), &Request { observer: Some(&stop_at_the_best), ..request(name, &budget) });
        assert_eq!(answer.status, Status::Optimal);
        let has_warned = answer.remarks.iter().any(|remark| remark.contains("fewer jumps"));
        assert!(has_warned || name == "labels" && answer.moves.len() == 11, "{answer:?}");
    }
}

#[test]
fn parity_costs_an_even_grid_one_beacon() {
    assert_eq!([best(&grid(15), "auto"), best(&grid(16), "auto")], [Some(225), Some(255)]);
}

#[test]
fn a_dense_map_with_too_few_hubs_is_settled() {
    // Thirty hubs, linked to everything, can separate at most 31 of the other beacons.
    assert_eq!(best(&plain(100, |a, b| (1..=30).contains(&a) || (1..=30).contains(&b)), "auto"), Some(61));
}

#[test]
fn the_table_counts_hamiltonian_paths() {
    let cases = [(plain(2, |_, _| true), "1 "), (plain(9, |_, _| true), "5040 "), (grid(3), "2 "), (grid(4), "0 ")];
    for (plan, count) in cases {
        let remarks = solve_within(&plan, "held-karp", &Budget::default()).remarks;
        assert!(remarks[0].starts_with(count), "{remarks:?}");
    }
}

#[test]
fn with_no_memory_the_default_still_proves_its_answer() {
    for seed in 0..6 {
        let mut random = seeded(seed);
        let tour = sector(6, 4, &mut random).with_worth(&mut random);
        let pursuit = sector(5, 3, &mut random).with_worth(&mut random).with_pursuit(&mut random);
        for plan in [tour, pursuit] {
            let lean = solve_within(&plan, "auto", &Budget::default().with_megabytes(0));
            assert_eq!((lean.score, lean.bound), (best(&plan, "auto"), lean.score), "seed {seed}");
        }
    }
}

#[test]
fn a_crawling_fleet_leaves_time_for_every_beacon() {
    let mut plan = sector(6, 4, &mut seeded(3)).with_pursuit(&mut seeded(3));
    plan.fleet = plan.fleet.map(|fleet| Fleet { step: Fleet::SHORTEST_STEP, ..fleet });
    let map = plan.clone().build().unwrap();
    let before_exit = map.reachable(map.start, map.everywhere().without(map.exit));
    assert_eq!(best(&plan, "auto"), Some(before_exit.len() as u32 + 1));
}

#[test]
fn a_huge_pursuit_that_is_cut_short_has_a_line_and_a_bound() {
    let mut random = seeded(2);
    let mut plan = sector(19, 15, &mut random).with_worth(&mut random).with_pursuit(&mut random);
    plan.fleet = plan.fleet.map(|fleet| Fleet { step: 16.0, ..fleet });
    for time in [Duration::ZERO, Duration::from_millis(30)] {
        let answer = solve_within(&plan, "auto", &Budget::default().with_time(time).with_megabytes(1));
        assert_eq!(answer.status, Status::Bounded);
    }
}

#[test]
fn a_ship_that_starts_inside_the_fleet_can_still_make_par() {
    let rows = "0 at 0 0 start links 1 2\n1 at 200 0 worth 5 links 2\n2 at 300 0 exit\nfleet at 0 0 radius 50 step 64";
    assert_eq!(best(&Ftl::from_rows(&lines(rows)).unwrap().plan(), "auto"), Some(7));
}
