//! The game on a desktop: a real window, and what stands behind each seam of the [`platform`](super::platform).

mod audio;
mod exchange;
mod graphics;
mod screenshot;
mod startup;
mod threads;

use std::path::PathBuf;

use bevy::app::{PanicHandlerPlugin, TerminalCtrlCHandlerPlugin};
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::WindowResizeConstraints;

use super::navigation::Go;
use super::platform::sleep_at_rest;
use super::plugin::GamePlugin;
use super::profile::Profile;
use crate::level::{Error, Level};
use crate::play::{Opening, Store};
use crate::puzzles::KINDS;

/// Runs the game until its window closes, or until the `screenshot` has been saved.
pub fn run(mut opening: Opening, screenshot: Option<PathBuf>) -> Result<(), Error> {
    let shot = screenshot.map(screenshot::Shot::new);
    let profile = if shot.is_some() {
        // A screenshot neither resumes a game nor stores one, and no question covers it.
        if let Opening::Edit { level, .. } = &mut opening {
            level.get_or_insert_with(|| Level::blank(KINDS[0]));
        }
        let mut profile = Profile::open(Store::in_memory());
        profile.settings = crate::play::Settings { reduced_motion: true, ..Store::locate().settings() };
        profile
    } else {
        Profile::open(Store::locate())
    };
    startup::guard(|app| {
        app.add_plugins(engine()).insert_resource(profile);
        app.add_plugins((threads::plugin, GamePlugin, sleep_at_rest, exchange::plugin, audio::plugin));
        if let Some(shot) = &shot {
            app.insert_resource(shot.clone()).add_plugins(screenshot::plugin);
        }
        app.world_mut().write_message(Go::from(opening));
    })?;
    shot.map_or(Ok(()), screenshot::Shot::result)
}

fn engine() -> impl PluginGroup {
    let window = Window {
        title: "Parfect".into(),
        name: Some("parfect".into()),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints { min_width: 640.0, min_height: 480.0, ..default() },
        ..default()
    };
    DefaultPlugins
        // Closing goes through navigation, which asks about unsaved work.
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: bevy::log::Level::ERROR, filter: "wgpu_hal=off,bevy_egui=off".into(), ..default() })
        .add_after::<RenderPlugin>(graphics::GraphicsPlugin)
        .disable::<RenderPlugin>()
        // A window that sleeps must have drawn everything by its last frame, and cannot wait for one to see Ctrl-C.
        .disable::<PipelinedRenderingPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>()
        .disable::<PanicHandlerPlugin>()
}
