//! Time and peak memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

const MOST_RUNS: usize = 21;
const ENOUGH_TIME: Duration = Duration::from_millis(300);

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
/// The growth of the heap since counting began.
static IN_USE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(freed: usize, claimed: usize) {
    if IS_COUNTING.load(Relaxed) {
        let growth = claimed.cast_signed() - freed.cast_signed();
        PEAK.fetch_max(IN_USE.fetch_add(growth, Relaxed) + growth, Relaxed);
    }
}

// SAFETY: every call is passed on unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

pub struct Measured<T> {
    pub result: T,
    /// The median of the runs.
    pub time: Duration,
    /// The most heap that the first run had allocated at once.
    pub megabytes: f64,
}

/// Runs `work` once, or many times if it is quick. Only the first run counts memory, as that makes threads contend.
pub fn measure<T>(mut work: impl FnMut() -> T) -> Measured<T> {
    IN_USE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    let mut times = Vec::with_capacity(MOST_RUNS);
    loop {
        IS_COUNTING.store(times.is_empty(), Relaxed);
        let began = Instant::now();
        let result = work();
        times.push(began.elapsed());
        if times.len() == MOST_RUNS || times.iter().sum::<Duration>() > ENOUGH_TIME {
            return Measured { result, time: median(&mut times), megabytes: PEAK.load(Relaxed) as f64 / 1e6 };
        }
    }
}

pub fn median(times: &mut [Duration]) -> Duration {
    times.sort();
    times[times.len() / 2]
}

/// Reads the clock, or the processor time of all threads if that is less, so that other programs on a busy machine do
/// not count.
pub struct Stopwatch(Instant, Duration);

impl Stopwatch {
    pub fn start() -> Self {
        Self(Instant::now(), processor_time())
    }

    pub fn elapsed(&self) -> Duration {
        self.0.elapsed().min(processor_time().saturating_sub(self.1))
    }
}

fn processor_time() -> Duration {
    unsafe extern "C" {
        safe fn clock() -> std::ffi::c_long;
    }
    let tick = if cfg!(windows) { Duration::from_millis } else { Duration::from_micros };
    tick(clock() as u64)
}
