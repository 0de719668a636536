//! The layers of the token-explosion board, from the squares up.

use std::f32::consts::PI;

use bevy::prelude::*;

use super::middle;
use crate::game::stage::view::{cells, hint_arrow, square};
use crate::game::stage::{Canvas, Scene};
use crate::game::theme::palette::{self, mix};
use crate::puzzles::boom::{Action, Boom, Colour};
use crate::search::Spot;

const RADIUS: f32 = 0.33;
const TOKEN_THICKNESS: f32 = 0.07;
const MOST_TOKENS_DRAWN: u32 = 4;
/// How many waves of a chain are in flames at once.
const BURN_WAVES: f32 = 3.0;

fn spots(boom: &Boom) -> impl Iterator<Item = Spot> + use<> {
    cells(boom.width() as i32, boom.height() as i32)
}

pub fn squares(scene: &Scene, canvas: &mut Canvas) {
    let boom = scene.board::<Boom>();
    canvas.rounded(
        Rect::new(0.0, 0.0, boom.width() as f32, -(boom.height() as f32)).inflate(0.1),
        0.24,
        palette::PANEL,
    );
    for spot in spots(boom) {
        let shade = if (spot.x + spot.y) % 2 == 0 { 0.0 } else { 0.3 };
        canvas.rounded(square(middle(spot), 0.95), 0.14, mix(palette::RAISED, palette::EDGE, shade));
    }
    for (x, letter) in (0..boom.width()).zip('a'..) {
        canvas.label(letter, Vec2::new(x as f32 + 0.5, 0.3), 0.22, palette::MUTED);
    }
    (1..=boom.height()).for_each(|row| canvas.label(row, Vec2::new(-0.32, 0.5 - row as f32), 0.22, palette::MUTED));
}

/// Each group of black stacks with its number, which also marks the squares from which it can be set off.
pub fn groups(scene: &Scene, canvas: &mut Canvas) {
    let groups = scene.board::<Boom>().groups(scene.state::<Boom>());
    let hue = |group: usize| palette::DICE[(group + 1) % palette::DICE.len()];
    for spot in spots(scene.board()) {
        if let Some(group) = groups.iter().position(|group| group.stacks.contains(&spot)) {
            canvas.rounded(square(middle(spot), 0.95), 0.14, mix(palette::RAISED, hue(group), 0.6));
            canvas.label(group + 1, middle(spot) + Vec2::new(-0.35, -0.34), 0.2, palette::INK);
        }
        let reached = (0..groups.len()).filter(|&group| groups[group].goals.contains(&spot));
        for (group, corner) in reached.zip([(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)]) {
            let at = middle(spot) + Vec2::from(corner) * 0.33;
            canvas.circle(at, 0.12, hue(group));
            canvas.label(group + 1, at, 0.17, palette::INK);
        }
    }
}

/// Everything that a boom at `origin` would take with it.
pub fn chain(scene: &Scene, origin: Spot, canvas: &mut Canvas) {
    for spot in scene.board::<Boom>().blast(scene.state::<Boom>(), origin).into_iter().flatten() {
        canvas.star(middle(spot), 0.62, 12, mix(palette::RAISED, palette::ORANGE, 0.85));
        canvas.circle(middle(spot), 0.42, mix(palette::RAISED, palette::ORANGE, 0.85));
    }
}

