use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::corridor;
use super::library::outline;
use crate::level::{Error, Exclusions, Found, Level, Pack, PackFile, Thresholds, find_levels};
use crate::play::{Attempt, Coach, Document, Draft, DraftSlot, Operation, Progress, SaveTo, Settings, Store};
use crate::puzzles::suite::mangle;
use crate::puzzles::{KINDS, seeded};

fn empty_store() -> (TempDir, Store) {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path().into());
    (home, store)
}

fn samples(version: u32) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/stored/v{version}"))
}

/// A copy of a sample data folder, and the files in it.
fn sample_store(version: u32) -> (TempDir, Store, Vec<PathBuf>) {
    let ((home, store), samples) = (empty_store(), samples(version));
    let copy = |sample: PathBuf| {
        let path = home.path().join(sample.strip_prefix(&samples).unwrap());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::copy(sample, &path).unwrap();
        path
    };
    let Found { levels, packs, passed_over } = find_levels(&samples, &Exclusions::new(&[]).unwrap());
    let files = levels.into_iter().chain(packs).chain(passed_over).map(copy).collect();
    (home, store, files)
}

fn play(progress: &mut Progress, moves: &str, hinted: bool) {
    let end = corridor().board.replay(moves).unwrap();
    let attempt = Attempt { moves: moves.into(), score: end.score, hinted };
    progress.note(&corridor(), attempt, end.won, Some(7)).into_iter().for_each(|save| save());
}

fn my_levels(store: &Store) -> Vec<Result<Level, Error>> {
    store.library().all().flat_map(Pack::entries).map(|entry| entry.level.clone()).collect()
}

/// Reads everything that the game reads, and returns the stars of each of "My levels".
fn open_everything(store: &Store) -> Vec<u8> {
    let _ = (store.settings(), store.recent_level(), DraftSlot::abandoned(store));
    let levels = my_levels(store).into_iter().filter_map(Result::ok);
    levels.map(|level| Progress::new(store).record(&level).stars(&level)).collect()
}

#[test]
fn settings_of_either_version_keep_their_values() {
    let home = tempfile::tempdir().unwrap();
    let (store, file) = (Store::at(home.path().into()), home.path().join("settings.ron"));
    std::fs::write(&file, include_str!("../../../tests/stored/v1/settings.ron").replace("false", "true")).unwrap();
    assert_eq!(store.settings().coach, Coach::On);

    let sample = include_str!("../../../tests/stored/v2/settings.ron");
    let settings = Settings { coach: Coach::On, reduced_motion: true, interface_percent: 125, volume: 25, muted: true };
    store.save_settings(settings);
    assert_eq!(std::fs::read_to_string(&file).unwrap().trim(), sample.trim());
    assert_eq!((store.settings(), store.take_notices()), (settings, vec![]));
}

#[test]
fn version_1_of_every_stored_format_opens_whole() {
    let (_home, store, _) = sample_store(1);
    let settings = Settings { coach: Coach::Off, reduced_motion: true, interface_percent: 200, ..Settings::default() };
    assert_eq!(store.settings(), settings);
    assert_eq!(store.recent_level().unwrap().title, "Sample");
    assert_eq!(DraftSlot::abandoned(&store).unwrap().1.level.title, "Unfinished");
    let levels: Vec<_> = my_levels(&store).into_iter().map(Result::unwrap).collect();
    assert!(KINDS.iter().all(|kind| levels.iter().any(|level| level.kind() == kind.name)));
    assert_eq!(levels.last().unwrap().title, "Far away");
    for level in levels {
        let record = Progress::new(&store).record(&level).clone();
        assert!(level.credible_par().is_some() && level.stars.is_some() && !level.help.is_empty());
        assert_eq!((record.stars(&level), record.unfinished.is_some()), (3, true), "{}", level.kind());
    }
    assert_eq!(store.take_notices(), [""; 0]);
}

#[test]
fn the_packs_and_the_trash_of_the_second_sample_open_whole() {
    let (home, store, _) = sample_store(2);
    for deleted in store.library().trash {
        store.apply(Operation::Restore(deleted.number)).unwrap();
    }
    let sent = PackFile::read(&store.open(&home.path().join("corridors.parpack")).unwrap()).unwrap();
    store.apply(Operation::Import(sent)).unwrap();
    let corridors = "Corridors First steps!(Left Gone Right) Later(Last)";
    let expected = ["My levels (Second First)", "Zigzags (Zig)", corridors, "Dropped (Old)", corridors];
    assert_eq!(store.library().all().map(outline).collect::<Vec<_>>(), expected);
    assert_eq!(store.take_notices(), [""; 0]);
}

