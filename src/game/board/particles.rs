//! Bursts of sparks, smoke and confetti.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::spawning::{Spawner, layer};
use super::tween::{Pose, Tween, ease_out};
use crate::game::art::{Art, Drawing, square};
use crate::game::theme::palette::Colour;

#[derive(Clone, Copy, Hash)]
pub enum Particle {
    Dot,
    Sparkle,
    Chip,
    Star,
}

/// Particles that fly outwards and shrink to nothing. Lengths are in the board's units, and times in seconds.
#[derive(Clone, Copy)]
pub struct Burst<'a> {
    pub particle: Particle,
    pub colours: &'a [Colour],
    pub count: u32,
    pub radius: f32,
    pub reach: f32,
    /// How far they have fallen by the end.
    pub fall: f32,
    pub seconds: f32,
}

impl Burst<'_> {
    pub fn spawn(self, spawner: &mut Spawner, from: Vec2, delay: f32) {
        let Self { radius, fall, .. } = self;
        for index in 0..self.count {
            let luck = scatter(index + (from.x * 7.0 + from.y * 31.0).abs() as u32);
            let way = Vec2::from_angle(TAU * (index as f32 + luck.x) / self.count as f32);
            let flight = way * self.reach * (0.45 + 0.55 * luck.y);
            let pose = move |share: f32| {
                let at = from + flight * ease_out(ease_out(share)) + Vec2::Y * fall * share * share;
                Pose::at(at)
                    .scaled(radius * (0.6 + 0.6 * luck.x) * (1.0 - share * share))
                    .turned((luck.y - 0.5) * 9.0 * share)
            };
            let art = Art::shared(draw, (self.particle, self.colours[index as usize % self.colours.len()]));
            spawner.effect(art, layer::EFFECTS, Tween::new(self.seconds * (0.7 + 0.3 * luck.x), pose).after(delay));
        }
    }
}

impl Spawner<'_, '_> {
    /// A ring that spreads to `radius` and fades.
    pub fn ripple(&mut self, at: Vec2, radius: f32, colour: Colour, delay: f32) {
        let art = Art::shared(|drawing, colour: Colour| drawing.ring(Vec2::ZERO, 1.0, 0.09, colour), colour);
        let pose = move |share| Pose::at(at).scaled(radius * (0.25 + 0.75 * ease_out(share))).faded(1.0 - share);
        self.effect(art, layer::EFFECTS - 1.0, Tween::new(0.4, pose).after(delay));
    }
}

/// A point of the unit square that looks random, and is always the same for an `index`.
pub fn scatter(index: u32) -> Vec2 {
    let mixed = [0x9e37_79b9_u32, 0x85eb_ca6b].map(|odd| {
        let once = index.wrapping_add(1).wrapping_mul(odd);
        (once ^ once >> 15).wrapping_mul(0x2c1b_3c6d) >> 8
    });
    UVec2::from(mixed).as_vec2() / (1 << 24) as f32
}

/// With a radius of 1.
fn draw(drawing: &mut Drawing, (particle, colour): (Particle, Colour)) {
    match particle {
        Particle::Dot => drawing.place(Vec2::ZERO, 5.0, |drawing| drawing.circle(Vec2::ZERO, 0.2, colour)),
        Particle::Sparkle => drawing.star(Vec2::ZERO, 1.0, (4, 0.32), colour),
        Particle::Chip => drawing.rounded(square(Vec2::ZERO, 1.5), 0.3, colour),
        Particle::Star => drawing.star(Vec2::ZERO, 1.0, (5, 0.5), colour),
    }
}
