//! Each puzzle's board: its entities, and its own ways of making a move.

use bevy::prelude::*;

use super::corridor;
use super::driver::Driver;
use crate::game::board::{Framing, Pose, ShownBoard, Tween, Victory, Views, grid};
use crate::game::navigation::{Go, Origin};
use crate::game::profile::Profile;
use crate::game::puzzles::{boom, dice, ftl, mazes, pacman};
use crate::level::{Level, campaign};
use crate::play::Store;
use crate::puzzles::boom::{Action, Boom};
use crate::puzzles::dice::{Axis, Dice, Slide};
use crate::puzzles::ftl::Ftl;
use crate::puzzles::mazes::Mazes;
use crate::puzzles::pacman::Pacman;
use crate::puzzles::{Direction, KINDS, Rules};
use crate::search::Spot;

/// A few campaign levels of a puzzle, each with a best line.
pub fn levels<P: Rules + crate::puzzles::Puzzle>() -> impl Iterator<Item = (Level, P, Vec<P::Move>)> {
    let all = campaign(KINDS.iter().copied().find(|kind| kind.name == P::ABOUT.name).unwrap());
    all.into_iter().step_by(7).take(3).map(|level| {
        let words = level.par.as_ref().unwrap().solution.split(' ');
        let line = words.flat_map(|word| P::parse_moves(word).unwrap()).collect();
        (level.clone(), level.board.downcast::<P>().unwrap().clone(), line)
    })
}

fn win<P: crate::puzzles::Puzzle>(make: impl Fn(&mut Driver, &P, P::Move)) {
    for (level, puzzle, line) in levels::<P>() {
        let mut game = Driver::play(&level);
        line.into_iter().for_each(|step| make(&mut game, &puzzle, step));
        assert!(game.one::<Victory>().0.is_some_and(|won| won.stars == 3 && won.unaided), "{}", level.title);
        assert!(game.stored_record(&level).is_unaided_par(&level));
    }
}

fn state<P: Rules>(game: &Driver) -> P::State {
    game.shown().position.state::<P>().clone()
}

#[test]
fn pacman_is_won_by_keys_and_by_pointer() {
    win::<Pacman>(|game, _, way| game.keys(&format!("{way:?}")));
    win::<Pacman>(|game, maze, way| game.tap(way.from(maze.position(&state::<Pacman>(game)))));
}

#[test]
fn mazes_are_won_by_keys_and_by_pointer() {
    win::<Mazes>(|game, _, way| game.keys(&format!("{way:?}")));
    win::<Mazes>(|game, mazes, way| {
        let token = mazes.token(&state::<Mazes>(game), 0);
        let at = game.position_of(token).lerp(game.position_of(way.from(token)), 0.6);
        game.drag_between(MouseButton::Left, at, at);
    });
}

fn steer(game: &mut Driver, from: IVec2, to: IVec2, [up, down]: [&str; 2]) {
    let by = to - from;
    let keys = [(by.x, "Right"), (-by.x, "Left"), (by.y, down), (-by.y, up)];
    keys.into_iter().for_each(|(times, key)| (0..times).for_each(|_| game.keys(key)));
}

/// A die of a slide's line, and the way that it goes.
pub fn ends(Slide { axis, line, forward }: Slide) -> (Spot, Direction) {
    let way =
        [[Direction::Left, Direction::Right], [Direction::Up, Direction::Down]][axis as usize][usize::from(forward)];
    (if axis == Axis::Row { Spot::new(0, line as i32) } else { Spot::new(line as i32, 0) }, way)
}

#[test]
fn dice_are_won_by_keys_and_by_pointer() {
    win::<Dice>(|game, _, slide| game.drag(ends(slide).0, ends(slide).1.from(ends(slide).0)));
    win::<Dice>(|game, _, slide| {
        if game.one::<dice::Grip>().cursor.is_none() {
            game.keys("Up");
        }
        let ((spot, way), cursor) = (ends(slide), game.one::<dice::Grip>().cursor.unwrap());
        steer(game, grid::cell(cursor), grid::cell(spot), ["Up", "Down"]);
        game.keys(&format!("shift+{way:?}"));
    });
}

#[test]
fn boom_is_won_by_keys_and_by_pointer() {
    let play = |game: &mut Driver, action: Action, choose: fn(&mut Driver, Spot)| {
        choose(game, action.origin());
        if let Action::Move { count, .. } = action {
            game.keys(&count.to_string());
        }
        choose(game, action.target().unwrap_or(action.origin()));
    };
    win::<Boom>(|game, _, action| play(game, action, Driver::tap));
    win::<Boom>(|game, _, action| {
        play(game, action, |game, spot| {
            game.keys("Up");
            let cursor = game.one::<boom::Choice>().cursor.unwrap();
            steer(game, grid::cell(cursor), grid::cell(spot), ["Down", "Up"]);
            game.keys("Enter");
        });
    });
}

#[test]
fn ftl_is_won_by_keys_and_by_pointer() {
    win::<Ftl>(|game, map, jump| game.tap(map.spot(jump.0)));
    win::<Ftl>(|game, map, jump| {
        for _ in 0..map.beacon_count() {
            if game.one::<ftl::Aim>().target() != Some(jump.0) {
                game.keys("Right");
            }
        }
        game.keys("Enter");
    });
}

/// Where the entities with this component stand, as the spots that they cover.
fn spots_of<C: Component>(game: &mut Driver) -> Vec<Spot> {
    let world = game.app.world_mut();
    let points: Vec<_> = world.query_filtered::<&Pose, With<C>>().iter(world).map(|pose| pose.at).collect();
    sorted(points.into_iter().map(|at| game.shown().geometry.spot_at(at, None)))
}

