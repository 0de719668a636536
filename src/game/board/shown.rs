//! The components of a board's root entity, and a puzzle's typed access to them.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::events::{BoardInput, parse};
use super::geometry::{Geometry, Purpose};
use super::view::{Showing, View, puzzle_of, view_of};
use crate::puzzles::{Board, Nudge, Position, Rules};
use crate::search::Spot;

/// The board's space in the window, in logical pixels. The screen sets it.
#[derive(Resource, Default, PartialEq)]
pub struct BoardArea(pub Rect);

impl BoardArea {
    pub fn aspect(&self) -> f32 {
        self.0.width().max(1.0) / self.0.height().max(1.0)
    }
}

/// The root of the board on screen. Its pieces are its children, and go with it.
#[derive(Component)]
#[require(Visibility, Advice, Hover, Controls)]
pub struct ShownBoard {
    pub board: Board,
    pub position: Position,
    pub trail: Vec<String>,
    pub purpose: Purpose,
    pub geometry: Box<dyn Geometry>,
    /// Goes up with every change of board or position.
    pub revision: u64,
}

/// What the screen wants drawn over the board.
#[derive(Component, Default, PartialEq)]
pub struct Advice {
    pub hint: Option<String>,
    /// The moves still to come of a solution that is being shown.
    pub route: Vec<String>,
    pub nudge: Option<Nudge>,
    /// Places with something wrong.
    pub faults: Vec<Spot>,
    /// A first move, whose gesture is shown to a newcomer.
    pub gesture: Option<String>,
}

/// Where the pointer is, in the board's units.
#[derive(Component, Default, PartialEq)]
pub struct Hover(pub Option<Vec2>);

/// What the puzzle wants of the screen.
#[derive(Component, Default, PartialEq)]
pub struct Controls {
    pub buttons: Vec<Control>,
    /// Whether there is a selection for Esc to drop.
    pub has_selection: bool,
}

/// A button that stands for an input.
#[derive(PartialEq)]
pub struct Control {
    pub icon: &'static str,
    pub label: &'static str,
    pub key: &'static str,
    pub enabled: bool,
    pub lit: bool,
    pub input: BoardInput,
}

type Move<V> = <<V as View>::Puzzle as Rules>::Move;

/// The board on screen in a puzzle's own types. A system that asks for it is skipped while another puzzle is shown.
#[derive(SystemParam)]
pub struct Shown<'w, 's, V: View> {
    root: Single<'w, 's, (&'static ShownBoard, &'static Advice, &'static Hover), With<Showing<V>>>,
}

impl<V: View> std::ops::Deref for Shown<'_, '_, V> {
    type Target = ShownBoard;

    fn deref(&self) -> &ShownBoard {
        self.root.0
    }
}

impl<V: View> Shown<'_, '_, V> {
    pub fn puzzle(&self) -> &V::Puzzle {
        puzzle_of::<V>(&self.board)
    }

    pub fn state(&self) -> &<V::Puzzle as Rules>::State {
        self.position.state::<V::Puzzle>()
    }

    pub fn view(&self) -> &V {
        view_of(&*self.geometry)
    }

    /// Whether the player can move now.
    pub fn is_live(&self) -> bool {
        self.purpose == Purpose::Play && !self.position.won
    }

    pub fn pointer(&self) -> Option<Vec2> {
        self.root.2.0
    }

    /// The pointer, while the player can move.
    pub fn hover(&self) -> Option<Vec2> {
        self.pointer().filter(|_| self.is_live())
    }

    /// The game's positions so far, from its start.
    pub fn history(&self) -> Vec<<V::Puzzle as Rules>::State> {
        let mut states = vec![self.puzzle().start()];
        for step in self.moves_made() {
            let mut state = states[states.len() - 1].clone();
            states.extend(self.puzzle().play(&mut state, step).is_ok().then_some(state));
        }
        states
    }

    pub fn hint(&self) -> Option<Move<V>> {
        parse::<V::Puzzle>(self.root.1.hint.as_ref()?)
    }

    /// What an overlay of the [`hint`](Self::hint) and the [`route`](Self::route) depends on.
    pub fn advice_key(&self) -> (Option<&str>, usize) {
        (self.root.1.hint.as_deref(), self.root.1.route.len())
    }

    pub fn route(&self) -> impl Iterator<Item = Move<V>> {
        self.root.1.route.iter().filter_map(|step| parse::<V::Puzzle>(step))
    }

    pub fn moves_made(&self) -> impl DoubleEndedIterator<Item = Move<V>> {
        self.trail.iter().filter_map(|step| parse::<V::Puzzle>(step))
    }
}
