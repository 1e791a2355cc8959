//! How far a search in a reader has come.

use crate::call::{Call, Span};
use crate::offset::NIL;
use crate::scratch::Scratch;
use crate::search::entry::search;
use crate::search::find::{Doubt, Scanned, scan};
use crate::search::partial::Partial;
use crate::search::watch::{Outline, Outlook, Watch};
use crate::successive::Successive;
use alloc::vec::Vec;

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
    pub fn new() -> Self {
        Self { at: 0, last_end: NIL, unscanned: 0, watch: None, words: Vec::new(), slots: Vec::new() }
    }

    /// Moves past a match, and tells whether it counts.
    pub fn pass(&mut self, Span { start, end }: Span) -> bool {
        let mut matches = Successive { at: self.at, last_end: self.last_end };
        let counts = matches.pass(start, end);
        self.last_end = matches.last_end;
        self.restart(matches.at);
        counts
    }

    /// Forgets whatever is pending before `at`.
    pub fn restart(&mut self, at: usize) {
        (self.at, self.unscanned, self.watch) = (at, usize::MAX, None);
    }

    /// Notes that the text has lost its first `count` bytes, which lie before `at`.
    pub fn drop_front(&mut self, count: usize) {
        self.watch = self.watch.take().filter(|watch| watch.at >= self.at);
        self.watch.iter_mut().for_each(|watch| watch.drop_front(count));
        self.at -= count;
        self.last_end = self.last_end.checked_sub(count).filter(|_| self.last_end != NIL).unwrap_or(NIL);
    }

    /// The next match, if the text so far settles it. Up to `limit` bytes may be left pending without a watch.
    pub fn next(&mut self, outline: &Outline<'_>, text: &[u8], limit: usize, call: &mut Call<'_>) -> Partial<Span> {
        let (program, searches) = (outline.program, outline.program.searches());
        // A match that is settled is also one in the text as it is.
        let may_wait = |from: usize| {
            text.len().saturating_sub(from) <= limit
                && !search(program, text, from, &mut Call::for_fact()).has_matched()
        };
        loop {
            let allowed = core::mem::take(&mut self.unscanned).saturating_mul(RESCANS.0).saturating_add(RESCANS.1);
            let mut is_alone = !searches;
            if text.len().saturating_sub(self.at) <= allowed {
                let (from, doubt) = match scan(program, text, self.at, outline.horizon(text), call) {
                    Scanned::Settled(span) => return Partial::settled(span),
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
                Outlook::Match(start) => return Partial::settled(program.attempt(text, start, call).span(start)),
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
    fn watch(&mut self, outline: &Outline<'_>, text: &[u8], is_alone: bool) -> Outlook {
        let mut watch = self.watch.take().filter(|watch| watch.at >= self.at).unwrap_or_else(|| {
            let (words, slots) = outline.watch_memory();
            self.words.clear();
            self.words.resize(words, 0);
            self.slots.resize(slots, 0);
            Watch::new(self.at, is_alone)
        });
        let scratch = Scratch { words: &mut self.words, slots: &mut self.slots };
        let outlook = (outline.advance)(&mut watch, outline, text, scratch);
        self.watch = Some(watch);
        outlook
    }
}
