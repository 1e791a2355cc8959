//! A multi-pass TDFA (the paper's algorithm 8).
//!
//! The forward pass records only the transitions whose backlinks have tags or change the origin.

use super::attempt::{Attempt, CAPTURES};
use super::transitions::Event;
use crate::record::interface::Record;
use crate::table::alphabet::Alphabet;
use crate::table::multipass::{Backlink, MultipassTdfa};

impl MultipassTdfa<'_> {
    /// The forward pass from `start`, then the backward pass if captures are wanted.
    pub(super) fn run<const MODE: u8>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        start: usize,
        tags: &mut [usize],
        record: &mut impl Record,
    ) -> Attempt {
        if MODE != CAPTURES {
            return self.transitions.run(MODE, alphabet, haystack, start, |_| {});
        }
        record.restart();
        let mut path = RecordedPath::default();
        let accept = self.transitions.run(MODE, alphabet, haystack, start, |event| path.note(event, record))?;
        self.read_back(path, accept.end, tags, record);
        Ok(accept)
    }

    /// The backward pass, from the end of the match.
    #[inline]
    pub(super) fn read_back(&self, path: RecordedPath, end: usize, tags: &mut [usize], record: &mut impl Record) {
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
#[derive(Clone, Copy, Default)]
pub(super) struct RecordedPath {
    pub steps: usize,
    steps_before_accepting: usize,
    /// The payload of the last accepting edge.
    accepting: usize,
}

impl RecordedPath {
    #[inline(always)]
    pub fn note(&mut self, Event { payload, position, accepts }: Event, record: &mut impl Record) {
        if accepts {
            self.steps_before_accepting = self.steps;
            self.accepting = payload.start;
        }
        if payload.len() > Backlink::WORDS {
            self.steps = record.append(payload.start, position) + 1;
        }
    }
}
