//! Steps by key, walks by pointer, and the paths that show them.

use std::collections::VecDeque;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::PacmanView;
use crate::game::art::Art;
use crate::game::board::{
    BoardInput, BoardPointer, Motion, MovesRequested, Overlay, Pose, Shown, grid, hint_arrow, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::theme::palette::{self, mix, pacman::FLOOR};
use crate::puzzles::Direction;
use crate::puzzles::pacman::Pacman;
use crate::search::Spot;

/// How many cells the search for a walk may visit.
const MOST_SEARCHED: usize = 1500;
const LONGEST_ROUTE: usize = 400;

pub fn plugin(app: &mut App) {
    app.add_observer(respond).add_systems(Update, (preview_walk, show_advice).in_set(Phase::Overlay));
}

fn respond(input: On<BoardInput>, shown: Shown<PacmanView>, mut commands: Commands) {
    let moves = match *input {
        BoardInput::Steer(way) | BoardInput::Shove(way) => vec![way],
        BoardInput::Pointer(BoardPointer::Press { at, .. }) => walk(shown.puzzle(), player(&shown), grid::spot_at(at)),
        _ => return,
    };
    commands.trigger(MovesRequested::new(moves));
}

fn preview_walk(shown: Shown<PacmanView>, motion: Motion, mut overlay: Overlay) {
    let target = shown.hover().map(grid::spot_at).filter(|_| !motion.is_under_way());
    overlay.show(target, |group| {
        let walk = target.map(|target| walk(shown.puzzle(), player(&shown), target)).unwrap_or_default();
        let Some(target) = target.filter(|_| !walk.is_empty()) else { return };
        let colour = mix(FLOOR, palette::YELLOW, 0.22);
        let path = Art::baked(|drawing| {
            drawing.stroke(trace(player(&shown), walk), 0.16, colour);
            drawing.circle(grid::centre(target), 0.34, colour);
        });
        group.spawn(piece(path, Pose::ORIGIN, layer::FLOOR));
    });
}

fn show_advice(shown: Shown<PacmanView>, mut overlay: Overlay) {
    overlay.show(shown.advice_key(), |group| {
        let route = trace(player(&shown), shown.route().take(LONGEST_ROUTE));
        let route = Art::baked(|drawing| drawing.stroke(route, 0.1, mix(FLOOR, palette::HINT, 0.45)));
        group.spawn(piece(route, Pose::ORIGIN, layer::FLOOR + 1.0));
        if let Some(way) = shown.hint().map(grid::heading) {
            let at = grid::centre(player(&shown));
            group.spawn(hint_arrow(at + way * 0.6, at + way * 1.2, 1.0));
        }
    });
}

fn player(shown: &Shown<PacmanView>) -> Spot {
    shown.puzzle().position(shown.state())
}

/// The middles of the cells along a walk.
fn trace(from: Spot, walk: impl IntoIterator<Item = Direction>) -> impl Iterator<Item = Vec2> {
    let onward = walk.into_iter().scan(from, |at, way| {
        *at = way.from(*at);
        Some(*at)
    });
    std::iter::once(from).chain(onward).map(grid::centre)
}

/// A shortest walk between two cells. Empty if there is none, or it is too far to find at once.
fn walk(maze: &Pacman, from: Spot, to: Spot) -> Vec<Direction> {
    let mut way_on = HashMap::from([(to, None)]);
    let mut queue = VecDeque::from_iter((!maze.is_wall(to)).then_some(to));
    while let Some(spot) = queue.pop_front().filter(|_| !way_on.contains_key(&from) && way_on.len() < MOST_SEARCHED) {
        for way in Direction::ALL.into_iter().filter(|&way| !maze.is_wall(way.from(spot))) {
            way_on.entry(way.from(spot)).or_insert_with(|| {
                queue.push_back(way.from(spot));
                Some(way.opposite())
            });
        }
    }
    let mut at = from;
    std::iter::from_fn(|| (*way_on.get(&at)?).inspect(|way| at = way.from(at))).collect()
}
