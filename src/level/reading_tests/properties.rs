use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{encodings, load, wrappings};
use crate::level::{Level, Source};
use crate::puzzles::suite::{Samples, mangle};
use crate::puzzles::{Board, Difficulty, KINDS, Random, boom, dice, ftl, mazes, pacman, seeded};

/// Small boards that use every rule, and boards as the generator makes them.
pub fn boards(count: usize, random: &mut Random) -> Vec<Board> {
    fn small<P: Samples>(random: &mut Random) -> Board {
        Board::new(P::small(random))
    }
    let makers =
        [small::<pacman::Pacman>, small::<dice::Dice>, small::<boom::Boom>, small::<ftl::Ftl>, small::<mazes::Mazes>];
    let mut boards: Vec<_> = makers.iter().cycle().take(5 * count).map(|make| make(random)).collect();
    for kind in KINDS {
        boards.extend(Difficulty::ALL.map(|difficulty| (kind.propose)(difficulty, random)));
        boards.push((kind.blank)());
    }
    boards
}

fn forms(board: &Board) -> [String; 3] {
    [board.exchange_text(), board.picture(&board.opening()), Level::new("Mine", board.clone()).to_ron()]
}

/// A board of one line could be anything, and needs its own file to be told from a title.
fn has_several_lines(text: &str) -> bool {
    text.lines().nth(1).is_some()
}

#[test]
fn every_form_of_a_board_reads_back_however_it_is_wrapped_and_saved() {
    let mut random = seeded(1);
    for board in boards(150, &mut random) {
        for form in forms(&board) {
            let wrapped = if has_several_lines(&form) { wrappings(&form) } else { Vec::new() };
            for text in wrapped.iter().chain([&form]) {
                let bytes = encodings(text).swap_remove(random.random_range(0..5));
                let loaded = Source::from_bytes(None, bytes).unwrap().load();
                assert_eq!(loaded.map(|it| it.level.board).as_ref(), Ok(&board), "{text}");
            }
        }
    }
}

#[test]
fn all_that_solve_prints_reads_back_as_the_same_board_and_moves() {
    for board in boards(150, &mut seeded(2)).into_iter().take(5 * 150) {
        let level = Level::new("A title: up", board.clone());
        let answer = level.solve(&Default::default());
        let report = anstream::adapter::strip_str(&crate::cli::report(&level, &board.opening(), &answer)).to_string();
        let loaded = load(&report).unwrap_or_else(|error| panic!("{report}{error}"));
        assert_eq!(loaded.level, level, "{report}");
        assert!(loaded.notes.iter().all(|note| !note.contains("another level")), "{report}");
        let json = [serde_json::to_string(&answer).unwrap(), serde_json::to_string_pretty(&answer.moves).unwrap()];
        let course = (level.kind() == "boom").then(|| boom::course_lines(&answer.moves));
        for moves in json.into_iter().chain(course).chain(answer.score.map(|_| report)) {
            assert_eq!(board.read_moves(&moves).as_ref(), Ok(&answer.moves), "{moves}");
        }
    }
}

/// Mangles and splices texts of every form. Whatever is read must be a board that can be written and read again.
fn fuzz(seed: u64, rounds: usize) {
    const PASTES: &[&str] = &[
        "Start:\nBCA\nDEF\nGHI\nGoal:\nABC\nDEF\nGHI",
        "3x3:2,1,3,4,5,6,7,8,9",
        "[[3, 1, 2], [0, 4, 5], [6, 7, 8]]",
        "Goal: perfect\n0 1 0   0 0\n\n0 0 0   1 0",
        "% % % %\n\n  P - %\n\n% . % %",
        "board = {‘white’: [(1, 0, 0),], /* é */ “black”: [[1.0, 2, 0]]}",
        "MOVE 1 from (0, 0) to (0, 1).\n['Row0', \"−2C1\"] # ↑ North",
    ];
    const PIECES: &[&str] =
        &["\n\n", "\t", "> ", "```", "'", "“", "\u{a0}", ":", "(", ")", "{", "}", "#", "/*", "P", "@", " -> "];
    let mut random = seeded(seed);
    let boards = boards(20, &mut random);
    let mut texts: Vec<_> = boards.iter().flat_map(forms).collect();
    texts.extend(PASTES.iter().cycle().take(200).map(|text| text.to_string()));
    for _ in 0..rounds {
        let mut text = texts.choose(&mut random).unwrap().clone();
        for _ in 0..random.random_range(1..4) {
            let at = text.floor_char_boundary(random.random_range(0..=text.len()));
            match random.random_range(0..8) {
                0 => text = wrappings(&text).swap_remove(random.random_range(0..5)),
                1 => text.insert_str(at, texts.choose(&mut random).unwrap()),
                2 => text.truncate(at),
                3..6 => text.insert_str(at, PIECES.choose(&mut random).unwrap()),
                _ => text = mangle(&text, &mut random),
            }
        }
        let check = || {
            match load(&text) {
                Ok(loaded) => {
                    let board = &loaded.level.board;
                    for form in [board.exchange_text(), loaded.level.to_ron()] {
                        assert_eq!(load(&form).map(|again| again.level.board).as_ref(), Ok(board), "{form}");
                    }
                }
                Err(error) => assert!(error.position().is_none_or(|(line, _)| line <= text.lines().count() + 1)),
            }
            for kind in KINDS {
                assert!((kind.import)(&text).err().is_none_or(|error| !error.cause.is_empty()));
            }
            for board in &boards[..KINDS.len()] {
                assert!(board.replay(&text).err().is_none_or(|illegal| illegal.number >= 1));
            }
        };
        assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(check)).is_ok(), "{text:?}");
    }
}

#[test]
fn garbage_is_refused_or_read_as_a_whole_board() {
    fuzz(0, 5_000);
}

#[test]
#[ignore = "takes minutes; run it after changing a reader"]
fn a_great_deal_of_garbage_is_refused_or_read_as_a_whole_board() {
    (1..=160).for_each(|seed| fuzz(seed, 20_000));
}
