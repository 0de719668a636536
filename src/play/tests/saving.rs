use std::fs;
use std::path::{Path, PathBuf};

use super::{corridor, memory_store};
use crate::level::{Level, Par};
use crate::play::{Document, Draft, Operation, SaveError, SaveJob, SaveTo, Storage, Store};
use crate::puzzles::{KINDS, Kind};

fn par(score: u32, proved: bool, solution: &str) -> Option<Par> {
    Some(Par { score, proved, solution: solution.into() })
}

fn proof() -> Option<Par> {
    par(7, true, "l l r r r r r")
}

fn detour() -> Option<Par> {
    par(8, false, "r r r l l l l l")
}

fn save(document: &mut Document, to: SaveTo, store: &Store) -> Result<PathBuf, SaveError> {
    let saved = document.prepare_save(to).run(store)?;
    document.finish_save(&saved);
    Ok(saved.path)
}

fn read(store: &Store, path: &Path) -> Level {
    store.open(path).unwrap().load().unwrap().level
}

/// A document on a file of the library.
fn opened(level: Level, store: &Store) -> (Document, PathBuf) {
    let path = save(&mut Document::new(level, None), SaveTo::OwnFile, store).unwrap();
    (Document::new(read(store, &path), Some(path.clone())), path)
}

#[test]
fn a_save_keeps_a_proof_that_the_search_has_not_yet_repeated() {
    let store = Store::in_memory();
    let (mut document, path) = opened(Level { par: proof(), ..corridor() }, &store);
    document.set_title("Renamed".into());
    document.set("Columns", 12).unwrap();
    assert_eq!(document.level().par, None);
    document.undo();
    for so_far in [None, detour(), par(7, false, "l l r r r r r")] {
        document.note_par(&corridor().board, so_far);
        save(&mut document, SaveTo::OwnFile, &store).unwrap();
        assert_eq!(read(&store, &path), Level { title: "Renamed".into(), par: proof(), ..corridor() });
    }
}

#[test]
fn a_save_writes_the_best_par_that_was_shown_and_only_for_its_own_board() {
    let store = Store::in_memory();
    let (mut document, path) = opened(Level { par: par(8, true, "r r r l l l l l"), ..corridor() }, &store);
    // A better line refutes a false proof; a line that does not make its score counts for nothing.
    for (noted, written) in
        [(par(7, false, "l l r r r r r"), (7, false)), (par(2, true, "l l"), (7, false)), (proof(), (7, true))]
    {
        document.note_par(&corridor().board, noted);
        assert!(!document.is_unsaved() && !document.can_undo());
        save(&mut document, SaveTo::OwnFile, &store).unwrap();
        assert_eq!(read(&store, &path).par.map(|par| (par.score, par.proved)), Some(written));
    }
    document.set("Columns", 12).unwrap();
    document.note_par(&corridor().board, proof());
    save(&mut document, SaveTo::OwnFile, &store).unwrap();
    assert_eq!(read(&store, &path).par, None);
}

#[test]
fn a_proof_that_reached_the_file_from_outside_is_kept() {
    let (memory, store) = memory_store();
    let (mut document, path) = opened(Level { par: detour(), ..corridor() }, &store);
    memory.write(&path, Level { par: proof(), ..corridor() }.to_ron().as_bytes()).unwrap();
    save(&mut document, SaveTo::OwnFile, &store).unwrap();
    assert_eq!((read(&store, &path).par, document.level().par.clone()), (proof(), proof()));
}

#[test]
fn a_pasted_level_of_another_puzzle_gets_a_file_of_its_own() {
    for (&one, &other) in KINDS.iter().zip(KINDS.iter().cycle().skip(1)) {
        let store = Store::in_memory();
        let (mut document, path) = opened(Level::blank(one), &store);
        document.replace(Level::blank(other));
        assert_eq!((document.path(), document.unsaved().unwrap().path), (None, None));
        let new = save(&mut document, SaveTo::OwnFile, &store).unwrap();
        assert_eq!([&path, &new].map(|path| read(&store, path)), [one, other].map(Level::blank));
        document.undo();
        assert_eq!((document.path(), document.is_unsaved()), (Some(&*path), false));
        document.redo();
        assert_eq!((document.path(), document.is_unsaved()), (Some(&*new), false));
    }
}

#[test]
fn a_recovered_draft_does_not_replace_another_puzzle() {
    let store = Store::in_memory();
    let dice = Level::blank(Kind::named("dice").unwrap());
    let (_, path) = opened(dice.clone(), &store);
    let mut document = Document::recover(Draft { level: corridor(), path: Some(path.clone()) });
    assert!(document.is_unsaved());
    let new = save(&mut document, SaveTo::OwnFile, &store).unwrap();
    assert_eq!([&path, &new].map(|path| read(&store, path)), [dice, corridor()]);
}

