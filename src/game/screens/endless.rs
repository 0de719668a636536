//! Endless play: the moment while the next level is generated.

use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::page;
use crate::game::board::Views;
use crate::game::navigation::{Destination, Go, Origin, Screen};
use crate::game::notices::Notices;
use crate::game::platform::Jobs;
use crate::game::schedule::Phase;
use crate::game::solver::Generation;
use crate::game::theme::widgets::muted;
use crate::puzzles::{Difficulty, Kind};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Endless), enter)
        .add_systems(
            Update,
            (page::leave_on_escape(Screen::Endless).in_set(Phase::Input), begin_when_ready.in_set(Phase::Act)),
        )
        .add_systems(EguiPrimaryContextPass, show);
}

#[derive(Component)]
struct Endless {
    kind: Kind,
    difficulty: Difficulty,
    generation: Generation,
}

fn enter(destination: Res<Destination>, jobs: Res<Jobs>, mut commands: Commands) {
    let Go::Endless(kind, difficulty) = destination.0 else { return };
    commands.spawn((
        Endless { kind, difficulty, generation: Generation::start(kind, difficulty, &jobs) },
        DespawnOnExit(Screen::Endless),
    ));
}

fn begin_when_ready(mut endless: Single<&mut Endless>, mut notices: ResMut<Notices>, mut go: MessageWriter<Go>) {
    match endless.generation.finish() {
        Some(Ok(level)) => _ = go.write(Go::play(&level, Origin::Endless(endless.difficulty))),
        Some(Err(trouble)) => {
            notices.trouble(trouble);
            go.write(Go::Campaign(endless.kind));
        }
        None => {}
    }
}

fn show(mut contexts: EguiContexts, endless: Single<&Endless>, views: Res<Views>, mut go: MessageWriter<Go>) -> Result {
    let (mut root, back) = page::headed(contexts.ctx_mut()?, endless.kind.title, views.accent(endless.kind), None);
    root.centered_and_justified(|ui| ui.label(muted("Making a level and proving its par…").size(18.0)));
    go.write_batch(back.then_some(Go::Campaign(endless.kind)));
    Ok(())
}
