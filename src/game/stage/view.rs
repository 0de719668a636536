//! What a puzzle supplies to be seen and played, and the drawing that several of them share.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Key, Ui};

use super::{Canvas, Scene};
use crate::game::theme::palette;
use crate::puzzles::{Direction, Kind, Rules};
use crate::search::Spot;

/// What the player did, with points in the board's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// An arrow key, or one of WASD.
    Step(Direction),
    /// The same with Shift held.
    Shove(Direction),
    Select,
    /// A key that has no meaning in every puzzle.
    Key(Key),
    Press(Vec2),
    Drag(Vec2),
    Release(Vec2),
}

/// The moves that an input asks for.
#[derive(Default)]
pub struct Reply {
    pub moves: Vec<String>,
    /// How much of the first move a drag has already shown.
    pub head_start: f32,
}

impl<M: ToString> FromIterator<M> for Reply {
    fn from_iter<I: IntoIterator<Item = M>>(moves: I) -> Self {
        Self { moves: moves.into_iter().map(|step| step.to_string()).collect(), head_start: 0.0 }
    }
}

/// A puzzle's face. Its own fields are what the player has in hand: a cursor, a selection, a drag.
pub trait View: Send + Sync {
    fn accent(&self) -> Color32;

    /// What a newcomer needs to know beyond the goal.
    fn rules(&self) -> &'static str;

    /// How to move, by mouse and by keyboard.
    fn controls(&self) -> &'static str;

    /// The part of the plane to show, in whatever units suit the board.
    fn bounds(&self, scene: &Scene) -> Rect;

    fn draw(&self, scene: &Scene, canvas: &mut Canvas);

    fn respond(&mut self, scene: &Scene, input: Input) -> Reply;

    /// The square that a spot covers.
    fn place(&self, scene: &Scene, spot: Spot) -> Rect;

    /// The spot at a point, on or off the board. A drag names the `part` that it began in.
    fn spot_at(&self, scene: &Scene, point: Vec2, part: Option<usize>) -> Spot;

    /// Drops the selection, and says whether there was one.
    fn let_go(&mut self) -> bool {
        false
    }

    /// How long the scene's motion should take.
    fn seconds(&self, _scene: &Scene) -> f32 {
        0.12
    }

    /// The puzzle's own part of the side panel. A button there stands for an input.
    fn panel(&self, _scene: &Scene, _ui: &mut Ui) -> Option<Input> {
        None
    }

    /// Draws what an editor tool's amount stands for, in the unit square, where a number alone would not say.
    fn draw_amount(&self, _amount: i32, _canvas: &mut Canvas) {}

    /// A move in a player's words.
    fn describe(&self, step: &str) -> String {
        match Direction::parse_run(step).as_deref() {
            Some([way]) => format!("{way:?}").to_lowercase(),
            _ => step.to_owned(),
        }
    }
}

struct Entry {
    view: Box<dyn View>,
    fresh: fn() -> Box<dyn View>,
}

/// Each puzzle's view, by the puzzle's name.
#[derive(Resource, Default)]
pub struct Views(HashMap<&'static str, Entry>);

impl Views {
    pub fn register<P: Rules, V: View + Default + 'static>(app: &mut App) {
        let fresh = || Box::new(V::default()) as Box<dyn View>;
        app.world_mut().get_resource_or_init::<Self>().0.insert(P::ABOUT.name, Entry { view: fresh(), fresh });
    }

    pub fn of(&self, kind: Kind) -> &dyn View {
        &*self.0[kind.name].view
    }

    pub fn of_mut(&mut self, kind: Kind) -> &mut dyn View {
        &mut *self.0.get_mut(kind.name).expect("every puzzle has a view").view
    }

    pub fn reset(&mut self) {
        self.0.values_mut().for_each(|entry| entry.view = (entry.fresh)());
    }
}

/// The middle of a grid cell, where cells are unit squares.
pub fn centre(spot: Spot) -> Vec2 {
    Vec2::new(spot.x as f32 + 0.5, spot.y as f32 + 0.5)
}

pub fn square(centre: Vec2, side: f32) -> Rect {
    Rect::from_center_size(centre, Vec2::splat(side))
}

pub fn cell_at(point: Vec2) -> Spot {
    Spot::new(point.x.floor() as i32, point.y.floor() as i32)
}

pub fn cells(columns: i32, rows: i32) -> impl Iterator<Item = Spot> {
    (0..rows).flat_map(move |y| (0..columns).map(move |x| Spot::new(x, y)))
}

pub fn heading(way: Direction) -> Vec2 {
    IVec2::from(way.offset()).as_vec2()
}

/// The direction nearest to `offset`.
pub fn bearing(offset: Vec2) -> Direction {
    let along = |way: &Direction| heading(*way).dot(offset);
    Direction::ALL.into_iter().max_by(|one, other| along(one).total_cmp(&along(other))).unwrap_or(Direction::Up)
}

/// The hint's arrow, with a dark edge that sets it off from anything beneath. `size` is that of a piece.
pub fn hint_arrow(canvas: &mut Canvas, from: Vec2, to: Vec2, size: f32) {
    for (width, colour) in [(0.24 * size, palette::INK), (0.13 * size, palette::HINT)] {
        canvas.line(from, to, width, colour);
        canvas.chevron(to, (to - from).normalize_or_zero(), 0.22 * size, width, colour);
    }
}
