//! Working memory, whose size the compiler knows.

use crate::offset::NIL;
use crate::table::nfa::Nfa;

/// An array or a vector of offsets.
pub trait Offsets: AsMut<[usize]> {
    /// Room for at least `count` offsets, all nil.
    fn nil(count: usize) -> Self;
}

impl<const N: usize> Offsets for [usize; N] {
    #[inline(always)]
    fn nil(_: usize) -> Self {
        [NIL; N]
    }
}

#[cfg(feature = "alloc")]
impl Offsets for alloc::vec::Vec<usize> {
    #[inline]
    fn nil(count: usize) -> Self {
        alloc::vec![NIL; count]
    }
}

/// Zeroed memory, lent to one simulation.
pub struct Scratch<'s> {
    pub(crate) words: &'s mut [u32],
    pub(crate) slots: &'s mut [usize],
}

/// A place to take [`Scratch`] from.
pub trait ScratchSpace {
    /// Calls `run` with the memory that `nfa` needs.
    fn lend<T>(nfa: &Nfa<'_>, run: impl FnOnce(Scratch<'_>) -> T) -> T;
}

/// This many words and slots of the stack.
pub struct OnStack<const WORDS: usize, const SLOTS: usize>;

impl<const WORDS: usize, const SLOTS: usize> ScratchSpace for OnStack<WORDS, SLOTS> {
    // Out of line, so that a caller that seldom simulates keeps a small frame.
    #[inline(never)]
    fn lend<T>(_: &Nfa<'_>, run: impl FnOnce(Scratch<'_>) -> T) -> T {
        run(Scratch { words: &mut [0; WORDS], slots: &mut [0; SLOTS] })
    }
}

/// For simulations too large for the stack.
#[cfg(feature = "alloc")]
pub struct OnHeap;

#[cfg(feature = "alloc")]
impl ScratchSpace for OnHeap {
    #[inline(never)]
    fn lend<T>(nfa: &Nfa<'_>, run: impl FnOnce(Scratch<'_>) -> T) -> T {
        run(Scratch {
            words: &mut alloc::vec![0; nfa.scratch_words()],
            slots: &mut alloc::vec![0; nfa.scratch_slots()],
        })
    }
}

/// Calls `run` with memory whose size is known only now: on the stack if it is little, or if there is no heap.
/// `None` if it is too much for that.
#[inline]
pub(crate) fn lend_any<T>(
    nfa: &Nfa<'_>,
    (words, slots): (usize, usize),
    run: &mut dyn FnMut(Scratch<'_>) -> T,
) -> Option<T> {
    Some(match (words, slots) {
        (..=256, ..=64) => OnStack::<256, 64>::lend(nfa, run),
        (..=5120, ..=1536) => OnStack::<5120, 1536>::lend(nfa, run),
        #[cfg(feature = "alloc")]
        _ => run(Scratch { words: &mut alloc::vec![0; words], slots: &mut alloc::vec![0; slots] }),
        #[cfg(not(feature = "alloc"))]
        (..=20_480, ..=6144) => OnStack::<20_480, 6144>::lend(nfa, run),
        #[cfg(not(feature = "alloc"))]
        _ => return None,
    })
}
