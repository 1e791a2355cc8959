//! Hints to the optimiser.

/// Marks the path that calls it as unlikely.
#[cold]
#[inline(always)]
pub fn unlikely() {}

/// What `work` gives, on a path that is unlikely and out of line.
#[cold]
#[inline(never)]
pub fn seldom<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Keeps a branch from becoming a conditional move, for which all that follows would have to wait.
#[inline(always)]
pub(crate) fn keep_branch() {
    core::hint::black_box(());
}

/// Keeps the optimiser from loading what `value` holds before a loop that seldom needs it, and then spilling it.
#[inline(always)]
pub(crate) fn unhoisted<T: ?Sized>(value: &T) -> &T {
    core::hint::black_box(value)
}
