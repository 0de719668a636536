use std::path::{Path, PathBuf};

use super::{corridor, memory_store};
use crate::level::{Error, Level, Pack, Par};
use crate::play::{Applied, Condition, Document, Library, Operation, Place, SaveTo, Storage, Store};
use crate::search::Budget;

pub(super) fn titled(title: &str) -> Level {
    Level { title: title.into(), ..corridor() }
}

pub(super) fn put(store: &Store, name: &str, text: &str) -> PathBuf {
    let path = store.levels_folder().join(name);
    store.write(&path, text.as_bytes()).unwrap();
    path
}

/// Fills a store with what [`FILLED`] shows. The pack `two` has no manifest, and its `e` is in an exchange format.
pub(super) fn fill(store: &Store) {
    for (name, title) in
        [("l.ron", "L"), ("one/a.ron", "A"), ("one/b.ron", "B"), ("one/c.ron", "C"), ("two/a.ron", "D")]
    {
        put(store, name, &format!("// About {title}.\n{}", titled(title).to_ron()));
    }
    put(store, "two/e.lay", &corridor().board.exchange_text());
    let manifest = r#"// My notes.
        (version: 1, title: "One", chapters: [(title: "I", levels: ["b.ron", "a.ron"]), (title: "II", levels: ["c.ron"])])"#;
    put(store, "one/pack.ron", manifest);
    Document::new(titled("F"), None).prepare_save(SaveTo::File(store.home().join("far/f"))).run(store).unwrap();
}

const FILLED: &str = "My levels (L), One I(B A) II(C), two (D e), Saved elsewhere (F)";

/// A teaching chapter has a `!`.
pub(super) fn outline(pack: &Pack) -> String {
    assert_eq!(pack.faults, []);
    let mut titles = pack.cards().into_iter().map(|card| card.title);
    pack.chapters.iter().fold(pack.title.clone(), |outline, chapter| {
        let levels: Vec<_> = titles.by_ref().take(chapter.entries.len()).collect();
        format!("{outline} {}{}({})", chapter.title, if chapter.teaching { "!" } else { "" }, levels.join(" "))
    })
}

fn shown(store: &Store) -> String {
    let library = store.library();
    let trash = library.trash.iter().map(|deleted| format!("trash {}", deleted.title));
    library.all().map(outline).chain(trash).collect::<Vec<_>>().join(", ")
}

