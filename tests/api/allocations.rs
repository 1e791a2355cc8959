//! Measures what the current thread allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The heap use of a piece of code.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// Calls to the allocator.
    pub calls: usize,
    /// The most bytes held at once.
    pub peak: isize,
    /// The bytes still held at the end.
    pub held: isize,
}

const NOTHING: Usage = Usage { calls: 0, peak: 0, held: 0 };

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(NOTHING) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Usage { calls, peak, held } = USAGE.get();
        let held = held + layout.size().cast_signed();
        USAGE.set(Usage { calls: calls + 1, peak: peak.max(held), held });
        // SAFETY: the caller's duty is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let usage = USAGE.get();
        USAGE.set(Usage { held: usage.held - layout.size().cast_signed(), ..usage });
        // SAFETY: the caller's duty is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work` and says what it allocated.
pub fn measure(work: impl FnOnce()) -> Usage {
    USAGE.set(NOTHING);
    work();
    USAGE.get()
}

#[test]
fn allocations_are_counted() {
    let usage = measure(|| (0..2).for_each(|_| drop(std::hint::black_box(vec![1_u8; 1000]))));
    assert_eq!((usage.calls, usage.peak), (2, 1000));
}
