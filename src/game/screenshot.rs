//! `--screenshot`: saves the frame once nothing is changing, and exits.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use super::Phase;
use super::pacing::Awake;
use super::solver::Solver;
use crate::level::Error;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, capture_when_settled.after(Phase::Draw));
}

#[derive(Resource)]
pub struct Shot {
    path: PathBuf,
    outcome: Outcome,
    requested: bool,
}

/// Whether the picture was saved. It outlives the app.
#[derive(Clone, Default)]
pub struct Outcome(Arc<OnceLock<Result<(), Error>>>);

impl Shot {
    pub fn new(path: PathBuf) -> Self {
        Self { path, outcome: Outcome::default(), requested: false }
    }

    pub fn outcome(&self) -> Outcome {
        self.outcome.clone()
    }
}

impl Outcome {
    pub fn result(self) -> Result<(), Error> {
        self.0.get().cloned().unwrap_or_else(|| Err(Error::new("the window closed before the screenshot was taken")))
    }
}

fn capture_when_settled(
    mut shot: ResMut<Shot>,
    solver: Option<Res<Solver>>,
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) {
    if shot.requested || solver.is_some_and(|solver| solver.is_about_to_answer()) {
        awake.until_settled();
    } else if awake.is_drowsy() {
        shot.requested = true;
        awake.until_settled();
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

fn save(captured: On<ScreenshotCaptured>, shot: Res<Shot>, mut exit: MessageWriter<AppExit>) {
    let picture = captured.image.clone().try_into_dynamic().map_err(|error| error.to_string());
    let saved = picture.and_then(|picture| picture.to_rgb8().save(&shot.path).map_err(|error| error.to_string()));
    let failed = |cause| Error::io("written", &shot.path, &std::io::Error::other(cause));
    shot.outcome.0.get_or_init(|| saved.map_err(failed));
    exit.write(AppExit::Success);
}
