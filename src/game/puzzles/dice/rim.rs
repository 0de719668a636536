//! The marks on the rim, which show how the lines move before any is dragged. They are read off the slides
//! themselves, so they hold for every mode.

use std::f32::consts::FRAC_PI_4;

use bevy::prelude::*;

use super::controls::{Grip, arrow_at};
use super::{DiceView, RIM, direction, slide_through};
use crate::game::art::{Art, Drawing, arc};
use crate::game::board::{Overlay, Pose, Shown, grid, layer, piece};
use crate::game::schedule::Phase;
use crate::game::theme::palette::dice::{self, METAL};
use crate::game::theme::palette::{self, Colour, faded, mix};
use crate::puzzles::dice::{Axis, Slide};
use crate::puzzles::{Direction, Rules};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (mark_lines, light_lines).in_set(Phase::Overlay));
}

/// Between two lines that turn together: the same way, opposite ways, or passing dice round from one to the other.
#[derive(Component, Clone, Copy, Hash)]
enum Coupling {
    Bar,
    Gear,
    Loop,
}

/// How many steps forward a slide takes each line of its axis, and whether dice pass from one line to another.
fn effect(shown: &Shown<DiceView>, slide: Slide) -> (Vec<i32>, bool) {
    let mut steps = vec![0; shown.puzzle().lines(slide.axis)];
    let mut crosses = false;
    for hop in shown.puzzle().hops(shown.state(), slide) {
        let (line, along, across) =
            if slide.axis == Axis::Row { (hop.from.y, hop.dx, hop.dy) } else { (hop.from.x, hop.dy, hop.dx) };
        crosses |= across != 0;
        if along != 0 {
            steps[line as usize] = along;
        }
    }
    (steps, crosses)
}

/// The place of a slide's arrow, on the rim that the line moves towards.
fn arrow_pose(view: &DiceView, slide: Slide) -> Pose {
    let (line, way) = (view.line(slide.axis, slide.line), grid::heading(direction(slide)));
    Pose::at(line.center() + way * (line.half_size().dot(way.abs()) + RIM / 2.0 + 0.02)).turned(way.to_angle())
}

fn arrow(drawing: &mut Drawing, (steps, colour): (u32, Colour)) {
    let tip = |step| 0.05 + 0.12 * (step as f32 - (steps - 1) as f32 / 2.0);
    (0..steps).for_each(|step| drawing.chevron(Vec2::X * tip(step), Vec2::X, 0.1, 0.055, colour));
}

/// For lines that lie one above the other.
fn draw_coupling(drawing: &mut Drawing, coupling: Coupling) {
    match coupling {
        Coupling::Bar => {
            drawing.line(Vec2::NEG_Y * 0.17, Vec2::Y * 0.17, 0.17, palette::GOLD);
            [-0.17, 0.17].into_iter().for_each(|y| drawing.circle(Vec2::Y * y, 0.042, dice::RIM));
        }
        Coupling::Gear => {
            for way in (0..8).map(|tooth| Vec2::from_angle(FRAC_PI_4 * tooth as f32)) {
                drawing.stroke_butted([way * 0.08, way * 0.175], 0.065, palette::GOLD);
            }
            drawing.ring(Vec2::ZERO, 0.095, 0.075, palette::GOLD);
        }
        Coupling::Loop => {
            drawing.stroke(arc(Vec2::NEG_X * 0.06, 0.17, -2.0 * FRAC_PI_4, 4.0 * FRAC_PI_4), 0.06, palette::GOLD);
            [-0.17, 0.17]
                .into_iter()
                .for_each(|y| drawing.chevron(Vec2::new(-0.13, y), Vec2::NEG_X, 0.07, 0.05, palette::GOLD));
        }
    }
}

fn mark_lines(shown: Shown<DiceView>, mut overlay: Overlay) {
    overlay.show((), |group| {
        let dice = shown.puzzle();
        let lines = Axis::ALL.into_iter().flat_map(|axis| (0..dice.lines(axis)).map(move |line| (axis, line)));
        for slide in lines.flat_map(|(axis, line)| [true, false].map(|forward| Slide { axis, line, forward })) {
            let ((steps, crosses), pose) = (effect(&shown, slide), arrow_pose(shown.view(), slide));
            let is_legal = dice.play(&mut shown.state().clone(), slide).is_ok();
            let look = (
                steps[slide.line].unsigned_abs().clamp(1, 2),
                mix(dice::RIM, METAL, if is_legal { 0.85 } else { 0.15 }),
            );
            group.spawn(piece(Art::shared(arrow, look), pose, layer::FLOOR));

            let next = (slide.line + 1) % steps.len();
            let coupling = match steps[slide.line] * steps[next] {
                _ if next == slide.line => continue,
                0 => continue,
                _ if crosses => Coupling::Loop,
                1.. => Coupling::Bar,
                _ => Coupling::Gear,
            };
            let between = pose.at + if slide.axis == Axis::Row { Vec2::Y } else { Vec2::X } * 0.5;
            // The last line's tie to the first is in the corner, where there is less room.
            let pose = if next == 0 {
                Pose { at: between.lerp(pose.at, 0.2), ..pose }.scaled(0.7)
            } else {
                Pose { at: between, ..pose }
            };
            group.spawn((coupling, piece(Art::shared(draw_coupling, coupling), pose, layer::FLOOR)));
        }
    });
}

/// Lights every line that would move with the row or the column under the pointer or the cursor.
fn light_lines(shown: Shown<DiceView>, grip: Single<&Grip>, mut overlay: Overlay) {
    let view = shown.view();
    let pointer = grip.anchor.or(shown.hover());
    let spot =
        pointer.filter(|&at| view.board().contains(at)).map(grid::spot_at).or(grip.cursor.filter(|_| shown.is_live()));
    let through =
        spot.into_iter().flat_map(|spot| [Direction::Right, Direction::Down].map(|way| slide_through(spot, way)));
    let slides: Vec<_> =
        pointer.and_then(|at| arrow_at(view, at)).map_or_else(|| through.collect(), |slide| vec![slide]);
    overlay.show(&slides, |group| {
        for &slide in &slides {
            for (line, steps) in effect(&shown, slide).0.into_iter().enumerate().filter(|&(_, steps)| steps != 0) {
                let (cells, way) = (view.line(slide.axis, line), grid::heading(direction(slide)).abs());
                let band =
                    Rect::from_center_size(cells.center(), cells.size() + way * (2.0 * RIM - 0.1) - way.yx() * 0.04);
                let band = Art::baked(|drawing| drawing.rounded(band, 0.25, faded(palette::BLUE, 0.3)));
                group.spawn(piece(band, Pose::ORIGIN, layer::BACKDROP + 1.0));
                let pose = arrow_pose(view, Slide { line, forward: steps > 0, ..slide }).scaled(1.25);
                group.spawn(piece(
                    Art::shared(arrow, (steps.unsigned_abs().min(2), palette::WHITE)),
                    pose,
                    layer::FLOOR + 1.0,
                ));
            }
        }
    });
}
