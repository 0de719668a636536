//! The play screen: history, help, review, playback and sound.

use super::driver::Driver;
use super::{PAR, corridor};
use crate::game::board::{Advice, Purpose, Victory};
use crate::game::headless::Lane;
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::playback::Playback;
use crate::game::solver::Solver;
use crate::game::sound::Sound;
use crate::level::{Level, campaign, campaign_pack};
use crate::play::{Coach, Store};
use crate::puzzles::KINDS;
use crate::search::Spot;

#[test]
fn undo_redo_and_restart_work_by_key_and_by_button() {
    let mut game = Driver::play(&corridor());
    game.keys("Left Left z");
    assert_eq!(game.shown().trail, ["l"]);
    for (button, moves) in [("Redo", 2), ("Restart", 0), ("Undo", 2)] {
        game.click(button);
        assert_eq!(game.shown().trail.len(), moves, "{button}");
    }
}

#[test]
fn a_click_walks_and_a_key_does_not_wait_for_the_walk() {
    let mut game = Driver::play(&corridor());
    game.tap(Spot::new(6, 1));
    assert_eq!(game.shown().trail.concat(), "rrr");
    let at = game.position_of(Spot::new(2, 1));
    game.send_pointer(at);
    for state in [bevy::input::ButtonState::Pressed, bevy::input::ButtonState::Released] {
        game.send_button(bevy::prelude::MouseButton::Left, state);
    }
    game.press("Right");
    (0..3).for_each(|_| game.app.update());
    assert_eq!(game.shown().trail.concat(), "rrrllllr");
}

#[test]
fn a_hinted_win_is_never_stored_as_unaided() {
    let mut game = Driver::play(&corridor());
    game.keys("Right Right Right Left Left Left Left Left z h y r");
    game.keys(&"Space ".repeat(9));
    let best = game.stored_record(&corridor()).best.unwrap();
    assert_eq!((best.score, best.hinted), (7, true));
}

#[test]
fn each_kind_of_help_costs_the_crown_and_no_star() {
    for (help, is_unaided) in [
        ("", true),
        ("h h", false),
        ("n n", false),
        ("c", false),
        ("v Enter Esc", false),
        ("Right c u c", false),
        ("Right u z", true),
    ] {
        let mut game = Driver::play(&corridor());
        game.keys(help);
        game.keys(PAR);
        let outcome = game.one::<Victory>().0.unwrap();
        assert_eq!((outcome.stars, outcome.unaided, game.shows("Par, unaided")), (3, is_unaided, is_unaided), "{help}");
        assert_eq!(game.stored_record(&corridor()).is_unaided_par(&corridor()), is_unaided, "{help}");
    }
}

#[test]
fn the_coach_is_on_for_a_new_player_only_in_teaching_levels() {
    let (store, pack) = (Store::in_memory(), std::sync::Arc::new(campaign_pack(KINDS[0])));
    let open = |index| Driver::start(&store, Go::play_from(&pack, index, true).unwrap());
    assert!(!open(pack.entries().count() - 1).session().has_coach());
    let mut first = open(0);
    assert!(first.session().has_coach() && first.one::<Advice>().gesture.is_some());
    first.keys("c");
    assert_eq!(store.settings().coach, Coach::Off);
    assert!(!open(0).session().has_coach());
}

#[test]
fn the_coach_speaks_after_each_move() {
    let mut game = Driver::play(&corridor());
    game.keys("Left");
    assert!(!game.shows("On par"));
    game.keys("c");
    assert!(game.shows("On par: 6 steps to go"));
    game.keys("Right");
    assert!(game.shows("Off par"));
    game.click("Rewind");
    assert_eq!(game.shown().trail, ["l"]);
}

#[test]
fn a_nudge_is_drawn_until_the_next_move() {
    for &kind in KINDS {
        let mut game = Driver::play(&campaign(kind)[6]);
        game.keys("n");
        assert!(
            game.one::<Advice>().nudge.is_some()
                && game.one::<Advice>().hint.is_none()
                && game.shows("On a best route: ")
        );
    }
    let mut game = Driver::play(&corridor());
    game.keys("n Left");
    assert_eq!(game.one::<Advice>().nudge, None);
}

