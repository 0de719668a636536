//! Insight against brute force, and the promises of ratings and suggestions, on every puzzle.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;
use std::time::Duration;

use rand::RngExt;

use super::rating::rate_proved;
use super::*;
use crate::level::{Level, generate};
use crate::puzzles::boom::Boom;
use crate::puzzles::dice::Dice;
use crate::puzzles::ftl::Ftl;
use crate::puzzles::mazes::Mazes;
use crate::puzzles::pacman::Pacman;
use crate::puzzles::suite::{Samples, brute_force};
use crate::puzzles::{Board, Difficulty, Kind, Marking, Position, Request, Rules, seeded};
use crate::search::{Aim, Allowance, Budget, Cancel, Memo, Spot, Status, Stopped};

macro_rules! for_each_puzzle {
    ($($test:ident),+) => {
        $(mod $test {
            for_each_puzzle!(@ $test: pacman Pacman, dice Dice, boom Boom, ftl Ftl, mazes Mazes);
        })+
    };
    (@ $test:ident: $($name:ident $puzzle:ident),+) => {
        $(#[test]
        fn $name() {
            super::$test::<super::$puzzle>();
        })+
    };
}

for_each_puzzle!(
    insight_agrees_with_brute_force,
    a_rating_does_not_depend_on_the_solver,
    a_change_touches_only_its_spots,
    suggestions_keep_their_promises,
    easy_levels_are_made_harder,
    budgets_and_cancelling_are_kept
);

fn samples<P: Samples>(count: u64) -> impl Iterator<Item = (P, Board)> {
    (0..count).map(|seed| P::small(&mut seeded(seed))).map(|sample| (sample.clone(), Board::new(sample)))
}

fn best_after<P: Samples>(board: &Board, moves: &[String]) -> Option<u32> {
    brute_force::<P>(board.downcast().unwrap(), &board.after(&board.opening(), moves).unwrap())
}

/// The other states that one move leads to.
fn next_states<P: Rules>(board: &P, state: &P::State) -> HashSet<P::State> {
    let after = |step| {
        let mut next = state.clone();
        board.play(&mut next, step).unwrap();
        next
    };
    board.moves(state).into_iter().map(after).filter(|next| next != state).collect()
}

/// Counts every sequence of states that wins with `par`, by carrying the number of ways to each state forward.
fn solutions_by_brute_force<P: Rules>(board: &P, par: u32) -> u64 {
    let (mut ways, mut solutions) = (HashMap::from([(board.start(), 1_u64)]), 0);
    for made in (0..).take_while(|&made| P::ABOUT.aim == Aim::HighestScore || made <= par) {
        for (state, count) in std::mem::take(&mut ways) {
            if !board.is_won(&state) {
                next_states(board, &state).into_iter().for_each(|next| *ways.entry(next).or_default() += count);
            } else if board.score(&state, made) == par {
                solutions += count;
            }
        }
        if ways.is_empty() {
            break;
        }
    }
    solutions
}

