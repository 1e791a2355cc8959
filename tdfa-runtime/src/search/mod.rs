//! Search: anchored attempts wherever a prefilter allows, kept linear by a budget.

mod probes;

use crate::alphabet::Alphabet;
use crate::blob::{Reader, Words};
use crate::engine::{Attempt, Transitions};
pub(crate) use probes::Probes;

/// How many times over failed attempts may read the haystack before the locator takes over, and
/// the bytes that they may read regardless.
const REREADS: usize = 16;
const FREE_BYTES: usize = 1024;

/// The bounds of a match.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
}

/// What is known about where matches start. Its fields are stored in this order.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    last_start: usize,
    min_length: usize,
    /// A match starts at most this far from the end of the haystack.
    tail: usize,
    /// For each first byte, its entry in `seconds`.
    firsts: &'a [u8; 256],
    /// A bit for the low six bits of each second byte.
    seconds: &'a [[u8; 8]],
    /// If not empty, the classes in whose runs no match starts after a failed attempt.
    doomed: Words<'a>,
    /// Only a run with fewer symbols than this is doomed.
    doomed_below: usize,
    probes: Option<Probes<'a>>,
    /// For a pattern that ends with `$`, a DFA that reads back to the start of the match.
    backward: Option<Transitions<'a>>,
}

impl<'a> Prefilter<'a> {
    /// Reads the compiler's table.
    #[inline]
    pub const fn new(table: &'a [u8]) -> Self {
        let mut reader = Reader(table);
        Self {
            last_start: reader.bound(),
            min_length: reader.word(),
            tail: reader.bound(),
            firsts: reader.array(),
            seconds: reader.bytes().as_chunks().0,
            doomed: reader.words(),
            doomed_below: reader.bound(),
            probes: Probes::new(reader.bytes()),
            backward: match reader.bytes() {
                [] => None,
                table => Some(Transitions::read(&mut Reader(table))),
            },
        }
    }

    /// The first place from `at` on where a match could start.
    #[inline]
    pub fn first_candidate(&self, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        Candidates::new(self, alphabet, haystack).first_from(at)
    }

    /// The first match from `at` on. `locate` gives its start in one pass, or may give back its
    /// argument if attempts are bounded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        from: usize,
        mut attempt: impl FnMut(usize) -> Attempt,
        mut locate: impl FnMut(usize) -> Option<usize>,
    ) -> Option<Span> {
        // A pattern for whole lines often lacks its `^`, so the very start is tried before probing.
        let mut candidates = Candidates { window_end: 1, ..Candidates::new(self, alphabet, haystack) };
        let (mut at, mut wasted, mut furthest) = (from, 0usize, from);
        loop {
            let start = candidates.first_from(at)?;
            if wasted / REREADS > furthest - from + FREE_BYTES / REREADS {
                (at, wasted) = (locate(start)?, 0);
                continue;
            }
            let stop = match attempt(start) {
                Ok(accept) => return Some(Span { start, end: accept.end }),
                Err(stop) => stop,
            };
            (wasted, furthest) = (wasted.saturating_add(stop - start), furthest.max(stop));
            let in_window = self.probes.is_none() || start + 1 < candidates.window_end;
            at = if self.doomed.len() > 0 && in_window {
                self.after_doomed_run(alphabet, haystack, start)
            } else {
                start + 1
            };
        }
    }

    fn after_doomed_run(&self, alphabet: &Alphabet<'_>, haystack: &[u8], start: usize) -> usize {
        let mut at = start;
        for _ in 0..self.doomed_below {
            let (class, width) = alphabet.symbol(haystack, at);
            if !self.doomed.bit(0, class) {
                return at.max(start + 1);
            }
            at += width;
        }
        start + 1
    }

    /// The first place from `at` up to `end` whose next two bytes could start a match.
    #[inline]
    fn scan(&self, haystack: &[u8], mut at: usize, end: usize) -> Option<usize> {
        let seconds = |first: u8| u64::from_le_bytes(self.seconds[self.firsts[first as usize] as usize]);
        let pairs_end = end.min(haystack.len().saturating_sub(1));
        while at < pairs_end {
            if seconds(haystack[at]) >> (haystack[at + 1] % 64) & 1 != 0 {
                return Some(at);
            }
            at += 1;
        }
        (at..end).find(|&at| haystack.get(at).is_none_or(|&first| seconds(first) != 0))
    }
}

/// The places where a match could start, in order.
pub(crate) struct Candidates<'a> {
    prefilter: &'a Prefilter<'a>,
    alphabet: &'a Alphabet<'a>,
    haystack: &'a [u8],
    /// The end of the starts that the last hit of the probes, or the backward DFA, allows.
    window_end: usize,
}

impl<'a> Candidates<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(prefilter: &'a Prefilter<'a>, alphabet: &'a Alphabet<'a>, haystack: &'a [u8]) -> Self {
        Self { prefilter, alphabet, haystack, window_end: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_from(&mut self, at: usize) -> Option<usize> {
        let (prefilter, haystack) = (self.prefilter, self.haystack);
        let end = haystack.len().checked_sub(prefilter.min_length)?.min(prefilter.last_start) + 1;
        let mut at = at.max(haystack.len().saturating_sub(prefilter.tail));
        while at < end {
            if at >= self.window_end {
                (at, self.window_end) = match (&prefilter.probes, &prefilter.backward) {
                    (Some(probes), _) => probes.window(haystack, at)?,
                    (_, Some(backward)) => (backward.run_backward(self.alphabet, haystack, at)?, end),
                    _ => (at, end),
                };
            }
            if let Some(start) = prefilter.scan(haystack, at, self.window_end.min(end)) {
                return Some(start);
            }
            at = self.window_end;
        }
        None
    }
}
