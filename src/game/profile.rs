//! The player's settings and progress, saved as they change without holding up a frame.

use bevy::prelude::*;

use super::platform::Jobs;
use crate::level::Level;
use crate::play::{Progress, Settings, Store, Streaks};

pub fn plugin(app: &mut App) {
    app.add_systems(Last, save_settings);
}

#[derive(Resource)]
pub struct Profile {
    pub store: Store,
    pub progress: Progress,
    pub streaks: Streaks,
    pub settings: Settings,
    /// The level that "Continue" opens.
    pub recent: Option<Level>,
    saved_settings: Settings,
}

impl Profile {
    pub fn open(store: Store) -> Self {
        let (progress, recent, settings) = (Progress::new(&store), store.recent_level(), store.settings());
        Self { streaks: Streaks::new(&store), store, progress, recent, settings, saved_settings: settings }
    }

    pub fn set_recent(&mut self, level: &Level, jobs: &Jobs) {
        let (store, level) = (self.store.clone(), self.recent.insert(level.clone()).clone());
        jobs.on_disk(move || store.save_recent_level(&level));
    }
}

fn save_settings(mut profile: ResMut<Profile>, jobs: Res<Jobs>) {
    if profile.settings != profile.saved_settings {
        let (store, settings) = (profile.store.clone(), profile.settings);
        profile.saved_settings = settings;
        jobs.on_disk(move || store.save_settings(settings));
    }
}
