//! What the chosen stack could do, the groups of black stacks, and the hint.

use bevy::prelude::*;

use super::controls::Choice;
use super::{BoomView, art, flip, middle, size};
use crate::game::art::{Art, Drawing, RegionStyle};
use crate::game::board::{Overlay, Pose, Shown, cursor_frame, grid, hint_arrow, layer, piece};
use crate::game::schedule::Phase;
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::boom::Action;
use crate::search::Spot;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (show_choice, show_groups, show_advice).in_set(Phase::Overlay));
}

/// A square that the chosen stack can move to.
#[derive(Component)]
pub struct Destination;

fn show_choice(shown: Shown<BoomView>, choice: Single<&Choice>, mut overlay: Overlay) {
    let pointed = shown.hover().map(|at| flip(grid::spot_at(at))).or(choice.cursor);
    overlay.show((*choice, pointed), |group| {
        let (boom, state) = (shown.puzzle(), shown.state());
        let frame = |spot, colour| {
            piece(Art::shared(cursor_frame, colour), Pose::at(middle(spot)).scaled(0.94), layer::FLOOR + 2.0)
        };
        let cursor = choice.cursor.or(pointed.filter(|&spot| boom.white(state, spot) > 0));
        if let Some(cursor) = cursor.filter(|_| shown.is_live()) {
            group.spawn(frame(cursor, palette::TEXT));
        }
        let Some((from, count)) = choice.selected else { return };
        mark_chain(&shown, from, group);
        for to in boom.destinations(state, from) {
            let (text, offset) =
                if boom.white(state, to) == 0 { (count.to_string(), 0.0) } else { (format!("+{count}"), 0.29) };
            let pose = Pose::at(middle(to) + offset).scaled(if pointed == Some(to) { 1.3 } else { 0.9 });
            group.spawn((Destination, piece(Art::shared(art::badge, (text, palette::TEXT)), pose, layer::MARKS)));
        }
    });
}

/// Everything that a blast at `origin` would take with it.
fn mark_chain(shown: &Shown<BoomView>, origin: Spot, group: &mut ChildSpawnerCommands) {
    for spot in shown.puzzle().blast(shown.state(), origin).into_iter().flatten() {
        group.spawn(piece(Art::of(art::doomed), Pose::at(middle(spot)), layer::FLOOR + 1.0));
    }
}

/// Each group is one tinted shape, which covers the squares that it can be set off from.
fn show_groups(shown: Shown<BoomView>, choice: Single<&Choice>, mut overlay: Overlay) {
    overlay.show(choice.shows_groups, |overlay| {
        let groups = if choice.shows_groups { shown.puzzle().groups(shown.state()) } else { Vec::new() };
        let corners = IRect::new(0, 0, size(shown.puzzle()).x, -size(shown.puzzle()).y);
        let art = Art::baked(|drawing| {
            for (index, group) in groups.iter().enumerate() {
                let hue = palette::dice::FACES[1 + index % 5];
                // Borders are inset by turns, so that those of neighbours do not hide each other.
                let style = RegionStyle::new(
                    0.05 + 0.06 * (index % 3) as f32,
                    0.25,
                    faded(hue, 0.4),
                    &[(0.09, palette::boom::FRAME), (0.05, hue)],
                );
                let covers = |cell| group.goals.iter().chain(&group.stacks).any(|&spot| flip(spot) == grid::spot(cell));
                drawing.region(&style, corners, covers);
            }
        });
        overlay.spawn(piece(art, Pose::ORIGIN, layer::FLOOR));
    });
}

fn show_advice(shown: Shown<BoomView>, mut overlay: Overlay) {
    overlay.show(shown.advice_key(), |group| {
        group.spawn(piece(Art::baked(|drawing| draw_route(&shown, drawing)), Pose::ORIGIN, layer::FLOOR + 0.5));
        match shown.hint() {
            Some(Action::Move { count, from, to }) => {
                let gap = if shown.puzzle().white(shown.state(), to.spot()) > 0 { 0.26 } else { 0.0 };
                let (from, to) = (middle(from.spot()), middle(to.spot()));
                group.spawn(hint_arrow(from.move_towards(to, 0.34), to.move_towards(from, gap), 0.8));
                let badge = Art::shared(art::badge, (count.to_string(), palette::HINT));
                group.spawn(piece(badge, Pose::at(from + Vec2::new(0.34, -0.34)), layer::MARKS + 3.0));
            }
            Some(action) => {
                mark_chain(&shown, action.origin(), group);
                group.spawn(piece(
                    Art::shared(cursor_frame, palette::HINT),
                    Pose::at(middle(action.origin())),
                    layer::MARKS,
                ));
            }
            None => {}
        }
    });
}

fn draw_route(shown: &Shown<BoomView>, drawing: &mut Drawing) {
    let colour = mix(palette::boom::SQUARES[0], palette::HINT, 0.75);
    for action in shown.route() {
        let from = middle(action.origin());
        match action.target().map(middle) {
            Some(to) => drawing.line(from, to, 0.06, colour),
            None => drawing.dashed_ring(from, 0.44, 10, 0.05, colour),
        }
    }
}
