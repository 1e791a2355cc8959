//! What tells threads apart, so that each finds its own cache first.

#[cfg(feature = "std")]
use core::cell::Cell;

// With no destructor and a constant start, this allocates nothing, and is still there while the thread ends.
#[cfg(feature = "std")]
std::thread_local! {
    static NUMBER: Cell<usize> = const { Cell::new(0) };
}

/// The number of this thread, which is zero until it has taken one. Without `std`, all threads count as one.
#[inline(always)]
pub(crate) fn number() -> usize {
    #[cfg(feature = "std")]
    return NUMBER.get();
    #[cfg(not(feature = "std"))]
    0
}

/// Gives this thread a number, if it has none. Only cold paths call this, which spares the others a test. Threads get
/// numbers in turn, so those that run together seldom agree in the low bits.
pub(crate) fn take_number() {
    #[cfg(feature = "std")]
    if number() == 0 {
        use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
        static LAST: AtomicUsize = AtomicUsize::new(0);
        NUMBER.set(LAST.fetch_add(1, Relaxed).wrapping_add(1));
    }
}