fn sorted(spots: impl IntoIterator<Item = Spot>) -> Vec<Spot> {
    let mut spots: Vec<_> = spots.into_iter().collect();
    spots.sort_by_key(|spot| (spot.part, spot.x, spot.y));
    spots
}

/// Plays hints faster than they animate, takes one back, and checks the entities against the rules each time.
fn follow<P: crate::puzzles::Puzzle>(check: impl Fn(&mut Driver, &P, &P::State)) {
    for (level, puzzle, _) in levels::<P>() {
        let mut game = Driver::play(&level);
        game.keys("h");
        for keys in ["", "Space Space Space", "z", "z y z", "r", "z"] {
            keys.split_whitespace().for_each(|key| game.press(key));
            game.settle();
            let state = state::<P>(&game);
            check(&mut game, &puzzle, &state);
        }
    }
}

#[test]
fn pieces_are_entities_that_end_where_the_rules_put_them() {
    follow::<Pacman>(|game, maze, state| {
        assert_eq!(spots_of::<pacman::tiles::Pellet>(game), sorted(maze.pellets(state)));
        assert_eq!(spots_of::<pacman::pieces::Player>(game), [maze.position(state)]);
    });
    follow::<Mazes>(|game, mazes, state| {
        let tokens = (0..mazes.count()).map(|maze| mazes.token(state, maze).in_part(maze));
        assert_eq!(spots_of::<mazes::pieces::Token>(game), sorted(tokens));
    });
    follow::<Boom>(|game, boom, state| {
        let squares = grid::spots(IVec2::new(boom.width() as i32, boom.height() as i32));
        assert_eq!(
            spots_of::<boom::pieces::Stack>(game),
            sorted(squares.filter(|&spot| boom.white(state, spot) + boom.black(state, spot) > 0))
        );
    });
    follow::<Dice>(|game, dice, _| assert_eq!(spots_of::<dice::pieces::Die>(game), sorted(dice.spots())));
    follow::<Ftl>(|game, map, state| {
        assert_eq!(spots_of::<ftl::pieces::Ship>(game), [map.spot(map.ship(state))]);
        assert_eq!(game.count::<ftl::pieces::Beacon>(), map.beacon_count());
    });
}

#[test]
fn a_level_is_whole_in_its_first_frame() {
    for &kind in KINDS {
        let (level, mut game) = (campaign(kind).remove(3), Driver::start(&Store::in_memory(), Go::Settings));
        game.app.world_mut().write_message(Go::play(&level, Origin::File));
        game.app.update();
        let (meshes, framed) = (game.count::<Mesh2d>(), game.position_of(Spot::default()));
        assert!(game.shows(&level.title) && game.shows(&level.par.unwrap().score.to_string()), "{:?}", game.texts());
        game.settle();
        assert_eq!((meshes, framed), (game.count::<Mesh2d>(), game.position_of(Spot::default())), "{}", kind.name);
    }
}

#[test]
fn what_a_screen_owns_goes_with_it() {
    let mut game = Driver::start(&Store::in_memory(), Go::Settings);
    for &kind in KINDS {
        game.app.world_mut().write_message(Go::play(&campaign(kind)[5], Origin::File));
        game.settle();
        game.keys("h Space");
        game.app.world_mut().write_message(Go::Settings);
        game.settle();
        assert_eq!((game.count::<ShownBoard>(), game.count::<Pose>(), game.count::<Mesh2d>()), (0, 0, 0));
    }
}

#[test]
fn the_camera_zooms_pans_and_fits_again() {
    for mut game in [Driver::play(&corridor()), Driver::edit(&corridor())] {
        let (spot, fitted) = (Spot::new(1, 1), game.position_of(Spot::new(1, 1)));
        game.keys("PageUp PageUp");
        let zoomed = game.position_of(spot);
        assert!(zoomed.x < fitted.x && game.one::<Framing>().is_zoomed());
        game.drag_between(MouseButton::Middle, Vec2::new(500.0, 300.0), Vec2::new(540.0, 300.0));
        assert!(game.position_of(spot).abs_diff_eq(zoomed + Vec2::X * 40.0, 0.01));
        game.keys("f");
        assert!(game.position_of(spot).abs_diff_eq(fitted, 0.01));
    }
}

#[test]
fn reduced_motion_leaves_nothing_to_animate() {
    for &kind in KINDS {
        let mut game = Driver::play(&campaign(kind)[5]);
        game.app.world_mut().resource_mut::<Profile>().settings.reduced_motion = true;
        game.keys("h");
        game.press("Space");
        game.app.update();
        assert_eq!((game.shown().position.moves_made, game.count::<Tween>()), (1, 0));
    }
}

#[test]
fn no_text_meant_for_files_reaches_a_player() {
    let game = Driver::start(&Store::in_memory(), Go::Settings);
    for level in KINDS.iter().flat_map(|&kind| campaign(kind)) {
        let (view, start) = (game.app.world().resource::<Views>().of(level.board.kind()), level.board.opening());
        let moves = level.board.legal_moves(&start).into_iter().map(|step| (view.describe)(&step));
        for text in (view.legend)(&level.board).into_iter().chain(moves).chain([level.help.clone()]) {
            assert!(
                !text.contains(['`', '@']) && !text.to_lowercase().contains("validator"),
                "{}: {text}",
                level.title
            );
        }
    }
}
