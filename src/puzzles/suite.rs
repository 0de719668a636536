//! The tests that every puzzle must pass. A puzzle implements [`Samples`] and invokes [`shared_suite!`].

use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{Board, Control, Difficulty, Kind, Position, Puzzle, Random, Request, Rules, Stroke, seeded};
use crate::search::audit::cancelled_after;
use crate::search::{Aim, Budget, Memo, Spot, Status, Stopped};
use crate::text::{Line, lines};

pub trait Samples: Puzzle {
    /// The algorithms that may end without a proof on a small board. What they do claim must still be true.
    const INEXACT: &'static [&'static str] = &[];
    /// What a search of [`huge`](Self::huge) may allocate beyond its budget, for the level's own tables and the answer.
    const UNLEASED_BYTES: usize = 512 << 10;

    /// A board that brute force settles in a few milliseconds. Between them they use every rule, and some are
    /// unsolvable.
    fn small(random: &mut Random) -> Self;

    /// A solvable board at the limits of size, which no algorithm settles in a megabyte or in an instant.
    fn huge() -> Self;
}

macro_rules! shared_suite {
    ($puzzle:ty) => {
        $crate::puzzles::suite::shared_suite!($puzzle:
            algorithms_agree_with_brute_force, listed_moves_are_the_legal_ones, formats_round_trip, hints_finish,
            walking_back_wins,            budgets_and_cancelling_are_kept, garbage_never_panics, edits_keep_the_board_well_formed,
            proposals_follow_their_seed);
    };
    ($puzzle:ty: $($test:ident),+) => {
        $(#[test]
        fn $test() {
            $crate::puzzles::suite::$test::<$puzzle>();
        })+
    };
}
pub(super) use shared_suite;

/// The best score of a whole game from `position`, by visiting every state under the plain rules.
pub fn brute_force<P: Rules>(board: &P, position: &Position) -> Option<u32> {
    let mut seen = HashSet::from([position.state::<P>().clone()]);
    let mut queue = VecDeque::from([(position.state::<P>().clone(), position.moves_made)]);
    let mut best = None;
    while let Some((state, moves_made)) = queue.pop_front() {
        if board.is_won(&state) {
            best = best.max(Some(board.score(&state, moves_made)));
            if P::ABOUT.aim == Aim::FewestMoves {
                break;
            }
            continue;
        }
        for step in board.moves(&state) {
            let mut next = state.clone();
            board.play(&mut next, step).expect("a listed move is legal");
            if seen.insert(next.clone()) {
                queue.push_back((next, moves_made + 1));
            }
        }
    }
    best
}

/// The position after up to four random moves.
pub fn mid_game(board: &Board, random: &mut Random) -> Position {
    let mut position = board.opening();
    for _ in 0..random.random_range(0..5) {
        if let Some(step) = board.legal_moves(&position).choose(random) {
            position = board.after(&position, std::slice::from_ref(step)).unwrap();
        }
    }
    position
}

fn samples<P: Samples>(count: u64) -> impl Iterator<Item = (P, Board, Random)> {
    (0..count).map(|seed| {
        let mut random = seeded(seed);
        let sample = P::small(&mut random);
        (sample.clone(), Board::new(sample), random)
    })
}

pub fn algorithms_agree_with_brute_force<P: Samples>() {
    let mut solvable = 0;
    for (sample, board, mut random) in samples::<P>(200) {
        let position = mid_game(&board, &mut random);
        let best = brute_force(&sample, &position);
        solvable += usize::from(best.is_some() && !position.won);
        for (index, algorithm) in P::ALGORITHMS.iter().enumerate() {
            let answer = board.search(&position, &Request { algorithm: index, ..Request::default() });
            let holds = match answer.status {
                Status::Optimal => answer.score == best,
                Status::Unsolvable => best.is_none(),
                Status::Bounded | Status::Unknown => {
                    let overclaims =
                        best.zip(answer.bound).is_some_and(|(best, bound)| P::ABOUT.aim.beats(best, bound));
                    P::INEXACT.contains(&algorithm.name) && !overclaims
                }
            };
            let picture = board.picture(&position);
            assert!(holds, "{}: the best is {best:?}, not {answer:?}\n{}\n{picture}", algorithm.name, sample.export());
        }
    }
    assert!(solvable >= 50, "only {solvable} samples put the solvers to work");
}

pub fn listed_moves_are_the_legal_ones<P: Samples>() {
    let every_move: Vec<_> = samples::<P>(20).flat_map(|(sample, ..)| sample.moves(&sample.start())).collect();
    for (sample, board, mut random) in samples::<P>(100) {
        let position = mid_game(&board, &mut random);
        if position.won {
            continue;
        }
        let state = position.state::<P>();
        let listed = sample.moves(state);
        for &step in listed.iter().chain(&every_move) {
            let mut next = state.clone();
            let legal = sample.play(&mut next, step).is_ok();
            assert_eq!(legal, listed.contains(&step), "{step} on\n{}", sample.draw(state));
            assert!(legal || next == *state, "the refused move {step} changed the position");
            for text in [step.to_string().to_uppercase(), step.to_string().to_lowercase()] {
                assert_eq!(P::parse_moves(&text), Some(vec![step]));
            }
        }
    }
}

