//! `--screenshot`: saves the frame once nothing is changing, and exits.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use crate::game::platform::Awake;
use crate::game::schedule::Phase;
use crate::game::solver::Solver;
use crate::game::sound::Silence;
use crate::level::Error;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, capture_when_settled.after(Phase::Animate)).world_mut().spawn(Silence);
}

/// Its clones share the outcome, which outlives the app.
#[derive(Resource, Clone)]
pub struct Shot {
    path: PathBuf,
    outcome: Arc<OnceLock<Result<(), Error>>>,
}

impl Shot {
    pub fn new(path: PathBuf) -> Self {
        Self { path, outcome: default() }
    }

    pub fn result(self) -> Result<(), Error> {
        self.outcome
            .get()
            .cloned()
            .unwrap_or_else(|| Err(Error::new("the window closed before the screenshot was taken")))
    }
}

fn capture_when_settled(
    solver: Res<Solver>,
    mut awake: ResMut<Awake>,
    mut is_requested: Local<bool>,
    mut commands: Commands,
) {
    if *is_requested || solver.is_about_to_answer() {
        awake.until_settled();
    } else if awake.is_settled() {
        *is_requested = true;
        awake.until_settled();
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

fn save(captured: On<ScreenshotCaptured>, shot: Res<Shot>, mut exit: MessageWriter<AppExit>) {
    let picture = captured.image.clone().try_into_dynamic().map_err(|error| error.to_string());
    let saved = picture.and_then(|picture| picture.to_rgb8().save(&shot.path).map_err(|error| error.to_string()));
    let failed = |cause| Error::io("written", &shot.path, &std::io::Error::other(cause));
    shot.outcome.get_or_init(|| saved.map_err(failed));
    exit.write(AppExit::Success);
}
