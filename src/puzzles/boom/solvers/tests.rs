use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::bound::{FEWEST_LINKED_TOKENS, PERIODS, grades};
use super::layout::{Layout, Packing};
use super::links::Links;
use super::*;
use crate::puzzles::boom::tests::{board, scattered};
use crate::puzzles::boom::{Colour, Square};
use crate::puzzles::suite::{Samples, mid_game};
use crate::puzzles::{Answer, Board, Generator, Request, Rules, seeded};
use crate::search::{Aim, Allowance, Budget, Memo, Space, Spot, StateStore, Status};

fn answer(level: &Boom, algorithm: &str, budget: &Budget) -> Answer {
    let algorithm = Boom::ALGORITHMS.iter().position(|known| known.name == algorithm).unwrap();
    let level = Board::new(level.clone());
    level.search(&level.opening(), &Request { algorithm, ..Request::within(budget) })
}

fn verdict(level: &Boom, algorithm: &str) -> (Status, Option<u32>) {
    let answer = answer(level, algorithm, &Budget::default());
    (answer.status, answer.score)
}

/// Every layout that can follow the start, and its true distance from a win, by breadth-first search backwards.
fn distances(arena: &Arena, allowance: &Allowance) -> Vec<(Layout, Option<u32>)> {
    let mut store = StateStore::new(&arena.start(), 0, allowance).unwrap();
    let (mut layouts, mut earlier) = (Vec::new(), HashMap::<u32, Vec<u32>>::new());
    while let id = layouts.len() as u32
        && id < store.len()
    {
        let packed = store.get(id).to_vec();
        layouts.push((arena.packing.unpack(&packed), arena.is_goal(&packed).then_some(0)));
        if !arena.is_goal(&packed) {
            arena.successors(&packed, &mut packed.clone(), |_, next| {
                earlier.entry(store.insert(next, id).unwrap().0).or_default().push(id);
            });
        }
    }
    let mut layer: Vec<_> = (0..store.len()).filter(|&id| layouts[id as usize].1.is_some()).collect();
    let mut distance = 0;
    while !layer.is_empty() {
        distance += 1;
        layer = layer.iter().filter_map(|id| earlier.remove(id)).flatten().collect();
        layer.retain(|&id| layouts[id as usize].1.is_none() && layouts[id as usize].1.replace(distance).is_none());
    }
    layouts
}

#[test]
fn no_bound_exceeds_the_true_distance_of_any_layout() {
    let shapes = [(12, 12, 2), (7, 5, 3), (12, 3, 3), (3, 9, 3), (6, 3, 4), (4, 5, 4), (7, 2, 5), (12, 1, 7)];
    let (mut live, mut exact) = (0, 0);
    for (seed, &(width, height, tokens)) in (0..32).zip(shapes.iter().cycle()) {
        let mut random = seeded(seed);
        let level = scattered(width, height, random.random_range(2..=tokens + 3), tokens, &mut random);
        let allowance = Allowance::new(&Budget::default());
        let arena = Arena::new(&level, &level.start());
        let (layouts, grades) = (distances(&arena, &allowance), grades(&arena));
        for grade in [None].into_iter().chain((0..PERIODS.len()).map(Some)) {
            let mut bound = Bound::new(&arena, &grades, Cover::new(&arena), &allowance);
            let mut stages = std::collections::HashSet::new();
            for (layout, distance) in layouts.iter().filter(|(layout, _)| !layout.is_won()) {
                if let Some(grade) = grade.filter(|_| stages.insert(layout.stage())) {
                    bound.build_tables(layout, grade).unwrap();
                }
                let Some(distance) = *distance else { continue };
                let estimate = bound.estimate(layout);
                let holds = estimate.is_some_and(|estimate| (1..=distance).contains(&estimate));
                assert!(holds, "{estimate:?} > {distance} at {layout:?} of\n{}", level.draw(&level.start()));
                if grade == Some(PERIODS.len() - 1) && distance > 4 {
                    live += 1;
                    exact += usize::from(estimate == Some(distance));
                }
            }
        }
    }
    assert!(live > 10_000 && exact * 10 > live, "the tables are exact on only {exact} of {live} layouts");
}

