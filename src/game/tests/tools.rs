//! The editor's tools, by pointer and keys.

use bevy::prelude::*;

use super::driver::Driver;
use crate::game::puzzles::pacman::tiles::Pellet;
use crate::game::screens::editor::ToolPreview;
use crate::game::theme::icon;
use crate::level::{Level, campaign};
use crate::puzzles::KINDS;
use crate::puzzles::ftl::Ftl;
use crate::search::Spot;

fn room() -> Driver {
    Driver::edit(&Level::parse("%%%%%%%\n%P    %\n%     %\n%    .%\n%%%%%%%").unwrap())
}

/// The room's inside, with `_` for floor.
fn inside(game: &Driver) -> String {
    let rows = game.document().board().level_rows();
    let inner: Vec<_> = rows[1..rows.len() - 1].iter().map(|row| row[1..row.len() - 1].replace(' ', "_")).collect();
    inner.join(" ")
}

#[test]
fn every_tool_of_every_puzzle_changes_the_board_and_is_undone() {
    for &kind in KINDS {
        let level = campaign(kind).remove(9);
        let mut game = Driver::edit(&level);
        let spots: Vec<_> = match level.board.downcast::<Ftl>() {
            Some(map) => {
                [Spot::new(5, 5)].into_iter().chain((0..map.beacon_count()).map(|beacon| map.spot(beacon))).collect()
            }
            None => level.board.spots_in(&level.board.whole_selection(0).unwrap()),
        };
        for (index, tool) in kind.tools.iter().enumerate() {
            game.keys(&format!("{} = =", index + 1));
            let changes = spots.iter().zip(&spots[1..]).any(|(&from, &to)| {
                game.drag(from, to);
                *game.document().board() != level.board
            });
            assert!(changes && game.shown().board == *game.document().board(), "{}: {}", kind.name, tool.name);
            game.keys("z");
            assert_eq!(game.shown().board, level.board, "{}: {}", kind.name, tool.name);
        }
    }
}

#[test]
fn a_tool_is_previewed_and_the_right_button_erases() {
    let mut game = room();
    game.drag(Spot::new(2, 2), Spot::new(4, 2));
    assert_eq!((inside(&game), game.count::<ToolPreview>()), ("P____ _%%%_ ____.".into(), 1));
    let at = game.position_of(Spot::new(3, 2));
    game.drag_between(MouseButton::Right, at, at);
    assert_eq!(inside(&game), "P____ _%_%_ ____.");
}

#[test]
fn rectangles_fills_and_mirrors_are_one_step_each() {
    for (keys, to, drawn) in [
        ("2 r", (3, 2), "P..__ _..__ ____."),
        ("2 g", (2, 1), "P.... ..... ....."),
        ("2 x", (2, 1), "P._._ _____ ____."),
    ] {
        let mut game = room();
        game.keys(keys);
        game.drag(Spot::new(2, 1), Spot::new(to.0, to.1));
        assert_eq!((inside(&game), game.count::<Pellet>()), (drawn.into(), drawn.matches('.').count()));
        game.keys("z");
        assert_eq!(inside(&game), "P____ _____ ____.");
    }
}

#[test]
fn a_selection_is_moved_flipped_turned_copied_and_deleted() {
    let mut game = room();
    game.tap(Spot::new(2, 2));
    game.keys("0");
    game.drag(Spot::new(2, 2), Spot::new(3, 3));
    let steps = [
        ("l", "P____ __%__ ____."),
        ("u", "P____ _____ __%_."),
        ("t", "P____ _____ _%__."),
        ("Up", "P____ _%___ ____."),
    ];
    for (key, drawn) in steps {
        game.keys(key);
        assert_eq!(inside(&game), drawn, "{key}");
    }
    game.drag(Spot::new(2, 2), Spot::new(4, 2));
    assert_eq!(inside(&game), "P____ ___%_ ____.");
    game.keys("ctrl+c Delete");
    assert_eq!(inside(&game), "P____ _____ ____.");
    game.click("Paste");
    assert_eq!(inside(&game), "P____ ___%_ ____.");
    game.keys(&"z ".repeat(7));
    assert_eq!(inside(&game), "P____ _%___ ____.");
}

#[test]
fn a_side_is_grown_and_cropped() {
    let mut game = room();
    for (row, width) in [(0, 8), (1, 7)] {
        let at = game.places_of(icon::ARROW_LINE_LEFT)[row];
        game.drag_between(MouseButton::Left, at, at);
        assert_eq!(game.document().board().level_rows()[0].len(), width);
    }
}

#[test]
fn a_face_is_picked_from_the_palette() {
    let mut game = Driver::edit(&Level::blank(KINDS[1]));
    game.click("Face");
    let at = game.places_of("Face")[0] + Vec2::new(60.0, -50.0);
    game.drag_between(MouseButton::Left, at, at);
    assert_ne!(game.one::<crate::game::screens::editor::Editor>().amount_of(0), 1);
}
