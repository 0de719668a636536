//! Pacman's view. A cell is a unit square.

use std::collections::{HashMap, VecDeque};
use std::f32::consts::{PI, TAU};

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use crate::game::stage::view::{cell_at, cells, centre, heading, hint_arrow, square};
use crate::game::stage::{Canvas, Input, Purpose, Reply, Scene, View, Views};
use crate::game::theme::palette;
use crate::puzzles::Direction;
use crate::puzzles::pacman::Pacman;
use crate::search::Spot;

/// A larger maze is shown through a window of this many cells, which follows the player.
const WINDOW: Vec2 = Vec2::new(64.0, 44.0);
const LEAST_SHOWN: Vec2 = Vec2::new(11.0, 7.0);
const LONGEST_WALK: usize = 80;
const LONGEST_ROUTE: usize = 400;

pub fn plugin(app: &mut App) {
    Views::register::<Pacman, PacmanView>(app);
}

#[derive(Default)]
struct PacmanView;

impl View for PacmanView {
    fn accent(&self) -> Color32 {
        palette::YELLOW
    }

    fn rules(&self) -> &'static str {
        "There are no ghosts and no clock, and the walk may end anywhere."
    }

    fn controls(&self) -> &'static str {
        "Step with the arrows or WASD, or click a cell to walk there."
    }

    fn bounds(&self, scene: &Scene) -> Rect {
        let maze = scene.board::<Pacman>();
        let whole = Vec2::new(maze.width() as f32, maze.height() as f32);
        if scene.purpose == Purpose::Edit {
            return Rect::from_center_size(whole / 2.0, whole.max(LEAST_SHOWN));
        }
        let shown = whole.min(WINDOW);
        let middle = player(scene).clamp(shown / 2.0, whole - shown / 2.0);
        Rect::from_center_size(middle, if scene.purpose == Purpose::Thumbnail { shown } else { shown.max(LEAST_SHOWN) })
    }

    fn draw(&self, scene: &Scene, canvas: &mut Canvas) {
        let (maze, passage, bounds) = (scene.board::<Pacman>(), scene.passage::<Pacman>(), self.bounds(scene));
        canvas.clipped(bounds, |canvas| {
            if scene.purpose == Purpose::Edit {
                draw_grid(maze, canvas);
            }
            draw_walls(maze, bounds, canvas);
            let here = maze.position(scene.state::<Pacman>());
            let route: Vec<_> = trace(here, scene.route::<Pacman>()).take(LONGEST_ROUTE).collect();
            canvas.path(&route, 0.1, palette::mix(palette::BACKGROUND, palette::HINT, 0.4));
            if let Some(pointer) = scene.pointer.filter(|_| scene.is_live() && passage.step.is_none()) {
                let walk: Vec<_> = trace(here, walk(maze, here, cell_at(pointer))).collect();
                canvas.path(&walk, 0.36, palette::CARD);
            }
            let eaten = maze.position(passage.after);
            for pellet in maze.pellets(passage.before).filter(|&pellet| bounds.inflate(1.0).contains(centre(pellet))) {
                canvas.circle(
                    centre(pellet),
                    if pellet == eaten { 0.13 * (1.0 - passage.eased) } else { 0.13 },
                    palette::PELLET,
                );
            }
        });
        draw_player(scene, canvas);
        if let Some(way) = scene.hint::<Pacman>().map(heading) {
            hint_arrow(canvas, player(scene) + way * 0.56, player(scene) + way * 1.2, 1.0);
        }
    }

    fn respond(&mut self, scene: &Scene, input: Input) -> Reply {
        let maze = scene.board::<Pacman>();
        match input {
            Input::Step(way) | Input::Shove(way) => Reply::from_iter([way]),
            Input::Press(at) => Reply::from_iter(walk(maze, maze.position(scene.state::<Pacman>()), cell_at(at))),
            _ => Reply::default(),
        }
    }

    fn place(&self, _: &Scene, spot: Spot) -> Rect {
        square(centre(spot), 0.86)
    }

    fn spot_at(&self, _: &Scene, point: Vec2, _: Option<usize>) -> Spot {
        cell_at(point)
    }
}

fn player(scene: &Scene) -> Vec2 {
    let (maze, passage) = (scene.board::<Pacman>(), scene.passage::<Pacman>());
    centre(maze.position(passage.before)).lerp(centre(maze.position(passage.after)), passage.eased)
}