#[test]
fn a_typed_name_needs_no_extension() {
    for &kind in KINDS {
        let store = Store::in_memory();
        let mut document = Document::new(Level::blank(kind), None);
        document.set_title("Mine".into());
        let typed = store.home().join("far/take 1.2");
        let exported = save(&mut document, SaveTo::Export(typed.clone()), &store).unwrap();
        assert_eq!(exported, typed.with_added_extension(kind.extension));
        assert_eq!(read(&store, &exported).board, *document.board());
        assert_eq!((document.path(), document.is_unsaved()), (None, true));

        let saved = save(&mut document, SaveTo::File(typed.clone()), &store).unwrap();
        assert_eq!((&saved, &read(&store, &saved)), (&typed.with_added_extension("ron"), document.level()));
        assert_eq!((document.path(), document.is_unsaved()), (Some(&*saved), false));
        assert_eq!(store.library().elsewhere.levels().collect::<Vec<_>>(), [document.level()]);
    }
}

#[test]
fn another_file_is_replaced_only_after_asking() {
    let store = Store::in_memory();
    let (_, path) = opened(corridor(), &store);
    let mut document = Document::new(Level { title: "Other".into(), ..corridor() }, None);
    let refused = save(&mut document, SaveTo::File(path.with_extension("")), &store);
    let Err(SaveError::WouldOverwrite { path: asked, confirmed }) = refused else { panic!("{refused:?}") };
    assert_eq!((&asked, read(&store, &path)), (&path, corridor()));
    document.finish_save(&confirmed.run(&store).unwrap());
    assert_eq!((document.path(), &read(&store, &path)), (Some(&*path), document.level()));
}

#[test]
fn a_failed_save_keeps_the_file_and_the_work() {
    let (memory, store) = memory_store();
    let (mut document, path) = opened(corridor(), &store);
    let before = memory.files();
    document.set_title("Changed".into());
    memory.fail_writes(true);
    for to in [SaveTo::OwnFile, SaveTo::File("other".into()), SaveTo::Export("other".into()), SaveTo::File("".into())] {
        assert!(matches!(save(&mut document, to, &store), Err(SaveError::Failed(_))));
        assert_eq!((memory.files(), document.path(), document.is_unsaved()), (before.clone(), Some(&*path), true));
    }
    memory.fail_writes(false);
    save(&mut document, SaveTo::OwnFile, &store).unwrap();
    assert_eq!((&*read(&store, &path).title, document.is_unsaved()), ("Changed", false));
}

#[test]
fn saves_run_on_another_thread_while_editing_goes_on() {
    let store = Store::in_memory();
    let mut document = Document::new(corridor(), None);
    let [first, second] = ["First", "Second"].map(|title| {
        document.set_title(title.into());
        document.prepare_save(SaveTo::OwnFile)
    });
    document.set_title("Third".into());
    let run = |job: SaveJob| std::thread::scope(|scope| scope.spawn(|| job.run(&store)).join().unwrap().unwrap());
    for saved in [second, first].map(run) {
        document.finish_save(&saved);
    }
    assert_eq!(store.library().loose.levels().map(Level::title).collect::<Vec<_>>(), ["Second"]);
    assert!(document.is_unsaved());
    document.undo();
    assert!(!document.is_unsaved());
}

#[test]
fn new_levels_end_their_pack_in_the_order_of_their_saves() {
    let store = Store::in_memory();
    let pack = store.apply(Operation::CreatePack { title: "Mine".into() }).unwrap().path.unwrap();
    for title in ["Z", "A", "M"] {
        let mut document = Document::new_in_pack(Level { title: title.into(), ..corridor() }, pack.clone());
        (0..2).for_each(|_| drop(save(&mut document, SaveTo::OwnFile, &store).unwrap()));
    }
    assert_eq!(store.library().packs[0].levels().map(Level::title).collect::<Vec<_>>(), ["Z", "A", "M"]);
}

#[test]
fn a_file_on_disk_keeps_its_comments() {
    let folder = tempfile::tempdir().unwrap();
    let (store, path) = (Store::at(folder.path().join("home")), folder.path().join("level.ron"));
    fs::write(&path, corridor().to_ron().replace("    board", "    // Mind the left end.\n    board")).unwrap();
    let mut document = Document::new(Level::open(&path).unwrap(), Some(path.clone()));
    document.set_title("A \"quoted\" \\ title\n".into());
    document.note_par(&corridor().board, proof());
    save(&mut document, SaveTo::OwnFile, &store).unwrap();
    assert!(fs::read_to_string(&path).unwrap().contains("// Mind the left end."));
    assert_eq!((&Level::open(&path).unwrap(), document.unsaved()), (document.level(), None));
}

#[test]
fn a_title_cannot_steer_a_path() {
    let store = Store::in_memory();
    for (title, name) in
        [("../../etc/passwd", "pacman-etc-passwd"), ("C:\\con", "pacman-c-con"), ("..", "pacman"), ("", "pacman-2")]
    {
        let (_, path) = opened(Level { title: title.into(), ..corridor() }, &store);
        assert_eq!(path, store.levels_folder().join(format!("{name}.ron")));
    }
}