#[test]
fn damage_to_an_order_or_to_the_trash_costs_no_level() {
    let mut random = seeded(4);
    let count = sample_store(2).2.len();
    for index in (0..count).cycle().take(3 * count) {
        let (_home, store, files) = sample_store(2);
        fs::write(&files[index], mangle(&fs::read_to_string(&files[index]).unwrap(), &mut random)).unwrap();
        for deleted in store.library().trash {
            let restored = store.apply(Operation::Restore(deleted.number));
            assert!(restored.is_ok(), "{:?}: {restored:?}", files[index]);
        }
        assert_eq!(my_levels(&store).len(), 8, "{:?}", files[index]);
    }
}

#[test]
fn two_copies_of_the_game_keep_the_best_of_both() {
    let (_home, store) = empty_store();
    let [mut one, mut other] = [(); 2].map(|()| Progress::new(&store));
    play(&mut other, "r", false);
    play(&mut one, "llrrrrr", true);
    play(&mut other, "rrrlllll", false);
    let best = |store| Progress::new(store).record(&corridor()).best.clone().map(|best| (best.score, best.hinted));
    assert_eq!(best(&store), Some((7, true)));
    play(&mut other, "llrrrrr", false);
    assert_eq!(best(&store), Some((7, false)));
}

#[test]
fn a_changed_level_keeps_no_stale_stars() {
    let (_home, store) = empty_store();
    play(&mut Progress::new(&store), "rrrlllll", false);
    let stars = |level: Level| Progress::new(&store).record(&level).stars(&level);
    assert_eq!(stars(Level { title: "Renamed".into(), ..corridor() }), 2);
    assert_eq!(stars(Level { stars: Some(Thresholds { three: 7, two: 7 }), ..corridor() }), 1);
    assert_eq!(stars(Level::parse("%%%%%%%%\n%. P...%\n%%%%%%%%").unwrap()), 0);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
    let (home, store) = empty_store();
    let path = home.path().join("settings.ron");
    fs::write(&path, "(version: 1, data: (show_re").unwrap();
    assert_eq!(store.settings(), Settings::default());
    assert_eq!(fs::read_to_string(home.path().join("settings.ron.damaged-1")).unwrap(), "(version: 1, data: (show_re");
    assert!(store.take_notices()[0].contains("set aside"));

    fs::write(&path, "(version: 99, data: [])").unwrap();
    store.save_settings(store.settings());
    assert_eq!(fs::read_to_string(&path).unwrap(), "(version: 99, data: [])");
    assert!(store.take_notices()[0].contains("newer Parfect"));
}

#[test]
fn damage_to_one_file_costs_at_most_one_level() {
    let mut random = seeded(9);
    let (_home, store, files) = sample_store(1);
    for path in files.iter().cycle().take(20 * files.len()) {
        let whole = fs::read_to_string(path).unwrap();
        fs::write(path, mangle(&whole, &mut random)).unwrap();
        assert!(open_everything(&store).iter().filter(|&&stars| stars == 3).count() >= KINDS.len() - 1);
        fs::write(path, whole).unwrap();
    }
}

#[test]
fn an_unwritable_store_says_so_and_progress_lasts_for_the_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let store = Store::at(file.path().join("home"));
    let mut progress = Progress::new(&store);
    play(&mut progress, "llrrrrr", false);
    assert_eq!(progress.record(&corridor()).stars(&corridor()), 3);
    assert!(store.take_notices()[0].contains("cannot be written"));
    assert_eq!(open_everything(&store), [0; 0]);
}

#[test]
fn a_draft_is_offered_only_once_its_editor_is_gone() {
    let (_home, store) = empty_store();
    let draft = Draft { level: corridor(), path: None };
    let slot = DraftSlot::unused(&store);
    slot.save(&draft);
    DraftSlot::unused(&store).clear();
    assert!(DraftSlot::abandoned(&store).is_none());
    drop(slot);
    DraftSlot::unused(&store).clear();
    assert_eq!(DraftSlot::abandoned(&store).unwrap().1, draft);
}

#[test]
fn my_levels_lists_files_saved_elsewhere_and_unreadable_ones() {
    let ((_home, store), elsewhere) = (empty_store(), tempfile::tempdir().unwrap());
    let path = elsewhere.path().join("far.ron");
    Document::new(corridor(), None).prepare_save(SaveTo::File(path)).run(&store).unwrap();
    assert_eq!(store.library().elsewhere.levels().count(), 1);
    fs::write(store.levels_folder().join("broken.ron"), "(version: 1").unwrap();
    let readable: Vec<_> = my_levels(&store).iter().map(Result::is_ok).collect();
    assert_eq!(readable, [false, true]);
}
