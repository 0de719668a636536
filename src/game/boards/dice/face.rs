//! One die, drawn in a unit square. Every flag has a shape of its own, and so has every colour's pip.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use crate::game::stage::Canvas;
use crate::game::stage::view::{heading, square};
use crate::game::theme::palette;
use crate::puzzles::Direction;
use crate::puzzles::dice::{Die, Flag};

const SIDE: f32 = 0.88;
const PIPS: [&[(i8, i8)]; 6] = [
    &[(0, 0)],
    &[(1, -1), (-1, 1)],
    &[(1, -1), (0, 0), (-1, 1)],
    &[(-1, -1), (1, -1), (-1, 1), (1, 1)],
    &[(-1, -1), (1, -1), (0, 0), (-1, 1), (1, 1)],
    &[(-1, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (1, 1)],
];

/// Draws the flags for which `shown` holds. Bonds are drawn apart, by [`bonds`].
pub fn draw(canvas: &mut Canvas, at: Vec2, die: Die, shown: impl Fn(Flag) -> bool) {
    let has = |flag| die.has(flag) && shown(flag);
    let hue = palette::DICE[usize::from(die.colour())];
    let (face, ink) = if has(Flag::Fixed) { (palette::INK, hue) } else { (hue, palette::INK) };
    let body = square(at, SIDE);
    canvas.rounded(body, 0.17, if has(Flag::Fixed) { palette::EDGE } else { palette::mix(face, palette::INK, 0.3) });
    let top = if has(Flag::Fixed) { body.inflate(-0.025) } else { Rect { max: body.max - Vec2::Y * 0.045, ..body } };
    canvas.rounded(top, 0.16, face);

    let badges: Vec<_> = [Flag::Fixed, Flag::Enabler, Flag::Bolt].into_iter().filter(|&flag| has(flag)).collect();
    let crowded = !badges.is_empty() || has(Flag::Horizontal) || has(Flag::Vertical);
    let (spread, radius) = if crowded { (0.15, 0.06) } else { (0.22, 0.082) };
    let middle = top.center() + if badges.is_empty() { Vec2::ZERO } else { Vec2::splat(0.07) };
    for &(x, y) in PIPS[usize::from(die.pips()) - 1] {
        let radius = if die.pips() == 1 { radius * 1.7 } else { radius };
        pip(canvas, middle + Vec2::new(x.into(), y.into()) * spread, radius, die.colour(), ink);
    }
    for (flag, axis) in [(Flag::Horizontal, Vec2::X), (Flag::Vertical, Vec2::Y)] {
        for way in [axis, -axis].into_iter().filter(|_| has(flag)) {
            canvas.chevron(top.center() + way * 0.365, way, 0.095, 0.055, ink);
        }
    }
    for (flag, corner) in badges.into_iter().zip([Vec2::new(-1.0, -1.0), Vec2::new(1.0, -1.0), Vec2::new(-1.0, 1.0)]) {
        canvas.within(at + corner * 0.245, 0.175, |canvas| badge(canvas, flag));
    }
}

/// Clasps across the gaps to the dice that this one is bonded to. Each die draws its own half.
pub fn bonds(canvas: &mut Canvas, at: Vec2, die: Die) {
    for way in Direction::ALL.into_iter().filter(|&way| die.has(Flag::bond(way))).map(heading) {
        for side in [-0.11, 0.11].map(|offset| at + way.perp() * offset) {
            canvas.line(side + way * 0.39, side + way * 0.5, 0.13, palette::INK);
            canvas.line(side + way * 0.39, side + way * 0.6, 0.07, palette::TEXT);
        }
    }
}

fn pip(canvas: &mut Canvas, at: Vec2, radius: f32, colour: u8, ink: Color32) {
    let corners =
        |corners: &[(f32, f32)]| corners.iter().map(|&corner| at + Vec2::from(corner) * radius).collect::<Vec<_>>();
    match colour {
        0 => canvas.circle(at, radius, ink),
        1 => canvas.rounded(square(at, radius * 1.8), radius * 0.25, ink),
        2 => canvas.convex(&corners(&[(0.0, -1.15), (1.2, 0.9), (-1.2, 0.9)]), ink),
        3 => canvas.convex(&corners(&[(0.0, -1.25), (1.25, 0.0), (0.0, 1.25), (-1.25, 0.0)]), ink),
        4 => canvas.cross(at, radius * 0.68, radius * 0.62, ink),
        _ => canvas.ring(at, radius * 0.82, radius * 0.48, ink),
    }
}

/// In a circle of radius 1.
fn badge(canvas: &mut Canvas, flag: Flag) {
    canvas.circle(Vec2::ZERO, 1.0, palette::INK);
    match flag {
        Flag::Fixed => {
            canvas.ring(Vec2::new(0.0, -0.25), 0.36, 0.2, palette::TEXT);
            canvas.rounded(Rect::new(-0.6, -0.18, 0.6, 0.7), 0.15, palette::TEXT);
        }
        Flag::Enabler => canvas.star(Vec2::new(0.0, 0.04), 0.85, 5, palette::GOLD),
        _ => {
            for half in [1.0, -1.0] {
                canvas.convex(
                    &[Vec2::new(0.25, -0.85), Vec2::new(0.08, 0.16), Vec2::new(-0.52, 0.16)].map(|it| it * half),
                    palette::TEXT,
                );
            }
        }
    }
}