fn assert_round_trips<P: Puzzle>(sample: &P) {
    let rows = sample.to_rows();
    let rows: Vec<_> = rows.iter().zip(1..).map(|(row, number)| Line::new(row, number, 1)).collect();
    assert_eq!(P::from_rows(&rows).as_ref(), Ok(sample));
    assert_eq!(P::import(&sample.export()).map(|imported| imported.board).as_ref(), Ok(sample));
}

pub fn formats_round_trip<P: Samples>() {
    for sample in samples::<P>(100).map(|(sample, ..)| sample).chain([P::blank(), P::huge()]) {
        assert_round_trips(&sample);
        let clean = sample.export();
        let indented: String = clean.lines().map(|line| format!("\t {line}  \n")).collect();
        let titled = format!("Level 10: my best\n\n{clean}");
        for text in [format!("\n\n{indented}\n\n"), titled, clean.to_uppercase(), clean.to_lowercase(), clean] {
            assert_eq!(Kind::claiming(&text, "").map(|(kind, _)| kind.name), Some(P::ABOUT.name), "{text}");
            assert_eq!(P::import(&text).map(|imported| imported.board).as_ref(), Ok(&sample), "{text}");
        }
    }
}

pub fn hints_finish<P: Samples>() {
    for (_, board, mut random) in samples::<P>(40) {
        let memo = Memo::default();
        let request = Request { memo: Some(&memo), ..Request::default() };
        let mut position = mid_game(&board, &mut random);
        let promise = board.search(&position, &request);
        for _ in &promise.moves {
            let hint = board.search(&position, &request);
            assert_eq!((hint.status, hint.score), (Status::Optimal, promise.score));
            position = board.after(&position, &hint.moves[..hint.moves.len().min(1)]).unwrap();
        }
        assert_eq!(position.won.then_some(position.score), promise.score);
    }
}

/// With no time to search, a hint is the way back to a known win, wherever the rules allow one.
pub fn walking_back_wins<P: Samples>() {
    let no_time = Budget::default().with_time(Duration::ZERO);
    for (sample, board, mut random) in samples::<P>(100) {
        let known_win = &board.search(&board.opening(), &Request::default()).moves;
        let shared = random.random_range(0..=known_win.len());
        let mut played = known_win[..shared].to_vec();
        let mut position = board.after(&board.opening(), &played).unwrap();
        for _ in 0..random.random_range(0..12) {
            let moves = if position.won { Vec::new() } else { sample.moves(position.state::<P>()) };
            let is_reversible = |&&step: &&P::Move| {
                let mut state = position.state::<P>().clone();
                sample.play(&mut state, step).is_ok()
                    && (sample.is_won(&state)
                        || P::reverse(step).is_some_and(|back| sample.play(&mut state, back).is_ok()))
            };
            if let Some(step) = moves.choose(&mut random).filter(is_reversible) {
                played.push(step.to_string());
                position = board.after(&position, &played[played.len() - 1..]).unwrap();
            }
        }
        let answer = board.search(&position, &Request { played: &played, known_win, ..Request::within(&no_time) });
        let most = played.len() - shared + known_win.len() - shared;
        let walks_back = answer.score.is_some() && (answer.moves.len() <= most || P::ABOUT.aim != Aim::FewestMoves);
        assert!(walks_back || known_win.is_empty(), "{answer:?} after {played:?} on\n{}", sample.export());
    }
}

pub fn budgets_and_cancelling_are_kept<P: Samples>() {
    /// Enough to compile the level, to reach the next look at the budget, and to replay a long line.
    const WORK_TO_STOP: u64 = 100_000;

    let board = Board::new(P::huge());
    let (opening, megabytes) = (board.opening(), |megabytes| Budget::default().with_megabytes(megabytes));
    let cases = [
        (megabytes(1), 0),
        (megabytes(1), 1000),
        (megabytes(1), 30_000),
        (megabytes(8), 300_000),
        (megabytes(8).with_time(Duration::ZERO), 10 * WORK_TO_STOP),
    ];
    let mut cancels = 0;
    for (algorithm, name) in P::ALGORITHMS.iter().map(|algorithm| algorithm.name).enumerate() {
        for (budget, cancel_at) in &cases {
            let (answer, usage) = cancelled_after(*cancel_at, |cancel| {
                board.search(&opening, &Request { algorithm, ..Request::within(&budget.clone().with_cancel(cancel)) })
            });
            let spent_at = if budget.time.is_zero() { 0 } else { *cancel_at };
            let case = format!("{name}, given {} bytes and {spent_at} units of work: {usage:?}", budget.bytes);
            assert!(answer.reason().is_some() || (spent_at > 0 && answer.status == Status::Optimal), "{case}");
            assert!(usage.work <= spent_at + WORK_TO_STOP, "{case}");
            assert!(usage.peak_bytes <= (budget.bytes + P::UNLEASED_BYTES).cast_signed(), "{case}");
            cancels += usize::from(spent_at > 0 && answer.stopped == Some(Stopped::Cancelled));
        }
    }
    assert!(cancels >= 3, "only {cancels} searches were still at work when they were cancelled");
}

