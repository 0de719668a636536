//! A win, as an event on the board: the pieces rejoice, confetti flies, and the stars drop in one by one.

use bevy::prelude::*;

use super::camera::{FixedInView, Framing};
use super::events::Won;
use super::particles::{Burst, Particle};
use super::shown::{BoardArea, ShownBoard};
use super::spawning::{Spawner, layer, piece};
use super::tween::{Motion, Pose, Tween, overshoot};
use super::view::Views;
use crate::game::art::{Art, Drawing};
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::icon;
use crate::game::theme::palette::{self, faded, mix};

/// The pieces have the board to themselves for this long, and the banner holds the middle for as long again as this.
const ENTRANCE: f32 = 0.35;
const HOLD: f32 = 2.0;
const STAR_GAP: f32 = 0.18;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, celebrate.in_set(Phase::Overlay));
}

/// Set by the screen once a win's stars are known.
#[derive(Component, Default, PartialEq)]
pub struct Victory(pub Option<Outcome>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub stars: u8,
    pub headline: &'static str,
    /// Whether it is par, made with no help.
    pub unaided: bool,
}

#[derive(Component)]
pub struct Banner(pub Outcome);

fn celebrate(
    root: Single<(&ShownBoard, &Victory, &Framing)>,
    banner: Option<Single<(Entity, &Banner)>>,
    (views, area, motion): (Res<Views>, Res<BoardArea>, Motion),
    mut spawner: Spawner,
) {
    let (shown, Victory(outcome), framing) = *root;
    let banner = banner.map(Single::into_inner);
    if let Some((entity, _)) = banner.filter(|(_, banner)| Some(banner.0) != *outcome) {
        spawner.entity(entity).despawn();
    }
    // A proof that arrives late changes the banner, and is no reason to celebrate again.
    let is_news = banner.is_none();
    let Some(outcome) = outcome.filter(|&now| banner.is_none_or(|(_, shown)| shown.0 != now)) else { return };
    if is_news && motion.is_under_way() {
        return;
    }
    let corner = area.0.size() / area.0.size().min_element() * 5.0;
    spawner.spawn((Banner(outcome), FixedInView)).with_children(|view| spawn_banner(view, outcome, corner, is_news));
    if is_news {
        spawner.trigger(Won);
        spawner.trigger(Sound::Win(outcome.stars + u8::from(outcome.unaided)).after(ENTRANCE));
        let seen = Rect::from_corners(framing.to_board(area.0.min), framing.to_board(area.0.max));
        let (size, colours) =
            (seen.size().min_element(), [palette::GOLD, views.accent(shown.board.kind()), palette::TEXT]);
        for (particle, radius) in [(Particle::Star, 0.028), (Particle::Chip, 0.012)] {
            let (count, reach) = (11 * u32::from(outcome.stars), size * 0.95);
            Burst { particle, colours: &colours, count, radius: radius * size, reach, fall: size * 0.3, seconds: 1.9 }
                .spawn(&mut spawner, seen.center() + Vec2::X * radius, ENTRANCE);
        }
    }
}

/// It ends small in the `corner` at the top left, which leaves the finished board to be seen.
fn spawn_banner(view: &mut ChildSpawnerCommands, outcome: Outcome, corner: Vec2, animated: bool) {
    const SECONDS: f32 = 0.3 + HOLD + 0.4;
    let rest = Vec2::new(1.6, 1.25) - corner;
    let pose = move |share: f32| {
        let (seconds, aside) =
            (share * SECONDS, EaseFunction::CubicInOut.sample_clamped((share * SECONDS - 0.3 - HOLD) / 0.4));
        Pose::at(rest * aside).scaled(overshoot(seconds / 0.3) * (1.0 - 0.55 * aside))
    };
    let mut plate = view.spawn(piece(Art::shared(plate, outcome), pose(1.0), layer::BANNER));
    plate.insert_if(Tween::new(SECONDS, pose).after(ENTRANCE).into_flourish(), || animated);
    plate.with_children(|plate| {
        for index in 0..outcome.stars {
            let place = star_place(index);
            let drop = move |share: f32| place.scaled(2.2 - 1.2 * overshoot(share)).faded((3.0 * share).min(1.0));
            let tween = Tween::new(0.32, drop).after(ENTRANCE + 0.15 + STAR_GAP * f32::from(index)).into_flourish();
            plate.spawn(piece(Art::of(star), place, 1.0)).insert_if(tween, || animated);
        }
    });
}

fn star_place(index: u8) -> Pose {
    let side = f32::from(index) - 1.0;
    Pose::at(Vec2::new(1.65 * side, -1.15 + 0.25 * side.abs())).scaled(1.0 - 0.2 * side.abs()).turned(0.22 * side)
}

fn plate(drawing: &mut Drawing, Outcome { headline, unaided, .. }: Outcome) {
    let plate = Rect::new(-3.0, -1.05, 3.0, if unaided { 1.95 } else { 1.35 });
    drawing.rounded(plate.inflate(0.14), 0.7, faded(palette::INK, 0.55));
    drawing.rounded(plate, 0.58, palette::PANEL);
    drawing.frame(plate, 0.58, 0.06, if unaided { palette::GOLD } else { palette::EDGE });
    for Pose { at, scale, angle, .. } in (0..3).map(star_place) {
        drawing.place_turned(at, angle, |drawing| {
            rounded_star(drawing, scale.x * 1.14, palette::PANEL);
            rounded_star(drawing, scale.x, palette::RAISED);
        });
    }
    drawing.text(headline, Vec2::new(0.0, 0.55), 0.9, palette::TEXT);
    if unaided {
        drawing.text(format!("{} Unaided", icon::CROWN), Vec2::new(0.0, 1.4), 0.5, palette::GOLD);
    }
}

fn star(drawing: &mut Drawing) {
    drawing.glow(Vec2::ZERO, 1.9, faded(palette::GOLD, 0.4));
    drawing.place(Vec2::Y * 0.06, 1.0, |drawing| rounded_star(drawing, 1.0, mix(palette::GOLD, palette::ORANGE, 0.8)));
    rounded_star(drawing, 0.96, palette::GOLD);
    drawing.ellipse(Vec2::new(-0.16, -0.18), Vec2::new(0.13, 0.09), faded(palette::WHITE, 0.8));
}

fn rounded_star(drawing: &mut Drawing, radius: f32, colour: palette::Colour) {
    drawing.text(icon::STAR, Vec2::ZERO, 2.15 * radius, colour);
}
