//! Where a pattern keeps its [`Standing`] from one call to the next.
//!
//! No answer depends on it, so it needs no lock: threads that share a page may overwrite each other, and every mix of
//! their words names routes that exist. A page is written only during a trial, so sharing one slows no thread.

use super::trial::{Phase, Sample, Standing};
use crate::table::search::{Route, Starts};
use crate::thread;
use word::Word;

/// Threads that read different kinds of text learn apart, unless they share a page.
const PAGES: usize = if cfg!(feature = "std") { 8 } else { 1 };

/// What a pattern has learnt of its routes. It starts as zeros, so it takes no room in a program's file.
pub struct Ledger {
    #[cfg(target_has_atomic = "32")]
    pages: [Page; PAGES],
}

/// It has a cache line to itself.
#[cfg_attr(feature = "std", repr(align(64)))]
pub(super) struct Page {
    route: Word,
    /// Outside a trial, the [`Route`] itself and a bit above it. Otherwise zero.
    settled_route: Word,
    /// The period, less one.
    quiet_bits: Word,
    /// ```text
    /// is hard (1) | phase (7) | patience (8) | best (8) | incumbent (8)
    /// ```
    trial: Word,
    best_cost: Word,
    sample: [Word; 3],
    #[cfg(not(feature = "std"))]
    clock: Word,
}

impl Ledger {
    /// One that knows nothing.
    #[allow(clippy::new_without_default, reason = "it is made for a `static`")]
    pub const fn new() -> Self {
        Self {
            #[cfg(target_has_atomic = "32")]
            pages: [const { Page::new() }; PAGES],
        }
    }

    /// The page of this thread.
    #[cfg(target_has_atomic = "32")]
    #[inline(always)]
    pub(super) fn page(&self) -> &Page {
        &self.pages[thread::number() % PAGES]
    }

    /// Without atomics, each call starts on an empty page.
    #[cfg(not(target_has_atomic = "32"))]
    pub(super) fn page(&self) -> Page {
        let _ = (thread::number, PAGES);
        Page::new()
    }
}

impl Page {
    const fn new() -> Self {
        Self {
            route: Word::new(),
            settled_route: Word::new(),
            quiet_bits: Word::new(),
            trial: Word::new(),
            best_cost: Word::new(),
            sample: [const { Word::new() }; 3],
            #[cfg(not(feature = "std"))]
            clock: Word::new(),
        }
    }

    /// The index of the route to take.
    #[inline(always)]
    pub fn route(&self) -> usize {
        self.route.get() as usize
    }

    /// The route to take, unless a trial is under way.
    #[inline(always)]
    pub fn settled_route(&self) -> Option<Route> {
        Some(self.settled_route.get()).filter(|&word| word != 0).map(|word| Route(word as u8))
    }

    /// Counts `work`, and tells whether a period has ended with it.
    ///
    /// The count is the thread's own, over all patterns, and a period ends where that passes a multiple of it. So
    /// a pattern's periods end in proportion to its work, and nothing shared is written in between.
    #[inline(always)]
    pub fn is_due_after(&self, work: usize) -> bool {
        #[cfg(feature = "std")]
        let changed = thread::advance_clock(work);
        #[cfg(not(feature = "std"))]
        let changed = {
            let before = self.clock.get();
            self.clock.set(before.wrapping_add(work as u32));
            (before ^ self.clock.get()) as usize
        };
        changed > self.quiet_bits.get() as usize
    }

    /// Takes note of the [`Sample`] with which a period has ended.
    #[cold]
    pub fn book(&self, starts: &Starts<'_>, work: usize, bytes: usize, excess: isize) {
        thread::take_number();
        let clamped = |count| u32::try_from(count).unwrap_or(u32::MAX);
        let excess = excess.clamp(i32::MIN as isize, i32::MAX as isize) as i32;
        let mut standing = self.load();
        standing.book(Sample { work: clamped(work), bytes: clamped(bytes), excess }, starts.routes);
        self.store(starts, standing);
    }

    /// The same, where only the clock has been kept.
    #[cold]
    pub fn end_period(&self, starts: &Starts<'_>) {
        self.book(starts, 0, 0, 0);
    }

    /// Stays on the route at an index that exists or, with none, learns anew.
    pub fn pin(&self, starts: &Starts<'_>, route: Option<usize>) {
        let phase = if route.is_some() { Phase::Pinned } else { Phase::Fresh };
        self.store(starts, Standing { phase, route: route.unwrap_or(0) as u8, ..Self::new().load() });
    }

    pub fn load(&self) -> Standing {
        const PHASES: [Phase; 5] = [Phase::Fresh, Phase::Settled, Phase::Measuring, Phase::Challenging, Phase::Pinned];
        let [incumbent, best, patience, last] = self.trial.get().to_le_bytes();
        let [work, bytes, excess] = &self.sample;
        Standing {
            phase: PHASES[usize::from(last & 0x7F)],
            route: self.route.get() as u8,
            incumbent,
            best,
            best_cost: self.best_cost.get(),
            is_hard: last >> 7 != 0,
            patience,
            sample: Sample { work: work.get(), bytes: bytes.get(), excess: excess.get().cast_signed() },
        }
    }

    fn store(&self, starts: &Starts<'_>, standing: Standing) {
        let Standing { phase, route, incumbent, best, best_cost, is_hard, patience, sample } = standing;
        self.route.set(route.into());
        let is_settled = matches!(phase, Phase::Settled | Phase::Pinned);
        self.settled_route.set(if is_settled { 1 << u8::BITS | u32::from(starts.route(route.into()).0) } else { 0 });
        self.quiet_bits.set(standing.period() - 1);
        self.trial.set(u32::from_le_bytes([incumbent, best, patience, phase as u8 | u8::from(is_hard) << 7]));
        self.best_cost.set(best_cost);
        self.sample[0].set(sample.work);
        self.sample[1].set(sample.bytes);
        self.sample[2].set(sample.excess.cast_unsigned());
    }
}

#[cfg(target_has_atomic = "32")]
mod word {
    use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

    pub struct Word(AtomicU32);

    impl Word {
        pub const fn new() -> Self {
            Self(AtomicU32::new(0))
        }

        #[inline(always)]
        pub fn get(&self) -> u32 {
            self.0.load(Relaxed)
        }

        #[inline(always)]
        pub fn set(&self, value: u32) {
            self.0.store(value, Relaxed);
        }
    }
}

#[cfg(not(target_has_atomic = "32"))]
mod word {
    pub struct Word(core::cell::Cell<u32>);

    impl Word {
        pub const fn new() -> Self {
            Self(core::cell::Cell::new(0))
        }

        pub fn get(&self) -> u32 {
            self.0.get()
        }

        pub fn set(&self, value: u32) {
            self.0.set(value);
        }
    }
}
