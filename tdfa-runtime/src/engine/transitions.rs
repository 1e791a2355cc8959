//! The transition table of a TDFA, and the loop that runs it.

use super::{Accept, Attempt, TEST};
use crate::alphabet::{Alphabet, context};
use crate::blob::{FLAG, NONE, Reader, Words};

/// A state is the index of its row. Its fields are stored in this order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transitions<'a> {
    /// By the context behind the start.
    starts: Words<'a>,
    /// A column for each class and one for the end. A cell is a state or, flagged, a record.
    cells: Words<'a>,
    /// Each is a target or none, an accepted rule or none, and the length of the payload that
    /// follows, flagged if a match is certain from the target.
    pub(super) records: Words<'a>,
}

/// A transition that does more than move on.
pub(super) struct Event {
    /// The words of its payload, in the records.
    pub payload: core::ops::Range<usize>,
    pub position: usize,
    pub accepts: bool,
}

impl<'a> Transitions<'a> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> Self {
        Self { starts: reader.words(), cells: reader.words(), records: reader.words() }
    }

    /// Reads back from the end, no further than `at`, and gives the leftmost place that accepts.
    pub fn run_backward(&self, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        let (mut state, mut position, mut start) = (self.starts.get(context::EDGE), haystack.len(), None);
        while state != NONE && position >= at {
            let (class, width) = alphabet.symbol_before(haystack, position);
            state = self.cells.get(state + class);
            if state & FLAG != 0 {
                if self.records.get((state & !FLAG) + 1) != NONE {
                    start = Some(position);
                }
                state = self.records.get(state & !FLAG);
            }
            position -= width;
        }
        start
    }

    #[inline(always)]
    pub(super) fn run(
        &self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        mut at: usize,
        mut on: impl FnMut(Event),
    ) -> Attempt {
        let (mut state, mut accept) = (self.starts.get(alphabet.context_behind(haystack, at)), None);
        while state != NONE {
            let (cell, width) = loop {
                let (class, width) = alphabet.symbol(haystack, at);
                state = self.cells.get(state + class);
                if state & FLAG != 0 {
                    break (state & !FLAG, width);
                }
                at += width;
            };
            let (rule, length) = (self.records.get(cell + 1), self.records.get(cell + 2));
            if rule != NONE {
                accept = Some(Accept { end: at, rule });
            }
            if mode == TEST && (rule != NONE || length & FLAG != 0) {
                return Ok(Accept { end: at, rule: 0 });
            }
            on(Event { payload: cell + 3..cell + 3 + (length & !FLAG), position: at, accepts: rule != NONE });
            state = self.records.get(cell);
            at += width;
        }
        accept.ok_or(at)
    }
}