#[test]
fn links_allow_the_true_distance_of_every_layout_and_often_no_less() {
    let shapes =
        [(12, 12, 2), (7, 6, 3), (12, 3, 3), (6, 4, 4), (5, 5, 4), (9, 2, 5), (5, 3, 5), (12, 1, 7), (6, 2, 6)];
    let (mut links, mut live, mut exact) = (Links::new(), 0, 0);
    for (seed, &(width, height, tokens)) in (100..145).zip(shapes.iter().cycle()) {
        let mut random = seeded(seed);
        let level = scattered(width, height, random.random_range(3..=tokens + 3), tokens, &mut random);
        let arena = Arena::new(&level, &level.start());
        for (layout, distance) in distances(&arena, &Allowance::new(&Budget::default())) {
            let Some(distance @ 1..) = distance else { continue };
            assert!(
                links.allow(&arena, &layout, distance),
                "{distance} at {layout:?} of\n{}",
                level.draw(&level.start())
            );
            if distance > 2 {
                live += 1;
                exact += usize::from(!links.allow(&arena, &layout, distance - 1));
            }
        }
    }
    assert!(live > 10_000 && exact * 10 > live, "links are exact on only {exact} of {live} layouts");
}

#[test]
fn links_allow_every_position_of_a_random_win_with_many_tokens() {
    let mut links = Links::new();
    for seed in 0..3000 {
        // Black goes where the tokens end up, so the random moves before are part of a short win.
        let mut random = seeded(seed);
        let side = random.random_range(5..=12);
        let mut level = scattered(side, side, 0, random.random_range(4..=12), &mut random);
        let (mut state, mut line, mut trodden) = (level.start(), Vec::new(), level.start.occupied());
        for _ in 0..random.random_range(0..8) {
            let action = *level.moves(&state).choose(&mut random).unwrap();
            if action.target().is_some() {
                level.play(&mut state, action).unwrap();
                line.push(action);
                trodden = trodden | state.occupied();
            }
        }
        let spots = (state.occupied().halo() & level.squares()) - trodden;
        spots.iter().filter(|_| random.random_bool(0.2)).for_each(|square| level.start.put(square, Colour::Black, 1));
        let arena = Arena::new(&level, &level.start());
        let mut layouts = vec![arena.start];
        line.iter().for_each(|&action| layouts.push(arena.after(&layouts[layouts.len() - 1], action)));
        while let last = layouts[layouts.len() - 1]
            && let Some((_, next)) = arena.blasts(&last).find(|(_, next)| next.standing != last.standing)
        {
            layouts.push(next);
        }
        assert!(layouts[layouts.len() - 1].is_won());
        for (layout, actions) in layouts.iter().rev().zip(0..) {
            assert!(links.allow(&arena, layout, actions), "seed {seed}");
        }
    }
}

/// The length of the line that a tour of this width builds, once the plain rules have borne it out.
fn toured(level: &Boom, width: usize) -> Option<u32> {
    let (arena, search) = (Arena::new(level, &level.start()), Search::new(Aim::FewestMoves, &Budget::default()));
    let grades = grades(&arena);
    tour(&mut Bound::new(&arena, &grades, Cover::new(&arena), &search), width, &search).unwrap();
    let mut state = level.start();
    search.inspect_line(|line| line.iter().for_each(|&action| level.play(&mut state, action).unwrap()));
    search.progress().score.inspect(|_| assert!(level.is_won(&state)))
}

#[test]
fn a_tall_stack_tours_lone_groups_in_two_actions_each_or_fewer() {
    let [first, wide] = [1, 32].map(|width| toured(&Boom::huge(), width).unwrap());
    assert!(first <= 32 && wide <= 26, "{first} actions at first, and then {wide}");
}

#[test]
fn tours_win_nearly_every_board_with_tokens_to_spare() {
    let mut wins = 0;
    for seed in 0..200 {
        let mut random = seeded(seed);
        let (side, black) = (random.random_range(6..=12), random.random_range(4..=24));
        let level = scattered(side, side, black, black.min(16), &mut random);
        wins += usize::from(toured(&level, 1 + seed as usize % 3).is_some());
    }
    assert!(wins >= 190, "only {wins} boards were won");
    assert_eq!(toured(&board("w1 b1 . . b1 / w1 b1 . . ."), 4), None, "a blast takes both tokens");
    assert_eq!(toured(&board("w1 . w1 b1 . . b1"), 1), Some(7), "a blast opens the way");
}