/// The middles of the cells along a walk.
fn trace(from: Spot, walk: Vec<Direction>) -> impl Iterator<Item = Vec2> {
    let onward = walk.into_iter().scan(centre(from), |at, way| {
        *at += heading(way);
        Some(*at)
    });
    std::iter::once(centre(from)).chain(onward)
}

/// A shortest walk between two cells; empty if there is none within [`LONGEST_WALK`].
fn walk(maze: &Pacman, from: Spot, to: Spot) -> Vec<Direction> {
    let mut way_on = HashMap::from([(to, None)]);
    let mut queue = VecDeque::from_iter((!maze.is_wall(to)).then_some((to, 0)));
    while let Some((spot, length)) = queue.pop_front().filter(|_| !way_on.contains_key(&from)) {
        for way in Direction::ALL.into_iter().filter(|&way| length < LONGEST_WALK && !maze.is_wall(way.from(spot))) {
            way_on.entry(way.from(spot)).or_insert_with(|| {
                queue.push_back((way.from(spot), length + 1));
                Some(way.opposite())
            });
        }
    }
    let mut at = from;
    std::iter::from_fn(|| (*way_on.get(&at)?).inspect(|way| at = way.from(at))).collect()
}

fn draw_grid(maze: &Pacman, canvas: &mut Canvas) {
    let (width, height) = (maze.width() as f32, maze.height() as f32);
    (1..maze.width())
        .for_each(|x| canvas.line(Vec2::new(x as f32, 0.5), Vec2::new(x as f32, height - 0.5), 0.02, palette::CARD));
    (1..maze.height())
        .for_each(|y| canvas.line(Vec2::new(0.5, y as f32), Vec2::new(width - 0.5, y as f32), 0.02, palette::CARD));
}

/// Each run of walls is one thick line, drawn twice: wide in the edge's colour, then narrower over it.
fn draw_walls(maze: &Pacman, bounds: Rect, canvas: &mut Canvas) {
    let shown = |spot: Spot| bounds.inflate(1.0).contains(centre(spot));
    let (width, height) = (maze.width() as i32, maze.height() as i32);
    let is_wall =
        |spot: Spot| (0..width).contains(&spot.x) && (0..height).contains(&spot.y) && shown(spot) && maze.is_wall(spot);
    let walls: Vec<_> = cells(width, height).filter(|&spot| is_wall(spot)).collect();
    let mut runs = Vec::new();
    for (&first, way) in walls.iter().flat_map(|wall| [(wall, Direction::Right), (wall, Direction::Down)]) {
        if !is_wall(way.opposite().from(first)) {
            let last =
                std::iter::successors(Some(first), |&spot| Some(way.from(spot)).filter(|&next| is_wall(next))).last();
            let alone = Direction::ALL.iter().all(|way| !is_wall(way.from(first)));
            runs.extend(
                last.filter(|&last| last != first || alone).map(|last| Rect::from_corners(centre(first), centre(last))),
            );
        }
    }
    for (reach, colour) in [(0.36, palette::WALL_EDGE), (0.29, palette::WALL)] {
        runs.iter().for_each(|run| canvas.rounded(run.inflate(reach), reach - 0.08, colour));
    }
    for &Spot { x, y, .. } in &walls {
        if [(x + 1, y), (x, y + 1), (x + 1, y + 1)].into_iter().all(|(x, y)| is_wall(Spot::new(x, y))) {
            canvas.block(square(Vec2::new(x as f32, y as f32) + 1.0, 1.0), palette::WALL);
        }
    }
}

fn draw_player(scene: &Scene, canvas: &mut Canvas) {
    let (at, passage) = (player(scene), scene.passage::<Pacman>());
    let last = || scene.trail.last().and_then(|step| Direction::parse_run(step)?.pop());
    let facing = heading(passage.step.or_else(last).unwrap_or(Direction::Right));
    let gape = 0.62 - 0.55 * (PI * passage.share).sin();
    let hinge = at - facing * 0.08;
    let outline: Vec<_> = canvas.arc(at, 0.42, facing.to_angle() + gape, TAU - 2.0 * gape).chain([hinge]).collect();
    canvas.fan(at - facing * 0.25, &outline, palette::YELLOW);
    let brow = if facing.y == 0.0 { Vec2::NEG_Y } else { Vec2::X };
    canvas.circle(at + brow * 0.23 - facing * 0.04, 0.055, palette::INK);
}
