//! Lets the window sleep at rest, and keeps it awake while anything is changing.

use std::time::Duration;

use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowResized};
use bevy::winit::{UpdateMode, WinitSettings};

/// A click becomes a message, then a change, then a new layout, then a new picture.
const SETTLING_FRAMES: u8 = 4;
/// Fonts, shaders and the window's own size all arrive over the first frames.
const OPENING_FRAMES: u8 = 12;

pub fn plugin(app: &mut App) {
    let asleep = UpdateMode::reactive_low_power(Duration::from_secs(60));
    app.insert_resource(WinitSettings { focused_mode: asleep, unfocused_mode: asleep })
        .insert_resource(Awake(OPENING_FRAMES))
        .add_systems(Last, request_frame);
}

/// The frames still to be drawn before the window sleeps.
#[derive(Resource)]
pub struct Awake(u8);

impl Awake {
    pub fn until_settled(&mut self) {
        self.0 = self.0.max(SETTLING_FRAMES);
    }

    pub fn is_drowsy(&self) -> bool {
        self.0 <= 1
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
    if awake.0 > 0 {
        awake.0 -= 1;
        redraw.write(RequestRedraw);
    }
}
