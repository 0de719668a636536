//! The editor's files, questions and analysis.

use std::path::Path;

use super::corridor;
use super::driver::{Clipboard, Driver};
use crate::game::headless::Lane;
use crate::game::navigation::{Go, Screen};
use crate::game::screens::editor::{Analysis, Editor};
use crate::level::{Level, campaign};
use crate::play::{Memory, Store};
use crate::puzzles::KINDS;
use crate::search::Spot;

fn saved(game: &Driver, path: impl AsRef<Path>) -> Level {
    game.store().open(path.as_ref()).and_then(|source| source.load()).unwrap().level
}

fn own_file(game: &Driver) -> Level {
    saved(game, game.document().path().unwrap())
}

/// An editor in which a pellet has been drawn, which makes par 7 no longer and leaves it unsaved.
fn changed(store: &Store) -> Driver {
    let mut game = Driver::start(store, Go::Edit { level: Some(corridor()), path: None, pack: None });
    game.keys("3");
    game.tap(Spot::new(1, 1));
    assert!(game.shows("Par 3, proved"));
    game
}

#[test]
fn leaving_asks_about_unsaved_work() {
    let store = Store::in_memory();
    let mut game = changed(&store);
    game.keys("Esc");
    game.click("Keep editing");
    assert_eq!(game.screen(), Screen::Editor);

    // Closing the window asks too, even from a playtest.
    game.keys("p");
    let window = game.window;
    game.send(bevy::window::WindowCloseRequested { window });
    game.settle();
    assert!(game.shows("Save your changes?") && game.app.should_exit().is_none());
    game.keys("Esc Esc");
    game.click("Save");
    assert_eq!((game.screen(), store.library().loose.levels().count()), (Screen::Title, 1));

    let mut game = changed(&store);
    game.keys("Esc");
    game.click("Discard");
    assert_eq!((game.screen(), game.count::<Editor>(), store.library().loose.levels().count()), (Screen::Title, 0, 1));
    assert!(!Driver::start(&store, Go::NEW_LEVEL).shows("Restore your draft?"));
}

#[test]
fn a_draft_is_offered_after_a_crash() {
    let store = Store::in_memory();
    let board = changed(&store).document().board().clone();
    let mut game = Driver::start(&store, Go::NEW_LEVEL);
    game.click("Restore");
    assert!(*game.document().board() == board && game.document().is_unsaved());
    game.keys("ctrl+s");
    drop(game);
    assert!(Driver::start(&store, Go::NEW_LEVEL).shows("Which puzzle"));
}

#[test]
fn a_failed_save_is_a_notice_and_loses_nothing() {
    let memory = Memory::default();
    let mut game = changed(&Store::on(memory.clone()));
    memory.fail_writes(true);
    game.keys("Esc");
    game.click("Save");
    assert!(game.screen() == Screen::Editor && game.document().is_unsaved() && game.shows("Dismiss"));
    memory.fail_writes(false);
    game.keys("ctrl+s");
    assert_eq!(own_file(&game).par.unwrap().score, 3);
}

#[test]
fn a_save_keeps_a_proof_that_has_not_been_made_again() {
    let level = campaign(KINDS[1]).pop().unwrap();
    let mut game = Driver::unstarted(
        Store::in_memory(),
        (1280, 720),
        Go::Edit { level: Some(level.clone()), path: None, pack: None },
    );
    game.holds_searches = true;
    game.settle();
    game.keys("p Esc ctrl+s");
    // Every search dies, as if its thread had panicked. That is a notice, and the save goes ahead.
    drop(game.queue.take(|lane| lane == Lane::Compute));
    game.settle();
    assert!(game.shows("A background task failed"));
    assert_eq!(own_file(&game).par, level.par);
}

#[test]
fn a_pasted_level_of_another_puzzle_is_saved_apart() {
    let mut game = changed(&Store::in_memory());
    game.keys("ctrl+s");
    let (first, other) = (game.document().path().unwrap().to_owned(), campaign(KINDS[1]).remove(0));
    game.app.insert_resource(Clipboard(other.to_ron()));
    game.keys("ctrl+v ctrl+s");
    assert_eq!((saved(&game, first).kind(), own_file(&game).board), ("pacman", other.board));
}

#[test]
fn typed_names_gain_their_extension_and_overwriting_asks() {
    let mut game = changed(&Store::in_memory());
    for (keys, file) in [("ctrl+shift+s", "/out/mine.ron"), ("ctrl+e", "/out/mine.lay")] {
        game.choose_file("/out/mine");
        game.keys(keys);
        assert_eq!(saved(&game, file).board, *game.document().board());
    }
    game.keys("z");
    for (answer, is_replaced) in [("Keep it", false), ("Replace it", true)] {
        game.choose_file("/out/mine");
        game.keys("ctrl+e");
        game.click(answer);
        assert_eq!(saved(&game, "/out/mine.lay").board == corridor().board, is_replaced);
    }
}

#[test]
fn clicking_untitled_selects_it() {
    let mut game = Driver::edit(&Level::blank(KINDS[0]));
    game.click("Untitled");
    game.type_text("zap");
    game.keys("Enter");
    assert_eq!(game.document().level().title, "zap");
    game.keys("z");
    assert_eq!(game.document().level().title, "Untitled");
}

#[test]
fn insight_is_shown_and_a_suggestion_is_taken_and_undone() {
    let level = campaign(KINDS[0]).remove(4);
    let mut game = Driver::edit(&level);
    game.click("Insight");
    assert!(game.shows("first move"), "{:?}", game.texts());
    game.click("Suggest");
    game.click("Harder");
    let suggestion = game.one::<Analysis>().suggestions[0].clone();
    let at = game.places_of(&suggestion.change)[0];
    game.drag_between(bevy::prelude::MouseButton::Left, at, at);
    assert!(
        *game.document().board() == suggestion.board && game.shows(&format!("Par {}, proved", suggestion.par.score))
    );
    game.keys("z");
    assert_eq!(*game.document().board(), level.board);
}

#[test]
fn suggestions_leave_a_pinned_region_alone() {
    let mut game = Driver::edit(&campaign(KINDS[0])[8]);
    game.keys("0");
    game.drag(Spot::new(0, 0), Spot::new(4, 20));
    game.keys("k");
    game.click("Suggest");
    game.click("Harder");
    let suggestions = &game.one::<Analysis>().suggestions;
    assert!(!suggestions.is_empty() && suggestions.iter().flat_map(|it| &it.spots).all(|spot| spot.x > 4));
}

#[test]
fn every_tool_and_tab_is_in_view_at_800_by_600() {
    for &kind in KINDS {
        let mut game = Driver::unstarted(
            Store::in_memory(),
            (800, 600),
            Go::Edit { level: Some(Level::blank(kind)), path: None, pack: None },
        );
        game.settle();
        let (select, pan) = (crate::game::theme::icon::SELECTION, crate::game::theme::icon::HAND);
        for text in
            ["File", "Save", "Playtest", "Solution", "Level", "Insight", "Suggest", "Untitled", "Easy", select, pan]
        {
            let is_inside = |at: &bevy::prelude::Vec2| (0.0..800.0).contains(&at.x) && (0.0..600.0).contains(&at.y);
            assert!(game.places_of(text).iter().any(is_inside), "{}: {text}", kind.name);
        }
    }
}
