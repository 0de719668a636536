//! Every nudge is true of a best line. Each claim is checked by replaying the line, with none of the nudges' code.

use std::collections::HashSet;

use super::boom::Boom;
use super::dice::Dice;
use super::ftl::Ftl;
use super::mazes::Mazes;
use super::nudge::winning_states;
use super::pacman::Pacman;
use super::suite::{Samples, brute_force, mid_game};
use super::{Board, Nudge, NudgeKind, Request, seeded};
use crate::search::Spot;

/// A board, a best line as text, and the position before each move and after the last.
struct Game<'a, P: Samples> {
    board: &'a P,
    line: &'a [String],
    states: Vec<P::State>,
}

/// Checks every nudge of many best lines with `is_true`, and that at least `claims` different things were said.
fn check<P: Samples>(claims: usize, is_true: impl Fn(&Game<P>, &Nudge) -> bool) {
    let mut texts = HashSet::new();
    for seed in 0..400 {
        let mut random = seeded(seed);
        let sample = P::small(&mut random);
        let board = Board::new(sample.clone());
        let position = mid_game(&board, &mut random);
        let answer = board.search(&position, &Request::default());
        let line = &answer.moves;
        if line.is_empty() {
            assert_eq!(board.nudge(&position, line), None);
            continue;
        }
        assert_eq!(answer.score, brute_force(&sample, &position));
        assert_eq!(board.nudge(&position, &line[..line.len() - 1]), None, "a line that does not win has no nudge");

        let after = |made| board.after(&position, &line[..made]).unwrap().state::<P>().clone();
        let game = Game { board: &sample, line, states: (0..=line.len()).map(after).collect() };
        let moves: Vec<_> = line.iter().flat_map(|word| P::parse_moves(word).unwrap()).collect();
        let nudges = sample.nudges(&winning_states(&sample, &game.states[0], &moves).unwrap(), &moves);
        assert_eq!(board.nudge(&position, line).as_ref(), Some(&nudges[0]));
        for nudge in nudges {
            assert!(!nudge.spots.is_empty() && is_true(&game, &nudge), "{nudge:?} of {line:?}\n{}", sample.export());
            assert!(nudge.text.chars().all(|c| c.is_ascii_lowercase() || " ,".contains(c)), "{}", nudge.text);
            let avoids = nudge.text.contains("never") || nudge.text.contains("left out");
            assert_eq!(nudge.kind == NudgeKind::Avoid, avoids);
            texts.insert(nudge.text);
        }
    }
    assert!(texts.len() >= claims, "{texts:?}");
}

#[test]
fn pacman_nudges_are_true() {
    check::<Pacman>(2, |Game { board, states, .. }, nudge| {
        let walk: Vec<_> = states.iter().map(|state| board.position(state)).collect();
        match nudge.text.as_str() {
            "the walk ends here" => walk.ends_with(&nudge.spots),
            "the walk passes through here" => walk[1..walk.len() - 1].contains(&nudge.spots[0]),
            _ => false,
        }
    });
}

#[test]
fn dice_nudges_are_true() {
    check::<Dice>(6, |Game { board, line, states }, nudge| {
        let is_row = nudge.text.contains("row");
        let (letter, length) = if is_row { ('R', board.columns()) } else { ('C', board.rows()) };
        let swiped = |word: &str| word.strip_prefix(letter)?.trim_end_matches('\'').parse::<i32>().ok();
        let marked: HashSet<_> = nudge.spots.iter().map(|spot| if is_row { spot.y } else { spot.x }).collect();
        let is_whole = nudge.spots.iter().collect::<HashSet<_>>().len() == marked.len() * length;
        let holds = if nudge.text.starts_with("the last move slides") {
            marked == HashSet::from_iter(swiped(line.last().unwrap()))
        } else {
            line.iter().zip(states.windows(2)).all(|(word, pair)| {
                let stays = |&spot: &Spot| board.die(&pair[0], spot) == board.die(&pair[1], spot);
                swiped(word).is_none_or(|index| !marked.contains(&index) && nudge.spots.iter().all(stays))
            })
        };
        holds && is_whole && nudge.text.contains("these") == (marked.len() > 1)
    });
}

#[test]
fn boom_nudges_are_true() {
    check::<Boom>(3, |Game { line, .. }, nudge| {
        let blasts: Vec<_> = line.iter().filter_map(|word| word.strip_prefix("boom@")).collect();
        let name = |spot: &Spot| format!("{}{}", char::from(b'a' + spot.x as u8), spot.y + 1);
        let marked: Vec<_> = nudge.spots.iter().map(name).collect();
        match nudge.text.as_str() {
            "the only blast goes off here" => marked == blasts && blasts.len() == 1,
            "the blasts go off here" => marked == blasts && blasts.len() > 1,
            "the last blast goes off here" => marked == blasts[blasts.len() - 1..],
            _ => false,
        }
    });
}

#[test]
fn ftl_nudges_are_true() {
    check::<Ftl>(5, |Game { board, states, .. }, nudge| {
        let route: Vec<_> = states.iter().map(|state| board.ship(state)).collect();
        let is_at = |beacon: usize, spot: &Spot| {
            let (x, y) = board.positions()[beacon];
            (x - spot.x as f32).abs() <= 0.5 && (y - spot.y as f32).abs() <= 0.5
        };
        nudge.spots.iter().all(|spot| {
            let beacon = (0..board.beacon_count()).find(|&beacon| is_at(beacon, spot)).unwrap();
            match nudge.text.as_str() {
                text if text.ends_with("left out") => !board.visited(states.last().unwrap(), beacon),
                text if text.ends_with("more than once") => route.iter().filter(|&&stop| stop == beacon).count() > 1,
                "the ship jumps to the exit from here" => route.ends_with(&[beacon, board.exit()]),
                "the ship jumps straight to the exit" => route[1..] == [beacon],
                _ => false,
            }
        })
    });
}

#[test]
fn maze_nudges_are_true() {
    check::<Mazes>(4, |Game { board, states, .. }, nudge| {
        let goal = |maze| {
            let (columns, rows) = board.size(maze);
            Spot::new(columns as i32 - 1, rows as i32 - 1).in_part(maze)
        };
        let home = |maze| states.iter().map(move |state| board.token(state, maze) == goal(maze));
        let goals = |test: &dyn Fn(usize) -> bool| (0..board.count()).filter(|&it| test(it)).map(goal).collect();
        let expected: Vec<_> = match nudge.text.as_str() {
            text if text.ends_with("back") => goals(&|maze| home(maze).skip_while(|home| !home).any(|home| !home)),
            text if text.ends_with("last") => goals(&|maze| home(maze).rev().nth(1) == Some(false)),
            _ => vec![board.token(&states[states.len() / 2], nudge.spots[0].part)],
        };
        nudge.spots == expected
    });
}