fn insight_agrees_with_brute_force<P: Samples>() {
    let [mut unique, mut several, mut traps, mut removable, mut needed] = [0; 5];
    for (sample, board) in samples::<P>(80).filter(|(_, board)| !board.opening().won) {
        let (insight, text) = (analyse(&board, &Budget::default()), sample.export());
        assert_eq!((insight.stopped, insight.answer.score), (None, best_after::<P>(&board, &[])), "{text}");
        assert!(insight.sentences().iter().all(|sentence| sentence.ends_with('.') && !sentence.contains(['`', '@'])));
        let Some(par) = insight.answer.score else {
            assert_eq!(insight.solutions, Count::exactly(0));
            continue;
        };

        let firsts = next_states(&sample, &sample.start());
        let keeps_par =
            |state: &&P::State| brute_force(&sample, &Position::new(&sample, (*state).clone(), 1)) == Some(par);
        let on_par = Count::exactly(firsts.iter().filter(keeps_par).count() as u32);
        assert_eq!((insight.first_moves as usize, insight.first_moves_on_par), (firsts.len(), on_par), "{text}");
        assert!(insight.best_first_moves.chunks(1).all(|step| best_after::<P>(&board, step) == Some(par)));

        let solutions = solutions_by_brute_force(&sample, par).min(Count::MOST_SOLUTIONS.into()) as u32;
        assert_eq!(insight.solutions, Count { count: solutions, exact: solutions < Count::MOST_SOLUTIONS }, "{text}");
        assert_eq!(insight.is_unique(), Some(solutions == 1));
        *(if solutions == 1 { &mut unique } else { &mut several }) += 1;

        for Trap { before, natural, better, cost, spots } in &insight.traps {
            let best = |step: &String| best_after::<P>(&board, &[&before[..], std::slice::from_ref(step)].concat());
            assert_eq!(best(better), Some(par), "{text}");
            assert_eq!(*cost, best(natural).map(|best| Count::exactly(best.abs_diff(par))), "{text}");
            assert!(*cost != Some(Count::exactly(0)) && !spots.is_empty());
            traps += 1;
        }

        let mut removals = sample.removals();
        assert_eq!((insight.parts as usize, insight.parts_undecided), (removals.len(), 0));
        removals.retain(|it| it.apply().is_some_and(|less| best_after::<P>(&Board::new(less), &[]) == Some(par)));
        let expected: Vec<_> = removals.iter().map(|it| (it.text, &it.spots)).collect();
        assert_eq!(insight.removable.iter().map(|it| (it.noun, &it.spots)).collect::<Vec<_>>(), expected, "{text}");
        removable += expected.len();
        needed += insight.parts as usize - expected.len();
    }
    let seen = [unique, several, traps, removable, needed];
    assert!(seen.iter().all(|&count| count > 0), "the samples leave something untested: {seen:?}");
}

fn a_rating_does_not_depend_on_the_solver<P: Samples>() {
    let budget = Budget::default();
    for (_, board) in samples::<P>(40) {
        let expected = rate(&board, &budget).unwrap().map(|rated| rated.difficulty);
        assert_eq!(analyse(&board, &budget).difficulty, expected);
        let algorithm = P::ALGORITHMS.iter().position(|algorithm| algorithm.name == P::BASELINE).unwrap();
        let proof = board.search(&board.opening(), &Request { algorithm, ..Request::default() });
        let rated = rate_proved(&board, &proof, Memo::default(), Rating::MAX, &Allowance::new(&budget)).unwrap();
        assert_eq!(rated.map(|rated| rated.difficulty), expected);
    }
}

/// What stands at each spot, as the window would find out.
fn contents(board: &Board) -> HashMap<Spot, String> {
    let grid =
        |parts: usize| (0..parts).flat_map(|part| (0..32 * 32).map(move |it| Spot { part, x: it % 32, y: it / 32 }));
    let describe = |parts, what: &dyn Fn(Spot) -> String| grid(parts).map(|spot| (spot, what(spot))).collect();
    if let Some(it) = board.downcast::<Pacman>() {
        let start = it.start();
        describe(1, &|spot| {
            format!("{:?}", [it.is_wall(spot), it.has_pellet(&start, spot), it.position(&start) == spot])
        })
    } else if let Some(it) = board.downcast::<Boom>() {
        let start = it.start();
        describe(1, &|spot| format!("{} {}", it.white(&start, spot), it.black(&start, spot)))
    } else if let Some(it) = board.downcast::<Mazes>() {
        describe(it.count(), &|spot| it.is_blocked(spot).to_string())
    } else if let Some(it) = board.downcast::<Dice>() {
        let dice =
            |spot: Spot| [(spot, it.die(&it.start(), spot)), (spot.in_part(Dice::GOAL_PART), it.die(it.goal(), spot))];
        it.spots().flat_map(dice).map(|(spot, die)| (spot, die.to_string())).collect()
    } else {
        let it = board.downcast::<Ftl>().unwrap();
        let describe = |beacon| {
            let links: Vec<_> = it.links().filter(|&(a, b)| a == beacon || b == beacon).collect();
            format!("{:?}", (it.beacon(beacon), links, it.start_beacon() == beacon, it.exit() == beacon))
        };
        (0..it.beacon_count()).map(|beacon| (it.spot(beacon), describe(beacon))).collect()
    }
}

fn differences(one: &Board, other: &Board) -> HashSet<Spot> {
    let (one, other) = (contents(one), contents(other));
    one.keys().chain(other.keys()).copied().filter(|spot| one.get(spot) != other.get(spot)).collect()
}