#[test]
fn the_review_names_the_slip_and_resumes_before_it() {
    let mut game = Driver::play(&corridor());
    game.keys("Left Right Left Left Right Right Right Right Right");
    game.click("Move 2 cost 2");
    assert_eq!((game.shown().trail.concat(), game.one::<Advice>().hint.as_deref()), ("l".into(), Some("l")));
    assert!(game.session().is_helped());
}

#[test]
fn playback_runs_to_the_end_and_leaves_the_game_alone() {
    let mut game = Driver::play(&corridor());
    game.keys("Right v Enter");
    assert_eq!((game.shown().purpose, game.one::<Playback>().moves_shown()), (Purpose::Watch, 7));
    game.keys("Left Left");
    assert!(game.shows("Move 5 of 7"));
    game.keys("Esc");
    assert_eq!(
        (game.screen(), game.shown().purpose, game.shown().trail.concat()),
        (Screen::Play, Purpose::Play, "r".into())
    );
    assert_eq!(game.stored_record(&corridor()).best, None);
}

#[test]
fn an_unfinished_game_is_resumed_from_the_title() {
    let store = Store::in_memory();
    Driver::start(&store, Go::play(&corridor(), Origin::File)).keys("Left Left");
    let mut game = Driver::start(&store, Go::Title);
    game.keys("Enter");
    assert_eq!((game.screen(), game.shown().trail.concat()), (Screen::Play, "ll".into()));
}

#[test]
fn a_campaign_opens_on_the_first_level_not_yet_won_and_leads_on() {
    let (levels, mut game) = (campaign(KINDS[0]), Driver::start(&Store::in_memory(), Go::Campaign(KINDS[0])));
    let hints = |level: &Level| "Space ".repeat(1 + level.par.as_ref().unwrap().score as usize);
    game.keys(&format!("Enter {} Enter", hints(&levels[0])));
    assert_eq!(game.session().level().title, levels[1].title);
    game.keys(&format!("{} Esc Enter", hints(&levels[1])));
    assert_eq!(game.session().level().title, levels[2].title);
}

#[test]
fn held_keys_repeat_moves_and_nothing_else() {
    let mut game = Driver::play(&corridor());
    game.hold("Right", 2);
    game.keys("ctrl+s");
    assert_eq!((game.shown().trail.concat(), game.shows("wall")), ("rrr".into(), false));

    let mut game = Driver::play(&campaign(KINDS[2])[0]);
    game.keys("h");
    while game.app.world().resource::<Solver>().now().remaining > 1 {
        game.keys("Space");
    }
    game.keys("Enter");
    game.hold("Enter", 3);
    assert_eq!((game.screen(), game.session().is_won()), (Screen::Play, true));

    let mut game = Driver::edit(&corridor());
    game.hold("p", 3);
    assert_eq!(game.screen(), Screen::Playtest);
}

#[test]
fn a_search_that_is_superseded_still_teaches_the_tree() {
    let mut game = Driver::unstarted(
        Store::in_memory(),
        (1280, 720),
        Go::Edit { level: Some(corridor()), path: None, pack: None },
    );
    game.holds_searches = true;
    game.settle();
    // The search ends in the very frame that a playtest begins.
    game.queue.take(|lane| lane == Lane::Compute).into_iter().for_each(|work| work());
    game.keys("p Right Esc");
    assert!(game.shows("Par 7, proved"));
}

#[test]
fn sounds_follow_play_and_m_mutes_them() {
    let mut game = Driver::play(&corridor());
    game.keys("Up Left Left z y h");
    game.keys(&"Space ".repeat(5));
    let heard = game.take_sounds();
    assert_eq!(heard[..4], [Sound::Refusal, Sound::Move(0), Sound::Pellet(1), Sound::Undo]);
    assert!(heard.contains(&Sound::Hint) && heard.last() == Some(&Sound::Win(3)));
    game.keys("m z z Up");
    assert!(game.take_sounds().is_empty() && game.store().settings().muted);
}

#[test]
fn the_title_plays_a_silent_demo_and_then_sleeps() {
    let game = Driver::start(&Store::in_memory(), Go::Title);
    assert!(game.shown().position.moves_made > 0 && game.take_sounds().is_empty());
}
