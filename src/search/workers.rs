//! Work shared among the cores, with results that do not depend on how it was shared.
//!
//! Every thread below the window starts here. There is no pool: a job starts its own threads and ends them, so a quick
//! search never queues behind a long one. Where there are no threads, as in a browser, the caller does all the work.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;

/// The steps of work that repay starting a thread.
const WORK_PER_THREAD: u64 = 1 << 15;
const SLOW_TO_FREE_BYTES: usize = 64 << 20;

/// The threads for one job, the caller's among them.
#[derive(Clone, Copy)]
pub struct Workers {
    size: usize,
}

impl Workers {
    /// Workers for about this many small steps. A small job stays on the calling thread.
    pub fn for_work(steps: u64) -> Self {
        Self::for_tasks(usize::try_from(steps / WORK_PER_THREAD).unwrap_or(usize::MAX))
    }

    /// Workers for this many tasks that each repay a thread.
    pub fn for_tasks(tasks: usize) -> Self {
        Self { size: if tasks > 1 { tasks.min(cores()) } else { 1 } }
    }

    pub fn size(self) -> usize {
        self.size
    }

    /// Maps tasks to results in order.
    pub fn map<T: Send, R: Send>(self, tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
        let Ok(results) = self.try_map(tasks, |task| Ok::<_, std::convert::Infallible>(work(task)));
        results
    }

    /// Maps tasks to results in order, or gives the error of the first task that fails.
    ///
    /// Tasks are handed out in order, and none is begun after a failure. A search can therefore stop early by
    /// returning its find as an error, and gets the same one as a single thread would.
    pub fn try_map<T: Send, R: Send, E: Send>(
        self,
        tasks: Vec<T>,
        work: impl Fn(T) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        let threads = self.size.min(tasks.len());
        if threads <= 1 {
            return tasks.into_iter().map(work).collect();
        }
        let results: Vec<_> = tasks.iter().map(|_| Mutex::new(None)).collect();
        let queue = Mutex::new(Some(tasks.into_iter().zip(&results)));
        let next_task = || lock(&queue).as_mut()?.next();
        let job = || {
            while let Some((task, slot)) = next_task() {
                let result = work(task);
                if result.is_err() {
                    *lock(&queue) = None;
                }
                *lock(slot) = Some(result);
            }
        };
        run_beside(threads - 1, &job, job);
        drop(queue);
        results.into_iter().map_while(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
    }

    /// Runs two jobs side by side, or with one worker, `first` and then `second`. Neither may wait for the other.
    pub fn join<A, B: Send>(self, first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
        if self.size == 1 {
            return (first(), second());
        }
        let (waiting, result) = (Mutex::new(Some(second)), Mutex::new(None));
        let run_second = || {
            let claimed = lock(&waiting).take();
            if let Some(second) = claimed {
                *lock(&result) = Some(second());
            }
        };
        let first = run_beside(1, &run_second, || (first(), run_second()).0);
        (first, lock(&result).take().expect("one of the two threads ran it"))
    }
}

/// Drops a table of about this size, on a thread of its own if freeing it could take longer than a deadline allows.
pub fn discard<T: Send + 'static>(table: T, bytes: usize) {
    if bytes > SLOW_TO_FREE_BYTES && has_threads() {
        // If there is no thread to be had, the table is dropped here with the closure.
        let _ = thread::Builder::new().spawn(move || drop(table));
    }
}

/// Runs `own` here while `helpers` threads run `job`. The system may have no thread to give, so `own` must do whatever
/// they leave.
fn run_beside<R>(helpers: usize, job: &(dyn Fn() + Sync), own: impl FnOnce() -> R) -> R {
    thread::scope(|scope| {
        for _ in 0..helpers {
            let _ = thread::Builder::new().spawn_scoped(scope, job);
        }
        own()
    })
}

fn cores() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    if has_threads() { *CORES } else { 1 }
}

fn has_threads() -> bool {
    #[cfg(test)]
    if IS_ALONE.get() {
        return false;
    }
    !cfg!(target_family = "wasm")
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
thread_local!(static IS_ALONE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

/// Runs `work` as a platform with no threads would.
#[cfg(test)]
pub(super) fn without_threads<R>(work: impl FnOnce() -> R) -> R {
    let before = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(before);
    result
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_and_the_first_failure_come_in_the_order_of_the_tasks() {
        let workers = Workers { size: 3 };
        let tasks = || (0..2000).collect::<Vec<u32>>();
        assert_eq!(workers.map(tasks(), |task| task), tasks());
        assert_eq!(workers.try_map(tasks(), |task| if task >= 1500 { Err(task) } else { Ok(()) }), Err(1500));
        assert_eq!(workers.join(|| 1, || 2), (1, 2));
    }

    #[test]
    fn with_no_threads_the_caller_does_everything() {
        let here = || thread::current().id();
        without_threads(|| {
            assert_eq!(Workers::for_work(u64::MAX).map(vec![(); 9], |()| here()), [here(); 9]);
            assert_eq!(Workers::for_tasks(2).join(here, here), (here(), here()));
        });
    }

    #[test]
    fn a_quick_job_ends_while_a_long_one_holds_all_of_its_workers() {
        let workers = Workers { size: 4 };
        let (begun, released) = (Barrier::new(5), Barrier::new(5));
        thread::scope(|scope| {
            scope.spawn(|| workers.map(vec![(); 4], |()| (begun.wait(), released.wait())));
            begun.wait();
            assert_eq!(workers.map(vec![1, 2, 3, 4], |task| 2 * task), [2, 4, 6, 8]);
            released.wait();
        });
    }
}
