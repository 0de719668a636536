//! A wooden board, and stacks seen a little from the side so that a tall one looks it.

use std::f32::consts::PI;

use bevy::prelude::*;

use super::{middle, size};
use crate::game::art::{Drawing, arc, square};
use crate::game::board::{grid, scatter};
use crate::game::theme::palette::boom::{self, BLACK, BLACK_SIDE, FLAME, SQUARES, WHITE, WHITE_SIDE};
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::boom::{Boom, Colour};

pub const FRAME: f32 = 0.42;
const FACE: Vec2 = Vec2::new(0.37, 0.27);
const THICKNESS: f32 = 0.125;
/// Tokens beyond these make a stack's layers thinner instead of the stack taller.
const TALLEST: u32 = 5;
const MOST_LAYERS: u32 = 9;

pub fn board(drawing: &mut Drawing, board: &Boom) {
    let frame = super::squares(board).inflate(FRAME);
    drawing.rounded(Rect { max: frame.max + Vec2::Y * 0.13, ..frame }, 0.3, mix(boom::FRAME, palette::INK, 0.5));
    drawing.rounded(frame, 0.3, boom::FRAME);
    drawing.frame(frame.inflate(-0.04), 0.27, 0.025, mix(boom::FRAME, SQUARES[0], 0.5));
    squares(drawing, board);
    for (x, letter) in (0..board.width()).zip('a'..) {
        drawing.text(letter, Vec2::new(x as f32 + 0.5, 0.19), 0.24, WHITE_SIDE);
    }
    (1..=board.height()).for_each(|row| drawing.text(row, Vec2::new(-0.2, 0.5 - row as f32), 0.24, WHITE_SIDE));
}

pub fn squares(drawing: &mut Drawing, board: &Boom) {
    let tiles = SQUARES.map(|colour| {
        Drawing::of(|drawing| {
            drawing.rounded(square(Vec2::ZERO, 0.97), 0.08, mix(colour, boom::FRAME, 0.35));
            drawing.rounded(Rect::new(-0.485, -0.485, 0.485, 0.45), 0.08, colour);
        })
    });
    grid::spots(size(board))
        .for_each(|spot| drawing.stamp_at(&tiles[(spot.x + spot.y) as usize % 2], middle(spot), 1.0));
}

pub fn stack(drawing: &mut Drawing, (colour, height): (Colour, u32)) {
    let (face, side, seam, ink) = match colour {
        Colour::White => (WHITE, WHITE_SIDE, mix(WHITE_SIDE, boom::FRAME, 0.55), boom::FRAME),
        Colour::Black => (BLACK, BLACK_SIDE, mix(BLACK, palette::MUTED, 0.45), palette::TEXT),
    };
    let (layers, rise) = (height.min(MOST_LAYERS), THICKNESS * height.min(TALLEST) as f32);
    let base = Vec2::Y * (0.07 + rise / 6.0);
    let level = |layer: u32| base - Vec2::Y * rise * layer as f32 / layers as f32;
    let front = |at: Vec2| arc(Vec2::ZERO, 1.0, 0.0, PI).map(move |point| at + point * FACE);
    let top = level(layers);
    drawing.ellipse(base + Vec2::new(0.04, 0.04), FACE * 1.1, faded(palette::INK, 0.3));
    drawing.fill(front(base).chain(front(top).rev()), side);
    (0..layers).for_each(|layer| drawing.stroke_butted(front(level(layer)), 0.018, seam));
    drawing.ellipse(top, FACE + 0.008, seam);
    drawing.ellipse(top, FACE - 0.008, face);
    match (height, colour) {
        (1, Colour::White) => drawing.star(top, 0.16, (8, 0.5), FLAME),
        (1, Colour::Black) => [-1.0, 1.0].into_iter().for_each(|side| {
            drawing.fill(
                [(0.04, 0.03), (0.23, -0.08), (0.2, 0.06), (0.1, 0.09)].map(|(x, y)| top + Vec2::new(x * side, y)),
                palette::BAD,
            );
        }),
        _ => drawing.text(height, top, 0.38, ink),
    }
}

pub fn scorch(drawing: &mut Drawing, variant: u32) {
    let corner = |index: u32| {
        let reach = if index.is_multiple_of(2) { 0.24 + 0.12 * scatter(index + 31 * variant).x } else { 0.17 };
        Vec2::from_angle(PI * index as f32 / 9.0) * reach * Vec2::new(1.0, 0.8)
    };
    drawing.fill((0..18).map(corner), faded(boom::FRAME, 0.3));
}

/// With a radius of 1.
pub fn fireball(drawing: &mut Drawing) {
    drawing.glow(Vec2::ZERO, 2.0, faded(FLAME, 0.7));
    for (radius, points, colour) in [(1.0, 11, FLAME), (0.74, 9, palette::GOLD), (0.42, 7, palette::WHITE)] {
        drawing.star(Vec2::ZERO, radius, (points, 0.66), colour);
    }
}

/// Under a stack that a blast would take.
pub fn doomed(drawing: &mut Drawing) {
    drawing.star(Vec2::Y * 0.05, 0.62, (12, 0.76), FLAME);
    drawing.star(Vec2::Y * 0.05, 0.53, (12, 0.78), palette::GOLD);
}

pub fn badge(drawing: &mut Drawing, (text, colour): (String, palette::Colour)) {
    drawing.circle(Vec2::ZERO, 0.225, palette::INK);
    drawing.circle(Vec2::ZERO, 0.19, colour);
    drawing.text(text, Vec2::ZERO, 0.24, palette::INK);
}
