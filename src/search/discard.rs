//! Freeing a large table can take longer than a deadline allows.

use std::thread;

const SLOW_TO_FREE_BYTES: usize = 64 << 20;

/// Drops a table of about this size, on a thread of its own if it is large.
pub fn discard<T: Send + 'static>(table: T, bytes: usize) {
    if bytes > SLOW_TO_FREE_BYTES {
        // If there is no thread to be had, the table is dropped here with the closure.
        let _ = thread::Builder::new().spawn(move || drop(table));
    }
}
