//! The main thread's time for a frame, on a Pacman maze of any size. Searches and rendering are left out, since they
//! run elsewhere.

use std::time::{Duration, Instant};

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::keyboard::Key;
use bevy::prelude::*;

use super::headless::Headless;
use super::navigation::{Go, Origin};
use crate::level::Level;
use crate::play::Store;
use crate::search::Spot;

const SAMPLES: usize = 101;

/// The median frame in which the pointer moves in play, a move is made, the pointer moves in the editor, and an edit
/// is made. The maze has a pillar in every other cell, and pellets in all the rest.
pub fn time_frames(width: usize, height: usize) -> [Duration; 4] {
    let tile = |x: usize, y: usize| match (x, y) {
        (1, 1) => 'P',
        _ if x == 0 || y == 0 || x + 1 == width || y + 1 == height || (x.is_multiple_of(2) && y.is_multiple_of(2)) => {
            '%'
        }
        _ => '.',
    };
    let rows: Vec<String> = (0..height).map(|y| (0..width).map(|x| tile(x, y)).collect()).collect();
    let level = Level::parse(&rows.join("\n")).expect("the maze is well formed");
    let hover = |game: &mut Headless, sample: usize| {
        let at = game.position_of(Spot::new(1 + (sample % 2 * 8) as i32, 5));
        game.send_pointer(at);
    };

    let mut play = open(Go::play(&level, Origin::File));
    let hovering = median(&mut play, hover);
    // A step onto a pellet, and then undoing it.
    let keys = [(KeyCode::ArrowRight, Key::ArrowRight), (KeyCode::Backspace, Key::Backspace)];
    let moving = median(&mut play, |game, sample| {
        [Pressed, Released].into_iter().for_each(|state| game.send_key(keys[sample % 2].clone(), state, false))
    });

    let mut editor = open(Go::Edit { level: Some(level), path: None, pack: None });
    let previewing = median(&mut editor, hover);
    // A wall, and then erasing it.
    let editing = median(&mut editor, |game, sample| {
        [Pressed, Released]
            .into_iter()
            .for_each(|state| game.send_button([MouseButton::Left, MouseButton::Right][sample % 2], state));
    });
    [hovering, moving, previewing, editing]
}

fn open(screen: Go) -> Headless {
    let mut game = Headless::new(Store::in_memory(), (1280, 720), screen, |_| {});
    game.holds_searches = true;
    game.settle();
    game
}

fn median(game: &mut Headless, act: impl Fn(&mut Headless, usize)) -> Duration {
    let time = |sample| {
        act(game, sample);
        let began = Instant::now();
        game.app.update();
        let taken = began.elapsed();
        game.settle();
        taken
    };
    let mut times: Vec<_> = (0..SAMPLES).map(time).collect();
    times.sort();
    times[SAMPLES / 2]
}
