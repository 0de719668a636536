//! The walls and pellets. Only those that differ from what is shown are spawned again, so a move or an edit costs the
//! same in a maze of any size.

use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;

use super::{PacmanView, art, size};
use crate::game::art::Art;
use crate::game::board::{
    Backdrop, BoardChanged, Moved, Pose, PositionChanged, Purpose, Shown, Spawner, grid, layer, piece,
};
use crate::puzzles::pacman::{Pacman, State};

/// The side of a chunk, in cells.
const CHUNK: i32 = 10;
/// In a maze of more cells than this, pellets are baked in chunks as the walls are.
const MOST_LOOSE: i32 = 1200;

pub fn plugin(app: &mut App) {
    app.add_observer(bake_walls).add_observer(update_pellets::<PositionChanged>).add_observer(update_pellets::<Moved>);
}

#[derive(Component)]
pub struct WallChunk;

#[derive(Component)]
pub struct Pellet;

#[derive(Component)]
pub struct PelletChunk;

/// What is shown now, and the entities that show it.
#[derive(Component, Default)]
pub struct Tiles {
    maze: Option<(Pacman, Purpose)>,
    state: Option<State>,
    walls: HashMap<IVec2, Entity>,
    /// By cell, or by chunk.
    pellets: HashMap<IVec2, Entity>,
}

fn bake_walls(
    _: On<BoardChanged>,
    shown: Shown<PacmanView>,
    mut tiles: Single<&mut Tiles>,
    floor: Query<Entity, With<Backdrop>>,
    mut spawner: Spawner,
) {
    let maze = shown.puzzle();
    let earlier = tiles.maze.replace((maze.clone(), shown.purpose)).filter(|(_, purpose)| *purpose == shown.purpose);
    let chunks: HashSet<_> = if let Some(changed) = earlier.and_then(|(earlier, _)| maze.changed_walls(&earlier)) {
        // A wall is drawn at the four corners of its cell.
        let corners = changed
            .into_iter()
            .flat_map(|spot| grid::spots(IVec2::splat(2)).map(move |it| grid::cell(spot) + grid::cell(it)));
        corners.map(|corner| corner / CHUNK).collect()
    } else {
        let Tiles { walls, pellets, state, .. } = &mut **tiles;
        walls.drain().chain(pellets.drain()).for_each(|(_, entity)| spawner.entity(entity).despawn());
        *state = None;
        spawner.despawn_all(&floor);
        let art = Art::baked(|drawing| art::floor(drawing, size(maze), shown.purpose == Purpose::Edit));
        spawner.spawn((Backdrop, piece(art, Pose::ORIGIN, layer::BACKDROP)));
        grid::spots(size(maze) / CHUNK + 1).map(grid::cell).collect()
    };
    for chunk in chunks {
        let corners = IRect::from_corners(chunk * CHUNK, ((chunk + 1) * CHUNK - 1).min(size(maze)));
        let art = Art::baked(|drawing| art::walls(drawing, maze, corners));
        let entity = spawner.spawn((WallChunk, piece(art, Pose::ORIGIN, layer::BACKDROP + 1.0))).id();
        tiles.walls.insert(chunk, entity).inspect(|&old| spawner.entity(old).despawn());
    }
}

fn update_pellets<E: Event>(_: On<E>, shown: Shown<PacmanView>, mut tiles: Single<&mut Tiles>, mut spawner: Spawner) {
    let (maze, state) = (shown.puzzle(), shown.state());
    let changed = match tiles.state.replace(state.clone()) {
        Some(earlier) => maze.changed_pellets(&earlier, state),
        None => maze.pellets(state).collect(),
    };
    let side = if size(maze).element_product() > MOST_LOOSE { CHUNK } else { 1 };
    for key in changed.into_iter().map(|spot| grid::cell(spot) / side).collect::<HashSet<_>>() {
        tiles.pellets.remove(&key).inspect(|&old| spawner.entity(old).despawn());
        let entity = if side == CHUNK {
            let cells = IRect::from_corners(key * CHUNK, ((key + 1) * CHUNK).min(size(maze)));
            let art = Art::baked(|drawing| art::pellets(drawing, maze, state, cells));
            spawner.spawn((PelletChunk, piece(art, Pose::ORIGIN, layer::PIECES))).id()
        } else if maze.has_pellet(state, grid::spot(key)) {
            spawner.spawn((Pellet, piece(Art::of(art::pellet), Pose::at(key.as_vec2() + 0.5), layer::PIECES))).id()
        } else {
            continue;
        };
        tiles.pellets.insert(key, entity);
    }
}
