//! A TDFA with registers, run from tables.

use super::transitions::{Event, Transitions};
use super::{Attempt, CAPTURES, NIL};
use crate::alphabet::Alphabet;
use crate::blob::{Reader, Words};
use crate::record::Record;

/// The compiler makes no locator with more.
const LOCATOR_REGISTERS: usize = 64;

/// A payload is a list of operations: 4 bits of kind, then 14 each of source and destination.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    transitions: Transitions<'a>,
    /// The final register of each tag.
    finals: Words<'a>,
}

impl<'a> Tables<'a> {
    /// Reads the compiler's table.
    #[inline]
    pub const fn new(table: &'a [u8]) -> Self {
        let mut reader = Reader(table);
        Self { transitions: Transitions::read(&mut reader), finals: reader.words() }
    }

    /// The registers must be nil.
    pub fn run<const MODE: u8>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        start: usize,
        tags: &mut [usize],
        record: &mut impl Record,
        registers: &mut [usize],
    ) -> Attempt {
        if MODE != CAPTURES {
            return self.transitions.run(MODE, alphabet, haystack, start, |_| {});
        }
        record.restart();
        let accept = self.transitions.run(MODE, alphabet, haystack, start, |Event { payload, position, .. }| {
            for word in payload {
                let operation = self.transitions.records.get(word);
                let source = operation >> 14 & 0x3FFF;
                registers[operation & 0x3FFF] = match operation >> 28 {
                    0 => position,
                    1 => NIL,
                    2 => registers[source],
                    3 => record.append(registers[source], position),
                    _ => record.append(registers[source], NIL),
                };
            }
        })?;
        for (index, tag) in tags.iter_mut().enumerate() {
            *tag = registers[self.finals.get(index)];
        }
        Ok(accept)
    }

    /// The start of the first match, if this is an unanchored TDFA whose one tag is that.
    #[cold]
    pub fn locate(&self, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        let mut start = [NIL];
        self.run::<CAPTURES>(alphabet, haystack, at, &mut start, &mut (), &mut [NIL; LOCATOR_REGISTERS]).ok()?;
        Some(start[0])
    }
}
