//! Work off the frame loop.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};

use crate::level::{Level, generate};
use crate::play::window_budget;
use crate::puzzles::{Difficulty, Kind};
use crate::search::{Cancel, Stopped};

/// A result on its way. Dropping the job cancels it.
pub struct Job<T> {
    cancel: Cancel,
    result: Arc<Mutex<Option<T>>>,
}

impl<T> Job<T> {
    /// Asks for the best result so far.
    pub fn cut_short(&self) {
        self.cancel.cancel();
    }

    pub fn take_result(&self) -> Option<T> {
        self.result.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// Starts jobs, each on a thread of its own so that none waits behind a long search.
#[derive(SystemParam)]
pub struct Jobs<'w> {
    event_loop: Res<'w, EventLoopProxyWrapper>,
}

impl Jobs<'_> {
    /// Runs `work`, and wakes the window when it is done.
    pub fn start<T: Send + 'static>(&self, work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Job<T> {
        let job = Job { cancel: Cancel::default(), result: Arc::default() };
        let (cancel, slot, wake) = (job.cancel.clone(), job.result.clone(), self.waker());
        std::thread::spawn(move || {
            let result = work(&cancel);
            *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            wake();
        });
        job
    }

    pub fn generate(&self, kind: Kind, difficulty: Difficulty, seed: u64) -> Job<Result<Level, Stopped>> {
        self.start(move |cancel| generate(kind, difficulty, seed, &window_budget(cancel)).map(|(level, _)| level))
    }

    pub fn wake_after(&self, delay: Duration) {
        self.start(move |_| std::thread::sleep(delay));
    }

    /// A function that makes the window draw a frame, from any thread.
    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        let event_loop = (**self.event_loop).clone();
        // An error means that the window has closed.
        move || _ = event_loop.send_event(WinitUserEvent::WakeUp)
    }
}
