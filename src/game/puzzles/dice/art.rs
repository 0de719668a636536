//! Dice on felt. Every flag has a shape of its own, and so has every colour's pip.

use bevy::prelude::*;

use super::{DiceView, RIM};
use crate::game::art::{Drawing, square};
use crate::game::board::{Purpose, grid};
use crate::game::theme::icon;
use crate::game::theme::palette::dice::{self, FACES, FELT, LOCKED, METAL};
use crate::game::theme::palette::{self, Colour, faded, mix};
use crate::puzzles::Direction;
use crate::puzzles::dice::{Dice, Die, Flag, State};
use crate::search::Spot;

const SIDE: f32 = 0.88;
const PIPS: [&[(i8, i8)]; 6] = [
    &[(0, 0)],
    &[(1, -1), (-1, 1)],
    &[(1, -1), (0, 0), (-1, 1)],
    &[(-1, -1), (1, -1), (-1, 1), (1, 1)],
    &[(-1, -1), (1, -1), (0, 0), (-1, 1), (1, 1)],
    &[(-1, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (1, 1)],
];

/// A die as it is shown: without the flags that no rule reads, and on a numbered board with its label.
#[derive(Clone, Hash)]
pub struct Face {
    die: Die,
    colour: u8,
    label: Option<String>,
}

pub fn faces(dice: &Dice, state: &State, purpose: Purpose) -> Vec<(Spot, Face)> {
    let is_numbered = dice.shows_numbers();
    let face = |spot| {
        let die = dice.die(state, spot);
        let idle = die.flags().filter(|&flag| purpose != Purpose::Edit && !dice.in_force(flag));
        // A numbered die has the colour of the row that it belongs in.
        let home =
            || dice.spots().find(|&home| dice.die(dice.goal(), home).number() == die.number()).unwrap_or_default();
        let colour = if is_numbered { home().y as u8 } else { die.colour() } % Die::COLOURS;
        Face {
            die: idle.fold(die, |die, flag| die.with_flag(flag, false)),
            colour,
            label: is_numbered.then(|| dice.label(die)),
        }
    };
    dice.spots().map(|spot| (spot, face(spot))).collect()
}

pub fn trays(drawing: &mut Drawing, view: &DiceView) {
    let (tray, goal) = (view.board().inflate(RIM), view.goal().inflate(0.14));
    drawing.rounded(Rect { max: tray.max + Vec2::Y * 0.12, ..tray }, 0.5, mix(dice::RIM, palette::INK, 0.55));
    drawing.rounded(tray, 0.5, dice::RIM);
    drawing.frame(tray.inflate(-0.02), 0.48, 0.025, mix(dice::RIM, METAL, 0.3));
    drawing.rounded(view.board().inflate(0.06), 0.25, FELT);
    drawing.rounded(goal, 0.2, FELT);
    drawing.frame(goal, 0.2, 0.035, mix(dice::RIM, METAL, 0.3));
    let size = 0.2 + 0.015 * view.size.max_element();
    drawing.text("GOAL", goal.center().with_y(goal.min.y - size), size, METAL);
    if view.purpose == Purpose::Edit {
        drawing.text("START", tray.center().with_y(tray.min.y - size), size, METAL);
    }
}

pub fn die(drawing: &mut Drawing, Face { die, colour, label }: Face) {
    let (hue, body) = (FACES[usize::from(colour)], square(Vec2::ZERO, SIDE));
    let top = Rect { max: body.max - Vec2::Y * 0.06, ..body };
    let ink = if die.has(Flag::Fixed) { hue } else { palette::INK };
    if die.has(Flag::Fixed) {
        drawing.rounded(body, 0.17, METAL);
        drawing.rounded(body.inflate(-0.03), 0.15, LOCKED);
    } else {
        drawing.rounded(body, 0.18, mix(hue, palette::INK, 0.35));
        drawing.rounded(top, 0.18, mix(hue, palette::WHITE, 0.4));
        drawing.rounded(Rect { min: top.min + Vec2::Y * 0.025, ..top }, 0.18, hue);
    }

    let badges: Vec<_> = [Flag::Fixed, Flag::Enabler, Flag::Bolt].into_iter().filter(|&flag| die.has(flag)).collect();
    let is_crowded = !badges.is_empty() || die.has(Flag::Horizontal) || die.has(Flag::Vertical);
    let middle = top.center() + if badges.is_empty() { 0.0 } else { 0.07 };
    drawing.place(middle, if is_crowded { 0.7 } else { 1.0 }, |drawing| match label {
        Some(label) => drawing.text(label, Vec2::ZERO, 0.52, ink),
        None => {
            let radius = if die.pips() == 1 { 0.14 } else { 0.082 };
            for &(x, y) in PIPS[usize::from(die.pips() - 1) % PIPS.len()] {
                drawing.place(Vec2::new(x.into(), y.into()) * 0.215, radius, |drawing| pip(drawing, colour, ink));
            }
        }
    });
    for (flag, axis) in [(Flag::Horizontal, Vec2::X), (Flag::Vertical, Vec2::Y)] {
        for way in [axis, -axis].into_iter().filter(|_| die.has(flag)) {
            drawing.chevron(top.center() + way * 0.355, way, 0.095, 0.055, ink);
        }
    }
    for (flag, corner) in badges.into_iter().zip([Vec2::new(-1.0, -1.0), Vec2::new(1.0, -1.0), Vec2::new(-1.0, 1.0)]) {
        drawing.place(corner * 0.245, 0.175, |drawing| badge(drawing, flag));
    }
    // Each of two bonded dice draws its own half of the clasps between them.
    for way in Direction::ALL.into_iter().filter(|&way| die.has(Flag::bond(way))).map(grid::heading) {
        for side in [-0.11, 0.11].map(|offset| way.perp() * offset) {
            for (width, colour) in [(0.13, palette::INK), (0.07, palette::TEXT)] {
                drawing.circle(side + way * 0.37, width / 2.0, colour);
                drawing.stroke_butted([side + way * 0.37, side + way * 0.503], width, colour);
            }
        }
    }
}

/// With a radius of about 1.
fn pip(drawing: &mut Drawing, colour: u8, ink: Colour) {
    match colour {
        0 => drawing.circle(Vec2::ZERO, 1.0, ink),
        1 => drawing.rounded(square(Vec2::ZERO, 1.8), 0.25, ink),
        2 => drawing.polygon(&[(0.0, -1.15), (1.2, 0.9), (-1.2, 0.9)], ink),
        3 => drawing.polygon(&[(0.0, -1.25), (1.25, 0.0), (0.0, 1.25), (-1.25, 0.0)], ink),
        4 => drawing.cross(Vec2::ZERO, 0.68, 0.62, ink),
        _ => drawing.ring(Vec2::ZERO, 0.82, 0.48, ink),
    }
}

/// In a circle of radius 1.
fn badge(drawing: &mut Drawing, flag: Flag) {
    drawing.circle(Vec2::ZERO, 1.0, palette::INK);
    match flag {
        Flag::Fixed => {
            drawing.ring(Vec2::new(0.0, -0.25), 0.36, 0.2, palette::TEXT);
            drawing.rounded(Rect::new(-0.6, -0.18, 0.6, 0.7), 0.15, palette::TEXT);
        }
        Flag::Enabler => drawing.star(Vec2::new(0.0, 0.04), 0.85, (5, 0.5), palette::GOLD),
        _ => drawing.polygon(
            &[(0.25, -0.85), (0.1, -0.16), (0.52, -0.16), (-0.25, 0.85), (-0.1, 0.16), (-0.52, 0.16)],
            palette::TEXT,
        ),
    }
}

pub fn tool(drawing: &mut Drawing, tool: &str, number: u8) {
    let sign = match tool {
        "Paint" => {
            let (shown, label) = (Die::new(number), (number > Die::HIGHEST_FACE).then(|| number.to_string()));
            return die(drawing, Face { die: shown, colour: shown.colour() % Die::COLOURS, label });
        }
        "Lock" | "Enabler" | "Bolt" => {
            let flag = if tool == "Lock" {
                Flag::Fixed
            } else if tool == "Bolt" {
                Flag::Bolt
            } else {
                Flag::Enabler
            };
            return drawing.place(Vec2::ZERO, 0.42, |drawing| badge(drawing, flag));
        }
        "Swap" => icon::SWAP,
        "Slide" => icon::ARROWS_OUT_CARDINAL,
        "Row arrows" => icon::ARROWS_HORIZONTAL,
        "Column arrows" => icon::ARROWS_VERTICAL,
        _ => icon::MAGNET,
    };
    drawing.circle(Vec2::ZERO, 0.42, faded(palette::INK, 0.8));
    drawing.text(sign, Vec2::ZERO, 0.62, palette::TEXT);
}
