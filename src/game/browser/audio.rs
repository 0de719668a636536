//! The voices that begin in one frame are mixed, and played by Web Audio.

use std::sync::{Arc, Mutex, PoisonError};

use bevy::prelude::*;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::game::sound::{Mixer, SAMPLE_RATE, Speaker};

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    fn play(samples: &[f32], rate: u32);
}

pub fn plugin(app: &mut App) {
    let mixer = Arc::new(Mutex::new(Mixer::default()));
    let source = mixer.clone();
    let add = move |voice| mixer.lock().unwrap_or_else(PoisonError::into_inner).add(voice);
    app.insert_resource(Speaker(Box::new(add))).add_systems(Last, move || {
        let samples: Vec<_> = source.lock().unwrap_or_else(PoisonError::into_inner).by_ref().collect();
        if !samples.is_empty() {
            play(&samples, SAMPLE_RATE);
        }
    });
}
