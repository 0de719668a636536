//! Marks that any board may wear: faults, refusals, the nudge, and the shapes of hints and cursors.

use bevy::prelude::*;

use super::events::Refused;
use super::shown::{Advice, ShownBoard};
use super::spawning::{Overlay, layer, piece};
use super::tween::{Pose, Tween};
use crate::game::art::{Art, Drawing, square};
use crate::game::platform::Awake;
use crate::game::schedule::Phase;
use crate::game::sound::Sound;
use crate::game::theme::palette::{self, Colour, faded};
use crate::puzzles::NudgeKind;
use crate::search::Spot;

const MOST_MARKS: usize = 500;
const REFUSAL_SECONDS: f32 = 0.7;

pub fn plugin(app: &mut App) {
    app.add_observer(note_refusal).add_systems(Update, (mark_faults, mark_nudge).in_set(Phase::Overlay));
}

/// A place with something wrong, or one that has just refused a move.
#[derive(Component)]
pub struct FaultMark;

#[derive(Component)]
pub struct NudgeMark;

/// The latest refusal. It is kept by the clock rather than by a tween, so that it shows under reduced motion too.
#[derive(Component)]
struct Refusal {
    spots: Vec<Spot>,
    revision: u64,
    until: std::time::Duration,
}

fn note_refusal(
    refused: On<Refused>,
    root: Single<(Entity, &ShownBoard)>,
    time: Res<Time<Real>>,
    mut commands: Commands,
) {
    let until = time.elapsed() + std::time::Duration::from_secs_f32(REFUSAL_SECONDS);
    commands.entity(root.0).insert(Refusal { spots: refused.spots.clone(), revision: root.1.revision, until });
    commands.trigger(Sound::Refusal.now());
}

fn mark_faults(
    root: Single<(&ShownBoard, &Advice, Option<&Refusal>)>,
    time: Res<Time<Real>>,
    mut awake: ResMut<Awake>,
    mut overlay: Overlay,
) {
    let (shown, advice, refusal) = *root;
    let refusal = refusal.filter(|refusal| refusal.revision == shown.revision && refusal.until > time.elapsed());
    refusal.inspect(|refusal| awake.again_in(refusal.until - time.elapsed()));
    let refused = refusal.into_iter().flat_map(|refusal| &refusal.spots);
    let spots: Vec<_> = advice.faults.iter().chain(refused).take(MOST_MARKS).collect();
    overlay.show(&spots, |group| {
        for &&spot in &spots {
            group.spawn((FaultMark, piece(Art::of(fault), covering(shown, spot), layer::MARKS + 1.0)));
        }
    });
}

fn mark_nudge(root: Single<(&ShownBoard, &Advice)>, mut overlay: Overlay) {
    let (shown, Advice { nudge, .. }) = *root;
    overlay.show(nudge.as_ref().map(|nudge| &nudge.spots), |group| {
        let Some(nudge) = nudge else { return };
        for &spot in nudge.spots.iter().take(MOST_MARKS) {
            let art = match nudge.kind {
                // A row of gunsights would hide what they point at.
                NudgeKind::Target if nudge.spots.len() > 2 => Art::shared(cursor_frame, palette::NUDGE),
                NudgeKind::Target => Art::of(target),
                NudgeKind::Avoid => Art::of(avoid),
            };
            group.spawn((NudgeMark, piece(art, covering(shown, spot), layer::MARKS)));
        }
    });
}

fn covering(shown: &ShownBoard, spot: Spot) -> Pose {
    let place = shown.geometry.place(spot);
    Pose::at(place.center()).scaled(place.width())
}

/// A frame with a crossed badge, so that it does not rest on colour alone.
fn fault(drawing: &mut Drawing) {
    cursor_frame(drawing, palette::BAD);
    drawing.circle(Vec2::new(0.42, -0.42), 0.17, palette::BAD);
    drawing.cross(Vec2::new(0.42, -0.42), 0.06, 0.045, palette::INK);
}

/// A gunsight.
fn target(drawing: &mut Drawing) {
    for (width, colour) in [(0.15, palette::INK), (0.075, palette::NUDGE)] {
        drawing.ring(Vec2::ZERO, 0.46, width, colour);
        for way in [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y] {
            drawing.line(way * 0.38, way * 0.6, width, colour);
        }
    }
}

/// A veil with a slashed badge.
fn avoid(drawing: &mut Drawing) {
    drawing.rounded(square(Vec2::ZERO, 1.0), 0.2, faded(palette::INK, 0.35));
    drawing.frame(square(Vec2::ZERO, 1.0), 0.2, 0.045, palette::NUDGE);
    let badge = Vec2::new(0.33, -0.33);
    drawing.circle(badge, 0.19, palette::NUDGE);
    drawing.line(badge - Vec2::X * 0.09, badge + Vec2::X * 0.09, 0.06, palette::INK);
}

/// Around a unit square at the origin, with a dark edge that sets it off from anything beneath.
pub fn cursor_frame(drawing: &mut Drawing, colour: Colour) {
    drawing.frame(square(Vec2::ZERO, 1.0), 0.2, 0.12, palette::INK);
    drawing.frame(square(Vec2::ZERO, 1.0), 0.2, 0.06, colour);
}

#[derive(Component)]
pub struct HintArrow;

/// `size` is that of a piece.
pub fn hint_arrow(from: Vec2, to: Vec2, size: f32) -> impl Bundle {
    let hundredths = (100.0 * from.distance(to) / size).round() as u32;
    let draw = |drawing: &mut Drawing, hundredths: u32| {
        let tip = Vec2::X * hundredths as f32 / 100.0;
        for (width, colour) in [(0.24, palette::INK), (0.13, palette::HINT)] {
            drawing.line(Vec2::ZERO, tip, width, colour);
            drawing.chevron(tip, Vec2::X, 0.22, width, colour);
        }
    };
    let pose = Pose::at(from).scaled(size).turned((to - from).to_angle());
    (HintArrow, piece(Art::shared(draw, hundredths), pose, layer::MARKS + 2.0), Tween::pop(pose))
}
