//! A multi-pass TDFA (the paper's algorithm 8).
//!
//! The forward pass records only the transitions whose backlinks have tags or change the origin.

use super::harvest::{Harvest, TagWrite};
use super::transitions::{Event, Transitions};
use super::{Attempt, CAPTURES};
use crate::alphabet::Alphabet;
use crate::blob::{Reader, Words};
use crate::record::Record;

/// A payload is a list of backlinks, each an origin and a sequence: first that of the accepting
/// path, then one for each origin of the target, unless those are trivial.
#[derive(Clone, Copy, Debug)]
pub struct Multipass<'a> {
    transitions: Transitions<'a>,
    /// For each sequence of tags, its prefix and its last write. Sequence 0 is empty.
    sequences: Words<'a>,
    harvest: Harvest<'a>,
}

impl<'a> Multipass<'a> {
    /// Reads the compiler's table.
    #[inline]
    pub const fn new(table: &'a [u8]) -> Self {
        let mut reader = Reader(table);
        Self {
            transitions: Transitions::read(&mut reader),
            sequences: reader.words(),
            harvest: Harvest::read(&mut reader),
        }
    }

    /// The forward pass from `start`, then the backward pass if captures are wanted.
    pub fn run<const MODE: u8>(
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
        let (mut recorded, mut steps, mut last_link) = (0, 0, 0);
        let accept =
            self.transitions.run(MODE, alphabet, haystack, start, |Event { payload, position, accepts }| {
                if accepts {
                    (steps, last_link) = (recorded, payload.start);
                }
                if payload.len() > 2 {
                    recorded = record.append(payload.start + 2, position) + 1;
                }
            })?;

        let backlink = |word: usize| (self.transitions.records.get(word), self.transitions.records.get(word + 1));
        let ((mut origin, mut sequence), mut position) = (backlink(last_link), accept.end);
        self.harvest.gather(tags, record, |record| {
            while sequence == 0 {
                steps = steps.checked_sub(1)?;
                let links;
                (links, position) = record.node(steps);
                (origin, sequence) = backlink(links + 2 * origin);
            }
            let node = 3 * sequence;
            sequence = self.sequences.get(node);
            Some((TagWrite(self.sequences.get(node + 1), self.sequences.get(node + 2)), position))
        });
        Ok(accept)
    }
}
