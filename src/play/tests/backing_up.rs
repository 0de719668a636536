use std::path::Path;

use super::library::fill;
use super::{corridor, memory_store};
use crate::level::{Level, campaign};
use crate::play::{Attempt, Daily, Draft, DraftSlot, ExportError, Progress, Settings, Store, Streaks};
use crate::puzzles::KINDS;

const FILE: &str = "/carried.parbackup";

fn win(store: &Store, level: &Level, moves: &str) {
    let game = Attempt { moves: moves.into(), score: level.check(moves).unwrap().unwrap(), hinted: false };
    Progress::new(store).note(level, game, true, None).unwrap()();
}

fn best(store: &Store, level: &Level) -> Option<u32> {
    Some(Progress::new(store).record(level).best.as_ref()?.score)
}

fn carry(from: &Store, to: &Store) -> String {
    let bytes = from.bytes(&from.back_up(Path::new("/carried"), true).unwrap()).unwrap().unwrap();
    to.write(Path::new(FILE), &bytes).unwrap();
    to.restore(Path::new(FILE)).unwrap()
}

#[test]
fn a_backup_brings_everything_to_a_fresh_folder_and_adds_nothing_the_second_time() {
    let (old, (memory, fresh)) = (Store::in_memory(), memory_store());
    let first = campaign(KINDS[0]).swap_remove(0);
    fill(&old);
    win(&old, &first, &first.par.as_ref().unwrap().solution);
    win(&old, &corridor(), "l l r r r r r");
    old.save_settings(Settings { volume: 25, ..Settings::default() });
    old.save_recent_level(&first);
    let date = "2027-01-30".parse().unwrap();
    Streaks::new(&old).note_win(Daily { kind: KINDS[1], date }, date).unwrap()();
    DraftSlot::unused(&old).save(&Draft { level: corridor(), path: None });

    carry(&old, &fresh);
    let titles = |store: &Store| {
        let mut titles: Vec<_> = store.library().all().flat_map(|it| it.levels().map(|it| it.title.clone())).collect();
        titles.sort();
        titles
    };
    assert_eq!(titles(&fresh), titles(&old));
    assert!(fresh.library().packs.contains(&old.library().packs[0]));
    assert_eq!([best(&fresh, &first), best(&fresh, &corridor())], [first.par.as_ref().map(|par| par.score), Some(7)]);
    assert_eq!((fresh.settings().volume, fresh.recent_level()), (25, Some(first)));
    assert!(Streaks::new(&fresh).streak(None, date).won_today);
    assert_eq!(DraftSlot::abandoned(&fresh).unwrap().1.level, corridor());

    let before = memory.files();
    assert_eq!(carry(&old, &fresh), "Restored progress on 2 levels, and added 0 levels");
    assert_eq!(memory.files(), before);
}

#[test]
fn the_better_result_is_kept_whichever_side_has_it_and_a_forged_one_is_not() {
    let [better, worse] = ["l l r r r r r", "r r r l l l l l"].map(|moves| {
        let store = Store::in_memory();
        store.write(&store.levels_folder().join("a.ron"), corridor().to_ron().as_bytes()).unwrap();
        win(&store, &corridor(), moves);
        store
    });
    carry(&worse, &better);
    assert_eq!(best(&better, &corridor()), Some(7));
    let forged = better.open(Path::new(FILE)).unwrap().text.replace("score: 8", "score: 1");
    better.write(Path::new(FILE), forged.as_bytes()).unwrap();
    better.restore(Path::new(FILE)).unwrap();
    carry(&better, &worse);
    assert_eq!([best(&better, &corridor()), best(&worse, &corridor())], [Some(7); 2]);
}

#[test]
fn a_backup_writes_only_where_it_should_and_a_bad_one_changes_nothing() {
    let (memory, store) = memory_store();
    let restore = |text: &str| {
        store.write(Path::new(FILE), text.as_bytes()).unwrap();
        store.restore(Path::new(FILE)).map_err(|error| error.cause().to_owned())
    };
    restore(r#"(version: 1, data: (files: {"../a": "a", "/b": "b", "progress/../../c.ron": "c", "run.sh": "d"}))"#)
        .unwrap();
    assert!(restore("(version: 2, data: ())").unwrap_err().contains("newer"));
    assert!(restore(&corridor().to_ron()).unwrap_err().contains("not a backup"));
    assert!(memory.files().keys().eq([Path::new(FILE)]));
    assert!(matches!(store.back_up(Path::new(FILE), false), Err(ExportError::WouldOverwrite(_))));
}

#[test]
fn the_stored_backup_opens() {
    let store = Store::in_memory();
    store.write(Path::new(FILE), include_bytes!("../../../tests/stored/v2/everything.parbackup")).unwrap();
    store.restore(Path::new(FILE)).unwrap();
    assert_eq!(store.library().loose.levels().map(|level| best(&store, level)).collect::<Vec<_>>(), [Some(24)]);
    assert_eq!(store.settings().volume, 25);
}