/// Each operation on a filled store, with a part of [`FILLED`] and what it becomes.
fn operations(store: &Store) -> Vec<(Operation, String)> {
    use Operation::*;
    let at = |name: &str| name.split('/').fold(store.levels_folder(), |path, part| path.join(part));
    let (one, two, far) = (|| at("one"), || at("two"), || store.home().join("far/f.ron"));
    let place = |pack, chapter, index| Place { pack, chapter, index };
    let changed =
        |parts: &[(&str, &str)]| parts.iter().fold(FILLED.to_owned(), |all, (old, new)| all.replace(old, new));
    let (no_far, title) = ((", Saved elsewhere (F)", ""), || " New ".to_owned());
    vec![
        (CreatePack { title: title() }, changed(&[("e),", "e), New (),")])),
        (RenamePack { pack: two(), title: title() }, changed(&[("two", "New")])),
        (MovePack { pack: two(), to: 0 }, changed(&[(" two (D e),", ""), ("One", "two (D e), One")])),
        (DeletePack { pack: one() }, changed(&[(" One I(B A) II(C),", ""), ("(F)", "(F), trash One")])),
        (DeletePack { pack: two() }, changed(&[(" two (D e),", ""), ("(F)", "(F), trash two")])),
        (Import(store.pack_file(&one()).unwrap()), changed(&[("e),", "e), One I(B A) II(C),")])),
        (AddChapter { pack: one(), title: title() }, changed(&[("(C)", "(C) New()")])),
        (EditChapter { pack: one(), chapter: 1, title: title(), teaching: true }, changed(&[("II", "New!")])),
        (MoveChapter { pack: one(), chapter: 0, to: 9 }, changed(&[("I(B A) II(C)", "II(C) I(B A)")])),
        (RemoveChapter { pack: one(), chapter: 0 }, changed(&[("I(B A) II(C)", "II(B A C)")])),
        (RemoveChapter { pack: one(), chapter: 1 }, changed(&[("I(B A) II(C)", "I(B A C)")])),
        (MoveLevel { level: at("one/b.ron"), to: place(one(), 0, 1) }, changed(&[("B A", "A B")])),
        (MoveLevel { level: at("one/c.ron"), to: place(one(), 0, 0) }, changed(&[("B A) II(C", "C B A) II(")])),
        (MoveLevel { level: at("one/a.ron"), to: place(two(), 0, 1) }, changed(&[("B A", "B"), ("D e", "D A e")])),
        (MoveLevel { level: at("l.ron"), to: Place::end_of(&one()) }, changed(&[("(L)", "()"), ("(C)", "(C L)")])),
        (MoveLevel { level: far(), to: place(store.levels_folder(), 0, 9) }, changed(&[no_far, ("(L)", "(L F)")])),
        (RenameLevel { level: at("one/b.ron"), title: title() }, changed(&[("B A", "New A")])),
        (RenameLevel { level: at("two/e.lay"), title: title() }, changed(&[("D e", "D New"), ("F)", "F), trash e")])),
        (RenameLevel { level: far(), title: title() }, changed(&[("(F)", "(New)")])),
        (DuplicateLevel { level: at("one/b.ron") }, changed(&[("B A", "B B copy A")])),
        (DuplicateLevel { level: far() }, changed(&[("(L)", "(L F copy)")])),
        (DeleteLevel { level: at("one/b.ron") }, changed(&[("B A", "A"), ("(F)", "(F), trash B")])),
        (DeleteLevel { level: far() }, changed(&[no_far])),
    ]
}

fn undo(store: &Store, applied: Applied) -> Result<Applied, Error> {
    store.apply(Operation::Undo(applied.undo))
}

#[test]
fn every_operation_is_undone_to_the_byte_and_redone() {
    let (memory, store) = memory_store();
    fill(&store);
    let before = memory.files();
    assert_eq!(shown(&store), FILLED);
    for (operation, expected) in operations(&store) {
        let applied = store.apply(operation.clone()).unwrap();
        assert_eq!(shown(&store), expected, "{operation:?}");
        assert!(applied.path.as_ref().is_none_or(|path| store.exists(path)), "{operation:?}");
        let (after, undone) = (memory.files(), undo(&store, applied).unwrap());
        assert_eq!(memory.files(), before, "{operation:?}");
        let redone = undo(&store, undone).unwrap();
        assert_eq!(memory.files(), after, "{operation:?}");
        undo(&store, redone).unwrap();
    }
    assert_eq!(store.take_notices(), [""; 0]);
}

#[test]
fn every_operation_works_on_a_disk() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path().into());
    fill(&store);
    let before = store.library();
    for (operation, expected) in operations(&store) {
        let applied = store.apply(operation).unwrap();
        assert_eq!(shown(&store), expected);
        undo(&store, applied).unwrap();
        assert_eq!(store.library(), before);
    }
    assert_eq!(store.levels_folder().read_dir().unwrap().count(), 3, "an empty folder was left");
}

#[test]
fn an_operation_that_fails_at_any_write_changes_nothing() {
    let (memory, store) = memory_store();
    fill(&store);
    let before = memory.files();
    for (operation, _) in operations(&store) {
        for failing in 0.. {
            memory.fail_writes_in(failing..failing + 1);
            let outcome = store.apply(operation.clone());
            memory.fail_writes(false);
            if let Ok(applied) = outcome {
                assert!(failing > 0 && undo(&store, applied).is_ok());
                break;
            }
            assert_eq!(memory.files(), before, "{operation:?}, write {failing}");
        }
    }
}

