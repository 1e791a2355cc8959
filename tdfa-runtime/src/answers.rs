//! What one call knows of its look-arounds.
//!
//! A look-around is tested where it is asked, which takes no memory, and on most text little time. But each test of
//! `(?=.*z)` may read to the end of the line. So their work is counted, and once it is as much as a *sweep* would take, one
//! pass over the haystack finds the answer for every position, at a bit for each byte.

use crate::offset::NIL;
use core::cell::Cell;
#[cfg(feature = "alloc")]
use {alloc::vec::Vec, core::cell::RefCell};

/// The answers for one haystack.
pub struct Answers {
    /// If more text may follow, the end of the last whole symbol. Otherwise nil.
    pub(crate) open_end: usize,
    /// A test has depended on the text that may follow, so its result, and that of every later test, means nothing.
    pub(crate) has_doubt: Cell<bool>,
    /// The work of the counted tests since the last sweep.
    #[cfg(feature = "alloc")]
    pub(crate) work: Cell<usize>,
    /// By the index of the look-around, as far as any is known.
    #[cfg(feature = "alloc")]
    pub(crate) known: RefCell<Vec<Known>>,
}

#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct Known {
    /// Once it is swept, a bit for each position at which its body matches.
    pub matches: Vec<u32>,
    /// If more text may follow, the same for where it could.
    pub may_match: Vec<u32>,
    pub pause: Option<Pause>,
    pub landmark: Option<Landmark>,
}

/// A place that the DFA of a look-behind has passed. A later test that comes there in the same state ends the same way.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Landmark {
    pub at: usize,
    pub state: Option<usize>,
    pub matches: bool,
}

/// A test by a DFA that has come to the end of the text so far.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Pause {
    pub asked_at: usize,
    pub state: Option<usize>,
    pub read_to: usize,
}

impl Answers {
    /// For a whole haystack.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self::open(NIL)
    }

    /// For one whose whole symbols reach up to `end`, and that more text may follow.
    #[inline(always)]
    pub(crate) fn open(end: usize) -> Self {
        Self {
            open_end: end,
            has_doubt: Cell::new(false),
            #[cfg(feature = "alloc")]
            work: Cell::new(0),
            #[cfg(feature = "alloc")]
            known: RefCell::new(Vec::new()),
        }
    }

    /// Notes that the text has moved.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn forget(&mut self) {
        self.work.set(0);
        self.known.get_mut().clear();
    }

    /// Notes that the text has grown up to `end`. What a DFA has read still holds, and the sweeps are void.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn extend(&mut self, end: usize) {
        if core::mem::replace(&mut self.open_end, end) != end {
            self.work.set(0);
            self.known.get_mut().iter_mut().for_each(|known| (known.matches, known.may_match) = Default::default());
        }
    }
}
