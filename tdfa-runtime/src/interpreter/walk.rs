//! The one walker of transition tables, whether the compiler wrote them or they are being built.
//!
//! It reads in either direction, and can pause and go on. Tagged DFAs, the locator, look-arounds, subpatterns and a
//! stream's pending match all run on it.

use super::outcome::{Accept, Outcome};
use crate::answers::Answers;
use crate::hint::unlikely;
use crate::offset::NIL;
use crate::table::alphabet::Alphabet;
use crate::table::transitions::{Cell, Edge, Transitions};
use crate::utf8::utf8_start;
use crate::vector::{skip_nibbles, skip_nibbles_back, up_to};
use core::ops::Range;

/// The values of a parameter `BACK`.
pub(super) const FORWARDS: bool = false;
pub(super) const BACKWARDS: bool = true;

/// A table, and the text that it is to read.
#[derive(Clone, Copy)]
pub(super) struct Walker<'w> {
    pub table: &'w Transitions<'w>,
    pub alphabet: &'w Alphabet<'w>,
    pub haystack: &'w [u8],
    pub answers: Option<&'w Answers>,
}

/// How far a walk has come.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// `None` once the walk is over.
    pub state: Option<usize>,
    pub at: usize,
    /// The last position that has accepted, or nil.
    pub accepted: usize,
    pub rule: usize,
}

/// An edge that is being taken.
pub(super) struct Event {
    pub edge: Edge,
    /// The indices of its payload among the edges.
    pub payload: Range<usize>,
    /// The positions before its symbol and after it.
    pub position: usize,
    pub next: usize,
}

/// Why a walk has stopped before it was over.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only a cache has unknown transitions"))]
pub(super) enum Pause {
    /// The transition on a symbol of this class has not been computed yet.
    Unknown(usize),
    /// It has come to its limit, or to a look-around that depends on text to come.
    Limit,
}

impl Cursor {
    #[inline(always)]
    pub fn new(state: Option<usize>, at: usize) -> Self {
        Self { state, at, accepted: NIL, rule: 0 }
    }

    #[inline(always)]
    pub fn has_accepted(&self) -> bool {
        self.accepted != NIL
    }

    /// The outcome of a walk that is over.
    #[inline(always)]
    pub fn outcome(&self) -> Outcome {
        if self.has_accepted() {
            Ok(Accept { end: self.accepted, rule: self.rule, stop: self.at })
        } else {
            Err(self.at)
        }
    }
}

