//! The campaign's chapters and order, and the progress that players of earlier releases have in it.

use std::fs;

use crate::level::{Level, Rating, campaign, campaign_pack, rate};
use crate::play::{Progress, Store};
use crate::puzzles::KINDS;
use crate::search::Budget;

/// Each level of the first release, in its order then: title, progress file, par and a line that makes it.
const FIRST_RELEASE: &str = include_str!("../../../tests/stored/campaign-v1.tsv");
/// These are long and hold no real choice, but new boards would lose the stars that players have on them.
const KEPT_AS_RELEASED: [&str; 3] = ["Trident", "The Key", "Bull's-Eye"];
/// A level of this many moves must ask something of the player.
const LONG: usize = 30;

#[test]
fn each_pack_lists_its_files_in_named_chapters_of_which_the_first_teaches() {
    for &kind in KINDS {
        let pack = campaign_pack(kind);
        assert!(pack.title == kind.title && pack.chapters.len() >= 4, "{}", kind.name);
        for (index, chapter) in pack.chapters.iter().enumerate() {
            assert!(!chapter.title.is_empty() && (3..=8).contains(&chapter.entries.len()), "{}", chapter.title);
            assert_eq!(chapter.teaching, index == 0, "{}", chapter.title);
        }
        for (entry, number) in pack.entries().zip(1..) {
            assert!(entry.file_name().starts_with(&format!("{number:02}-")), "{:?} is level {number}", entry.path);
        }
    }
}

#[test]
fn no_level_is_clearly_easier_than_an_earlier_one_of_its_chapter_or_long_and_trivial() {
    for chapter in KINDS.iter().flat_map(|&kind| campaign_pack(kind).chapters) {
        let mut hardest = Rating::default();
        for Level { title, board, .. } in chapter.entries.into_iter().map(|entry| entry.level.unwrap()) {
            let rated = rate(&board, &Budget::default()).unwrap().unwrap();
            let (difficulty, moves) = (rated.difficulty, board.read_moves(&rated.par.solution).unwrap().len());
            assert!(
                hardest.clearly_below().is_none_or(|low| difficulty > low),
                "{title}: {difficulty} after {hardest}"
            );
            let is_dull = moves >= LONG && difficulty < Rating::default().clearly_above();
            assert_eq!(is_dull, KEPT_AS_RELEASED.contains(&title.as_str()), "whether {title} is long and trivial");
            hardest = hardest.max(difficulty);
        }
    }
}

#[test]
fn stars_of_the_first_release_stay_with_their_levels_in_the_new_order() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("progress");
    fs::create_dir(&folder).unwrap();
    let mut released = Vec::new();
    for line in FIRST_RELEASE.lines() {
        let [title, file, par, moves] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let best = format!("(moves: {moves:?}, score: {par}, hinted: false)");
        let record = format!("(version: 1, data: (best: Some({best}), unfinished: None, par: Some({par})))");
        fs::write(folder.join(file), record).unwrap();
        released.push((file.split_once('-').unwrap().0, title));
    }

    let mut progress = Progress::new(&Store::at(home.path().into()));
    let levels: Vec<_> = KINDS.iter().flat_map(|&kind| campaign(kind)).collect();
    let mut moved = 0;
    for (then, &(kind, title)) in released.iter().enumerate() {
        let now = levels.iter().position(|level| level.kind() == kind && level.title == title).expect(title);
        let stars = progress.record(&levels[now]).stars(&levels[now]);
        assert_eq!(stars, 3, "{title}");
        moved += usize::from(now != then);
    }
    assert!(released.len() == 154 && moved > 50, "{moved} of {} moved", released.len());
}
