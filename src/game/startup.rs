//! Opens the window, or says in one line why it cannot be opened.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use bevy::app::{PanicHandlerPlugin, TerminalCtrlCHandlerPlugin};
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::WindowResizeConstraints;
use bevy_egui::EguiPlugin;

use crate::level::Error;

static RUNNING: AtomicBool = AtomicBool::new(false);
static FIRST_FAILURE: OnceLock<String> = OnceLock::new();

/// Bevy panics when there is no display or graphics driver, so until the first frame a panic becomes an error.
pub fn run(configure: impl FnOnce(&mut App)) -> Result<(), Error> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if RUNNING.load(Relaxed) {
            report(info);
        } else {
            FIRST_FAILURE.get_or_init(|| info.payload_as_str().unwrap_or_default().to_owned());
        }
    }));
    let ending = panic::catch_unwind(AssertUnwindSafe(|| {
        let mut app = App::new();
        app.add_plugins((engine(), EguiPlugin::default())).add_systems(First, || RUNNING.store(true, Relaxed));
        configure(&mut app);
        app.run()
    }));
    match ending {
        Ok(AppExit::Success) => Ok(()),
        Ok(AppExit::Error(_)) => Err(Error::new("the window was closed by a graphics error")),
        Err(panic) if RUNNING.load(Relaxed) => panic::resume_unwind(panic),
        Err(_) => {
            let failure = FIRST_FAILURE.get().map_or("", String::as_str);
            let cause = match failure {
                _ if failure.contains("event loop") => "there is no display",
                _ if failure.contains("GPU") => "there is no graphics driver",
                _ => failure.lines().next().unwrap_or_default(),
            };
            Err(Error::new(format!("cannot open a window: {cause}; {}", crate::play::HEADLESS_COMMANDS)))
        }
    }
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
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off,bevy_egui=off".into(), ..default() })
        // A window that sleeps must have drawn everything by its last frame, and cannot wait for one to see Ctrl-C.
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .disable::<PipelinedRenderingPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>()
        .disable::<PanicHandlerPlugin>()
}
