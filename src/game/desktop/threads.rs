//! Runs each job on a thread of its own, and disk work in order on one.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use bevy::prelude::*;

use crate::game::platform::{Computation, Executor, Jobs, Work, waker};

pub fn plugin(app: &mut App) {
    let threads = Threads::new(waker(app));
    app.insert_resource(Jobs::new(threads));
}

struct Threads {
    disk: Option<(Sender<Work>, JoinHandle<()>)>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Threads {
    fn new(wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let (sender, queue) = mpsc::channel::<Work>();
        Self { disk: Some((sender, thread::spawn(move || queue.into_iter().for_each(|work| work())))), wake }
    }
}

impl Executor for Threads {
    fn compute(&self, computation: Box<dyn Computation>) {
        let _ = thread::Builder::new().spawn(|| computation.run());
    }

    fn on_disk(&self, work: Work) {
        let _ = self.disk.as_ref().map(|(sender, _)| sender.send(work));
    }

    fn waker(&self) -> Arc<dyn Fn() + Send + Sync> {
        self.wake.clone()
    }
}

/// The world is cleared on every way out, even Cmd+Q on macOS, which never returns from the event loop.
impl Drop for Threads {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.disk.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn disk_work_is_done_in_order_before_the_executor_is_gone() {
        let (jobs, (done, log)) = (Jobs::new(Threads::new(Arc::new(|| {}))), mpsc::channel());
        for (index, done) in std::iter::repeat_n(done, 100).enumerate() {
            jobs.on_disk(move || done.send(index));
        }
        drop(jobs);
        assert!(log.try_iter().eq(0..100));
    }

    #[test]
    fn a_panic_is_the_result_of_its_job() {
        let jobs = Jobs::new(Threads::new(Arc::new(|| {})));
        let job = jobs.on_disk::<()>(|| panic!("no such luck"));
        drop(jobs);
        assert_eq!(job.take_result().unwrap().unwrap_err().to_string(), "a background task failed: no such luck");
    }
}
