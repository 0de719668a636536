//! "My levels", by pointer.

use bevy::prelude::*;

use super::driver::Driver;
use crate::game::navigation::{Go, Screen};
use crate::game::theme::icon;
use crate::level::{Level, campaign};
use crate::play::{Document, Memory, SaveTo, Store};
use crate::puzzles::KINDS;

/// With three loose levels, called a, b and c.
fn library(memory: &Memory) -> Driver {
    let store = Store::on(memory.clone());
    for (level, title) in campaign(KINDS[0]).into_iter().zip(["a", "b", "c"]) {
        assert!(
            Document::new(Level { title: title.into(), ..level }, None)
                .prepare_save(SaveTo::OwnFile)
                .run(&store)
                .is_ok()
        );
    }
    Driver::start(&store, Go::Library(None))
}

/// Each pack's title and its levels' titles, as the store holds them.
fn stored(game: &Driver) -> String {
    let library = game.store().library();
    let titles = |pack: &crate::level::Pack| {
        pack.chapters
            .iter()
            .map(|it| {
                it.entries.iter().map(|it| it.level.as_ref().unwrap().title.clone()).collect::<Vec<_>>().join(",")
            })
            .collect::<Vec<_>>()
            .join("|")
    };
    library.packs.iter().fold(titles(&library.loose), |text, pack| format!("{text} {}:{}", pack.title, titles(pack)))
}

fn card_menu(game: &mut Driver, card: &str, item: &str) {
    let at = game.places_of(card)[0];
    game.drag_between(MouseButton::Right, at, at);
    game.click(item);
}

fn name(game: &mut Driver, title: &str) {
    game.type_text(title);
    game.keys("Enter");
}

fn new_pack(game: &mut Driver, title: &str) {
    game.click("New pack");
    name(game, title);
}

fn open_pack(game: &mut Driver, title: &str) {
    game.click(&format!("{}  {title}", icon::FOLDER));
}

type Step = (fn(&mut Driver), &'static str);

const STEPS: [Step; 11] = [
    (|game| card_menu(game, "1  a", "Move later"), "b,a,c"),
    (|game| card_menu(game, "3  c", "Delete"), "b,a"),
    (|game| (card_menu(game, "1  b", "Rename…"), name(game, "d")).1, "d,a"),
    (|game| new_pack(game, "p"), "d,a p:"),
    (|game| new_pack(game, "q"), "d,a p: q:"),
    (|game| (game.click("Pack"), game.click("Move up")).1, "d,a q: p:"),
    (|game| (game.click("Pack"), game.click("Rename…"), name(game, "r")).2, "d,a r: p:"),
    (|game| (game.click("Pack"), game.click("Delete the pack")).1, "d,a p:"),
    (|game| card_menu(game, "2  a", "Move to p"), "d p:a"),
    (|game| (open_pack(game, "p"), game.click("Pack"), game.click("Add a chapter…"), name(game, "two")).3, "d p:a|"),
    (|game| card_menu(game, "1  a", "Move later"), "d p:|a"),
];

#[test]
fn each_operation_is_done_undone_and_redone() {
    let mut game = library(&Memory::default());
    for (operate, after) in STEPS {
        let before = stored(&game);
        operate(&mut game);
        assert_eq!(stored(&game), after);
        game.click("Undo");
        assert_eq!(stored(&game), before, "undoing {after}");
        game.click("Redo");
        assert_eq!(stored(&game), after, "redoing");
    }
}

#[test]
fn each_operation_that_cannot_write_says_so_and_loses_nothing() {
    let memory = Memory::default();
    let mut game = library(&memory);
    for (operate, after) in STEPS {
        let files = memory.files();
        memory.fail_writes(true);
        operate(&mut game);
        assert!(memory.files() == files, "{after}");
        game.click("Dismiss");
        memory.fail_writes(false);
        operate(&mut game);
        assert_eq!(stored(&game), after);
    }
}

#[test]
fn a_card_is_dragged_duplicated_and_restored() {
    let mut game = library(&Memory::default());
    let [from, to] = ["3  c", "1  a"].map(|card| game.places_of(card)[0]);
    game.drag_between(MouseButton::Left, from, to);
    assert_eq!(stored(&game), "c,a,b");
    card_menu(&mut game, "2  a", "Delete");
    game.click(&format!("{}  Deleted", icon::TRASH));
    game.click("Restore");
    assert_eq!(stored(&game), "c,a,b");
    game.keys("Esc");
    game.click("My levels");
    card_menu(&mut game, "1  c", "Duplicate");
    assert_eq!(game.store().library().loose.levels().count(), 4);
}

#[test]
fn cards_say_what_is_wrong() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::at(folder.path().into());
    std::fs::create_dir_all(store.levels_folder()).unwrap();
    for (file, text) in [("shut.lay", "%%%%%\n%P%.%\n%%%%%"), ("torn.ron", "(version: 1, puzzle")] {
        std::fs::write(store.levels_folder().join(file), text).unwrap();
    }
    let game = Driver::start(&store, Go::Library(None));
    assert!(game.shows("Unsolvable") && game.shows("Broken"), "{:?}", game.texts());
}

#[test]
fn a_pack_is_exported_imported_and_played_through() {
    let memory = Memory::default();
    let mut game = library(&memory);
    game.choose_file("/out/three");
    game.click("Pack");
    game.click("Export as one file…");
    let file = memory.files().into_keys().find(|path| path.starts_with("/out")).unwrap();
    game.choose_file(file.to_str().unwrap());
    game.click("Import a pack");
    assert_eq!(game.store().library().packs[0].levels().count(), 3);

    game.click("1  a");
    for title in ["a", "b", "c"] {
        assert_eq!(game.session().level().title, title);
        while !game.session().is_won() {
            game.keys("Space");
        }
        game.keys("Enter");
    }
    assert!(game.screen() == Screen::Library && game.shows("9 / 9"));
}

#[test]
fn a_new_level_joins_the_pack_that_it_was_begun_in() {
    let mut game = library(&Memory::default());
    new_pack(&mut game, "p");
    game.click("New level");
    game.click(KINDS[2].title);
    game.click("Easy");
    game.keys("ctrl+s Esc");
    assert_eq!((game.screen(), stored(&game)), (Screen::Library, "a,b,c p:Untitled".into()));
}
