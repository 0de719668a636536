use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::corridor;
use crate::level::{Error, Level, Pack, Thresholds, level_files};
use crate::play::{Attempt, Document, Draft, DraftSlot, Progress, SaveTo, Settings, Store};
use crate::puzzles::suite::mangle;
use crate::puzzles::{KINDS, seeded};

fn empty_store() -> (TempDir, Store) {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path().into());
    (home, store)
}

/// A copy of a data folder as format version 1 wrote it, and the files in it.
fn version_1_store() -> (TempDir, Store, Vec<PathBuf>) {
    let (home, store) = empty_store();
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/v1");
    let copy = |sample: PathBuf| {
        let path = home.path().join(sample.strip_prefix(&samples).unwrap());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::copy(sample, &path).unwrap();
        path
    };
    let files = level_files(&samples).into_iter().map(copy).collect();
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
fn version_1_of_every_stored_format_opens_whole() {
    let (_home, store, _) = version_1_store();
    assert_eq!(store.settings(), Settings { show_reach: false, reduced_motion: true, interface_percent: 200 });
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

    fs::write(&path, "(version: 2, data: [])").unwrap();
    store.save_settings(store.settings());
    assert_eq!(fs::read_to_string(&path).unwrap(), "(version: 2, data: [])");
    assert!(store.take_notices()[0].contains("newer Parfect"));
}

#[test]
fn damage_to_one_file_costs_at_most_one_level() {
    let mut random = seeded(9);
    let (_home, store, files) = version_1_store();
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
