//! Lets the window sleep at rest, and keeps it awake while anything is changing.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowResized};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};

/// A click becomes a command, then a new screen, then thumbnails.
const SETTLING_FRAMES: u8 = 3;
/// Fonts, shaders and the window's own size all arrive over the first frames.
const OPENING_FRAMES: u8 = 12;
const LONGEST_SLEEP: Duration = Duration::from_secs(60);

pub fn plugin(app: &mut App) {
    app.insert_resource(Awake { frames: OPENING_FRAMES, alarm: None }).add_systems(Last, request_frame);
}

#[derive(Resource)]
pub struct Awake {
    /// The frames still to be drawn before the window sleeps.
    frames: u8,
    alarm: Option<Duration>,
}

impl Awake {
    pub fn until_settled(&mut self) {
        self.frames = self.frames.max(SETTLING_FRAMES);
    }

    /// Asks for one more frame after `delay`, though the window may sleep until then.
    pub fn again_in(&mut self, delay: Duration) {
        self.alarm = Some(self.alarm.map_or(delay, |sooner| sooner.min(delay)));
    }

    pub fn is_settled(&self) -> bool {
        self.frames == 0
    }
}

fn request_frame(
    mut awake: ResMut<Awake>,
    mut resizes: MessageReader<WindowResized>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if resizes.read().count() > 0 {
        awake.until_settled();
    }
    if awake.frames > 0 {
        awake.frames -= 1;
        redraw.write(RequestRedraw);
    }
}

/// A plugin for a real window, which then draws only on input, when the game asks, or when an alarm is due.
pub fn sleep_at_rest(app: &mut App) {
    app.insert_resource(sleeping_for(LONGEST_SLEEP)).add_systems(Last, set_alarm);
}

/// A function that makes a real window draw a frame.
pub fn waker(app: &App) -> Arc<dyn Fn() + Send + Sync> {
    let event_loop = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    // An error means that the window has closed.
    Arc::new(move || _ = event_loop.send_event(WinitUserEvent::WakeUp))
}

fn sleeping_for(wait: Duration) -> WinitSettings {
    WinitSettings {
        focused_mode: UpdateMode::reactive_low_power(wait),
        unfocused_mode: UpdateMode::reactive_low_power(wait),
    }
}

/// A new wait makes Bevy draw a frame, so alarms are rounded up to one wait that stays the same while they are set.
fn set_alarm(mut awake: ResMut<Awake>, mut settings: ResMut<WinitSettings>) {
    *settings = sleeping_for(if awake.alarm.take().is_some() { Duration::from_millis(250) } else { LONGEST_SLEEP });
}
