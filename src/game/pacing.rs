//! The pace of frames: asleep at rest, awake while anything is changing, and never too few for the input.

use std::collections::VecDeque;
use std::time::Duration;

use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowResized};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::navigation::Screen;

/// A click becomes a message, then a change, then a new layout, then a new picture.
const SETTLING_FRAMES: u8 = 4;
/// Fonts, shaders and the window's own size all arrive over the first frames.
const OPENING_FRAMES: u8 = 12;

pub fn plugin(app: &mut App) {
    let asleep = UpdateMode::reactive_low_power(Duration::from_secs(60));
    app.insert_resource(WinitSettings { focused_mode: asleep, unfocused_mode: asleep })
        .insert_resource(Awake(OPENING_FRAMES))
        .add_systems(
            PreUpdate,
            (notice_input, space_out_input)
                .chain()
                .after(EguiPreUpdateSet::ProcessInput)
                .before(EguiPreUpdateSet::BeginPass),
        )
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

fn notice_input(
    mut input: Single<&mut EguiInput>,
    mut resizes: MessageReader<WindowResized>,
    mut modifiers: Local<egui::Modifiers>,
    mut awake: ResMut<Awake>,
) {
    // bevy_egui reports the modifiers every frame, and egui takes any event as a reason to draw another.
    input.events.retain(|event| match event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *modifiers, *now) != *now,
        _ => true,
    });
    if resizes.read().count() > 0 {
        awake.until_settled();
    }
}

/// Events held back, and the frames to wait before the next of them.
#[derive(Default)]
struct Backlog {
    events: VecDeque<egui::Event>,
    pause: u8,
}

/// egui takes one click or one move of the focus a frame, and either may change what the next key means. On a slow
/// machine several arrive together, so those after the first wait until it has had its effect.
fn space_out_input(
    mut input: Single<&mut EguiInput>,
    screen: Res<State<Screen>>,
    mut backlog: Local<Backlog>,
    mut awake: ResMut<Awake>,
) {
    use egui::{Event, Key};
    backlog.events.extend(input.events.drain(..));
    backlog.pause = backlog.pause.saturating_sub(1);
    while backlog.pause == 0
        && let Some(event) = backlog.events.pop_front()
    {
        backlog.pause = match event {
            Event::PointerButton { pressed: false, .. } => 2,
            Event::Key { key: Key::Enter | Key::Escape, pressed: true, .. } => 2,
            Event::Key { key, pressed: true, .. } if *screen.get() != Screen::Play => {
                u8::from(matches!(key, Key::Tab | Key::ArrowUp | Key::ArrowDown | Key::ArrowLeft | Key::ArrowRight))
            }
            _ => 0,
        };
        input.events.push(event);
        awake.until_settled();
    }
}

fn request_frame(mut awake: ResMut<Awake>, mut redraw: MessageWriter<RequestRedraw>) {
    if awake.0 > 0 {
        awake.0 -= 1;
        redraw.write(RequestRedraw);
    }
}
