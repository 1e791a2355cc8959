//! Hints to the optimiser.

/// Marks the path that calls it as unlikely.
#[cold]
#[inline(always)]
pub fn unlikely() {}
