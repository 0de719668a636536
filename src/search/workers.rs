//! Work shared among the cores, with results that do not depend on how it was shared.

use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

/// The steps of work that repay starting a thread.
const WORK_PER_THREAD: u64 = 1 << 15;

static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// The threads for one job, the caller's among them. They are the job's own, so it never waits behind another search.
#[derive(Clone, Copy)]
pub struct Workers {
    size: usize,
}

impl Workers {
    /// Workers for about this many small steps. A small job stays on the calling thread.
    pub fn for_work(steps: u64) -> Self {
        let wanted = usize::try_from(steps / WORK_PER_THREAD).unwrap_or(usize::MAX);
        Self { size: if wanted > 1 { wanted.min(*CORES) } else { 1 } }
    }

    pub fn size(self) -> usize {
        self.size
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
        if self.size == 1 {
            return tasks.into_iter().map(work).collect();
        }
        let results: Vec<_> = tasks.iter().map(|_| Mutex::new(None)).collect();
        let queue = Mutex::new(Some(tasks.into_iter().zip(&results)));
        let lock_queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let next_task = || lock_queue().as_mut()?.next();
        self.run(&|| {
            while let Some((task, slot)) = next_task() {
                let result = work(task);
                if result.is_err() {
                    *lock_queue() = None;
                }
                *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            }
        });
        drop(queue);
        results.into_iter().map_while(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
    }

    fn run(self, job: &(dyn Fn() + Sync)) {
        thread::scope(|scope| {
            for _ in 1..self.size {
                // If the system has no thread to give, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, job);
            }
            job();
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_and_the_first_failure_come_in_the_order_of_the_tasks() {
        let workers = Workers { size: 3 };
        let tasks = || (0..2000).collect::<Vec<u32>>();
        assert_eq!(workers.try_map(tasks(), Ok::<_, ()>), Ok(tasks()));
        assert_eq!(workers.try_map(tasks(), |task| if task >= 1500 { Err(task) } else { Ok(()) }), Err(1500));
    }
}