impl Walker<'_> {
    /// The start of a walk from `at` by the DFA with this index, in a table that the compiler wrote.
    #[inline(always)]
    pub fn start<const BACK: bool>(&self, dfa: usize, at: usize) -> Cursor {
        let Self { table, alphabet, haystack, .. } = *self;
        let passed = if BACK { alphabet.context_ahead(haystack, at) } else { alphabet.context_behind(haystack, at) };
        Cursor::new(table.start(dfa, passed), at)
    }

    /// [`Self::walk`] for a DFA that has no payloads.
    #[inline(never)]
    pub fn recognize<const BACK: bool>(&self, cursor: &mut Cursor, limit: usize, any: bool) -> Result<(), Pause> {
        self.walk::<BACK>(cursor, limit, any, |_| {})
    }

    /// Moves `cursor` on until the walk is over, and tells `on` of the edges that it takes. With `any`, it is over once a
    /// match is certain. Forwards it pauses at `limit` or soon after, and backwards once it is below that.
    #[inline(always)]
    pub fn walk<const BACK: bool>(
        &self,
        cursor: &mut Cursor,
        limit: usize,
        any: bool,
        mut on: impl FnMut(Event),
    ) -> Result<(), Pause> {
        let Self { table, alphabet, haystack, .. } = *self;
        loop {
            self.pass_narrow::<BACK>(cursor, limit, any);
            let Cursor { state: Some(state), mut at, .. } = *cursor else { return Ok(()) };
            if if BACK { at < limit } else { at >= limit } {
                return Err(Pause::Limit);
            }
            let (class, width) =
                if BACK { alphabet.symbol_before(haystack, at) } else { alphabet.symbol(haystack, at) };
            let (mut cell, mut next) = (table.cell(state, class), if BACK { at - width } else { at + width });
            if !BACK && let Some(target) = cell.plain() {
                let (state, at) = table.pass_wide(alphabet, up_to(haystack, limit), target, next);
                *cursor = Cursor { state: Some(state), at, ..*cursor };
                continue;
            }
            let (edge, payload) = loop {
                match (cell != Cell::UNKNOWN).then(|| table.edge(cell)).ok_or(Pause::Unknown(class))? {
                    (Edge { forks: true, .. }, ways) => cell = self.fork::<BACK>(ways.start, at).ok_or(Pause::Limit)?,
                    other => break other,
                }
            };
            if any && (edge.accept.is_some() || edge.ensures_match) {
                *cursor = Cursor { state: None, accepted: at, ..*cursor };
                return Ok(());
            }
            if let Some(run) = edge.run {
                (at, next) = self.last_turn::<BACK>(&table.runs[run], at, next, limit);
            }
            if let Some(rule) = edge.accept {
                cursor.accepted = at;
                cursor.rule = rule;
            }
            on(Event { edge, payload, position: at, next });
            // A walk that is over stays before the symbol that ended it.
            cursor.state = edge.target;
            cursor.at = if edge.target.is_some() { next } else { at };
        }
    }

    /// The inner loop, over symbols of one byte and cells that have no edge. It calls nothing, and a step waits only for
    /// the load of the one before. Gives the cell that has stopped it, or an unknown one if the text has.
    #[inline(always)]
    pub fn pass_narrow<const BACK: bool>(&self, cursor: &mut Cursor, limit: usize, any: bool) -> Cell {
        // Copies stay in registers, where what lies behind a reference would be loaded again after each store.
        let (table, own, Cursor { mut at, mut accepted, .. }) = (*self.table, self.alphabet.own, *cursor);
        let Some(mut state) = cursor.state.map(|state| state as u32) else { return Cell::FAILS };
        let last_narrow = if own.decodes { 0x7F } else { 0xFF };
        let bytes = if BACK { self.haystack } else { up_to(self.haystack, limit) };
        let stop = loop {
            let byte = bytes.get(at.wrapping_sub(usize::from(BACK))).filter(|_| !BACK || at >= limit);
            let Some(&byte) = byte.filter(|&&byte| byte <= last_narrow) else { break Cell::UNKNOWN };
            let cell = table.cell(state as usize, usize::from(own.narrow[usize::from(byte)]));
            state = if cell.plain().is_some() {
                cell.0
            } else {
                // As a branch, this is no part of the chain from one state to the next.
                unlikely();
                let (Ok(target), false) = (cell.target(), any) else { break cell };
                accepted = at;
                target as u32
            };
            at = if BACK { at - 1 } else { at + 1 };
        };
        let rule = if accepted == cursor.accepted { cursor.rule } else { 0 };
        *cursor = Cursor { state: Some(state as usize), at, accepted, rule };
        stop
    }

    /// The cell that the fork with this payload stands for at `at`, unless that is in doubt.
    #[inline(always)]
    fn fork<const BACK: bool>(&self, payload: usize, at: usize) -> Option<Cell> {
        // A walk back can start at the gap, where the nearest symbol is not there yet to decide a look-ahead.
        let test = if BACK { Alphabet::test_body } else { Alphabet::test_around };
        let holds = test(self.alphabet, self.table.edges.get(payload), self.haystack, at, self.answers);
        let has_doubt = self.answers.is_some_and(|answers| answers.has_doubt.get());
        (!has_doubt).then(|| Cell(self.table.edges.word(payload + 1 + usize::from(holds))))
    }

    /// The positions around the last turn of a loop over `bytes`, whose first turn is from `at` to `next`.
    #[inline(always)]
    fn last_turn<const BACK: bool>(&self, bytes: &[u8; 32], at: usize, next: usize, limit: usize) -> (usize, usize) {
        let Self { alphabet, haystack, .. } = *self;
        let whole = |inside| if alphabet.own.decodes { utf8_start(haystack, inside) } else { inside };
        if !BACK {
            let end = skip_nibbles(bytes, haystack, next);
            return (if end > next { whole(end - 1) } else { at }, end);
        }
        match skip_nibbles_back(bytes, haystack, limit.saturating_sub(1).min(next), next) {
            first if first < next => (whole(first) + alphabet.symbol(haystack, whole(first)).1, whole(first)),
            _ => (at, next),
        }
    }
}
