//! What never moves: the sky, the nebulae and the links. A beacon's radius is 1.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::FtlView;
use crate::game::art::Drawing;
use crate::game::board::scatter;
use crate::game::theme::palette::ftl::{BEACON, LINK, NEBULA, SPACE};
use crate::game::theme::palette::{self, faded, mix};
use crate::puzzles::ftl::Ftl;

/// The sky reaches this many times as far as the map, which fills a window of any shape.
pub const REACH: f32 = 4.0;

/// About a unit square at the origin, which stands for the map.
pub fn sky(drawing: &mut Drawing) {
    drawing.polygon(&[(-REACH, -REACH), (REACH, -REACH), (REACH, REACH), (-REACH, REACH)], SPACE);
    drawing.place(Vec2::ZERO, 0.02, |drawing| {
        let clouds = [
            (-22.0, 14.0, 34.0, palette::BLUE),
            (20.0, -12.0, 38.0, palette::VIOLET),
            (34.0, 20.0, 22.0, palette::NUDGE),
        ];
        clouds
            .into_iter()
            .for_each(|(x, y, radius, colour)| drawing.glow(Vec2::new(x, y), radius, faded(colour, 0.15)));
        stars(drawing, Rect::new(-70.0, -55.0, 70.0, 55.0), 1300);
    });
}

pub fn stars(drawing: &mut Drawing, sky: Rect, count: u32) {
    for star in 0..count {
        let (at, luck) = (sky.min + sky.size() * scatter(star), scatter(star + count));
        let colour = mix(SPACE, if luck.y < 0.2 { palette::GOLD } else { BEACON }, 0.25 + 0.55 * luck.x);
        let (radius, waist) = if luck.x > 0.96 { (0.3, 0.25) } else { (0.05 + 0.06 * luck.x, 0.9) };
        drawing.star(at, radius, (4, waist), colour);
    }
}

pub fn nebulae(drawing: &mut Drawing, view: &FtlView, map: &Ftl) {
    let clouds = [0, 1, 2].map(|variant| Drawing::of(|drawing| nebula(drawing, variant)));
    for beacon in (0..map.beacon_count()).filter(|&beacon| map.beacon(beacon).nebula) {
        drawing.stamp_at(&clouds[beacon % clouds.len()], view.point(beacon), 1.0);
    }
}

pub fn nebula(drawing: &mut Drawing, variant: u32) {
    drawing.glow(Vec2::ZERO, 4.6, faded(palette::VIOLET, 0.4));
    for (reach, colour) in [(1.55, mix(SPACE, NEBULA, 0.8)), (1.1, NEBULA)] {
        for puff in 0..8 {
            let luck = scatter(puff + 8 * variant);
            let at = Vec2::from_angle(TAU * (puff as f32 + luck.x * 0.5) / 8.0) * reach * Vec2::new(1.15, 0.85);
            drawing.circle(at, 0.75 + 0.4 * luck.y, colour);
        }
    }
    drawing.circle(Vec2::ZERO, 1.2, NEBULA);
}

pub fn links(drawing: &mut Drawing, view: &FtlView, map: &Ftl, width: f32) {
    map.links().for_each(|(one, other)| drawing.stroke_butted([view.point(one), view.point(other)], width, LINK));
}
