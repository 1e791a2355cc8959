//! What tells threads apart, so that each can write to memory of its own.

#[cfg(feature = "std")]
use core::cell::Cell;

#[cfg(feature = "std")]
struct Own {
    number: Cell<usize>,
    clock: Cell<usize>,
}

// With no destructor and a constant start, this allocates nothing, and is still there while the thread ends.
#[cfg(feature = "std")]
std::thread_local! {
    static OWN: Own = const { Own { number: Cell::new(0), clock: Cell::new(0) } };
}

/// The number of this thread, which is zero until it has taken one. Without `std`, all threads count as one.
#[inline(always)]
pub(crate) fn number() -> usize {
    #[cfg(feature = "std")]
    return OWN.with(|own| own.number.get());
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
        OWN.with(|own| own.number.set(LAST.fetch_add(1, Relaxed).wrapping_add(1)));
    }
}

/// Adds to the work that this thread has done in all searches, and gives the bits of that sum which have changed.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn advance_clock(work: usize) -> usize {
    OWN.with(|own| own.clock.replace(own.clock.get().wrapping_add(work)) ^ own.clock.get())
}
