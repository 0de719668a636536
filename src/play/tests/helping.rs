//! Which games count as helped.

use rand::RngExt;

use super::corridor;
use crate::level::{Level, Par};
use crate::play::{Aid, Progress, Record, Session, Store};
use crate::puzzles::seeded;

const PAR: &str = "llrrrrr";

fn fresh() -> Session {
    Session::new(corridor(), &[], &Record::default(), false)
}

fn play(session: &mut Session, moves: &str) {
    moves.chars().for_each(|step| session.play(&step.to_string()).unwrap());
}

#[test]
fn undo_redo_and_restart_are_no_help() {
    let mut session = fresh();
    play(&mut session, "rr");
    session.undo();
    session.redo();
    session.restart();
    play(&mut session, PAR);
    assert!(session.is_won() && !session.is_helped());
}

#[test]
fn each_way_of_being_helped_counts_and_outlasts_a_restart() {
    let ways: [fn(&mut Session); 5] = [
        |session| session.show(Some(Aid::Hint)),
        |session| session.show(Some(Aid::Nudge)),
        |session| session.set_coach(true),
        |session| session.rewind(0),
        Session::watch_solution,
    ];
    for help in ways {
        let mut session = fresh();
        play(&mut session, "r");
        help(&mut session);
        session.show(None);
        session.set_coach(false);
        session.restart();
        play(&mut session, PAR);
        assert!(session.attempt().hinted);
    }
}

#[test]
fn a_coach_turned_off_before_the_first_move_was_no_help() {
    let mut session = Session::new(corridor(), &[], &Record::default(), true);
    session.set_coach(false);
    play(&mut session, PAR);
    assert!(!session.is_helped());
}

#[test]
fn a_hint_does_not_survive_into_a_game_that_counts_as_unaided() {
    let mut session = fresh();
    play(&mut session, PAR);
    session.undo();
    session.show(Some(Aid::Hint));
    session.redo();
    assert!(session.is_helped());
    session.restart();
    assert_eq!((session.aid(), session.is_helped()), (None, false));
    session.undo();
    assert!(session.is_won() && session.is_helped());
}

#[test]
fn a_solution_seen_after_a_win_spares_that_win_but_not_the_next() {
    let mut session = fresh();
    play(&mut session, PAR);
    session.watch_solution();
    assert!(!session.is_helped());
    session.restart();
    assert!(session.is_helped());
}

#[test]
fn help_is_never_showing_in_an_unaided_game() {
    let random = &mut seeded(12);
    for _ in 0..300 {
        let mut session = fresh();
        for _ in 0..60 {
            match random.random_range(0..14) {
                0 => session.undo(),
                1 => session.redo(),
                2 => session.restart(),
                3 => session.show([None, Some(Aid::Hint), Some(Aid::Nudge)][random.random_range(0..3)]),
                4 => session.set_coach(random.random_bool(0.3)),
                step => _ = session.play(if step < 9 { "l" } else { "r" }),
            }
            let is_coached = session.has_coach() && session.game().position().moves_made > 0 && !session.is_won();
            assert!(session.is_helped() || (session.aid().is_none() && !is_coached));
        }
    }
}

#[test]
fn only_par_made_unaided_earns_the_mark_and_it_is_kept() {
    let level = Level { par: Some(Par { score: 7, proved: true, solution: PAR.into() }), ..corridor() };
    let mut progress = Progress::new(&Store::in_memory());
    for (moves, aid, is_marked) in
        [("rrrlllll", None, false), (PAR, Some(Aid::Nudge), false), (PAR, None, true), (PAR, Some(Aid::Hint), true)]
    {
        let mut session = fresh();
        session.show(aid);
        play(&mut session, moves);
        progress.note(&level, session.attempt(), true, None);
        assert_eq!(progress.record(&level).is_unaided_par(&level), is_marked, "{moves} {aid:?}");
    }
}

#[test]
fn leaving_and_coming_back_does_not_clear_help() {
    let mut session = fresh();
    session.show(Some(Aid::Nudge));
    let record = Record { unfinished: Some(session.attempt()), ..Record::default() };
    assert!(Session::new(corridor(), &[], &record, false).is_helped());
}