/// A few random cuts, insertions and repeats.
pub fn mangle(text: &str, random: &mut Random) -> String {
    const PIECES: &[&str] =
        &["\n", " ", ",", "-1", "0", "1", "255", "99999999999999999999", "1e308", "é", "|", "[", "]", "\"", "@", "%"];
    let mut text = text.to_owned();
    for _ in 0..random.random_range(1..4) {
        let from = text.floor_char_boundary(random.random_range(0..=text.len()));
        let to = text.floor_char_boundary(from + random.random_range(0..6));
        let piece = match random.random_range(0..3) {
            0 => String::new(),
            1 => text[from..to].repeat(random.random_range(2..9)),
            _ => PIECES.choose(random).unwrap().to_string(),
        };
        text.replace_range(from..to, &piece);
    }
    text
}

pub fn garbage_never_panics<P: Samples>() {
    let brief = Request::within(&Budget::default().with_time(Duration::from_millis(2)));
    for (sample, board, mut random) in samples::<P>(500) {
        let (file, rows) = (mangle(&sample.export(), &mut random), mangle(&sample.to_rows().join("\n"), &mut random));
        for read in [P::import(&file).map(|imported| imported.board), P::from_rows(&lines(&rows))] {
            match read {
                Ok(read) => {
                    assert_round_trips(&read);
                    let read = Board::new(read);
                    assert!(!read.picture(&read.opening()).is_empty());
                    read.search(&read.opening(), &brief);
                }
                Err(error) => assert!(!error.cause.is_empty()),
            }
        }
        let moves = mangle(&board.legal_moves(&board.opening()).join(" "), &mut random);
        assert!(board.replay(&moves).err().is_none_or(|illegal| illegal.number >= 1));
    }
}

/// A stroke with any tool, on or near a small grid or anywhere on a map.
pub fn random_stroke(board: &Board, random: &mut Random) -> Stroke {
    let tools = board.kind().tools;
    let tool = random.random_range(0..tools.len());
    let amount = tools[tool].amount.clone().map_or(0, |(_, range)| random.random_range(range));
    let reach = *[4, 4, 10, 600].choose(random).unwrap();
    let part = random.random_range(0..3) / 2;
    let path = (0..random.random_range(1..5))
        .map(|_| Spot { part, x: random.random_range(-1..reach), y: random.random_range(-1..reach) })
        .collect();
    Stroke { tool, amount, erase: random.random_bool(0.25), path }
}

/// One of the board's settings, and a value that its control allows.
pub fn random_setting(board: &Board, random: &mut Random) -> (&'static str, i32) {
    let setting = board.editor_settings().choose(random).expect("every puzzle has a setting").clone();
    let value = match setting.control {
        Control::Number { range, .. } => random.random_range(range),
        Control::Choice { options, .. } => random.random_range(0..options.len() as i32),
        Control::Switch(on) => i32::from(!on),
        Control::Button => random.random(),
    };
    (setting.name, value)
}

pub fn edits_keep_the_board_well_formed<P: Samples>() {
    let mut changes = 0;
    for (_, sample, mut random) in samples::<P>(30) {
        let mut board = if random.random() { sample } else { Board::new(P::blank()) };
        for _ in 0..30 {
            let edited = if random.random_bool(0.8) {
                board.downcast::<P>().unwrap().stroke(&random_stroke(&board, &mut random)).map(Board::new)
            } else {
                let (name, value) = random_setting(&board, &mut random);
                board.with_setting(name, value)
            };
            if let Ok(edited) = edited {
                changes += usize::from(edited != board);
                board = edited;
                assert_round_trips::<P>(board.downcast().unwrap());
                assert!(board.editor_advice().iter().all(|advice| !advice.text.is_empty()));
            }
        }
    }
    assert!(changes >= 100, "only {changes} edits changed anything");
}

pub fn proposals_follow_their_seed<P: Samples>() {
    for difficulty in Difficulty::ALL {
        let [first, again, other] = [1, 1, 2].map(|seed| P::propose(difficulty, &mut seeded(seed)));
        assert_round_trips(&first);
        assert_eq!(first, again);
        assert_ne!(first, other);
    }
}
