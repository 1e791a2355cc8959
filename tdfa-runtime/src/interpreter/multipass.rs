//! A multi-pass TDFA (the paper's algorithm 8).
//!
//! The forward pass records only the transitions whose backlinks have tags or change the origin.

use super::outcome::{Outcome, report};
use super::walk::{Cursor, Event, FORWARDS, Pause, Walker};
use crate::call::{Attempt, Call};
use crate::offset::NIL;
use crate::record::Buffer;
use crate::search::program::TableEngine;
use crate::table::alphabet::Alphabet;
use crate::table::multipass::{Backlink, MultipassTdfa};

/// The engine.
pub struct Multipass<'a> {
    /// The pattern's classes.
    pub alphabet: &'a Alphabet<'a>,
    /// Its automaton.
    pub tdfa: MultipassTdfa<'a>,
}

impl TableEngine for Multipass<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        let Self { alphabet, tdfa } = self;
        let walker = Walker { table: &tdfa.transitions, alphabet, haystack, answers: call.answers };
        let (mut cursor, any) = (walker.start::<FORWARDS>(0, start), call.wants_fact());
        report(&tdfa.results, 0, start, call, &mut |tagged| -> Outcome {
            let Some((tags, record)) = tagged else {
                let _complete = walker.recognize::<FORWARDS>(&mut cursor, NIL, any);
                return cursor.outcome();
            };
            let mut path = RecordedPath::new(usize::MAX);
            let _complete = path.extend(&walker, &mut cursor, record);
            cursor.outcome().inspect(|accept| tdfa.read_back(path, accept.end, tags, record))
        })
    }
}

impl MultipassTdfa<'_> {
    /// The backward pass, from the end of the match.
    pub(super) fn read_back(&self, path: RecordedPath, end: usize, tags: &mut [usize], record: &mut Buffer) {
        let mut link = self.accepting_link(path.accepting);
        let mut steps = path.steps_before_accepting;
        let mut position = end;
        self.outputs.gather(tags, record, |record| {
            loop {
                if let Some(sequence) = self.sequence(link.sequence) {
                    link.sequence = sequence.prefix;
                    return Some((sequence.last, position));
                }
                steps = steps.checked_sub(1)?;
                let payload;
                (payload, position) = record.node(steps);
                link = self.stepping_link(payload, link.origin);
            }
        });
    }
}

/// What the forward pass keeps beside the steps in the record.
#[derive(Clone, Copy)]
pub(super) struct RecordedPath {
    steps: usize,
    max_steps: usize,
    steps_before_accepting: usize,
    /// The payload of the last accepting edge.
    accepting: usize,
}

impl RecordedPath {
    pub fn new(max_steps: usize) -> Self {
        Self { steps: 0, max_steps, steps_before_accepting: 0, accepting: 0 }
    }

    /// Whether it has lost steps, for want of room.
    #[cfg(feature = "alloc")]
    pub fn is_cut(&self) -> bool {
        self.steps == self.max_steps
    }

    /// The forward pass, from `cursor` on.
    #[inline(never)]
    pub fn extend(&mut self, walker: &Walker<'_>, cursor: &mut Cursor, record: &mut Buffer) -> Result<(), Pause> {
        walker.walk::<FORWARDS>(cursor, NIL, false, |Event { edge, payload, position, .. }| {
            if edge.accept.is_some() {
                self.steps_before_accepting = self.steps;
                self.accepting = payload.start;
            }
            if payload.len() > Backlink::WORDS && self.steps < self.max_steps {
                self.steps = record.append(payload.start, position) + 1;
            }
        })
    }
}
