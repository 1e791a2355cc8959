//! How far a search in a reader has come.

use crate::engine::outline::Outline;
use crate::engine::scratch::Scratch;
use crate::engine::watch::{Outlook, Watch};
use crate::offset::NIL;
use crate::search::partial::{Attempts, Doubt, Partial, Scanned, scan};
use alloc::vec::Vec;
use core::ops::Range;

/// Pending text is scanned again if it is at most this many times the new text, and a few bytes more. Otherwise the
/// watch reads only what is new, so the time stays linear.
const RESCANS: (usize, usize) = (16, 256);

pub struct Progress {
    /// No match that is still to come starts before here.
    pub at: usize,
    last_end: usize,
    /// The bytes that have come since the last scan.
    pub unscanned: usize,
    watch: Option<Watch>,
    words: Vec<u32>,
    slots: Vec<usize>,
}

impl Progress {
    #[inline]
    pub fn new() -> Self {
        Self { at: 0, last_end: NIL, unscanned: 0, watch: None, words: Vec::new(), slots: Vec::new() }
    }

    /// Moves past a match, and tells whether it counts: an empty one that touches the one before does not.
    #[inline(always)]
    pub fn pass(&mut self, Range { start, end }: Range<usize>) -> bool {
        self.restart(end + usize::from(start == end));
        core::mem::replace(&mut self.last_end, end) != end
    }

    /// Forgets whatever is pending before `at`.
    #[inline(always)]
    pub fn restart(&mut self, at: usize) {
        (self.at, self.unscanned, self.watch) = (at, usize::MAX, None);
    }

    /// Notes that the text has lost its first `count` bytes, which lie before `at`.
    #[inline]
    pub fn drop_front(&mut self, count: usize) {
        self.watch = self.watch.take().filter(|watch| watch.at >= self.at);
        self.watch.iter_mut().for_each(|watch| watch.drop_front(count));
        self.at -= count;
        self.last_end = self.last_end.checked_sub(count).filter(|_| self.last_end != NIL).unwrap_or(NIL);
    }

    /// The next match, if the text so far settles it. `may_wait` tells from a start whether to wait without watching.
    #[inline(always)]
    pub fn next<T>(
        &mut self,
        outline: &Outline<'_>,
        text: &[u8],
        mut attempt: impl Attempts<T>,
        may_wait: impl Fn(usize) -> bool,
    ) -> Partial<T> {
        let searches = outline.tables.automata.prefilter.is_some();
        loop {
            let allowed = core::mem::take(&mut self.unscanned).saturating_mul(RESCANS.0).saturating_add(RESCANS.1);
            let mut is_alone = !searches;
            if text.len().saturating_sub(self.at) <= allowed {
                let (from, doubt) = match scan(outline, text, self.at, &mut attempt) {
                    Scanned::Match(found) => return Partial::Match(found),
                    Scanned::Never => return Partial::Never,
                    Scanned::Unsure(from, doubt) => (from, doubt),
                };
                self.watch = self.watch.take().filter(|watch| !watch.is_anchored || from == self.at);
                (self.at, is_alone) = (from, is_alone || doubt == Doubt::Matched);
                // An anchored pattern may be over already.
                if searches && doubt == Doubt::Failed && may_wait(from) {
                    return Partial::NeedMore { resume: from };
                }
            }
            match self.watch(outline, text, is_alone) {
                Outlook::Match(start) => return attempt(start, &mut 0).map_or(Partial::Never, Partial::Match),
                Outlook::Pending(resume) => {
                    self.at = self.at.max(resume);
                    return Partial::NeedMore { resume: self.at };
                }
                // More text has ruled out the one start that was watched.
                Outlook::Never if searches => self.restart(self.at + 1),
                Outlook::Never => return Partial::Never,
            }
        }
    }

    /// Goes on with the watch, or starts one: if `is_alone`, for the match at `self.at` only.
    #[cold]
    #[inline]
    fn watch(&mut self, outline: &Outline<'_>, text: &[u8], is_alone: bool) -> Outlook {
        let mut watch = self.watch.take().filter(|watch| watch.at >= self.at).unwrap_or_else(|| {
            let (words, slots) = Watch::memory(&outline.nfa());
            self.words.clear();
            self.words.resize(words, 0);
            self.slots.resize(slots, 0);
            Watch::new(self.at, is_alone)
        });
        let outlook = watch.advance(outline, text, Scratch { words: &mut self.words, slots: &mut self.slots });
        self.watch = Some(watch);
        outlook
    }
}
