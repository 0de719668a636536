//! The board on the title screen. It plays the opening of a generated level, so it gives no campaign level away, and
//! then rests.

use bevy::prelude::*;

use crate::game::board::{Motion, Purpose, Show};
use crate::game::platform::{Awake, Jobs};
use crate::game::profile::Profile;
use crate::game::schedule::Phase;
use crate::game::solver::Generation;
use crate::game::sound::Silence;
use crate::play::Playthrough;
use crate::puzzles::{Difficulty, Kind};

const SECONDS: f32 = 4.0;
const PAUSE: f32 = 0.16;

pub fn plugin(app: &mut App) {
    app.add_observer(choose).add_systems(Update, play.in_set(Phase::Show));
}

#[derive(Component, Default)]
#[require(Silence = Silence)]
pub struct Demo {
    kind: Option<Kind>,
    generation: Generation,
    game: Option<Playthrough>,
    elapsed: f32,
    seconds_still: f32,
}

/// Asks for a demo of this puzzle, unless it is the one showing.
#[derive(Event)]
pub struct Demonstrate(pub Kind);

fn choose(wanted: On<Demonstrate>, mut demo: Single<&mut Demo>, jobs: Res<Jobs>) {
    if demo.kind.replace(wanted.0) != Some(wanted.0) {
        demo.generation = Generation::start(wanted.0, Difficulty::Medium, &jobs);
    }
}

fn play(
    mut demo: Single<&mut Demo>,
    (time, profile, motion): (Res<Time>, Res<Profile>, Motion),
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) {
    let Demo { generation, game, elapsed, seconds_still, .. } = &mut **demo;
    if let Some(Ok(level)) = generation.finish() {
        let line = level.par.and_then(|par| level.board.read_moves(&par.solution).ok()).unwrap_or_default();
        // The last move would leave an empty board to look at.
        game.insert(Playthrough::new(&level.board, &line[..line.len().saturating_sub(1)])).seek(0);
        (*elapsed, *seconds_still) = (0.0, -0.4);
    }
    let Some(game) = game else { return };
    if *elapsed < SECONDS && game.can_redo() && !profile.settings.reduced_motion {
        *elapsed += time.delta_secs();
        *seconds_still += if motion.is_under_way() { 0.0 } else { time.delta_secs() };
        if *seconds_still >= PAUSE {
            *seconds_still = 0.0;
            game.redo();
        }
        awake.until_settled();
    }
    commands.trigger(Show::game(game, Purpose::Watch));
}
