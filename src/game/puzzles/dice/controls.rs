//! Sliding by a drag, by an arrow on the rim, or with a cursor.

use bevy::prelude::*;

use super::pieces::{GIVE, Pulled};
use super::{DiceView, RIM, direction, slide_through};
use crate::game::art::{Art, Drawing};
use crate::game::board::{
    BoardChanged, BoardInput, BoardPointer, Controls, MovesRequested, Overlay, Pose, Shown, cursor_frame, grid,
    hint_arrow, layer, piece,
};
use crate::game::schedule::Phase;
use crate::game::theme::palette;
use crate::puzzles::dice::Slide;
use crate::puzzles::{Direction, Rules};
use crate::search::Spot;

/// How far a drag must go to choose its line, and to count as a move.
const DEAD_ZONE: f32 = 0.06;
const COMMITTED: f32 = 0.3;

pub fn plugin(app: &mut App) {
    app.add_observer(respond).add_observer(let_go).add_systems(Update, (show_cursor, show_hint).in_set(Phase::Overlay));
}

#[derive(Component, Default)]
pub struct Grip {
    pub cursor: Option<Spot>,
    /// Whether the arrows slide the cursor's lines instead of moving it.
    is_holding: bool,
    /// Where a drag began.
    pub anchor: Option<Vec2>,
    /// The share of the next slide that its drag has shown already.
    pub head_start: f32,
}

fn is_legal(shown: &Shown<DiceView>, slide: Slide) -> bool {
    shown.puzzle().play(&mut shown.state().clone(), slide).is_ok()
}

/// The slide that a drag stands for, and how much of it to show.
fn pulled(shown: &Shown<DiceView>, from: Vec2, to: Vec2) -> Option<(Slide, f32)> {
    let way = grid::bearing(to - from);
    let (slide, length) = (slide_through(grid::spot_at(from), way), (to - from).dot(grid::heading(way)));
    let hops = shown.puzzle().hops(shown.state(), slide);
    let stride = hops.iter().map(|hop| hop.dx.abs().max(hop.dy.abs())).fold(1, i32::max);
    (length > DEAD_ZONE).then(|| (slide, (length / stride as f32).min(if is_legal(shown, slide) { 1.0 } else { GIVE })))
}

/// The slide whose arrow is at a point of the rim.
pub fn arrow_at(view: &DiceView, at: Vec2) -> Option<Slide> {
    let inside = at.clamp(Vec2::splat(0.01), view.size - 0.01);
    let is_arrow = view.board().inflate(RIM).contains(at)
        && !view.board().contains(at)
        && (at - inside).abs().min_element() == 0.0;
    is_arrow.then(|| slide_through(grid::spot_at(inside), grid::bearing(at - inside)))
}

fn respond(
    input: On<BoardInput>,
    shown: Shown<DiceView>,
    root: Single<(&mut Grip, &mut Controls)>,
    mut commands: Commands,
) {
    let ((mut grip, mut controls), view) = (root.into_inner(), shown.view());
    let beside = |spot, way: Direction| grid::spot(grid::cell(way.from(spot)).rem_euclid(view.size.as_ivec2()));
    let mut slide = None;
    match (*input, grip.cursor) {
        (BoardInput::Steer(_), None) => grip.cursor = Some(Spot::default()),
        (BoardInput::Steer(way), Some(cursor)) if !grip.is_holding => grip.cursor = Some(beside(cursor, way)),
        (BoardInput::Steer(way) | BoardInput::Shove(way), cursor) => {
            let cursor = cursor.unwrap_or_default();
            let wanted = *slide.insert(slide_through(cursor, way));
            grip.cursor = Some(if is_legal(&shown, wanted) { beside(cursor, way) } else { cursor });
        }
        (BoardInput::Select, cursor) => {
            (grip.cursor, grip.is_holding) = (Some(cursor.unwrap_or_default()), !grip.is_holding)
        }
        (BoardInput::Cancel, _) => {
            (grip.anchor, grip.is_holding) = (None, false);
            commands.trigger(Pulled(None));
        }
        (BoardInput::Pointer(BoardPointer::Press { at, .. }), _) => {
            *grip = Grip { anchor: Some(at).filter(|&at| view.board().contains(at)), ..default() };
            slide = arrow_at(view, at);
        }
        (BoardInput::Pointer(BoardPointer::Drag(to)), _) => {
            grip.anchor.inspect(|&from| commands.trigger(Pulled(pulled(&shown, from, to))));
        }
        (BoardInput::Pointer(BoardPointer::Release(to)), _) => {
            let from = grip.anchor.take().inspect(|_| commands.trigger(Pulled(None)));
            let made = from
                .filter(|&from| (to - from).abs().max_element() >= COMMITTED)
                .and_then(|from| pulled(&shown, from, to));
            (slide, grip.head_start) = (made.map(|(slide, _)| slide), made.map_or(0.0, |(_, share)| share));
        }
        _ => {}
    }
    controls.has_selection = grip.is_holding || grip.anchor.is_some();
    commands.trigger(MovesRequested::new(slide));
}

fn let_go(_: On<BoardChanged>, root: Single<(&mut Grip, &mut Controls)>) {
    let (mut grip, mut controls) = root.into_inner();
    (*grip, *controls) = default();
}

fn show_cursor(shown: Shown<DiceView>, grip: Single<&Grip>, mut overlay: Overlay) {
    let cursor = grip.cursor.filter(|_| shown.is_live());
    overlay.show((cursor, grip.is_holding), |group| {
        let draw = |drawing: &mut Drawing, is_holding: bool| {
            cursor_frame(drawing, if is_holding { palette::GOLD } else { palette::TEXT });
            for way in Direction::ALL.map(grid::heading).into_iter().filter(|_| is_holding) {
                drawing.chevron(way * 0.72, way, 0.1, 0.13, palette::INK);
                drawing.chevron(way * 0.72, way, 0.1, 0.06, palette::GOLD);
            }
        };
        if let Some(cursor) = cursor {
            group.spawn(piece(Art::shared(draw, grip.is_holding), Pose::at(grid::centre(cursor)), layer::MARKS));
        }
    });
}

fn show_hint(shown: Shown<DiceView>, mut overlay: Overlay) {
    overlay.show(shown.advice_key(), |group| {
        let Some(slide) = shown.hint() else { return };
        let (line, way) = (shown.view().line(slide.axis, slide.line), grid::heading(direction(slide)));
        let frame = Art::baked(|drawing| drawing.frame(line, 0.22, 0.06, palette::HINT));
        group.spawn(piece(frame, Pose::ORIGIN, layer::MARKS));
        let half = line.half_size().dot(way.abs());
        for tail in [-half - 0.5, half + 0.12] {
            group.spawn(hint_arrow(line.center() + way * tail, line.center() + way * (tail + 0.38), 0.75));
        }
    });
}
