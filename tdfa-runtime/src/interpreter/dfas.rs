//! The locator as two DFAs: the forward one finds where a match ends, and the reverse one reads back to its start.

use super::walk::{BACKWARDS, Cursor, FORWARDS, Walker};
use crate::answers::Answers;
use crate::call::{Call, Span};
use crate::offset::NIL;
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
pub(super) trait Passes {
    /// The walk that seeks a match from `at` on.
    fn start(&mut self, at: usize) -> Cursor;
    /// Moves it on, until it is over or has come to `limit`.
    fn forward(&mut self, cursor: &mut Cursor, limit: usize, any: bool) -> Option<()>;
    /// Whether no match is under way in `state`, at `at`.
    fn is_idle(&self, state: usize, at: usize) -> bool;
    /// The first start of a match that ends with `range`, or nil. With `any`, any start.
    fn backward(&mut self, range: Range<usize>, any: bool) -> Option<usize>;
}

#[inline(always)]
pub(super) fn locate(passes: &mut impl Passes, stretch: Stretch, call: &Call<'_>) -> Option<Located> {
    if let Some(end) = stretch.last {
        let start = passes.backward(stretch.from..end, call.wants_fact())?;
        return Some(Located::Settled(if start == NIL { Span::NONE } else { Span { start, end } }, end));
    }
    let (mut cursor, mut stride) = (passes.start(stretch.from), FIRST_STRIDE);
    let mut limit = stretch.until.max(stretch.from + stride);
    loop {
        passes.forward(&mut cursor, limit, call.wants_fact())?;
        limit = match cursor.state.filter(|_| !call.has_doubt()) {
            None => break,
            Some(_) if cursor.has_accepted() => NIL,
            Some(state) if passes.is_idle(state, cursor.at) => return Some(Located::Idle(cursor.at)),
            Some(_) => cursor.at + stride,
        };
        stride = LONGEST_STRIDE.min(2 * stride);
    }
    let (end, needs_start) = (cursor.accepted, cursor.has_accepted() && !call.wants_fact());
    let start = if needs_start { passes.backward(stretch.from..end, false)? } else { stretch.from };
    // Once a look-around is in doubt, the two DFAs need not agree, and the caller uses neither.
    debug_assert!(start != NIL || call.has_doubt(), "the forward DFA has found this match");
    Some(Located::Settled(Span { start, end }, cursor.at))
}

/// The locator of a pattern whose DFAs are small enough to be built ahead of time.
pub struct DfaLocator<'a> {
    /// The pattern's classes.
    pub alphabet: &'a Alphabet<'a>,
    /// Its two DFAs.
    pub dfas: Dfas<'a>,
}

impl Locator for DfaLocator<'_> {
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &Call<'_>) -> Located {
        let forward = Walker { table: &self.dfas.forward, alphabet: self.alphabet, haystack, answers: call.answers };
        locate(&mut (forward, &self.dfas.backward), stretch, call).expect("whole tables do not give up")
    }
}

impl Passes for (Walker<'_>, &Transitions<'_>) {
    #[inline(always)]
    fn start(&mut self, at: usize) -> Cursor {
        self.0.start::<FORWARDS>(0, at)
    }

    #[inline(always)]
    fn forward(&mut self, cursor: &mut Cursor, limit: usize, any: bool) -> Option<()> {
        let _pause = self.0.recognize::<FORWARDS>(cursor, limit, any);
        Some(())
    }

    #[inline(always)]
    fn is_idle(&self, state: usize, at: usize) -> bool {
        self.0.start::<FORWARDS>(0, at).state == Some(state)
    }

    #[inline(always)]
    fn backward(&mut self, range: Range<usize>, any: bool) -> Option<usize> {
        Some(read_back(self.1, self.0.alphabet, self.0.haystack, range, any, self.0.answers))
    }
}

/// Runs the reverse DFA in `table` from the end of `range` to its start. Gives the leftmost place that accepts, or nil.
/// With `any`, the first place that accepts will do.
pub fn read_back(
    table: &Transitions<'_>,
    alphabet: &Alphabet<'_>,
    haystack: &[u8],
    range: Range<usize>,
    any: bool,
    answers: Option<&Answers>,
) -> usize {
    let walker = Walker { table, alphabet, haystack, answers };
    let mut cursor = walker.start::<BACKWARDS>(0, range.end);
    let _pause = walker.recognize::<BACKWARDS>(&mut cursor, range.start, any);
    cursor.accepted
}
