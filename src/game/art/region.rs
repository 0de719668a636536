//! A set of grid cells drawn as one shape, with its inner and outer corners alike rounded.
//!
//! This is marching squares: each corner of the grid gets one of sixteen tiles, by which of its four cells are inside.

use std::f32::consts::{FRAC_PI_2, PI};

use bevy::prelude::*;

use super::{Drawing, arc};
use crate::game::theme::palette::Colour;

/// The four cells at a corner, clockwise from the lower right.
const QUADRANTS: [IVec2; 4] = [IVec2::new(0, 0), IVec2::new(-1, 0), IVec2::new(-1, -1), IVec2::new(0, -1)];

pub struct RegionStyle {
    tiles: [Drawing; 16],
}

impl RegionStyle {
    /// The shape stops `inset` short of its cells' edges. `inset + radius` is at most a half. Each of `edges` is the
    /// width and colour of a line along its border.
    pub fn new(inset: f32, radius: f32, fill: Colour, edges: &[(f32, Colour)]) -> Self {
        let tile = |mask: usize| {
            let mut tile = Drawing::default();
            if mask == 0b1111 {
                tile.polygon(&[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)], fill);
            }
            let inside = |quadrant: usize| mask >> (quadrant % 4) & 1 == 1;
            for first in (0..4).filter(|&quadrant| inside(quadrant) && !inside(quadrant + 3)) {
                let run = (first..).take_while(|&quadrant| inside(quadrant)).count();
                let turn = |point: Vec2| (0..first).fold(point, |point, _| point.perp());
                let border: Vec<_> = border(run, inset, radius).into_iter().map(turn).collect();
                let corners = (first..first + run).rev().map(|it| QUADRANTS[it % 4].as_vec2() + 0.5);
                tile.fill(border.iter().copied().chain(corners), fill);
                edges.iter().for_each(|&(width, colour)| tile.stroke_butted(border.clone(), width, colour));
            }
            tile
        };
        Self { tiles: std::array::from_fn(tile) }
    }
}

/// The border of a `run` of quadrants that begins with the lower right.
fn border(run: usize, inset: f32, radius: f32) -> Vec<Vec2> {
    let start = Vec2::new(0.5, inset);
    match run {
        1 => {
            let bend = arc(Vec2::splat(inset + radius), radius, -FRAC_PI_2, -FRAC_PI_2);
            [start].into_iter().chain(bend).chain([Vec2::new(inset, 0.5)]).collect()
        }
        2 => vec![start, Vec2::new(-0.5, inset)],
        _ => {
            let bend = arc(Vec2::new(radius - inset, inset - radius), radius, FRAC_PI_2, PI / 2.0);
            [start].into_iter().chain(bend).chain([Vec2::new(-inset, -0.5)]).collect()
        }
    }
}

impl Drawing {
    /// Draws the tiles of the grid's corners in `corners`, both ends included. Cells are unit squares.
    pub fn region(&mut self, style: &RegionStyle, corners: IRect, inside: impl Fn(IVec2) -> bool) {
        for y in corners.min.y..=corners.max.y {
            for corner in (corners.min.x..=corners.max.x).map(|x| IVec2::new(x, y)) {
                let mask = (0..4).fold(0, |mask, it| mask | usize::from(inside(corner + QUADRANTS[it])) << it);
                self.stamp_at(&style.tiles[mask], corner.as_vec2(), 1.0);
            }
        }
    }
}