fn a_change_touches_only_its_spots<P: Samples>() {
    let mut applied = 0;
    for (_, board) in samples::<P>(12) {
        for change in board.small_changes().into_iter().step_by(2) {
            let Some(changed) = change.apply() else { continue };
            assert_eq!(differences(&board, &changed), change.spots.iter().copied().collect(), "{}", change.text);
            let level = Level::new("Changed", changed);
            assert_eq!(Level::parse(&level.to_ron()), Ok(level));
            applied += 1;
        }
    }
    assert!(applied >= 30, "only {applied} changes");
}

fn suggestions_keep_their_promises<P: Samples>() {
    let (budget, mut made) = (Budget::default(), [0, 0]);
    for ((_, board), seed) in samples::<P>(12).zip(0..) {
        let (mut random, mut pinned) = (seeded(seed), Vec::from_iter(contents(&board).into_keys()));
        pinned.sort_by_key(|spot| (spot.part, spot.y, spot.x));
        pinned.retain(|_| random.random_bool(0.2));
        let before = rate(&board, &budget).unwrap().map(|rated| rated.difficulty);
        for goal in [Goal::Harder, Goal::Easier] {
            let heard = Mutex::new(Vec::new());
            let result = suggest(&board, goal, &pinned, seed, &budget, &|it| heard.lock().unwrap().push(it));
            assert_eq!(result == Err(NoSuggestion::Unsolvable), before.is_none() && goal == Goal::Harder);
            let suggestions = result.unwrap_or_default();
            assert_eq!(heard.into_inner().unwrap(), suggestions);
            if !suggestions.is_empty() {
                assert_eq!(suggest(&board, goal, &pinned, seed, &budget, &drop).as_ref(), Ok(&suggestions));
            }
            for Suggestion { board: changed, par, difficulty, spots, .. } in suggestions {
                let differences = differences(&board, &changed);
                assert!(changed != board && (pinned.is_empty() || !differences.is_empty()));
                assert!(differences.iter().all(|it| spots.contains(it) && !pinned.contains(it)));
                assert!(par.proved && best_after::<P>(&changed, &[]) == Some(par.score));
                assert_eq!(Level::new("", changed.clone()).check(&par.solution), Ok(Some(par.score)));
                assert_eq!(rate(&changed, &budget).unwrap().unwrap().difficulty, difficulty);
                assert!(before.is_none_or(|it| if goal == Goal::Harder { difficulty > it } else { difficulty < it }));
                made[goal as usize] += 1;
            }
        }
        let everything = Vec::from_iter(contents(&board).into_keys());
        assert_eq!(suggest(&board, Goal::Easier, &everything, seed, &budget, &drop), Err(NoSuggestion::Exhausted));
    }
    assert!(made.iter().all(|&count| count >= 5), "{made:?}");
}

fn easy_levels_are_made_harder<P: Samples>() {
    let budget = Budget::default();
    for seed in 0..3 {
        let (level, _) = generate(Kind::of::<P>(), Difficulty::Easy, seed, &budget).unwrap();
        let Improvement { before, steps } = improve(&level.board, Goal::Harder, 2, 3, seed, &budget).unwrap();
        let ratings = [before.unwrap().difficulty].into_iter().chain(steps.iter().map(|step| step.difficulty));
        assert!(ratings.is_sorted_by(|earlier, later| earlier < later));
    }
}

fn budgets_and_cancelling_are_kept<P: Samples>() {
    let (huge, cancel) = (Board::new(P::huge()), Cancel::default());
    let brief = Budget::default().with_time(Duration::from_millis(30)).with_megabytes(1);
    let insight = analyse(&huge, &brief);
    assert!(insight.stopped.is_some() && insight.answer.status != Status::Optimal);
    assert_eq!((insight.difficulty, insight.is_unique(), insight.removable.len()), (None, None, 0));
    assert!(matches!(suggest(&huge, Goal::Harder, &[], 0, &brief, &drop), Err(NoSuggestion::Stopped(_))));

    // A cancel in mid-search keeps what was found, and starts nothing more.
    let (level, _) = generate(Kind::of::<P>(), Difficulty::Easy, 1, &Budget::default()).unwrap();
    let budget = Budget::default().with_cancel(cancel.clone());
    assert!(suggest(&level.board, Goal::Harder, &[], 0, &budget, &|_| cancel.cancel()).is_ok());
    assert_eq!(suggest(&level.board, Goal::Harder, &[], 0, &budget, &drop), Err(Stopped::Cancelled.into()));
    assert_eq!(analyse(&level.board, &budget).stopped, Some(Stopped::Cancelled));
}