#[test]
fn a_disk_that_fails_half_way_and_stays_so_loses_no_level() {
    for (number, failing) in (0..23).flat_map(|number| (0..6).map(move |failing| (number, failing))) {
        let (memory, store) = memory_store();
        fill(&store);
        let mut operations = operations(&store);
        assert_eq!(operations.len(), 23);
        let (operation, _) = operations.swap_remove(number);
        memory.fail_writes_in(failing..usize::MAX);
        if store.apply(operation.clone()).is_ok() {
            continue;
        }
        memory.fail_writes(false);
        for deleted in store.library().trash {
            store.apply(Operation::Restore(deleted.number)).unwrap();
        }
        let library = store.library();
        let titles: Vec<_> = library.all().flat_map(Pack::levels).map(Level::title).collect();
        assert!(["L", "A", "B", "C", "D", "e", "F"].iter().all(|it| titles.contains(it)), "{operation:?}: {titles:?}");
    }
}

#[test]
fn an_undo_never_takes_away_later_work() {
    let (memory, store) = memory_store();
    fill(&store);
    let copied = store.apply(Operation::DuplicateLevel { level: store.levels_folder().join("one/a.ron") }).unwrap();
    Document::new(titled("Improved"), copied.path.clone()).prepare_save(SaveTo::OwnFile).run(&store).unwrap();
    let deleted = store.apply(Operation::DeleteLevel { level: store.levels_folder().join("l.ron") }).unwrap();
    put(&store, "l.ron", &titled("Newer").to_ron());
    let before = memory.files();
    for applied in [copied, deleted] {
        assert!(undo(&store, applied).unwrap_err().cause().contains("changed in the meantime"));
        assert_eq!(memory.files(), before);
    }
}

#[test]
fn the_trash_brings_back_levels_and_packs_in_a_later_run() {
    let (memory, store) = memory_store();
    fill(&store);
    let (one, b) = (store.levels_folder().join("one"), store.levels_folder().join("one/b.ron"));
    let delete_both = || {
        store.apply(Operation::DeleteLevel { level: b.clone() }).unwrap();
        store.apply(Operation::DeletePack { pack: one.clone() }).unwrap();
        Store::on(memory.clone()).library().trash
    };
    let trash = delete_both();
    assert_eq!(trash.iter().map(|it| (it.is_pack, it.levels)).collect::<Vec<_>>(), [(true, 2), (false, 1)]);
    trash.iter().for_each(|deleted| _ = store.apply(Operation::Restore(deleted.number)).unwrap());
    assert_eq!(shown(&store), FILLED);
    assert!(store.apply(Operation::Restore(trash[0].number)).is_err());

    // The level's pack is gone, and then the pack's folder is taken.
    let trash = delete_both();
    store.apply(Operation::Restore(trash[1].number)).unwrap();
    put(&store, "one/a.ron", &titled("Newer").to_ron());
    store.apply(Operation::Restore(trash[0].number)).unwrap();
    assert_eq!(shown(&store), "My levels (L B), one (Newer), One I(A) II(C), two (D e), Saved elsewhere (F)");
}

