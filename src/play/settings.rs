//! The player's settings.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Store;

const FILE: &str = "settings.ron";
/// Version 2 brought sound, and the coach in place of `show_reach`.
const VERSION: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored")]
pub struct Settings {
    pub coach: Coach,
    pub reduced_motion: bool,
    pub interface_percent: u32,
    /// From 0 to 100.
    pub volume: u8,
    pub muted: bool,
}

/// When the coach says whether par is still within reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Coach {
    Off,
    #[default]
    InTeachingLevels,
    On,
}

impl Coach {
    pub fn is_on(self, is_teaching: bool) -> bool {
        self == Self::On || (self == Self::InTeachingLevels && is_teaching)
    }
}

impl Settings {
    pub const INTERFACE_PERCENTS: RangeInclusive<u32> = 75..=200;
}

impl Default for Settings {
    fn default() -> Self {
        Stored::default().into()
    }
}

/// The fields of every version.
#[derive(Deserialize)]
#[serde(default, rename = "Settings")]
struct Stored {
    #[serde(deserialize_with = "present")]
    show_reach: Option<bool>,
    coach: Coach,
    reduced_motion: bool,
    interface_percent: u32,
    volume: u8,
    muted: bool,
}

fn present<'de, D: serde::Deserializer<'de>>(field: D) -> Result<Option<bool>, D::Error> {
    bool::deserialize(field).map(Some)
}

impl Default for Stored {
    fn default() -> Self {
        Self {
            show_reach: None,
            coach: Coach::default(),
            reduced_motion: false,
            interface_percent: 100,
            volume: 70,
            muted: false,
        }
    }
}

impl From<Stored> for Settings {
    fn from(Stored { show_reach, coach, reduced_motion, interface_percent, volume, muted }: Stored) -> Self {
        let (least, most) = Self::INTERFACE_PERCENTS.into_inner();
        let coach = show_reach.map_or(coach, |on| if on { Coach::On } else { Coach::Off });
        Self {
            coach,
            reduced_motion,
            interface_percent: interface_percent.clamp(least, most),
            volume: volume.min(100),
            muted,
        }
    }
}

impl Store {
    pub fn settings(&self) -> Settings {
        self.load_as(FILE, VERSION).unwrap_or_default()
    }

    pub(super) fn merge_settings(&self, theirs: &Store) {
        theirs.load_as(FILE, VERSION).into_iter().for_each(|settings| self.save_settings(settings));
    }

    pub fn save_settings(&self, settings: Settings) {
        self.update_as(FILE, VERSION, |_| settings);
    }
}
