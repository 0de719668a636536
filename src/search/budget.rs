//! What a search may spend, and the means of keeping to it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::text::{StaticText, intern};

/// A flag that stops a search from another thread. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Flag>);

#[derive(Debug, Default)]
struct Flag {
    is_set: AtomicBool,
    parent: Option<Cancel>,
    poll: Option<fn() -> bool>,
}

impl Cancel {
    /// Asks every search that holds this flag to return its best answer so far.
    pub fn cancel(&self) {
        self.0.is_set.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        let Flag { is_set, parent, poll } = &*self.0;
        is_set.load(Relaxed) || parent.as_ref().is_some_and(Self::is_cancelled) || poll.is_some_and(|poll| poll())
    }

    /// A flag for part of a job: it is cancelled with this one, and can also be cancelled alone.
    pub(crate) fn child(&self) -> Self {
        Self(Arc::new(Flag { parent: Some(self.clone()), ..Flag::default() }))
    }

    /// A flag that must be asked for, since a Web Worker shares no memory with its page.
    #[cfg(target_family = "wasm")]
    pub(crate) fn polled(poll: fn() -> bool) -> Self {
        Self(Arc::new(Flag { poll: Some(poll), ..Flag::default() }))
    }
}

/// The limits of one search. The default is 30 seconds and 2 GiB.
#[derive(Clone, Debug)]
pub struct Budget {
    pub(crate) time: Duration,
    pub(crate) bytes: usize,
    pub(crate) cancel: Cancel,
}

impl Default for Budget {
    fn default() -> Self {
        Self { time: Duration::from_secs(30), bytes: 2 << 30, cancel: Cancel::default() }
    }
}

impl Budget {
    /// Sets the time limit, counted from the start of each search.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Sets the memory limit, in mebibytes.
    #[must_use]
    pub fn with_megabytes(self, megabytes: usize) -> Self {
        Self { bytes: megabytes.saturating_mul(1 << 20), ..self }
    }

    /// Sets the flag that stops the search early.
    #[must_use]
    pub fn with_cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }
}

/// Why a search ended before it had a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub enum Stopped {
    #[error("the time limit was reached")]
    Time,
    #[error("the memory limit was reached")]
    Memory,
    #[error("the search was cancelled")]
    Cancelled,
    /// The method does not apply to this level, or cannot prove anything about it. Says why.
    #[error("{0}")]
    Unsuited(#[serde(deserialize_with = "intern")] StaticText),
}

/// `None` if a method ran out of memory, which leaves the search to leaner ones. Any other stop ends the search.
pub fn unless_out_of_memory<T>(result: Result<T, Stopped>) -> Result<Option<T>, Stopped> {
    match result {
        Err(Stopped::Memory) => Ok(None),
        result => result.map(Some),
    }
}

/// A [`Budget`] being spent. Threads share one, and each counts its work on a [`Meter`] of its own.
#[derive(Debug)]
pub struct Allowance {
    budget: Budget,
    began: Instant,
    states: AtomicU64,
    leased: AtomicUsize,
}

impl Allowance {
    pub fn new(budget: &Budget) -> Self {
        Self { budget: budget.clone(), began: Instant::now(), states: AtomicU64::new(0), leased: AtomicUsize::new(0) }
    }

    /// Reads the clock and the cancel flag. Inner loops use a [`Meter`], which is cheaper.
    pub fn check(&self) -> Result<(), Stopped> {
        #[cfg(test)]
        super::audit::count_work(1);
        if self.budget.cancel.is_cancelled() {
            Err(Stopped::Cancelled)
        } else if self.elapsed() + self.time_to_free() >= self.budget.time {
            Err(Stopped::Time)
        } else {
            Ok(())
        }
    }

    /// The time that is kept back for returning leased memory to the system. A lease may be mostly untouched, but
    /// freeing takes only a fraction of the time that filling did.
    fn time_to_free(&self) -> Duration {
        const BYTES_PER_NANOSECOND: u64 = 5;
        Duration::from_nanos(self.leased.load(Relaxed) as u64 / BYTES_PER_NANOSECOND).min(self.budget.time / 10)
    }

