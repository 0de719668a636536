//! Mends the input that bevy_egui hands to egui, which assumes that frames are many and always coming.

use bevy::input::keyboard::{Key as LogicalKey, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::EguiInput;
use bevy_egui::egui::{Event, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::ModifierKeysState;

/// The modifiers are reported every frame, and egui takes any event as a reason to draw another.
pub fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<Modifiers>) {
    input.events.retain(|event| match event {
        Event::ModifiersChanged(now) => std::mem::replace(&mut *known, *now) != *now,
        _ => true,
    });
}

/// Every key is given the modifiers held at the end of its frame, so a quick Ctrl+S would arrive as a plain S. And a
/// key that is held down is not marked as repeating.
pub fn restore_key_details(
    mut input: Single<&mut EguiInput>,
    mut keys: MessageReader<KeyboardInput>,
    at_frame_end: Res<ModifierKeysState>,
    mut held: Local<ModifierKeysState>,
) {
    let mut events = input.events.iter_mut().filter_map(|event| match event {
        Event::Key { modifiers, repeat, .. } => Some((modifiers, repeat)),
        _ => None,
    });
    for key @ KeyboardInput { logical_key, key_code, state, .. } in keys.read() {
        match logical_key {
            LogicalKey::Shift => held.shift = state.is_pressed(),
            LogicalKey::Control => held.ctrl = state.is_pressed(),
            LogicalKey::Alt => held.alt = state.is_pressed(),
            LogicalKey::Super | LogicalKey::Meta => held.win = state.is_pressed(),
            _ => {}
        }
        let reaches_egui = bevy_to_egui_key(logical_key).or(bevy_to_egui_physical_key(key_code)).is_some();
        if let Some((modifiers, repeat)) = reaches_egui.then(|| events.next()).flatten() {
            (*modifiers, *repeat) = (held.to_egui_modifiers(), key.repeat);
        }
    }
    *held = *at_frame_end;

    // Such a shortcut also brings its letter as text, just before the key.
    let is_shortcut = |event: &Event| match event {
        Event::Key { pressed: true, modifiers, .. } => modifiers.command && !modifiers.alt,
        _ => false,
    };
    input.events.dedup_by(|event, before| {
        let stray = is_shortcut(event) && matches!(before, Event::Text(_));
        if stray {
            std::mem::swap(event, before);
        }
        stray
    });
}
