//! The game at 360x640, played by touch.

use bevy::prelude::*;

use super::boards::{ends, levels};
use super::corridor;
use super::driver::Driver;
use crate::game::board::{Framing, Victory, grid};
use crate::game::navigation::{Go, Origin, Screen};
use crate::puzzles::boom::{Action, Boom};
use crate::puzzles::dice::Dice;
use crate::puzzles::ftl::Ftl;
use crate::puzzles::mazes::Mazes;
use crate::puzzles::pacman::Pacman;
use crate::puzzles::{Direction, Puzzle};
use crate::search::Spot;

const MIDDLE: Vec2 = Vec2::new(180.0, 300.0);

fn win<P: Puzzle>(make: impl Fn(&mut Driver, &P, P::Move)) {
    for (level, puzzle, line) in levels::<P>() {
        let mut game = Driver::phone(Go::play(&level, Origin::File));
        line.into_iter().for_each(|step| make(&mut game, &puzzle, step));
        assert!(game.one::<Victory>().0.is_some_and(|won| won.stars == 3), "{}", level.title);
    }
}

fn swipe(game: &mut Driver, way: Direction) {
    game.touch(&[[MIDDLE, MIDDLE + 80.0 * grid::heading(way)]]);
}

#[test]
fn every_puzzle_is_won_by_touch() {
    win::<Pacman>(|game, _, way| swipe(game, way));
    win::<Mazes>(|game, _, way| swipe(game, way));
    win::<Dice>(|game, _, slide| game.touch_spots(ends(slide).0, ends(slide).1.from(ends(slide).0)));
    win::<Ftl>(|game, map, jump| game.touch_spots(map.spot(jump.0), map.spot(jump.0)));
    win::<Boom>(|game, board, action| {
        let (from, to) = (action.origin(), action.target().unwrap_or(action.origin()));
        game.touch_spots(from, from);
        if let Action::Move { count, .. } = action {
            let height = board.white(game.shown().position.state::<Boom>(), from);
            (count..height).for_each(|_| game.touch_text("Fewer"));
        }
        game.touch_spots(to, to);
    });
}

#[test]
fn a_pinch_zooms_and_makes_no_move_and_a_tap_walks() {
    let mut game = Driver::phone(Go::play(&corridor(), Origin::File));
    game.touch(&[-1.0, 1.0].map(|side| [20.0, 80.0].map(|reach| MIDDLE + Vec2::X * side * reach)));
    assert!(game.one::<Framing>().is_zoomed() && game.session().game().moves().is_empty());
    game.keys("f");
    game.touch_spots(Spot::new(1, 1), Spot::new(1, 1));
    assert_eq!(game.session().game().moves(), ["l", "l"]);
}

#[test]
fn the_editor_erases_with_no_right_button() {
    let mut game = Driver::phone(Go::Edit { level: Some(corridor()), path: None, pack: None });
    let (wall, before) = (Spot::new(4, 1), game.document().board().clone());
    game.touch_spots(wall, wall);
    assert!(game.document().board().downcast::<Pacman>().unwrap().is_wall(wall));
    game.touch_text("Erase");
    game.touch_spots(wall, wall);
    assert_eq!(*game.document().board(), before);
}

#[test]
fn every_screen_is_reached_by_touch_and_names_no_key() {
    let screens = [
        ("Play", Screen::Play),
        ("Pacman", Screen::Campaign),
        ("Daily puzzles", Screen::Daily),
        ("Editor", Screen::Editor),
        ("My levels", Screen::Library),
        ("How to play", Screen::Help),
        ("Settings", Screen::Settings),
    ];
    for (label, screen) in screens {
        let mut game = Driver::phone(Go::Title);
        game.touch_text(label);
        assert_eq!(game.screen(), screen);
        for word in ["Esc", "Enter", "Space", "WASD", "Ctrl", "click", "Click", "arrows"] {
            assert!(!game.shows(word), "{word} in {:?}", game.texts());
        }
    }
}
