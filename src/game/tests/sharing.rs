//! Share codes, daily puzzles and backups, from one game to another.

use super::driver::{Clipboard, Driver};
use super::{PAR, corridor};
use crate::game::navigation::{Go, Origin, Screen};
use crate::game::playback::Playback;
use crate::game::screens::play::PlayScreen;
use crate::play::{Memory, Storage, Store, Streaks};

/// A new player, who pastes what `sender` has copied.
fn receive(sender: &Driver) -> Driver {
    let mut game = Driver::start(&Store::in_memory(), Go::Title);
    game.app.insert_resource(Clipboard(sender.app.world().resource::<Clipboard>().0.clone()));
    game.keys("ctrl+v");
    game
}

#[test]
fn a_shared_level_opens_and_a_shared_win_earns_nothing() {
    let mut sender = Driver::play(&corridor());
    sender.keys("l");
    assert_eq!(receive(&sender).session().level().board, corridor().board);

    sender.keys(PAR);
    sender.click("Share");
    let (mut proud, mut curious) = (receive(&sender), receive(&sender));
    assert!(proud.shows("Someone won this with 7 steps"));
    proud.click("Play it myself");
    proud.keys(PAR);
    assert!(proud.stored_record(&corridor()).is_unaided_par(&corridor()));
    curious.click("Watch");
    assert_eq!(curious.one::<Playback>().moves_shown(), 7);
    assert!(curious.stored_record(&corridor()).best.is_none() && curious.session().is_helped());
}

#[test]
fn a_daily_win_begins_a_streak_and_its_result_leads_to_the_same_level() {
    let mut game = Driver::start(&Store::in_memory(), Go::Daily(None));
    game.click("Mazes");
    let (level, (_, opened)) = (game.session().level().clone(), game.one::<PlayScreen>().daily.unwrap());
    game.keys("h");
    while !game.session().is_won() {
        game.keys("Space");
    }
    game.click("Share");
    assert_eq!(receive(&game).session().level().board, level.board);
    assert_eq!(Streaks::new(&game.store()).streak(None, opened).current, 1);
    game.keys("Enter");
    assert!(game.screen() == Screen::Daily && game.shows("1 day in a row"));
}

#[test]
fn a_backup_carries_stars_to_another_game() {
    let (old, new) = (Memory::default(), Memory::default());
    let mut game = Driver::start(&Store::on(old.clone()), Go::play(&corridor(), Origin::File));
    game.keys(&format!("{PAR} Esc"));
    game.click("Settings");
    game.choose_file("/all");
    game.click("Save one");
    let path = std::path::Path::new("/all.parbackup");
    new.write(path, &old.read(path).unwrap()).unwrap();

    let mut game = Driver::start(&Store::on(new), Go::Settings);
    game.choose_file("/all.parbackup");
    game.click("Restore one");
    assert!(game.shows("Restored progress on 1 level") && game.stored_record(&corridor()).is_unaided_par(&corridor()));
}