#[test]
fn boards_of_many_scattered_tokens_are_proved_in_few_states() {
    for seed in 0..30 {
        let level = scattered(8, 8, 12, [8, 12][seed as usize % 2], &mut seeded(seed));
        let auto = answer(&level, "auto", &Budget::default());
        assert!(auto.status == Status::Optimal && auto.states < 500_000, "seed {seed}: {auto:?}");
    }
}

#[test]
fn packed_actions_and_their_bounds_follow_the_plain_rules() {
    for seed in 0..60 {
        let mut random = seeded(seed);
        let (side, tokens) = (random.random_range(4..=12), *[2, 3, 4, 7, 8, 15, 24].choose(&mut random).unwrap());
        let level = scattered(side, side, random.random_range(1..=side * side / 4), tokens, &mut random);
        let position = mid_game(&Board::new(level.clone()), &mut random);
        let state = position.state::<Boom>();
        let (arena, allowance) = (Arena::new(&level, state), Allowance::new(&Budget::default()));
        let mut packed = arena.start();
        for action in level.moves(state) {
            let (mut played, next) = (state.clone(), arena.after(&arena.start, action));
            level.play(&mut played, action).unwrap();
            let plain = Arena::new(&level, &played);
            assert_eq!(
                (next.tokens(), arena.black(next.standing)),
                (plain.start.tokens(), plain.black(plain.start.standing))
            );
            Packing::of(&arena.start).pack(&next, &mut packed);
            assert_eq!(arena.packing.unpack(&packed), next);
        }

        let grades = grades(&arena);
        let mut bound = Bound::new(&arena, &grades, Cover::new(&arena), &allowance);
        if tokens <= 4 && !position.won {
            bound.build_tables(&arena.start, seed as usize % PERIODS.len()).unwrap();
        }
        let mut children = Vec::new();
        bound.expand(&arena.start, &mut children).unwrap();
        for child in children {
            assert_eq!(Some(child.estimate), bound.estimate(&arena.after(&arena.start, child.action)));
        }
    }
}

#[test]
fn exact_solvers_agree_with_breadth_first_search_where_tables_and_beams_run() {
    let mut long_searches = 0;
    for seed in 0..40 {
        let mut random = seeded(seed);
        let (side, tokens) = if seed % 4 == 0 { (6, 4) } else { (8, 3) };
        let level = scattered(side, side, random.random_range(4..=9), tokens, &mut random);
        let (truth, auto) = (verdict(&level, "bfs"), answer(&level, "auto", &Budget::default()));
        assert_eq!([(auto.status, auto.score), verdict(&level, "ida")], [truth; 2], "{}", level.draw(&level.start()));
        long_searches += usize::from(auto.states > 200);
    }
    assert!(long_searches >= 5, "only {long_searches} boards put the tables to work");
}

#[test]
fn exact_solvers_agree_with_breadth_first_search_where_links_are_asked() {
    let mut long_wins = 0;
    for seed in 0..60 {
        let mut random = seeded(seed);
        let (width, height) = [(12, 1), (12, 2), (8, 3)][seed as usize % 3];
        let mut level = scattered(width, height, random.random_range(5..=9), 0, &mut random);
        for _ in 0..FEWEST_LINKED_TOKENS {
            let square = Square::new(random.random_range(0..2), random.random_range(0..height));
            level.start.put(square, Colour::White, level.start.height(Colour::White, square) + 1);
        }
        let truth = verdict(&level, "bfs");
        assert_eq!([verdict(&level, "auto"), verdict(&level, "ida")], [truth; 2], "{}", level.draw(&level.start()));
        long_wins += usize::from(truth.1 > Some(3));
    }
    assert!(long_wins >= 20, "only {long_wins} wins were long");
    let penned = board("w1 w1 w1 w1 w1 w1 w1 b1 . b1 / b1 b1 b1 b1 b1 b1 b1 b1 . .");
    assert_eq!([verdict(&penned, "auto"), verdict(&penned, "ida")], [verdict(&penned, "bfs"); 2]);
}

