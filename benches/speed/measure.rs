//! Time and peak memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

const MOST_RUNS: usize = 21;
const ENOUGH_TIME: Duration = Duration::from_millis(300);

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn claim(bytes: usize) {
    PEAK.fetch_max(IN_USE.fetch_add(bytes, Relaxed) + bytes, Relaxed);
}

// SAFETY: every call is passed on unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        claim(layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        claim(layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        claim(size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

pub struct Measured<T> {
    pub result: T,
    /// The median of the runs.
    pub time: Duration,
    /// The most heap that any run had allocated at once.
    pub megabytes: f64,
}

/// Runs `work` once, or many times if it is quick.
pub fn measure<T>(mut work: impl FnMut() -> T) -> Measured<T> {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let mut times = Vec::with_capacity(MOST_RUNS);
    loop {
        let began = Instant::now();
        let result = work();
        times.push(began.elapsed());
        if times.len() == MOST_RUNS || times.iter().sum::<Duration>() > ENOUGH_TIME {
            times.sort();
            return Measured {
                result,
                time: times[times.len() / 2],
                megabytes: (PEAK.load(Relaxed) - before) as f64 / 1e6,
            };
        }
    }
}
