//! Sound: anything may trigger a [`PlaySound`], and the platform's [`Speaker`] plays what is synthesised for it.

mod synth;

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
pub use synth::{Mixer, SAMPLE_RATE, Sound, Voice};

use super::input::{Input, Key, KeyPress};
use super::notices::Notices;
use super::profile::Profile;
use super::schedule::Phase;
use crate::play::Settings;

pub fn plugin(app: &mut App) {
    app.add_observer(play).add_systems(Update, toggle_mute.in_set(Phase::Input));
}

#[derive(Event, Clone, Copy)]
pub struct PlaySound {
    sound: Sound,
    delay: f32,
}

impl Sound {
    pub fn now(self) -> PlaySound {
        self.after(0.0)
    }

    /// In seconds.
    pub fn after(self, delay: f32) -> PlaySound {
        PlaySound { sound: self, delay }
    }
}

/// Where voices go. Without this resource the game is silent.
#[derive(Resource)]
pub struct Speaker(pub Box<dyn Fn(Voice) + Send + Sync>);

/// While an entity has this, the game makes no sound.
#[derive(Component)]
pub struct Silence;

fn play(
    request: On<PlaySound>,
    speaker: If<Res<Speaker>>,
    profile: Res<Profile>,
    silence: Query<(), With<Silence>>,
    mut rendered: Local<HashMap<Sound, Arc<[f32]>>>,
) {
    let (PlaySound { sound, delay }, settings) = (*request, profile.settings);
    if !settings.muted && settings.volume > 0 && silence.is_empty() {
        let samples = rendered.entry(sound).or_insert_with(|| sound.render().into()).clone();
        // Loudness is heard on something like a square law.
        (speaker.0.0)(Voice::new(sound, samples, delay, (f32::from(settings.volume) / 100.0).powi(2)));
    }
}

fn toggle_mute(mut inputs: MessageReader<Input>, mut profile: ResMut<Profile>, mut notices: ResMut<Notices>) {
    for _ in inputs.read().filter(|&&input| input == Input::Key(KeyPress::Plain(Key::M))) {
        profile.settings = Settings { muted: !profile.settings.muted, ..profile.settings };
        notices.news(if profile.settings.muted { "Sound off" } else { "Sound on" });
    }
}
