//! Work off the frame loop.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, PoisonError};

use bevy::prelude::*;

use crate::play::remote::{self, Reply};
use crate::play::tasks::Task;
use crate::search::Cancel;

pub type Work = Box<dyn FnOnce() + Send>;

/// What a platform supplies to run jobs. Work that it cannot do is dropped, which the job reports.
pub trait Executor: Send + Sync + 'static {
    /// Begins at once, however many others are running.
    fn compute(&self, computation: Box<dyn Computation>);

    /// Runs after all earlier disk work, and is finished before the program exits.
    fn on_disk(&self, work: Work);

    /// A function that makes the window draw a frame, from any thread.
    fn waker(&self) -> Arc<dyn Fn() + Send + Sync>;
}

/// A [`Task`] whose job is waiting. Either run it, or send its request away and hand it each reply.
pub trait Computation: Send + Sync {
    fn run(self: Box<Self>);
    fn request(&self) -> String;
    fn receive(&self, reply: &str);
    fn cancel_flag(&self) -> &Cancel;
}

#[derive(Resource)]
pub struct Jobs(Box<dyn Executor>);

pub type TaskJob<T> = Job<<T as Task>::Output, <T as Task>::Update>;

/// A result on its way. Dropping the job cancels it.
pub struct Job<T, Update = ()> {
    cancel: Cancel,
    mailbox: Arc<Mutex<Mailbox<T, Update>>>,
}

struct Mailbox<T, Update> {
    updates: Vec<Update>,
    result: Option<Result<T, JobFailed>>,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("a background task failed: {0}")]
pub struct JobFailed(String);

/// The other end of a [`Job`]. Each update, and the result, wakes the window.
struct Sender<T, Update> {
    cancel: Cancel,
    mailbox: Arc<Mutex<Mailbox<T, Update>>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Jobs {
    pub fn new(executor: impl Executor) -> Self {
        Self(Box::new(executor))
    }

    pub fn compute<T: Task>(&self, task: T) -> TaskJob<T> {
        let (job, sender) = self.channel();
        self.0.compute(Box::new(Pending { task, sender }));
        job
    }

    /// Reads or writes files. The work is done even if the job is dropped.
    pub fn on_disk<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Job<T> {
        let (job, sender) = self.channel();
        self.0.on_disk(Box::new(move || sender.finish_with(work)));
        job
    }

    fn channel<T, Update>(&self) -> (Job<T, Update>, Sender<T, Update>) {
        let (cancel, mailbox) =
            (Cancel::default(), Arc::new(Mutex::new(Mailbox { updates: Vec::new(), result: None })));
        (Job { cancel: cancel.clone(), mailbox: mailbox.clone() }, Sender { cancel, mailbox, wake: self.0.waker() })
    }
}

impl<T, Update> Sender<T, Update> {
    fn send(&self, reply: Reply<Update, T>) {
        let mut mailbox = self.mailbox.lock().unwrap_or_else(PoisonError::into_inner);
        match reply {
            Reply::Update(update) => mailbox.updates.push(update),
            Reply::Done(result) => mailbox.result = Some(Ok(result)),
            Reply::Failed(cause) => mailbox.result = Some(Err(JobFailed(cause))),
        }
        (self.wake)();
    }

    fn finish_with(&self, work: impl FnOnce() -> T) {
        self.send(panic::catch_unwind(AssertUnwindSafe(work)).map(Reply::Done).unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            Reply::Failed(text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given").to_owned())
        }));
    }
}

struct Pending<T: Task> {
    task: T,
    sender: Sender<T::Output, T::Update>,
}

impl<T: Task> Computation for Pending<T> {
    fn run(self: Box<Self>) {
        let Self { task, sender } = *self;
        sender.finish_with(|| task.run(&sender.cancel, &|update| sender.send(Reply::Update(update))));
    }

    fn request(&self) -> String {
        remote::request(&self.task)
    }

    fn receive(&self, reply: &str) {
        self.sender.send(remote::read_reply::<T>(reply));
    }

    fn cancel_flag(&self) -> &Cancel {
        &self.sender.cancel
    }
}

impl<T, Update> Job<T, Update> {
    /// Asks for the best result so far.
    pub fn cut_short(&self) {
        self.cancel.cancel();
    }

    pub fn take_updates(&self) -> Vec<Update> {
        std::mem::take(&mut self.mailbox.lock().unwrap_or_else(PoisonError::into_inner).updates)
    }

    /// Once this has given a result, the job is spent.
    pub fn take_result(&self) -> Option<Result<T, JobFailed>> {
        let is_abandoned = Arc::strong_count(&self.mailbox) == 1;
        let result = self.mailbox.lock().unwrap_or_else(PoisonError::into_inner).result.take();
        result.or_else(|| is_abandoned.then(|| Err(JobFailed("it could not be run".into()))))
    }

    /// Empties `slot` if its job has finished, and gives the result.
    pub fn finish(slot: &mut Option<Self>) -> Option<Result<T, JobFailed>> {
        slot.as_ref()?.take_result().inspect(|_| *slot = None)
    }
}

impl<T, Update> Drop for Job<T, Update> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
