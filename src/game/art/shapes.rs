//! The everyday shapes.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use bevy::prelude::*;

use super::Drawing;
use super::drawing::TOLERANCE;
use crate::game::theme::palette::Colour;

impl Drawing {
    pub fn circle(&mut self, centre: Vec2, radius: f32, colour: Colour) {
        self.fill(round(centre, radius), colour);
    }

    pub fn ellipse(&mut self, centre: Vec2, radii: Vec2, colour: Colour) {
        self.fill(round(Vec2::ZERO, radii.x).map(|it| centre + it * radii / radii.x), colour);
    }

    pub fn ring(&mut self, centre: Vec2, radius: f32, width: f32, colour: Colour) {
        self.outline(round(centre, radius), width, colour);
    }

    pub fn dashed_ring(&mut self, centre: Vec2, radius: f32, dashes: u32, width: f32, colour: Colour) {
        let pitch = TAU / dashes as f32;
        (0..dashes).for_each(|dash| self.stroke(arc(centre, radius, pitch * dash as f32, pitch * 0.45), width, colour));
    }

    pub fn rounded(&mut self, rect: Rect, radius: f32, colour: Colour) {
        self.fill(rounded_outline(rect, radius), colour);
    }

    pub fn frame(&mut self, rect: Rect, radius: f32, width: f32, colour: Colour) {
        self.outline(rounded_outline(rect, radius), width, colour);
    }

    pub fn line(&mut self, from: Vec2, to: Vec2, width: f32, colour: Colour) {
        self.stroke([from, to], width, colour);
    }

    /// Fills an outline given as pairs of coordinates.
    pub fn polygon(&mut self, corners: &[(f32, f32)], colour: Colour) {
        self.fill(corners.iter().map(|&corner| corner.into()), colour);
    }

    /// An open arrowhead with its point at `tip`, facing the unit vector `way`.
    pub fn chevron(&mut self, tip: Vec2, way: Vec2, size: f32, width: f32, colour: Colour) {
        self.stroke([tip - (way + way.perp()) * size, tip, tip - (way - way.perp()) * size], width, colour);
    }

    pub fn cross(&mut self, centre: Vec2, size: f32, width: f32, colour: Colour) {
        for arm in [Vec2::splat(size), Vec2::new(size, -size)] {
            self.line(centre - arm, centre + arm, width, colour);
        }
    }

    /// `waist` is the radius between the points, as a share of theirs.
    pub fn star(&mut self, centre: Vec2, radius: f32, (points, waist): (u32, f32), colour: Colour) {
        let corner = |index: u32| {
            let reach = if index.is_multiple_of(2) { radius } else { radius * waist };
            centre + Vec2::from_angle(PI * index as f32 / points as f32 - FRAC_PI_2) * reach
        };
        self.fill((0..2 * points).map(corner), colour);
    }
}

pub fn square(centre: Vec2, side: f32) -> Rect {
    Rect::from_center_size(centre, Vec2::splat(side))
}

/// Points along an arc, both ends included, close enough together to look round.
pub fn arc(centre: Vec2, radius: f32, from: f32, sweep: f32) -> impl DoubleEndedIterator<Item = Vec2> + Clone {
    let whole_turn = (PI * (radius / (2.0 * TOLERANCE)).sqrt() * 1.3).clamp(12.0, 240.0);
    let steps = (whole_turn * sweep.abs() / TAU).ceil().max(1.0);
    (0..=steps as u32).map(move |step| centre + Vec2::from_angle(from + sweep * step as f32 / steps) * radius)
}

fn round(centre: Vec2, radius: f32) -> impl Iterator<Item = Vec2> {
    arc(centre, radius, 0.0, TAU).skip(1)
}

fn rounded_outline(rect: Rect, radius: f32) -> impl Iterator<Item = Vec2> {
    let radius = radius.min(rect.half_size().min_element());
    let Rect { min, max } = rect.inflate(-radius);
    let corners = [max, min.with_y(max.y), min, min.with_x(max.x)].into_iter().zip(0..);
    corners.flat_map(move |(corner, turn)| arc(corner, radius, FRAC_PI_2 * turn as f32, FRAC_PI_2))
}
