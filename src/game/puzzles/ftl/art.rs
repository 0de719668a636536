//! Beacons, their tags and the ships. A beacon's radius is 1.

use bevy::prelude::*;

use super::space;
use crate::game::art::Drawing;
use crate::game::theme::palette::ftl::{BEACON, FLEET, HULL, LINK, SPACE};
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::ftl::{Ftl, State};

#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub struct Look {
    worth: u32,
    is_exit: bool,
    is_visited: bool,
    is_lost: bool,
}

impl Look {
    pub fn of(map: &Ftl, state: &State, beacon: usize) -> Self {
        let (is_visited, is_lost) = (map.visited(state, beacon), map.is_lost(state, beacon));
        Self { worth: map.beacon(beacon).value, is_exit: beacon == map.exit(), is_visited, is_lost }
    }
}

pub fn beacon(drawing: &mut Drawing, Look { worth, is_exit, is_visited, is_lost }: Look) {
    let is_rich = worth > 1 && !is_lost;
    let colour = match () {
        () if is_lost => LINK,
        () if is_exit => palette::GOOD,
        () if is_rich => palette::GOLD,
        () => BEACON,
    };
    if is_exit {
        drawing.dashed_ring(Vec2::ZERO, 1.4, 8, 0.16, palette::GOOD);
        pill(drawing, "EXIT", Vec2::NEG_Y * 2.2, (palette::GOOD, palette::INK));
    }
    if is_visited {
        drawing.circle(Vec2::ZERO, 0.55, palette::VIOLET);
        return drawing.circle(Vec2::ZERO, 0.34, SPACE);
    }
    if !is_lost {
        drawing.glow(Vec2::ZERO, 2.7, faded(colour, 0.4));
    }
    if is_rich {
        drawing.star(Vec2::ZERO, 1.6, (4, 0.45), colour);
    }
    drawing.circle(Vec2::ZERO, 0.98, colour);
    if !is_rich {
        drawing.circle(Vec2::ZERO, 0.84, mix(SPACE, colour, 0.14));
    }
    let size = 2.5 / (worth.to_string().len().max(2) as f32 + 0.2);
    drawing.text(worth, Vec2::ZERO, size, if is_rich { palette::INK } else { colour });
}

fn pill(drawing: &mut Drawing, text: &str, at: Vec2, (ground, ink): (palette::Colour, palette::Colour)) {
    drawing.rounded(Rect::from_center_size(at, Vec2::new(0.65 + 0.48 * text.len() as f32, 1.12)), 0.56, ground);
    drawing.text(text, at, 0.86, ink);
}

/// What a hint calls the beacon.
pub fn number(drawing: &mut Drawing, beacon: usize) {
    pill(drawing, &format!("#{beacon}"), Vec2::new(-0.3, 1.85), (palette::RAISED, palette::TEXT));
}

/// The jumps left to reach the beacon.
pub fn deadline(drawing: &mut Drawing, jumps: u32) {
    let colours =
        if jumps <= 1 { (palette::BAD, palette::INK) } else { (mix(FLEET, palette::BAD, 0.3), palette::TEXT) };
    pill(drawing, &if jumps < 100 { jumps.to_string() } else { "99+".into() }, Vec2::new(1.25, -1.05), colours);
}

/// Facing right.
pub fn ship(drawing: &mut Drawing) {
    drawing.glow(Vec2::ZERO, 2.8, faded(palette::VIOLET, 0.6));
    let half = [(1.45, 0.0), (0.75, 0.36), (0.1, 0.44), (-0.65, 1.15), (-1.0, 1.15), (-0.72, 0.42), (-0.95, 0.3)];
    let hull: Vec<_> =
        half.iter().map(|&it| Vec2::from(it)).chain(half.iter().rev().map(|&(x, y)| Vec2::new(x, -y))).collect();
    drawing.outline(hull.clone(), 0.24, palette::INK);
    drawing.fill(hull, HULL);
    for side in [-1.0, 1.0] {
        drawing.polygon(
            &[(-0.25, 0.77 * side), (-0.65, 1.15 * side), (-1.0, 1.15 * side), (-0.85, 0.77 * side)],
            palette::ORANGE,
        );
    }
    drawing.ellipse(Vec2::X * 0.45, Vec2::new(0.42, 0.2), palette::ftl::NEBULA);
}

/// From the origin leftwards.
pub fn flame(drawing: &mut Drawing) {
    drawing.polygon(&[(0.0, -0.34), (-2.6, 0.0), (0.0, 0.34)], palette::BLUE);
    drawing.polygon(&[(0.0, -0.18), (-1.5, 0.0), (0.0, 0.18)], palette::WHITE);
}

/// Facing right.
pub fn warship(drawing: &mut Drawing) {
    let hull =
        [(1.0, 0.0), (-0.1, 0.32), (0.25, 0.8), (-0.9, 0.55), (-0.55, 0.0), (-0.9, -0.55), (0.25, -0.8), (-0.1, -0.32)];
    drawing.polygon(&hull, mix(FLEET, palette::BAD, 0.5));
    drawing.circle(Vec2::X * 0.15, 0.13, palette::GOLD);
}

pub fn tool(drawing: &mut Drawing, tool: &str, amount: u32) {
    match tool {
        "Link" => {
            drawing.line(Vec2::new(-1.0, 0.8), Vec2::new(1.0, -0.8), 0.2, LINK);
            [1.0, -1.0].into_iter().for_each(|side| drawing.circle(Vec2::new(1.0, -0.8) * side, 0.42, BEACON));
        }
        "Nebula" => drawing.place(Vec2::ZERO, 0.6, |drawing| space::nebula(drawing, 0)),
        "Start" => ship(drawing),
        "Exit" => pill(drawing, "EXIT", Vec2::ZERO, (palette::GOOD, palette::INK)),
        "Fleet" => drawing.place(Vec2::ZERO, 1.4, warship),
        _ => beacon(drawing, Look { worth: if tool == "Worth" { amount } else { 1 }, ..default() }),
    }
}
