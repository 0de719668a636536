//! Mends the input that bevy_egui hands to egui, which assumes that frames are many and always coming.

use std::collections::VecDeque;

use bevy::input::keyboard::{Key as LogicalKey, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::ModifierKeysState;
use bevy_egui::{EguiInput, EguiPreUpdateSet};

use super::navigation::Screen;
use super::pacing::Awake;

pub fn plugin(app: &mut App) {
    let mend = (drop_repeated_modifiers, restore_brief_modifiers, space_out).chain();
    app.add_systems(PreUpdate, mend.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

/// The modifiers are reported every frame, and egui takes any event as a reason to draw another.
fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<Modifiers>) {
    input.events.retain(|event| match event {
        Event::ModifiersChanged(now) => std::mem::replace(&mut *known, *now) != *now,
        _ => true,
    });
}

/// Every key is given the modifiers held at the end of its frame, so a quick Ctrl+S would arrive as a plain S.
fn restore_brief_modifiers(
    mut input: Single<&mut EguiInput>,
    mut keys: MessageReader<KeyboardInput>,
    at_frame_end: Res<ModifierKeysState>,
    mut held: Local<ModifierKeysState>,
) {
    let mut events = input.events.iter_mut().filter_map(|event| match event {
        Event::Key { modifiers, .. } => Some(modifiers),
        _ => None,
    });
    for KeyboardInput { logical_key, key_code, state, .. } in keys.read() {
        match logical_key {
            LogicalKey::Shift => held.shift = state.is_pressed(),
            LogicalKey::Control => held.ctrl = state.is_pressed(),
            LogicalKey::Alt => held.alt = state.is_pressed(),
            LogicalKey::Super | LogicalKey::Meta => held.win = state.is_pressed(),
            _ => {}
        }
        let reaches_egui = bevy_to_egui_key(logical_key).or(bevy_to_egui_physical_key(key_code)).is_some();
        if let Some(modifiers) = reaches_egui.then(|| events.next()).flatten() {
            *modifiers = held.to_egui_modifiers();
        }
    }
    *held = *at_frame_end;

    // Such a shortcut also brings its letter as text, just before the key.
    let is_shortcut = |event: &Event| matches!(event, Event::Key { pressed: true, modifiers, .. } if modifiers.command && !modifiers.alt);
    input.events.dedup_by(|event, before| {
        let stray = is_shortcut(event) && matches!(before, Event::Text(_));
        if stray {
            std::mem::swap(event, before);
        }
        stray
    });
}

/// Events held back, and the frames to wait before the next of them.
#[derive(Default)]
struct Backlog {
    events: VecDeque<Event>,
    pause: u8,
}

/// egui takes one click or one move of the focus a frame, and either may change what the next key means. On a slow
/// machine several arrive together, so those after the first wait until it has had its effect.
fn space_out(
    mut input: Single<&mut EguiInput>,
    screen: Res<State<Screen>>,
    mut backlog: Local<Backlog>,
    mut awake: ResMut<Awake>,
) {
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
