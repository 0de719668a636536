//! Daily puzzles and their streaks.

use std::collections::HashSet;
use std::time::Duration;

use super::{corridor, memory_store};
use crate::level::Level;
use crate::play::{Attempt, Daily, Date, Storage, Store, Streak, Streaks};
use crate::puzzles::{KINDS, Kind};
use crate::search::{Budget, Status, Stopped};

/// Names, each with its par and its level's share code. Every build, on every platform, must give these.
const KNOWN: &str = include_str!("../../../tests/stored/daily-boards.tsv");

fn day(number: u32) -> Date {
    format!("2027-01-{number:02}").parse().unwrap()
}

fn daily(kind: &str, number: u32) -> Daily {
    Daily { kind: Kind::named(kind).unwrap(), date: day(number) }
}

fn win(streaks: &mut Streaks, kind: &str, days: impl IntoIterator<Item = u32>) {
    days.into_iter().for_each(|number| streaks.note_win(daily(kind, number), day(number)).unwrap()());
}

fn lengths(streaks: &Streaks, kind: Option<&str>, today: u32) -> (u32, u32, bool) {
    let Streak { current, longest, won_today } = streaks.streak(kind.and_then(Kind::named), day(today));
    (current, longest, won_today)
}

#[test]
fn known_dates_keep_their_boards() {
    let mut kinds = HashSet::new();
    for line in KNOWN.lines() {
        let [name, par, code] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let level = Daily::named(name, day(1)).unwrap().unwrap().level(&Budget::default()).unwrap();
        assert_eq!(level.par.as_ref().map(|par| par.score), par.parse().ok(), "{name}");
        assert_eq!(Ok(Level { par: None, ..level.clone() }), Level::parse(code), "{name}");
        kinds.insert(level.kind());
    }
    assert_eq!(kinds.len(), KINDS.len());
}

#[test]
fn each_day_has_a_board_of_its_own_with_a_proved_par() {
    for &kind in KINDS {
        let mut boards = HashSet::new();
        for daily in (1..=10).map(|number| Daily { kind, date: day(number) }) {
            let level = daily.level(&Budget::default()).unwrap();
            let (par, answer) = (level.credible_par().unwrap(), level.solve(&Budget::default()));
            assert_eq!((par.proved, answer.status, answer.score), (true, Status::Optimal, Some(par.score)), "{daily}");
            assert!(!answer.moves.is_empty() && boards.insert(level.board.level_rows()), "{daily}");
        }
    }
}

#[test]
fn a_budget_may_stop_a_daily_puzzle_but_never_changes_it() {
    for daily in KINDS.iter().map(|&kind| Daily { kind, date: day(30) }) {
        let board = |budget: Budget| daily.level(&budget).map(|level| level.board);
        let hurried = |micros| board(Budget::default().with_time(Duration::from_micros(micros)));
        let usual = board(Budget::default()).unwrap();
        assert_eq!(hurried(0), Err(Stopped::Time));
        let cramped = [0, 1, 16].map(|megabytes| board(Budget::default().with_megabytes(megabytes)));
        assert!([100, 1000, 10_000].map(hurried).iter().chain(&cramped).flatten().all(|board| *board == usual));
    }
}

#[test]
fn a_daily_puzzle_is_known_by_its_title_and_board() {
    let daily = daily("pacman", 30);
    let level = daily.level(&Budget::default()).unwrap();
    assert_eq!(Daily::of(&Level::parse(&level.share_code(&[]).unwrap()).unwrap()), Some(daily));
    assert_eq!(Daily::of(&Level { board: corridor().board, ..level.clone() }), None);
    assert_eq!(Daily::of(&Level { title: "Mine of 2027-01-30".into(), ..level }), None);
}

#[test]
fn a_name_is_read_alone_or_in_a_link() {
    let named = |word| Daily::named(word, day(5)).map(|daily| daily.map_err(|error| error.to_string()));
    assert_eq!(named("Daily:DICE"), Some(Ok(daily("dice", 5))));
    assert_eq!(named("https://example.org/a/#daily:ftl/2027-01-30"), Some(Ok(daily("ftl", 30))));
    assert!(named("daily:chess").unwrap().unwrap_err().contains("pacman, dice"));
    assert!(named("daily:dice/30-01-2027").unwrap().unwrap_err().contains("YYYY-MM-DD"));
    assert_eq!([named("daily.ron"), named("my/daily:dice"), named("é")], [None, None, None]);
}