fn board(text: &str) -> Board {
    Level::parse(text).unwrap().board
}

fn corridor(row: &str) -> Board {
    board(&format!("{0}\n%{row}%\n{0}", "%".repeat(row.len() + 2)))
}

#[test]
fn a_level_is_harder_for_a_trap_and_not_for_its_length() {
    let rating = |row: &str| rate(&corridor(row), &Budget::default()).unwrap().unwrap().difficulty;
    assert_eq!(rating(&format!("P{}", ". ".repeat(50) + ".")), Rating::default());
    assert_eq!(rating(&format!(". P{}", ".".repeat(100))), rating(&format!(". P{}", ".".repeat(20))));
    assert!(rating(". P.  .") > Rating::default().clearly_above());
}

#[test]
fn suggestions_are_of_several_kinds() {
    let (level, _) = generate(Kind::of::<Pacman>(), Difficulty::Medium, 0, &Budget::default()).unwrap();
    for seed in 0..3 {
        let suggestions = suggest(&level.board, Goal::Easier, &[], seed, &Budget::default(), &drop).unwrap();
        let kinds: HashSet<_> = suggestions.iter().map(|it| &it.change).collect();
        assert!(suggestions.len() == MOST_SUGGESTIONS && kinds.len() >= 2, "{kinds:?}");
    }
}

#[test]
fn a_rule_is_changed_only_where_nothing_else_will_do() {
    let gears = board(
        r#"(version: 1, kind: "dice", board: ["GEAR|GEAR|NONE", "3 2 3 -> 5 3 5", "5 3 5 -> 3 2 3", "5 3 5 -> 5 3 5"])"#,
    );
    let harder = |board, pinned| suggest(board, Goal::Harder, pinned, 0, &Budget::default(), &drop);
    let changed = harder(&gears, &[]).unwrap();
    assert!(changed.iter().all(|it| it.change.starts_with("Make ") && differences(&gears, &it.board).is_empty()));
    let corner = [Spot::new(0, 0)];
    assert_eq!(harder(&gears, &corner), Err(NoSuggestion::Exhausted));

    let plain = board(r#"(version: 1, kind: "dice", board: ["BASIC|BASIC|NONE", "1 0 0 -> 0 0 1", "2 2 2 -> 2 2 2"])"#);
    assert!(harder(&plain, &[]).unwrap().iter().all(|it| !it.spots.is_empty()));
}

#[test]
fn the_sentences_tell_of_a_trap_and_of_padding() {
    let insight = analyse(&corridor(". P.  ."), &Budget::default());
    let expected = [
        "Difficulty 3.2.",
        "1 of 2 first moves keeps par.",
        "There is exactly one best solution.",
        "The natural move loses par once: at move 1, it costs 2 steps.",
    ];
    assert_eq!(insight.sentences(), expected);
    assert_eq!(insight.traps[0].spots, [Spot::new(3, 1), Spot::new(4, 1)]);

    let insight = analyse(&board("001\n101\n100\n\n000\n000\n000"), &Budget::default());
    assert_eq!(insight.sentences()[4], "2 mazes and 4 walls can go, one at a time, without changing par.");
    assert_eq!((insight.removable[1].marking, insight.removable[1].spots[0].part), (Marking::Grid, 1));
}

#[test]
fn a_count_that_memory_cuts_short_is_only_a_lower_limit() {
    let board = board("%%%%%%%\n%.....%\n%.....%\n%..P..%\n%.....%\n%%%%%%%");
    let whole = analyse(&board, &Budget::default());
    let mut cut_short = 0;
    for kilobytes in (0..12).map(|power| 1 << power) {
        let insight = analyse(&board, &Budget { bytes: kilobytes << 10, ..Budget::default() });
        for (part, all) in
            [(insight.solutions, whole.solutions), (insight.first_moves_on_par, whole.first_moves_on_par)]
        {
            assert!(if part.exact { part == all } else { part.count <= all.count }, "{part} of {all}");
        }
        cut_short += usize::from(insight.stopped.is_some() && insight.answer.status == Status::Optimal);
    }
    assert!(cut_short > 0);
}
