//! Endless play: the moment while the next level is generated.

use bevy::ecs::system::RunSystemOnce;
use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::Phase;
use crate::game::job::{Job, Jobs};
use crate::game::navigation::{Go, Screen};
use crate::game::notices::Notices;
use crate::game::pacing::Awake;
use crate::game::playing::Origin;
use crate::game::stage::Views;
use crate::game::theme::widgets::muted;
use crate::level::{Level, fresh_seed};
use crate::puzzles::{Difficulty, Kind};
use crate::search::Stopped;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, begin_when_ready.in_set(Phase::Act).run_if(resource_exists::<Endless>))
        .add_systems(EguiPrimaryContextPass, page::shown_on(Screen::Endless, show));
}

#[derive(Resource)]
pub struct Endless {
    kind: Kind,
    difficulty: Difficulty,
    job: Job<Result<Level, Stopped>>,
}

impl Endless {
    pub fn open(world: &mut World, kind: Kind, difficulty: Difficulty) -> Screen {
        let job = world.run_system_once(move |jobs: Jobs| jobs.generate(kind, difficulty, fresh_seed()));
        world.insert_resource(Self { kind, difficulty, job: job.expect("the event loop exists") });
        Screen::Endless
    }
}

fn begin_when_ready(
    endless: Res<Endless>,
    mut notices: ResMut<Notices>,
    mut awake: ResMut<Awake>,
    mut go: MessageWriter<Go>,
) {
    let Some(result) = endless.job.take_result() else { return };
    awake.until_settled();
    go.write(match result {
        Ok(level) => Go::play(&level, Origin::Endless(endless.difficulty)),
        Err(stopped) => {
            notices.trouble(format!("No level was made: {stopped}"));
            Go::Levels(Some(endless.kind))
        }
    });
}

fn show(mut contexts: EguiContexts, endless: Res<Endless>, views: Res<Views>, mut go: MessageWriter<Go>) -> Result {
    let (mut root, back) =
        page::headed(contexts.ctx_mut()?, endless.kind.title, views.of(endless.kind).accent(), |_| {});
    root.centered_and_justified(|ui| ui.label(muted("Making a level and proving its par…").size(18.0)));
    go.write_batch(back.then_some(Go::Levels(Some(endless.kind))));
    Ok(())
}
