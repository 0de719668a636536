//! What a puzzle's plugin tells the rest of the game about its board.

use std::any::Any;
use std::collections::HashMap;
use std::marker::PhantomData;

use bevy::prelude::*;

use super::events::parse;
use super::geometry::{Geometry, Purpose};
use crate::game::art::Drawing;
use crate::game::theme::palette::Colour;
use crate::puzzles::{Board, Kind, Puzzle, Rules};

/// A puzzle's colours and words.
pub struct Guide {
    pub accent: Colour,
    /// The light behind its board, and what its thumbnails stand on.
    pub light: Colour,
    pub ground: Colour,
    /// What a newcomer needs to know beyond the goal.
    pub rules: &'static str,
    /// How to move, by pointer and by keyboard.
    pub controls: &'static str,
    /// How to move by touch.
    pub gestures: &'static str,
    pub finger_drag: FingerDrag,
}

impl Guide {
    pub fn how_to_move(&self, by_touch: bool) -> &'static str {
        if by_touch { self.gestures } else { self.controls }
    }
}

/// What one finger does when it is drawn across the board.
#[derive(Clone, Copy)]
pub enum FingerDrag {
    Swipes,
    Drags,
    Pans,
}

impl FingerDrag {
    /// How far a finger may stray, in logical pixels, and still tap. A swipe needs room to show its direction.
    pub(super) fn slack(self) -> f32 {
        if matches!(self, Self::Swipes) { 22.0 } else { 10.0 }
    }
}

pub trait View: Geometry + Sized {
    type Puzzle: Puzzle;
    /// What the plugin keeps on the board's root entity, such as a cursor or a selection.
    type State: Bundle + Default;

    const GUIDE: Guide;

    /// Lays a board out for a space whose width over its height is `aspect`.
    fn new(puzzle: &Self::Puzzle, purpose: Purpose, aspect: f32) -> Self;

    /// The starting position, from the same art as the entities.
    fn draw_thumbnail(&self, puzzle: &Self::Puzzle, drawing: &mut Drawing);

    /// What an editor's tool paints, in a unit square about the origin.
    fn draw_tool(drawing: &mut Drawing, tool: &str, amount: i32);

    /// Where the pointer is pressed and released to make this move from the start.
    fn gesture(&self, puzzle: &Self::Puzzle, step: <Self::Puzzle as Rules>::Move) -> [Vec2; 2];

    /// A move in a player's words.
    fn describe(step: <Self::Puzzle as Rules>::Move) -> String;

    /// The rules that are this board's own, a sentence each.
    fn legend(_puzzle: &Self::Puzzle) -> Vec<String> {
        Vec::new()
    }
}

/// Marks a board's root with its view, so that the systems of other puzzles pass it by.
#[derive(Component)]
pub struct Showing<V: View>(PhantomData<V>);

/// A [`View`] with its types erased.
pub struct PuzzleView {
    pub guide: Guide,
    /// Returns the part of the drawing to show.
    pub draw_thumbnail: fn(&Board, f32, &mut Drawing) -> Rect,
    pub draw_tool: fn(&mut Drawing, &str, i32),
    pub describe: fn(&str) -> String,
    pub legend: fn(&Board) -> Vec<String>,
    pub(super) lay_out: fn(&Board, Purpose, f32) -> Box<dyn Geometry>,
    pub(super) gesture: fn(&dyn Geometry, &Board, &str) -> Option<[Vec2; 2]>,
    pub(super) attach: fn(&mut EntityCommands),
}

#[derive(Resource, Default)]
pub struct Views(HashMap<&'static str, PuzzleView>);

impl Views {
    pub fn of(&self, kind: Kind) -> &PuzzleView {
        &self.0[kind.name]
    }

    pub fn accent(&self, kind: Kind) -> Colour {
        self.of(kind).guide.accent
    }
}

pub trait AddView {
    fn add_view<V: View>(&mut self) -> &mut Self;
}

impl AddView for App {
    fn add_view<V: View>(&mut self) -> &mut Self {
        let view = PuzzleView {
            guide: V::GUIDE,
            draw_thumbnail: |board, aspect, drawing| {
                let view = V::new(puzzle_of::<V>(board), Purpose::Thumbnail, aspect);
                view.draw_thumbnail(puzzle_of::<V>(board), drawing);
                view.bounds()
            },
            draw_tool: V::draw_tool,
            describe: |step| parse::<V::Puzzle>(step).map(V::describe).unwrap_or_default(),
            legend: |board| V::legend(puzzle_of::<V>(board)),
            lay_out: |board, purpose, aspect| Box::new(V::new(puzzle_of::<V>(board), purpose, aspect)),
            gesture: |geometry, board, step| {
                Some(view_of::<V>(geometry).gesture(puzzle_of::<V>(board), parse::<V::Puzzle>(step)?))
            },
            attach: |root| _ = root.insert((Showing::<V>(PhantomData), V::State::default())),
        };
        self.world_mut().get_resource_or_init::<Views>().0.insert(V::Puzzle::ABOUT.name, view);
        self
    }
}

pub(super) fn puzzle_of<V: View>(board: &Board) -> &V::Puzzle {
    board.downcast().expect("a view is given only its own puzzle")
}

pub(super) fn view_of<V: View>(geometry: &dyn Geometry) -> &V {
    (geometry as &dyn Any).downcast_ref().expect("a board is laid out by its own view")
}
