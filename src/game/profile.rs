//! The player's settings and progress, saved as they change without holding up a frame.

use std::sync::mpsc::{self, Sender};

use bevy::prelude::*;

use crate::level::Level;
use crate::play::{Progress, Settings, Store};

#[derive(Resource)]
pub struct Profile {
    pub store: Store,
    pub progress: Progress,
    /// The level that "Continue" opens.
    pub recent: Option<Level>,
    /// False for a screenshot, which neither resumes stored work nor changes it.
    pub is_lasting: bool,
    settings: Settings,
    saver: Saver,
}

impl Profile {
    pub fn open(store: Store, is_lasting: bool) -> Self {
        let (progress, recent, settings) = (Progress::new(&store), store.recent_level(), store.settings());
        Self { store, progress, recent, is_lasting, settings, saver: Saver::start() }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub fn change_settings(&mut self, settings: Settings) {
        if std::mem::replace(&mut self.settings, settings) != settings {
            let store = self.store.clone();
            self.save(move || store.save_settings(settings));
        }
    }

    pub fn set_recent(&mut self, level: &Level) {
        let (store, level) = (self.store.clone(), self.recent.insert(level.clone()).clone());
        self.save(move || store.save_recent_level(&level));
    }

    /// Runs `write` in the background, after every earlier one.
    pub fn save(&self, write: impl FnOnce() + Send + 'static) {
        if self.is_lasting {
            self.saver.send(write);
        }
    }

    pub fn saver(&self) -> Saver {
        self.saver.clone()
    }
}

/// One thread that does the writes in order.
#[derive(Clone)]
pub struct Saver(Sender<Box<dyn FnOnce() + Send>>);

impl Saver {
    fn start() -> Self {
        let (sender, writes) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        std::thread::spawn(move || writes.into_iter().for_each(|write| write()));
        Self(sender)
    }

    fn send(&self, write: impl FnOnce() + Send + 'static) {
        // The thread outlives every sender.
        let _ = self.0.send(Box::new(write));
    }

    /// Waits for every write so far.
    pub fn finish(&self) {
        let (done, wait) = mpsc::channel::<()>();
        self.send(move || drop(done));
        let _ = wait.recv();
    }
}
