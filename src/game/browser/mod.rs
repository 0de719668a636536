//! The game in a browser: a canvas, and what stands behind each seam of the [`platform`](super::platform). The page's
//! side of each is a script in `web/site`.

mod audio;
mod exchange;
mod page;
mod storage;
mod workers;

use std::process::ExitCode;

use bevy::app::PanicHandlerPlugin;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::window::WindowResizeConstraints;

use super::navigation::Go;
use super::platform::{Device, sleep_at_rest};
use super::plugin::GamePlugin;
use super::profile::Profile;
use crate::play::Store;

/// Hands the game to the page's event loop, and returns.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| page::crash(&panic.to_string())));
    let mut app = App::new();
    app.add_plugins(engine())
        .insert_resource(Device { is_browser: true, is_touched: page::is_touched(), is_apple: page::is_apple() })
        .insert_resource(Profile::open(Store::on(storage::BrowserStorage)))
        .add_plugins((workers::plugin, GamePlugin, sleep_at_rest, page::plugin, exchange::plugin, audio::plugin));
    app.world_mut().write_message(Go::Title);
    app.run();
    ExitCode::SUCCESS
}

fn engine() -> impl PluginGroup {
    let window = Window {
        title: "Parfect".into(),
        canvas: Some("#game".into()),
        fit_canvas_to_parent: true,
        // The page chooses which keys to keep from the browser. Keeping all of them would stop pasting.
        prevent_default_event_handling: false,
        resize_constraints: WindowResizeConstraints { min_width: 1.0, min_height: 1.0, ..default() },
        ..default()
    };
    DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: bevy::log::Level::ERROR, ..default() })
        .disable::<PanicHandlerPlugin>()
}
