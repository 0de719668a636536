//! The player's settings.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Store;

const FILE: &str = "settings.ron";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Whether the panel says if par is still within reach.
    pub show_reach: bool,
    pub reduced_motion: bool,
    pub interface_percent: u32,
}

impl Settings {
    pub const INTERFACE_PERCENTS: RangeInclusive<u32> = 75..=200;
}

impl Default for Settings {
    fn default() -> Self {
        Self { show_reach: true, reduced_motion: false, interface_percent: 100 }
    }
}

impl Store {
    pub fn settings(&self) -> Settings {
        let stored: Settings = self.load(FILE).unwrap_or_default();
        let (least, most) = Settings::INTERFACE_PERCENTS.into_inner();
        Settings { interface_percent: stored.interface_percent.clamp(least, most), ..stored }
    }

    pub fn save_settings(&self, settings: Settings) {
        self.update(FILE, |_| settings);
    }
}
