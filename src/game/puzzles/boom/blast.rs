//! A chain reaction, wave by wave.

use bevy::prelude::*;

use super::pieces::Stack;
use super::{art, middle};
use crate::game::art::Art;
use crate::game::board::{Burst, Particle, Pose, Spawner, Tween, ease_out, layer, scatter};
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, boom};
use crate::search::Spot;

/// How long the first stack swells before it goes, in seconds.
const FUSE: f32 = 0.12;
const WAVE_GAP: f32 = 0.14;
/// A long chain runs faster, so as to take no longer than this.
const LONGEST_CHAIN: f32 = 1.2;
/// In a larger chain each stack throws fewer sparks.
const MOST_SPARKS: usize = 160;

pub fn set_off(waves: &[Vec<Spot>], stacks: &Query<(Entity, &Stack)>, spawner: &mut Spawner) {
    let gap = WAVE_GAP.min(LONGEST_CHAIN / waves.len() as f32);
    let count = waves.iter().map(Vec::len).sum::<usize>().max(1);
    for (index, wave) in waves.iter().enumerate() {
        let delay = FUSE + gap * index as f32;
        spawner.trigger(Sound::Blast(index.min(u8::MAX.into()) as u8).after(delay));
        for (entity, &Stack(spot)) in stacks.iter().filter(|(_, stack)| wave.contains(&stack.0)) {
            let at = middle(spot);
            let tremble = move |share: f32| {
                Pose::at(at + Vec2::X * 0.04 * (40.0 * share).sin()).scaled(1.0 + 0.3 * share * share)
            };
            spawner
                .entity(entity)
                .remove::<Stack>()
                .insert(Tween::new(FUSE, tremble).after(delay - FUSE).then_despawn());
            explode(at, (MOST_SPARKS / count).clamp(2, 9) as u32, delay, spawner);
        }
    }
    spawner.shake(0.05 + 0.012 * count.min(10) as f32, FUSE + gap * waves.len() as f32 + 0.25);
}

fn explode(at: Vec2, sparks: u32, delay: f32, spawner: &mut Spawner) {
    let tilt = scatter((at.x - 13.0 * at.y) as u32).x * 3.0;
    let fireball = move |share: f32| {
        Pose::at(at).scaled(0.95 * ease_out(share * 3.5) * (1.0 - share.powi(3))).turned(tilt + 0.5 * share)
    };
    spawner.effect(Art::of(art::fireball), layer::EFFECTS + 1.0 + delay, Tween::new(0.42, fireball).after(delay));
    spawner.ripple(at, 1.6, palette::GOLD, delay);
    let colours = &[palette::GOLD, boom::FLAME, boom::BLACK];
    Burst { particle: Particle::Chip, colours, count: sparks, radius: 0.08, reach: 1.9, fall: 0.5, seconds: 0.8 }
        .spawn(spawner, at, delay);
    Burst {
        particle: Particle::Dot,
        colours: &[palette::faded(boom::SMOKE, 0.55)],
        count: sparks / 2,
        radius: 0.24,
        reach: 0.5,
        fall: -0.7,
        seconds: 0.9,
    }
    .spawn(spawner, at, delay + 0.15);
}
