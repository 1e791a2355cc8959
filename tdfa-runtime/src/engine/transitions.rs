//! The loops that run a transition table, whether the compiler wrote it or it is being built.

use super::attempt::{Accept, Attempt, TEST};
use crate::table::alphabet::Alphabet;
use crate::table::context::Context;
use crate::table::transitions::{Cell, Edge, Transitions};
use crate::utf8::utf8_start;
use crate::vector::skip_nibbles;
use core::ops::Range;

/// A transition that does more than move on.
pub(super) struct Event {
    /// The indices of its payload among the edges.
    pub payload: Range<usize>,
    pub position: usize,
    pub accepts: bool,
}

/// How far a run has come.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// `None` once the run is over.
    pub state: Option<usize>,
    pub at: usize,
    /// The last match that was passed.
    pub accept: Option<Accept>,
}

/// A run has stopped before a symbol of this class, since the transition has not been computed yet.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only a cache has such transitions"))]
pub(super) struct Unknown(pub usize);

impl Cursor {
    #[inline(always)]
    pub fn new(state: Option<usize>, at: usize) -> Self {
        Self { state, at, accept: None }
    }
}

impl Transitions<'_> {
    /// Reads back from the end, no further than `lowest`, and gives the leftmost place that accepts.
    pub(crate) fn run_backward(&self, alphabet: &Alphabet<'_>, haystack: &[u8], lowest: usize) -> Option<usize> {
        let mut cursor = Cursor::new(self.start(Context::Edge), haystack.len());
        let _complete = self.resume_backward(alphabet, haystack, lowest, &mut cursor);
        Some(cursor.accept?.end)
    }

    /// Moves `cursor` towards the start of the haystack, no further than `lowest`.
    pub(super) fn resume_backward(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        lowest: usize,
        cursor: &mut Cursor,
    ) -> Result<(), Unknown> {
        while let Some(state) = cursor.state.filter(|_| cursor.at >= lowest) {
            let (class, width) = alphabet.symbol_before(haystack, cursor.at);
            let cell = self.cell(state, class);
            cursor.state = match cell.target() {
                Ok(target) => Some(target),
                Err(_) if cell == Cell::UNKNOWN => return Err(Unknown(class)),
                Err(index) => {
                    let (edge, _) = self.edge(index);
                    cursor.accept = edge.accept.map(|rule| Accept { end: cursor.at, rule }).or(cursor.accept);
                    edge.target
                }
            };
            cursor.at -= width;
        }
        Ok(())
    }

    /// Matches at `at`, and tells `on` of each edge that is taken.
    #[inline(always)]
    pub(super) fn run(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        on: impl FnMut(Event),
    ) -> Attempt {
        let mut cursor = Cursor::new(self.start(alphabet.context_behind(haystack, at)), at);
        let _complete = self.resume(mode, alphabet, haystack, &mut cursor, on);
        cursor.accept.ok_or(cursor.at)
    }

    /// Moves `cursor` on until the run is over, and tells `on` of each edge that is taken.
    #[inline(always)]
    pub(super) fn resume(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        cursor: &mut Cursor,
        mut on: impl FnMut(Event),
    ) -> Result<(), Unknown> {
        while let Some(state) = &mut cursor.state {
            let (edge, payload, width) = self.next_edge(alphabet, haystack, state, &mut cursor.at)?;
            if mode == TEST && (edge.accept.is_some() || edge.ensures_match) {
                *cursor = Cursor { state: None, at: cursor.at, accept: Some(Accept { end: cursor.at, rule: 0 }) };
                break;
            }
            if let Some(rule) = edge.accept {
                cursor.accept = Some(Accept { end: cursor.at, rule });
            }
            on(Event { payload, position: cursor.at, accepts: edge.accept.is_some() });
            cursor.state = edge.target;
            cursor.at += width;
        }
        Ok(())
    }

    /// Moves `state` and `at` up to the next edge that does something, and gives it with its payload
    /// and the width of its symbol.
    #[inline(always)]
    pub(super) fn next_edge(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        state: &mut usize,
        at: &mut usize,
    ) -> Result<(Edge, Range<usize>, usize), Unknown> {
        loop {
            let (class, mut width) = alphabet.symbol(haystack, *at);
            let cell = self.cell(*state, class);
            match cell.target() {
                Ok(target) => *state = target,
                Err(_) if cell == Cell::UNKNOWN => return Err(Unknown(class)),
                Err(index) => {
                    let (edge, payload) = self.edge(index);
                    let Some(run) = edge.run else { return Ok((edge, payload, width)) };
                    let end = skip_nibbles(&self.runs[run], haystack, *at + width);
                    if edge.accept.is_some() || edge.payload_words > 0 {
                        *at = if alphabet.own.decodes { utf8_start(haystack, end - 1).max(*at) } else { end - 1 };
                        return Ok((edge, payload, end - *at));
                    }
                    width = end - *at;
                }
            }
            *at += width;
        }
    }
}