/// The stacks, with a move in flight or a chain rippling outwards.
pub fn stacks(scene: &Scene, canvas: &mut Canvas) {
    let (boom, passage) = (scene.board::<Boom>(), scene.passage::<Boom>());
    let (waves, flying) = match passage.step {
        Some(action @ Action::Boom(_)) => (boom.blast(passage.before, action.origin()), None),
        Some(Action::Move { count, from, to }) => (Vec::new(), Some((count, from.spot(), to.spot()))),
        None => (Vec::new(), None),
    };
    let burnt = |wave: usize| {
        ((passage.share * (waves.len() as f32 - 1.0 + BURN_WAVES) - wave as f32) / BURN_WAVES).clamp(0.0, 1.0)
    };
    for spot in spots(boom) {
        let size = waves.iter().position(|wave| wave.contains(&spot)).map_or(1.0, |wave| 1.0 - 3.0 * burnt(wave));
        let gone = flying.filter(|&(_, from, _)| from == spot).map_or(0, |(count, ..)| count);
        let heights = [
            (Colour::White, boom.white(passage.before, spot) - gone),
            (Colour::Black, boom.black(passage.before, spot)),
        ];
        for (colour, height) in heights.into_iter().filter(|&(_, height)| height > 0 && size > 0.0) {
            canvas.within(middle(spot), size, |canvas| stack(canvas, colour, height, size == 1.0));
        }
    }
    if let Some((count, from, to)) = flying {
        let at = middle(from).lerp(middle(to), passage.eased) - Vec2::Y * 0.15 * (PI * passage.share).sin();
        canvas.within(at, 1.0, |canvas| stack(canvas, Colour::White, count, true));
    }
    for (wave, burning) in
        waves.iter().enumerate().map(|(index, wave)| (wave, burnt(index))).filter(|&(_, it)| it > 0.0 && it < 1.0)
    {
        for &spot in wave {
            let fading = (1.0 - burning).powi(2);
            canvas.star(
                middle(spot),
                0.8 * (PI * burning).sin(),
                9,
                mix(palette::GOLD, palette::ORANGE, burning * 1.5),
            );
            canvas.ring(
                middle(spot),
                0.3 + 1.1 * burning,
                0.12 * (1.0 - burning),
                palette::ORANGE.gamma_multiply(fading),
            );
        }
    }
}

/// Seen a little from the side, so that a taller stack looks it.
fn stack(canvas: &mut Canvas, colour: Colour, height: u32, numbered: bool) {
    let (face, rim, ink) = match colour {
        Colour::White => (palette::TEXT, palette::MUTED, palette::INK),
        Colour::Black => (palette::INK, mix(palette::EDGE, palette::MUTED, 0.6), palette::TEXT),
    };
    let drawn = height.min(MOST_TOKENS_DRAWN);
    let level = |token: u32| Vec2::Y * TOKEN_THICKNESS * ((drawn - 1) as f32 / 2.0 - token as f32);
    for token in 0..drawn {
        canvas.circle(level(token), RADIUS, rim);
        canvas.circle(level(token) - Vec2::Y * 0.004, RADIUS - 0.028, face);
    }
    if numbered {
        canvas.label(height, level(drawn - 1), 0.34, ink);
    }
}

/// Where the chosen stack can go, and what choosing the `pointed` square would do.
pub fn choices(scene: &Scene, from: Spot, count: u32, pointed: Option<Spot>, canvas: &mut Canvas) {
    let (boom, state) = (scene.board::<Boom>(), scene.state::<Boom>());
    canvas.frame(square(middle(from), 0.95), 0.16, 0.06, palette::ORANGE);
    for to in boom.destinations(state, from) {
        let (empty, radius) = (boom.white(state, to) == 0, if pointed == Some(to) { 0.24 } else { 0.17 });
        let at = middle(to) + if empty { Vec2::ZERO } else { Vec2::new(0.29, 0.29) };
        canvas.circle(at, radius, palette::ORANGE);
        canvas.label(if empty { count.to_string() } else { format!("+{count}") }, at, radius * 1.2, palette::INK);
    }
}

/// The hint, over the rest of a solution that is being shown.
pub fn advice(scene: &Scene, canvas: &mut Canvas) {
    let faint = mix(palette::RAISED, palette::HINT, 0.5);
    for action in scene.route::<Boom>() {
        match action.target() {
            Some(to) => canvas.line(
                middle(action.origin()).move_towards(middle(to), 0.36),
                middle(to).move_towards(middle(action.origin()), 0.36),
                0.05,
                faint,
            ),
            None => canvas.ring(middle(action.origin()), 0.42, 0.04, faint),
        }
    }
    match scene.hint::<Boom>() {
        Some(Action::Move { count, from, to }) => {
            let merges = scene.board::<Boom>().white(scene.state::<Boom>(), to.spot()) > 0;
            let (from, to) = (middle(from.spot()), middle(to.spot()));
            hint_arrow(
                canvas,
                from.move_towards(to, 0.32),
                to.move_towards(from, if merges { 0.26 } else { 0.0 }),
                0.8,
            );
            let badge = from + Vec2::new(0.32, -0.32);
            canvas.circle(badge, 0.18, palette::HINT);
            canvas.label(count, badge, 0.24, palette::INK);
        }
        Some(action) => canvas.ring(middle(action.origin()), 0.46, 0.09, palette::HINT),
        None => {}
    }
}
