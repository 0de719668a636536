//! Sends tasks to the page's Web Workers. Storage is quick there, so disk work is done on the spot.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::*;
use serde::Deserialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::game::platform::{Computation, Executor, Jobs, Work, waker};

#[wasm_bindgen(raw_module = "./pool.js")]
extern "C" {
    /// Returns the task's id.
    fn start(request: &str) -> u32;
    fn cancel(id: u32);
}

pub fn plugin(app: &mut App) {
    let workers = Workers { running: Arc::default(), wake: waker(app) };
    app.insert_resource(Jobs::new(workers.clone())).insert_resource(workers);
    app.add_observer(deliver).add_systems(Last, pass_on_cancels);
}

#[derive(Resource, Clone)]
struct Workers {
    running: Arc<Mutex<BTreeMap<u32, Box<dyn Computation>>>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Event, Deserialize)]
pub struct WorkerEvent {
    id: u32,
    /// `None` once the task has ended.
    reply: Option<String>,
}

impl Workers {
    fn running(&self) -> MutexGuard<'_, BTreeMap<u32, Box<dyn Computation>>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Executor for Workers {
    fn compute(&self, computation: Box<dyn Computation>) {
        self.running().insert(start(&computation.request()), computation);
    }

    fn on_disk(&self, work: Work) {
        work();
    }

    fn waker(&self) -> Arc<dyn Fn() + Send + Sync> {
        self.wake.clone()
    }
}

fn deliver(event: On<WorkerEvent>, workers: Res<Workers>) {
    match &event.reply {
        Some(reply) => _ = workers.running().get(&event.id).inspect(|computation| computation.receive(reply)),
        None => _ = workers.running().remove(&event.id),
    }
}

fn pass_on_cancels(workers: Res<Workers>) {
    workers.running().iter().filter(|(_, it)| it.cancel_flag().is_cancelled()).for_each(|(&id, _)| cancel(id));
}