#[test]
fn kept_tables_save_work_and_change_no_score_even_on_another_board() {
    let (memo, mut states) = (Memo::default(), [0; 2]);
    for seed in 0..16 {
        // Each pair of boards has the same stacks, and differs only in its width.
        let mut random = seeded(seed / 2);
        let start = scattered(7, 8, 7, 4, &mut random).start;
        let level = Board::new(Boom { start, ..Boom::empty(7 + seed as usize % 2, 8) });
        let mut position = level.opening();
        while !position.won {
            let afresh = level.search(&position, &Request::default());
            let kept = level.search(&position, &Request { memo: Some(&memo), ..Request::default() });
            assert_eq!((kept.status, kept.score), (afresh.status, afresh.score), "seed {seed}");
            states = [states[0] + afresh.states, states[1] + kept.states];
            let Some(action) = afresh.moves.get(..1) else { break };
            position = level.after(&position, action).unwrap();
        }
    }
    assert!(states[1] < states[0], "{states:?}");
}

#[test]
fn stacking_relays_and_opened_ways_are_all_found() {
    for (rows, par) in [
        ("w1 w1 . . . . . . . . . b1", 7),
        ("b1 w1 . w1 b1 / . . w1 . .", 1),
        ("b1 . w1 . b1 / . w1 . w1 .", 1),
        ("w2 . . b1 b1 . . . b1", 10),
    ] {
        assert_eq!([verdict(&board(rows), "auto"), verdict(&board(rows), "bfs")], [(Status::Optimal, Some(par)); 2]);
    }
}

#[test]
fn an_unsolvable_board_says_why_and_where() {
    for (rows, why, columns) in [
        (". b1", "white has no tokens", &[1][..]),
        ("b1 . w1 . b1", "too few tokens: black's 2 groups need at least 2, and white has 1", &[0, 4]),
        ("w2 b1 b1 . b1 b1 . b1", "no white token can reach the black stack on h1", &[7]),
        ("w1 b1 w1 b1 . . b1", "white cannot reach the black stack on g1 with enough tokens to finish", &[6]),
    ] {
        for algorithm in ["auto", "ida"] {
            assert_eq!(verdict(&board(rows), algorithm).0, Status::Unsolvable, "{rows}");
        }
        let reason = answer(&board(rows), "auto", &Budget::default()).reason.unwrap();
        assert_eq!(reason.text, why);
        assert_eq!(reason.spots, columns.iter().map(|&x| Spot::new(x, 0)).collect::<Vec<_>>());
    }
}

#[test]
fn goal_sets_claim_nothing_even_when_they_go_wrong() {
    let (mut too_long, mut missed) = (0, 0);
    for seed in 0..150 {
        let level = scattered(6, 6, 5, 3, &mut seeded(seed));
        let (best, (status, score)) = (verdict(&level, "auto").1, verdict(&level, "goal-sets"));
        assert!(matches!(status, Status::Bounded | Status::Unknown) || score <= Some(1));
        too_long += usize::from(score > best);
        missed += usize::from(score.is_none() && best.is_some());
    }
    assert!(too_long > 0 && missed < 10, "{too_long} lines were too long and {missed} were missed");
}

#[test]
fn the_default_turns_to_ida_when_memory_runs_out() {
    let level = board("b1 . . . . b1 / . . . . . . / . . w1 w1 . . / . . w1 w1 . . / . . . . . . / b1 . . . . b1");
    let cramped = answer(&level, "auto", &Budget { bytes: 100_000, ..Budget::default() });
    assert_eq!((cramped.algorithm, cramped.status, cramped.score), ("ida", Status::Optimal, verdict(&level, "bfs").1));
}

#[test]
fn the_greedy_player_wins_a_plain_board_but_walks_where_stacking_is_quicker() {
    let level = Board::new(board("w1 w1 . . . . . . . . . b1"));
    let allowance = Allowance::new(&Budget::default());
    assert_eq!(level.greedy_score(&allowance), Ok(Some(10)));
    assert_eq!(board("b1 . w1 . b1").greedy(&allowance), Ok(None));
}
