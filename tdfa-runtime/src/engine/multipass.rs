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
        let mut recorded = 0;
        // The steps that were recorded before the accepting edge, and that edge's payload.
        let (mut steps, mut accepting) = (0, 0);
        let accept =
            self.transitions.run(MODE, alphabet, haystack, start, |Event { payload, position, accepts }| {
                if accepts {
                    steps = recorded;
                    accepting = payload.start;
                }
                if payload.len() > Backlink::WORDS {
                    recorded = record.append(payload.start, position) + 1;
                }
            })?;

        let mut link = self.accepting_link(accepting);
        let mut position = accept.end;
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
        Ok(accept)
    }
}
