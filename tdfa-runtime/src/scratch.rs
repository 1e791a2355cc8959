//! Working memory whose size is known only at run time. It comes from the stack wherever it can.

use crate::table::nfa::{NO_ALLOC_SCRATCH_BYTES, STACK_SCRATCH_BYTES};
use core::mem::MaybeUninit;

/// Zeroed memory, lent for one run.
pub struct Scratch<'s> {
    pub(crate) words: &'s mut [u32],
    pub(crate) slots: &'s mut [usize],
}

/// The number of words and of slots in a [`Scratch`].
pub(crate) type Size = (usize, usize);

const SLOT_BYTES: usize = size_of::<usize>();

/// Calls `run` with memory of this size. `None` if that is too much for the stack, and there is no heap.
#[inline]
pub(crate) fn lend<T>(size: Size, run: impl FnOnce(Scratch<'_>) -> T) -> Option<T> {
    let (mut run, mut result) = (Some(run), None);
    lend_erased(size, &mut |scratch| result = run.take().map(|run| run(scratch)));
    result
}

/// Calls `run` with room for the slots of a match.
#[inline]
pub fn with_slots<T>(count: usize, run: impl FnOnce(&mut [usize]) -> T) -> T {
    lend((0, count), |scratch| run(scratch.slots)).expect("the limit on groups fits the stack")
}

/// Frames double in size, so a run takes at most twice the stack that it needs.
fn lend_erased((words, slots): Size, run: &mut dyn FnMut(Scratch<'_>)) {
    let count = slots + (words * size_of::<u32>()).div_ceil(SLOT_BYTES);
    let run = &mut |memory: &mut [usize]| {
        let (slots, rest) = memory.split_at_mut(slots);
        // SAFETY: any bits are a `u32`, and a `usize` is aligned at least as strictly and is a whole number of them.
        let rest = unsafe { core::slice::from_raw_parts_mut(rest.as_mut_ptr().cast(), size_of_val(rest) / 4) };
        run(Scratch { words: &mut rest[..words], slots });
    };
    macro_rules! frames {
        ($($bytes:expr),*) => {$(
            if count * SLOT_BYTES <= $bytes {
                return on_stack::<{ $bytes / SLOT_BYTES }>(count, run);
            }
        )*};
    }
    frames!(512, 1024, 2048, 4096, 8192, STACK_SCRATCH_BYTES / 2, STACK_SCRATCH_BYTES);
    if !cfg!(feature = "alloc") {
        frames!(NO_ALLOC_SCRATCH_BYTES / 2, NO_ALLOC_SCRATCH_BYTES);
    }
    #[cfg(feature = "alloc")]
    run(&mut alloc::vec![0; count]);
}

/// It is out of line, so that only the frame that is used takes stack.
#[inline(never)]
fn on_stack<const N: usize>(count: usize, run: &mut dyn FnMut(&mut [usize])) {
    let mut frame = [const { MaybeUninit::<usize>::uninit() }; N];
    let used = &mut frame[..count];
    used.fill(MaybeUninit::new(0));
    // SAFETY: all of `used` has just been initialised.
    run(unsafe { core::slice::from_raw_parts_mut(used.as_mut_ptr().cast(), count) });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_is_zeroed_and_its_parts_do_not_overlap() {
        for size in [(0, 0), (1, 0), (0, 1), (3, 62), (3, 63), (1001, 500), (8192, 0), (8193, 0)] {
            let sums = lend(size, |Scratch { words, slots }| {
                words.iter_mut().for_each(|word| *word += 1);
                slots.iter_mut().for_each(|slot| *slot += 1);
                (words.iter().sum::<u32>() as usize, slots.iter().sum())
            });
            assert_eq!(sums, Some(size));
        }
    }
}
