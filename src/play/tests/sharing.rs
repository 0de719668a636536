use std::path::Path;

use super::library::{fill, outline, put, titled};
use super::memory_store;
use crate::level::{Error, Level, PackFile, PackedChapter, PackedLevel, Source, campaign};
use crate::play::{ExportError, Operation, Store};
use crate::puzzles::suite::mangle;
use crate::puzzles::{KINDS, seeded};

fn read(text: &str) -> Result<PackFile, Error> {
    PackFile::read(&Source::from_bytes(None, text.into())?)
}

fn pack_of(title: &str, levels: impl IntoIterator<Item = PackedLevel>) -> PackFile {
    let chapter = PackedChapter { levels: levels.into_iter().collect(), ..PackedChapter::default() };
    PackFile { title: title.into(), chapters: vec![chapter] }
}

#[test]
fn an_exported_pack_arrives_whole_in_a_fresh_store() {
    let (store, fresh) = (Store::in_memory(), Store::in_memory());
    fill(&store);
    let pack = store.levels_folder().join("one");
    for &kind in KINDS {
        let level = Level { help: "\"# \"## \\ \u{202e}\n迷路".into(), ..campaign(kind).swap_remove(0) };
        put(&store, &format!("one/{}.ron", kind.name), &format!("// \"###\r\n{}", level.to_ron()));
    }
    put(&store, "one/z.ron", "(version: 1, kind:");
    let title = "\"Tabs\"\t\\ and \u{7} bells".to_owned();
    store.apply(Operation::EditChapter { pack: pack.clone(), chapter: 0, title, teaching: true }).unwrap();

    let path = store.export_pack(&pack, &store.home().join("sent"), false).unwrap();
    assert_eq!(path, store.home().join("sent.parpack"));
    let source = store.open(&path).unwrap();
    assert!(PackFile::is_in(&source));
    let imported = fresh.apply(Operation::Import(PackFile::read(&source).unwrap())).unwrap();
    assert_eq!(imported.summary, "Imported One: 9 levels, 1 broken");
    assert_eq!(fresh.library().packs[0], store.library().packs[0]);
    assert_eq!(fresh.pack_file(&pack), store.pack_file(&pack));
}

#[test]
fn an_export_asks_before_it_replaces_a_file_and_a_failed_one_keeps_it() {
    let (memory, store) = memory_store();
    fill(&store);
    let (typed, levels) = (store.home().join("sent"), store.levels_folder());
    let path = store.export_pack(&levels, &typed, false).unwrap();
    let before = memory.files();
    assert_eq!(store.export_pack(&levels.join("one"), &typed, false), Err(ExportError::WouldOverwrite(path.clone())));
    memory.fail_writes(true);
    assert!(matches!(store.export_pack(&levels.join("one"), &typed, true), Err(ExportError::Failed(_))));
    assert_eq!(memory.files(), before);
    memory.fail_writes(false);
    store.export_pack(&levels.join("one"), &typed, true).unwrap();
    assert_eq!(PackFile::read(&store.open(&path).unwrap()).unwrap().title, "One");
}

#[test]
fn an_import_writes_only_new_level_files_in_a_new_folder() {
    let names = [
        "../l.ron",
        "../one/a.ron",
        "/parfect/settings.ron",
        "..\\l.ron",
        "c:l.ron",
        "sub/a.ron",
        "pack.ron",
        "PACK.RON",
        ".hidden.ron",
        "nul.ron",
        "run.bat",
        "",
        "..",
        "a.ron",
        "a.ron",
        "A.ron",
    ];
    for title in ["One", "two", "../one", "/", ""] {
        let (memory, store) = memory_store();
        fill(&store);
        let before = memory.files();
        let levels = names.map(|name| PackedLevel { file: name.into(), text: titled("X").to_ron() });
        let folder = store.apply(Operation::Import(pack_of(title, levels))).unwrap().path.unwrap();
        assert!(folder.parent() == Some(&store.levels_folder()) && before.keys().all(|old| !old.starts_with(&folder)));

        let mut after = memory.files();
        assert!(before.iter().all(|(path, bytes)| after.remove(path).as_ref() == Some(bytes)));
        after.remove(&store.home().join("packs.ron"));
        let is_inside = |path: &Path| path.parent() == Some(&folder) && crate::level::has_level_extension(path);
        assert!(after.keys().all(|path| is_inside(path)), "{:?}", after.keys());
        let outline = outline(store.library().pack(&folder).unwrap());
        assert!(outline.ends_with(&format!("({})", ["X"; 16].join(" "))), "{outline}");
    }
}

#[test]
fn what_is_no_pack_gets_a_clear_error() {
    let level = PackedLevel { file: "a.ron".into(), text: titled("A").to_ron() };
    for (text, cause) in [
        (level.text.as_str(), "a single level"),
        ("", "the file is empty"),
        ("Here is my pack!", "not a pack"),
        ("(version: 2, acts: [])", "newer Parfect"),
        ("(version: 1, chapters: [(title: \"I\")])", "no levels"),
        ("(version: 1, chapters: [(levels: [(file: \"a.ron\")])])", "text"),
    ] {
        assert!(read(text).unwrap_err().cause().contains(cause), "{:?}", read(text));
    }
    assert!(pack_of("Many", vec![level; 1001]).to_ron().unwrap_err().cause().contains("1,000"));
}

#[test]
fn a_damaged_pack_file_is_refused_or_imported_and_never_panics() {
    let (store, mut random) = (Store::in_memory(), seeded(3));
    fill(&store);
    let whole = store.pack_file(&store.levels_folder().join("one")).unwrap().to_ron().unwrap();
    let mut imported = 0;
    for pack in (0..300).filter_map(|_| read(&mangle(&whole, &mut random)).ok()) {
        let (fresh, count) = (Store::in_memory(), pack.levels().count());
        fresh.apply(Operation::Import(pack)).unwrap();
        assert_eq!(fresh.library().packs[0].entries().count(), count);
        imported += 1;
    }
    assert!(imported > 50);
}