    pub fn meter(&self) -> Meter<'_> {
        Meter { allowance: self, states: 0, countdown: 1, stride: 1, last_check: Instant::now() }
    }

    /// Claims memory before it is allocated. Dropping the lease gives it back.
    pub fn lease(&self, bytes: usize) -> Result<Lease<'_>, Stopped> {
        let mut lease = Lease { allowance: self, bytes: 0 };
        lease.resize(bytes)?;
        Ok(lease)
    }

    pub fn free_bytes(&self) -> usize {
        self.budget.bytes.saturating_sub(self.leased.load(Relaxed))
    }

    pub fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    /// What is left, as the budget of a nested search.
    pub fn remainder(&self) -> Budget {
        let time = self.budget.time.saturating_sub(self.elapsed());
        Budget { time, bytes: self.free_bytes(), cancel: self.budget.cancel.clone() }
    }

    pub fn states(&self) -> u64 {
        self.states.load(Relaxed)
    }

    pub fn count_states(&self, states: u64) {
        #[cfg(test)]
        super::audit::count_work(states);
        self.states.fetch_add(states, Relaxed);
    }
}

/// Watches the budget from an inner loop. It reads the clock less often while steps prove cheap, so one meter
/// should serve steps of similar cost.
#[derive(Debug)]
pub struct Meter<'a> {
    allowance: &'a Allowance,
    states: u64,
    countdown: u32,
    stride: u32,
    last_check: Instant,
}

impl Meter<'_> {
    const CHECK_INTERVAL: Duration = Duration::from_micros(200);
    const LONGEST_STRIDE: u32 = 1024;

    /// Counts one state searched.
    #[inline]
    pub fn state(&mut self) -> Result<(), Stopped> {
        self.states += 1;
        self.step()
    }

    /// One step of work that is not a state, such as filling a table.
    #[inline]
    pub fn step(&mut self) -> Result<(), Stopped> {
        self.countdown -= 1;
        if self.countdown == 0 { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Stopped> {
        let now = Instant::now();
        let cheap = now - self.last_check < Self::CHECK_INTERVAL;
        self.stride = if cheap { (self.stride * 2).min(Self::LONGEST_STRIDE) } else { self.stride.div_ceil(2) };
        self.last_check = now;
        self.allowance.count_states(std::mem::take(&mut self.states));
        let verdict = self.allowance.check();
        self.countdown = if verdict.is_ok() { self.stride } else { 1 };
        verdict
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.allowance.count_states(self.states);
    }
}

/// A claim on part of the memory budget.
#[derive(Debug)]
#[must_use = "dropping a lease gives its memory back"]
pub struct Lease<'a> {
    allowance: &'a Allowance,
    bytes: usize,
}

impl Lease<'_> {
    /// Changes the claim to `bytes`, or leaves it as it is if the budget has no room.
    pub fn resize(&mut self, bytes: usize) -> Result<(), Stopped> {
        let limit = self.allowance.budget.bytes;
        let swap_claim = |leased: usize| (leased - self.bytes).checked_add(bytes).filter(|&total| total <= limit);
        self.allowance.leased.fetch_update(Relaxed, Relaxed, swap_claim).map_err(|_| Stopped::Memory)?;
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.allowance.leased.fetch_sub(self.bytes, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leases_share_one_limit_and_give_it_back() {
        let allowance = Allowance::new(&Budget::default().with_megabytes(1));
        let mut first = allowance.lease(600_000).unwrap();
        assert_eq!(allowance.lease(600_000).err(), Some(Stopped::Memory));
        assert_eq!(first.resize(usize::MAX), Err(Stopped::Memory));
        drop(first);
        assert_eq!(allowance.free_bytes(), 1 << 20);
    }

    #[test]
    fn leased_memory_brings_the_deadline_forward_by_at_most_a_tenth() {
        for (seconds, kept_back) in [(30, 200), (1, 100)] {
            let allowance = Allowance::new(&Budget::default().with_time(Duration::from_secs(seconds)));
            assert_eq!(allowance.time_to_free(), Duration::ZERO);
            let _lease = allowance.lease(1_000_000_000).unwrap();
            assert_eq!(allowance.time_to_free(), Duration::from_millis(kept_back));
        }
    }

    #[test]
    fn a_meter_notices_a_cancel_and_stays_stopped() {
        let cancel = Cancel::default();
        let allowance = Allowance::new(&Budget::default().with_cancel(cancel.clone()));
        let mut meter = allowance.meter();
        (0..5000).try_for_each(|_| meter.state()).unwrap();
        cancel.cancel();
        assert_eq!((0..Meter::LONGEST_STRIDE).try_for_each(|_| meter.step()), Err(Stopped::Cancelled));
        assert_eq!(meter.step(), Err(Stopped::Cancelled));
        drop(meter);
        assert_eq!(allowance.states(), 5000);
    }
}
