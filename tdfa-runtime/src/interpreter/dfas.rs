//! The locator as two DFAs: an unanchored one finds where a match ends, and another reads back to its start.

use super::transitions::Cursor;
use crate::answers::Answers;
use crate::call::{Call, Span};
use crate::offset::NIL;
use crate::search::cost;
use crate::search::program::{Located, Locator, Stretch};
use crate::table::alphabet::Alphabet;
use crate::table::transitions::{Dfas, Transitions};
use core::ops::Range;

/// A DFA that is still busy at the end of its stretch looks this much later whether it is idle, and then at doubling
/// distances. A look takes about as long as these bytes do.
const FIRST_STRIDE: usize = 4;
/// The distance stops doubling here, so that it does not miss the short pauses between matches that are under way.
const LONGEST_STRIDE: usize = 64;

/// The two DFAs, whether they were built ahead of time or are built as they run. `None` says that a cache does not pay.
pub(super) trait Passes<'c> {
    /// The run that seeks a match from `at` on.
    fn start(&mut self, at: usize) -> Cursor<'c>;
    /// Moves it on, until it is over or has come to its limit.
    fn forward(&mut self, any: bool, cursor: &mut Cursor<'_>) -> Option<()>;
    /// Whether no match is under way in `state`, at `at`.
    fn is_idle(&self, state: usize, at: usize) -> bool;
    /// The first start of a match that ends with `range` or else nil, and the work of finding it. With `any`, any start.
    fn backward(&mut self, any: bool, range: Range<usize>) -> Option<(usize, usize)>;
}

#[inline(always)]
pub(super) fn locate<'c>(passes: &mut impl Passes<'c>, stretch: Stretch, call: &mut Call<'_>) -> Option<Located> {
    let (mut cursor, mut stride) = (passes.start(stretch.from), FIRST_STRIDE);
    cursor.limit = if stretch.is_anchored { usize::MAX } else { stretch.until.max(stretch.from + stride) };
    let is_idle = loop {
        passes.forward(call.wants_fact(), &mut cursor)?;
        call.work += cost::DFA_CALL;
        match cursor.state {
            Some(state) if cursor.accept.is_none() && passes.is_idle(state, cursor.at) => break true,
            Some(_) if cursor.accept.is_some() => cursor.limit = usize::MAX,
            Some(_) => cursor.limit = cursor.at + stride,
            None => break false,
        }
        stride = LONGEST_STRIDE.min(2 * stride);
    };
    call.work += cursor.work(stretch.from);
    let span = match cursor.accept {
        None if is_idle => return Some(Located::Idle(cursor.at)),
        None => Span::NONE,
        Some(accept) if call.wants_fact() || stretch.is_anchored => Span { start: stretch.from, end: accept.end },
        Some(accept) => {
            let (start, work) = passes.backward(false, stretch.from..accept.end)?;
            // Once a look-around is in doubt, the two DFAs need not agree, and the caller uses neither.
            if call.has_doubt() {
                return Some(Located::Settled(Span::NONE, cursor.at));
            }
            debug_assert!(start != NIL, "the forward DFA has found this match");
            // Edges that accept leave the inner loop, so the bytes of a match cost about twice as much.
            call.work += work.saturating_mul(2);
            Span { start, end: accept.end }
        }
    };
    Some(Located::Settled(span, cursor.at))
}

#[inline(always)]
pub(super) fn start_of_last<'c>(
    passes: &mut impl Passes<'c>,
    range: Range<usize>,
    call: &mut Call<'_>,
) -> Option<usize> {
    let (start, work) = passes.backward(call.wants_fact(), range)?;
    call.work += work;
    Some(start)
}

/// The locator of a pattern whose DFAs are small enough to be built ahead of time.
pub struct DfaLocator<'a> {
    /// The pattern's classes.
    pub alphabet: &'a Alphabet<'a>,
    /// Its two DFAs.
    pub dfas: Dfas<'a>,
}

impl Locator for DfaLocator<'_> {
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &mut Call<'_>) -> Located {
        debug_assert!(!stretch.is_anchored, "the forward DFA always seeks");
        locate(&mut (self, haystack, call.answers), stretch, call).expect("whole tables do not give up")
    }

    fn start_of_last(&self, haystack: &[u8], lowest: usize, call: &mut Call<'_>) -> Option<usize> {
        start_of_last(&mut (self, haystack, call.answers), lowest..haystack.len(), call)
    }
}

impl<'c> Passes<'c> for (&DfaLocator<'_>, &[u8], Option<&'c Answers>) {
    #[inline(always)]
    fn start(&mut self, at: usize) -> Cursor<'c> {
        self.0.dfas.forward.cursor_at(self.0.alphabet, self.1, at, self.2)
    }

    #[inline(always)]
    fn forward(&mut self, any: bool, cursor: &mut Cursor<'_>) -> Option<()> {
        let _pause = self.0.dfas.forward.recognize(any, self.0.alphabet, self.1, cursor);
        Some(())
    }

    #[inline(always)]
    fn is_idle(&self, state: usize, at: usize) -> bool {
        self.0.dfas.forward.cursor_at(self.0.alphabet, self.1, at, self.2).state == Some(state)
    }

    #[inline(always)]
    fn backward(&mut self, any: bool, range: Range<usize>) -> Option<(usize, usize)> {
        let (start, stop) = read_back(&self.0.dfas.backward, self.0.alphabet, self.1, range.clone(), any, self.2);
        Some((start, cost::DFA_CALL + cost::DFA_BYTE.saturating_mul(range.end - stop)))
    }
}

/// Runs `dfa` from the end of `range` to its start. Gives the leftmost place that accepts or else nil, and where it
/// stopped. With `any`, the first place that accepts will do.
pub fn read_back(
    dfa: &Transitions<'_>,
    alphabet: &Alphabet<'_>,
    haystack: &[u8],
    range: Range<usize>,
    any: bool,
    answers: Option<&Answers>,
) -> (usize, usize) {
    let mut cursor = Cursor::new(dfa.start(alphabet.context_ahead(haystack, range.end)), range.end, answers);
    let _complete = dfa.resume_backward(alphabet, any, haystack, range.start, &mut cursor);
    (cursor.accept.map_or(NIL, |accept| accept.end), cursor.at)
}
