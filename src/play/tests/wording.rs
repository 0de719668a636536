//! What the window shows from the library is in a player's words, with nothing that is meant for files.

use std::collections::BTreeSet;

use crate::level::{Level, analyse, campaign_pack};
use crate::puzzles::boom::Boom;
use crate::puzzles::dice::Dice;
use crate::puzzles::ftl::Ftl;
use crate::puzzles::mazes::Mazes;
use crate::puzzles::pacman::Pacman;
use crate::puzzles::suite::{Samples, mid_game, random_setting, random_stroke};
use crate::puzzles::{Board, Control, Direction, KINDS, Kind, Request, seeded};
use crate::search::Budget;

/// The starts of words that belong to file formats and to solvers.
const JARGON: [&str; 8] = ["validator", "bandaged", "static", "dynamic", "algorithm", "heuristic", "notation", "pars"];

fn is_plain(text: &str) -> bool {
    let is_for_files = |word: &str| {
        let is_keyword = word.len() > 3 && word.chars().all(|letter| letter.is_ascii_uppercase());
        // A slide such as R2, or a die such as FB5. A square such as b4 is labelled on the board.
        let is_code = word.starts_with(|c: char| c.is_ascii_uppercase()) && word.ends_with(|c: char| c.is_numeric());
        is_keyword || is_code || JARGON.iter().any(|start| word.to_lowercase().starts_with(start))
    };
    !text.contains(['`', '@', '|', '_', '%']) && !text.split(|c: char| !c.is_alphanumeric()).any(is_for_files)
}

/// Refusals of moves and of edits, advice, reasons, nudges, insight and labels, from many random boards.
fn texts<P: Samples>() -> BTreeSet<String> {
    let kind = Kind::of::<P>();
    let boards: Vec<_> = (0..60).map(|seed| Board::new(P::small(&mut seeded(seed)))).collect();
    let every_move: BTreeSet<_> = boards.iter().flat_map(|board| board.legal_moves(&board.opening())).collect();
    let mut texts: BTreeSet<String> =
        kind.tools.iter().flat_map(|tool| [tool.name, tool.help]).map(Into::into).collect();
    texts.insert(kind.goal.into());
    for (mut board, mut random) in boards.into_iter().zip((0..).map(seeded)) {
        let position = mid_game(&board, &mut random);
        let refusals = every_move.iter().filter_map(|step| board.after(&position, std::slice::from_ref(step)).err());
        texts.extend(refusals.map(|illegal| illegal.reason.text));
        let answer = board.search(&position, &Request::default());
        texts.extend(answer.reason().map(Into::into));
        texts.extend(board.nudge(&position, &answer.moves).map(|nudge| nudge.text));
        texts.extend(analyse(&board, &Budget::default()).sentences());
        texts.extend(board.small_changes().iter().chain(&board.changes_of_rule()).map(|change| change.text.into()));
        texts.extend(board.with_side_grown(Direction::Left, -99).err().map(|refusal| refusal.text));
        for _ in 0..10 {
            let (name, value) = random_setting(&board, &mut random);
            let stroked = board.with_brush(&random_stroke(&board, &mut random), Default::default());
            for edited in [board.with_setting(name, value), stroked] {
                match edited {
                    Ok(edited) => board = edited,
                    Err(refusal) => _ = texts.insert(refusal.text),
                }
                texts.extend(board.editor_advice().into_iter().map(|advice| advice.text));
            }
        }
        for setting in board.editor_settings() {
            texts.insert(setting.name.into());
            if let Control::Choice { options, .. } = setting.control {
                texts.extend(options);
            }
        }
    }
    texts
}

#[test]
fn messages_are_plain() {
    for text in ["a `R2` too many", "then R2'", "the Enabler validator", "GEAR needs 2 rows", "try boom@c2"] {
        assert!(!is_plain(text), "{text}");
    }
    for texts in [texts::<Pacman>(), texts::<Dice>(), texts::<Boom>(), texts::<Ftl>(), texts::<Mazes>()] {
        assert!(texts.len() > 40, "{texts:?}");
        assert_eq!(texts.iter().filter(|text| !is_plain(text)).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
fn the_campaign_is_plain() {
    for chapter in KINDS.iter().flat_map(|&kind| campaign_pack(kind).chapters) {
        for Level { title, help, .. } in chapter.entries.into_iter().map(|entry| entry.level.unwrap()) {
            assert!(
                !help.is_empty() && [&chapter.title, &title, &help].iter().all(|it| is_plain(it)),
                "{title}: {help}"
            );
        }
    }
}

#[test]
fn a_fault_in_a_file_is_shown_with_quotation_marks() {
    let error = Level::parse(r#"(version: 1, kind: "chess", board: [])"#).unwrap_err();
    assert!(error.cause().contains("`chess`"), "{error}");
    assert!(error.cause_on_screen().contains("“chess”") && !error.cause_on_screen().contains('`'));
}