#[test]
fn a_result_tells_the_score_and_leads_back_to_its_puzzle() {
    let result = |daily: Daily, score, hinted, current| {
        let game = Attempt { moves: "l l r r r r r".into(), score, hinted };
        daily.result(&corridor(), &game, 7, Streak { current, ..Streak::default() })
    };
    let heading = "Parfect: Pacman daily 2027-01-30\n";
    let (best, worse) = (result(daily("pacman", 30), 7, false, 3), result(daily("pacman", 30), 8, true, 1));
    assert!(best.starts_with(&format!("{heading}★★★ 7 steps, par 7, unaided\n3 days in a row\n")), "{best}");
    assert!(worse.starts_with(&format!("{heading}★★☆ 8 steps, par 7, with help\n")) && worse.lines().count() == 3);
    for daily in KINDS.iter().map(|&kind| Daily { kind, date: day(30) }) {
        let text = format!("My daily: try ({})", result(daily, 7, false, 3).trim());
        assert_eq!((Daily::named_in(&text, day(1)), Level::parse(&text).ok()), (Some(daily), None));
    }
}

#[test]
fn a_streak_lasts_until_a_whole_day_is_missed() {
    let mut streaks = Streaks::new(&Store::in_memory());
    assert_eq!(lengths(&streaks, None, 1), (0, 0, false));
    win(&mut streaks, "dice", [1, 2, 3, 5, 6]);
    win(&mut streaks, "boom", [4, 6, 20]);
    assert_eq!(lengths(&streaks, Some("dice"), 6), (2, 3, true));
    assert_eq!(lengths(&streaks, Some("dice"), 7), (2, 3, false));
    assert_eq!(lengths(&streaks, Some("dice"), 8), (0, 3, false));
    assert_eq!(lengths(&streaks, None, 6), (6, 6, true));
}

#[test]
fn a_win_counts_once_and_only_on_its_own_day() {
    let (memory, store) = memory_store();
    let mut streaks = Streaks::new(&store);
    assert!([4, 6].iter().all(|&opened| streaks.note_win(daily("dice", 5), day(opened)).is_none()));
    assert!(lengths(&streaks, None, 5) == (0, 0, false) && memory.files().is_empty());
    win(&mut streaks, "dice", [5]);
    assert!(streaks.note_win(daily("dice", 5), day(5)).is_none());
}

#[test]
fn neither_a_second_copy_nor_a_failed_write_loses_a_day() {
    let (memory, store) = memory_store();
    let (mut one, mut other) = (Streaks::new(&store), Streaks::new(&store));
    memory.fail_writes(true);
    win(&mut one, "dice", [1]);
    assert!(lengths(&one, None, 1) == (1, 1, true) && store.take_notices().len() == 1);
    memory.fail_writes(false);
    win(&mut other, "dice", [2]);
    win(&mut one, "dice", [3]);
    other.reload();
    assert_eq!([&other, &Streaks::new(&store)].map(|streaks| lengths(streaks, None, 3)), [(3, 3, true); 2]);
}

#[test]
fn stored_days_open_and_a_newer_or_damaged_file_is_kept() {
    let (memory, store) = memory_store();
    let path = |kind: &str| store.home().join(format!("daily/{kind}.ron"));
    let (newer, damaged) = (b"(version: 2, data: ())", b"(version: 1, data: (won: [\"2027-01-0");
    memory.write(&path("dice"), include_bytes!("../../../tests/stored/v2/daily/dice.ron")).unwrap();
    memory.write(&path("boom"), newer).unwrap();
    memory.write(&path("ftl"), damaged).unwrap();
    let mut streaks = Streaks::new(&store);
    assert_eq!(lengths(&streaks, Some("dice"), 2), (3, 3, false));
    win(&mut streaks, "boom", [2]);
    win(&mut streaks, "ftl", [2]);
    assert_eq!(memory.read(&path("boom")).unwrap(), newer);
    assert_eq!(memory.read(&path("ftl").with_added_extension("damaged-1")).unwrap(), damaged);
}
