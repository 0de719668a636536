//! The view of simultaneous mazes. A cell is a unit square, and the mazes stand in rows.

use std::f32::consts::PI;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Ui};

use crate::game::stage::view::{bearing, cell_at, cells, centre, heading, hint_arrow, square};
use crate::game::stage::{Canvas, Input, Purpose, Reply, Scene, View, Views};
use crate::game::theme::widgets::{Action, action_row, muted, section};
use crate::game::theme::{icon, palette};
use crate::puzzles::Direction;
use crate::puzzles::mazes::Mazes;
use crate::search::Spot;

const MOST_SHOWN: usize = Mazes::MOST_SHOWN;
const GAP: f32 = 0.8;

pub fn plugin(app: &mut App) {
    Views::register::<Mazes, MazesView>(app);
}

#[derive(Default)]
struct MazesView;

/// Where each maze that is shown stands: in as many columns as makes them largest.
fn arrange(scene: &Scene) -> Vec<Rect> {
    let mazes = scene.board::<Mazes>();
    let size = |maze| Vec2::new(mazes.size(maze).0 as f32, mazes.size(maze).1 as f32);
    let count = mazes.count().min(MOST_SHOWN);
    let slot = (0..count).map(size).fold(Vec2::ZERO, Vec2::max) + GAP;
    let height_needed =
        |columns: &usize| (*columns as f32 * slot.x / scene.aspect).max(count.div_ceil(*columns) as f32 * slot.y);
    let columns = (1..=count).min_by(|one, other| height_needed(one).total_cmp(&height_needed(other))).unwrap_or(1);
    let place = |maze: usize| {
        let (row, column) = (maze / columns, maze % columns);
        let indent = (columns - (count - row * columns).min(columns)) as f32 / 2.0;
        Rect::from_center_size(Vec2::new(column as f32 + indent, row as f32) * slot, size(maze))
    };
    (0..count).map(place).collect()
}

fn nearest(places: &[Rect], point: Vec2) -> usize {
    let distance = |&maze: &usize| point.clamp(places[maze].min, places[maze].max).distance(point);
    (0..places.len()).min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(0)
}

impl View for MazesView {
    fn accent(&self) -> Color32 {
        palette::GREEN
    }

    fn rules(&self) -> &'static str {
        "A blocked token stays where it is. In a perfect level all tokens must stand on their goals at once."
    }

    fn controls(&self) -> &'static str {
        "Move every token with the arrows or WASD, or click to one side of any token."
    }

    fn bounds(&self, scene: &Scene) -> Rect {
        let all = arrange(scene).into_iter().fold(Rect::EMPTY, |all, place| all.union(place)).inflate(0.3);
        if scene.purpose == Purpose::Thumbnail { all } else { all.union(square(all.center(), 5.5)) }
    }

    fn draw(&self, scene: &Scene, canvas: &mut Canvas) {
        for (maze, place) in arrange(scene).into_iter().enumerate() {
            canvas.within(place.min, 1.0, |canvas| draw_maze(scene, maze, place.size(), canvas));
        }
    }

    fn respond(&mut self, scene: &Scene, input: Input) -> Reply {
        match input {
            Input::Step(way) | Input::Shove(way) => Reply::from_iter([way]),
            Input::Press(at) => {
                let places = arrange(scene);
                let maze = nearest(&places, at);
                let offset = at - places[maze].min - centre(scene.board::<Mazes>().token(scene.state::<Mazes>(), maze));
                Reply::from_iter(
                    (offset.length() > 0.3 && places[maze].inflate(GAP).contains(at)).then(|| bearing(offset)),
                )
            }
            _ => Reply::default(),
        }
    }

    fn place(&self, scene: &Scene, spot: Spot) -> Rect {
        arrange(scene).get(spot.part).map_or(Rect::default(), |place| square(place.min + centre(spot), 0.86))
    }

    fn spot_at(&self, scene: &Scene, point: Vec2, part: Option<usize>) -> Spot {
        let places = arrange(scene);
        let maze = part.filter(|&maze| maze < places.len()).unwrap_or_else(|| nearest(&places, point));
        cell_at(point - places[maze].min).in_part(maze)
    }

    fn panel(&self, scene: &Scene, ui: &mut Ui) -> Option<Input> {
        let mazes = scene.board::<Mazes>();
        let done = (0..mazes.count()).filter(|&maze| mazes.is_done(scene.state::<Mazes>(), maze)).count();
        section(
            ui,
            &format!("{done} of {} {}", mazes.count(), if mazes.is_perfect() { "on their goals" } else { "finished" }),
        );
        let pad = [
            (icon::ARROW_LEFT, Direction::Left),
            (icon::ARROW_UP, Direction::Up),
            (icon::ARROW_DOWN, Direction::Down),
            (icon::ARROW_RIGHT, Direction::Right),
        ];
        let step = action_row(ui, pad.map(|(symbol, way)| (Action::new(symbol, "").key(""), true, Input::Step(way))));
        if mazes.is_perfect() {
            ui.label(muted("Perfect: all tokens must be on their goals at once, and can be pushed off again.").small());
        }
        if mazes.count() > MOST_SHOWN {
            ui.label(muted(format!("The first {MOST_SHOWN} mazes are shown.")).small());
        }
        step
    }
}

fn draw_maze(scene: &Scene, maze: usize, size: Vec2, canvas: &mut Canvas) {
    let (mazes, passage) = (scene.board::<Mazes>(), scene.passage::<Mazes>());
    let done = mazes.is_done(if passage.share < 1.0 { passage.before } else { passage.after }, maze);
    let finished = done && !mazes.is_perfect();
    let tray = Rect::from_corners(Vec2::ZERO, size).inflate(0.14);
    canvas.rounded(tray, 0.3, palette::INK);
    canvas.frame(tray, 0.3, if done { 0.07 } else { 0.035 }, if done { palette::GREEN } else { palette::RAISED });
    let floor = if finished {
        palette::mix(palette::INK, palette::GREEN, 0.14)
    } else {
        palette::mix(palette::RAISED, palette::EDGE, 0.35)
    };
    for spot in cells(size.x as i32, size.y as i32) {
        if mazes.is_blocked(spot.in_part(maze)) {
            canvas.cross(centre(spot), 0.1, 0.05, palette::CARD);
        } else {
            canvas.rounded(square(centre(spot), 0.92), 0.16, floor);
        }
    }
    let goal = size - 0.5;
    canvas.ring(goal, 0.33, 0.06, palette::GREEN);
    if mazes.is_perfect() {
        canvas.ring(goal, 0.2, 0.06, palette::GREEN);
    }
    canvas.circle(goal, 0.07, palette::GREEN);

    let [from, to] = [passage.before, passage.after].map(|state| centre(mazes.token(state, maze)));
    let bump = passage
        .step
        .filter(|_| from == to && !finished)
        .map_or(Vec2::ZERO, |way| heading(way) * 0.18 * (PI * passage.share).sin());
    let at = from.lerp(to, passage.eased) + bump;
    canvas.circle(at, if done { 0.36 } else { 0.29 }, if done { palette::GREEN } else { palette::TEXT });
    if done {
        canvas.path(
            &[Vec2::new(-0.15, 0.0), Vec2::new(-0.04, 0.12), Vec2::new(0.16, -0.11)].map(|it| at + it),
            0.08,
            palette::INK,
        );
    }
    if let Some(way) = scene.hint::<Mazes>().filter(|_| !finished).map(heading) {
        hint_arrow(canvas, at + way * 0.42, at + way * 0.86, 0.8);
    }
}