#[test]
fn comments_in_levels_and_manifests_are_kept() {
    let store = Store::in_memory();
    fill(&store);
    let level = store.levels_folder().join("one/a.ron");
    store.apply(Operation::RenameLevel { level: level.clone(), title: "\"Quoted\" \\".into() }).unwrap();
    let copy = store.apply(Operation::DuplicateLevel { level: level.clone() }).unwrap().path.unwrap();
    let text = |path: &Path| store.open(path).unwrap().text;
    assert!([&level, &copy].iter().all(|path| text(path).starts_with("// About A.")));
    assert!(text(&level.with_file_name("pack.ron")).starts_with("// My notes."));
    store.apply(Operation::DuplicateLevel { level: copy }).unwrap();
    assert_eq!(outline(&store.library().packs[0]), r#"One I(B "Quoted" \ "Quoted" \ copy "Quoted" \ copy 2) II(C)"#);
}

#[test]
fn a_damaged_manifest_is_set_aside_and_a_newer_one_left_alone() {
    let (memory, store) = memory_store();
    fill(&store);
    let rename = || store.apply(Operation::RenamePack { pack: store.levels_folder().join("one"), title: "New".into() });
    let manifest = put(&store, "one/pack.ron", "(version: 2, acts: [])");
    let before = memory.files();
    assert!(rename().unwrap_err().cause().contains("newer Parfect") && memory.files() == before);

    put(&store, "one/pack.ron", "(version: 1, chapters: [");
    rename().unwrap();
    assert_eq!(outline(&store.library().packs[0]), "New (A B C)");
    assert_eq!(memory.read(&manifest.with_added_extension("damaged-1")).unwrap(), b"(version: 1, chapters: [");
}

#[test]
fn what_is_not_in_the_library_is_refused() {
    let (memory, store) = memory_store();
    fill(&store);
    let (levels, before) = (store.levels_folder(), memory.files());
    for operation in [
        Operation::CreatePack { title: " ".into() },
        Operation::DeletePack { pack: levels.clone() },
        Operation::DeletePack { pack: store.home().join("far") },
        Operation::DeleteLevel { level: store.home().join("elsewhere.ron") },
        Operation::DeleteLevel { level: levels.join("one/pack.ron") },
        Operation::RenameLevel { level: levels.join("gone.ron"), title: "New".into() },
        Operation::MoveLevel { level: levels.join("l.ron"), to: Place::end_of(&levels.join("../far")) },
        Operation::RemoveChapter { pack: levels.join("one"), chapter: 2 },
    ] {
        assert!(store.apply(operation.clone()).is_err() && memory.files() == before, "{operation:?}");
    }
}

#[test]
fn cards_tell_namesakes_apart_and_say_what_is_wrong() {
    let store = Store::in_memory();
    let par = Some(Par { score: 7, proved: true, solution: "l l r r r r r".into() });
    put(&store, "a.ron", &Level { par, ..titled("Same") }.to_ron());
    put(&store, "b.ron", &titled("same ").to_ron());
    put(&store, "c.ron", "(version: 1");
    put(&store, "d.lay", "%%%%%\n%P%.%\n%%%%%");
    put(&store, "e.lay", "%%%%\n%P %\n%%%%");
    let Library { loose, .. } = store.library();
    let cards = loose.cards();
    let said: Vec<_> = cards.iter().map(|it| (&*it.title, it.detail.as_deref(), it.condition.warning())).collect();
    let expected = [
        ("Same", Some("a.ron"), None),
        ("same", Some("b.ron"), Some("Unproved")),
        ("c.ron", None, Some("Broken")),
        ("d", None, Some("Unproved")),
        ("e", None, Some("Already won")),
    ];
    assert_eq!(said, expected);
    let searched = loose.levels().map(|level| Condition::searched(level, &Budget::default()).warning());
    assert_eq!(searched.collect::<Vec<_>>(), [None, None, Some("Unsolvable"), Some("Already won")]);
}

#[test]
fn packs_of_one_title_get_folders_of_their_own() {
    let store = Store::in_memory();
    for title in ["Mine", "mine", "../..", "CON"] {
        store.apply(Operation::CreatePack { title: title.into() }).unwrap();
    }
    let library = store.library();
    let folders: Vec<_> = library.packs.iter().map(|pack| pack.folder.clone()).collect();
    assert_eq!(folders, ["mine", "mine-2", "pack", "pack-2"].map(|name| store.levels_folder().join(name)));
    let details: Vec<_> = library.packs.iter().map(|pack| library.detail(pack)).collect();
    assert_eq!(details, [Some("mine".into()), Some("mine-2".into()), None, None]);
}
