//! Keys and the pointer, taken from egui's input before its pass. The game acts on them in the same frame, yet a
//! dialog or a text field still keeps them from the board.

mod keys;
mod mend;
mod pointer;
mod touch;

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiInput, EguiPreUpdateSet, PrimaryEguiContext, egui};
pub use keys::{Key, KeyPress, shortcut};
pub use pointer::{Button, PointerEvent};

use super::platform::Awake;

pub fn plugin(app: &mut App) {
    let systems = (mend::drop_repeated_modifiers, mend::restore_key_details, dispatch).chain();
    app.add_message::<Input>()
        .add_systems(PreUpdate, systems.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

/// One stream, so that keys and clicks keep their order.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Key(KeyPress),
    Pointer(PointerEvent),
}

/// Events held back, and the frames to wait before the next of them.
#[derive(Default)]
struct Backlog {
    events: std::collections::VecDeque<egui::Event>,
    pause: u8,
}

/// Hands each event to the game or to egui. A click or a command may change what the next key means, and on a slow
/// machine several arrive in one frame, so those after it wait until it has had its effect.
fn dispatch(
    egui: Single<(&mut EguiContext, &mut EguiInput), With<PrimaryEguiContext>>,
    (mut backlog, mut fingers): (Local<Backlog>, Local<touch::Fingers>),
    mut inputs: MessageWriter<Input>,
    mut awake: ResMut<Awake>,
) {
    let (mut context, mut input) = egui.into_inner();
    let ctx = context.get_mut();
    backlog.events.extend(input.events.drain(..));
    backlog.pause = backlog.pause.saturating_sub(1);
    while backlog.pause == 0
        && let Some(event) = backlog.events.pop_front()
    {
        let (route, pause) = keys::route(ctx, &event);
        let released = matches!(event, egui::Event::PointerButton { pressed: false, .. });
        backlog.pause = if released { 2 } else { pause };
        let pointer = fingers.read(ctx, &event).or_else(|| PointerEvent::read(ctx, &event, fingers.are_down()));
        inputs.write_batch(pointer.map(Input::Pointer));
        match route {
            keys::Route::Game(press) => _ = inputs.write(Input::Key(press)),
            keys::Route::Egui => input.events.push(event),
            keys::Route::Drop => {}
        }
        awake.until_settled();
    }
}

/// Whether a dialog or a menu is open.
fn is_interrupted(ctx: &egui::Context) -> bool {
    ctx.memory(|memory| memory.top_modal_layer().is_some()) || egui::Popup::is_any_open(ctx)
}
