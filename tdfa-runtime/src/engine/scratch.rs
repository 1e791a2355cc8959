//! Working memory for TNFA simulation, whose size the compiler knows.

/// Zeroed memory, lent to one simulation.
pub struct Scratch<'s> {
    pub(super) words: &'s mut [u32],
    pub(super) slots: &'s mut [usize],
}

/// Out of line, so that a caller that seldom simulates keeps a small frame.
#[inline(never)]
pub fn with_stack<const WORDS: usize, const SLOTS: usize, T>(run: impl FnOnce(Scratch<'_>) -> T) -> T {
    run(Scratch { words: &mut [0; WORDS], slots: &mut [0; SLOTS] })
}

/// For simulations too large for the stack.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn with_heap<T>(words: usize, slots: usize, run: impl FnOnce(Scratch<'_>) -> T) -> T {
    run(Scratch { words: &mut alloc::vec![0; words], slots: &mut alloc::vec![0; slots] })
}

impl<'s> Scratch<'s> {
    pub(super) fn take_words(&mut self, count: usize) -> &'s mut [u32] {
        let (taken, rest) = core::mem::take(&mut self.words).split_at_mut(count);
        self.words = rest;
        taken
    }
}
