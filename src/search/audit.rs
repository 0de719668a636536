//! Counts a search's memory and work, so that tests can hold it to its budget without reading a clock.
//!
//! Work is one unit for each allocation, each state and each look at the budget. The search is cancelled at a given
//! count, which may fall anywhere, and not only where it was about to look.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use super::Cancel;
use super::workers::without_threads;

/// What a search spent.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub work: u64,
    /// The most that the heap grew by.
    pub peak_bytes: isize,
    bytes: isize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { work: 0, peak_bytes: 0, bytes: 0 }) };
    /// A reference, since the allocator must not touch a thread-local that has a destructor.
    static CANCEL_AT: Cell<Option<(u64, &'static Cancel)>> = const { Cell::new(None) };
}

/// Runs `search` on this thread alone, and cancels the flag that it is given after `work` units.
pub fn cancelled_after<R>(work: u64, search: impl FnOnce(Cancel) -> R) -> (R, Usage) {
    let cancel: &Cancel = Box::leak(Box::default());
    CANCEL_AT.set(Some((work, cancel)));
    USAGE.take();
    count_work(0);
    let result = without_threads(|| search(cancel.clone()));
    CANCEL_AT.take();
    (result, USAGE.take())
}

pub(super) fn count_work(units: u64) {
    count(units, 0, 0);
}

fn count(units: u64, freed: usize, claimed: usize) {
    let Some((limit, cancel)) = CANCEL_AT.get() else { return };
    let Usage { work, peak_bytes, bytes } = USAGE.get();
    let (work, bytes) = (work + units, bytes + claimed.cast_signed() - freed.cast_signed());
    USAGE.set(Usage { work, peak_bytes: peak_bytes.max(bytes), bytes });
    if work >= limit {
        cancel.cancel();
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(1, 0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(1, 0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(1, layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn an_overrun_of_memory_or_work_shows() {
    let (was_cancelled, usage) = cancelled_after(10, |cancel| {
        (0..30).for_each(|_| drop(std::hint::black_box(vec![1_u8; 5000])));
        cancel.is_cancelled()
    });
    assert_eq!((was_cancelled, usage.work, usage.peak_bytes), (true, 30, 5000));
}
