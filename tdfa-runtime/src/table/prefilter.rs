//! What is known about where matches start.

use super::probes::Probes;
use super::transitions::Transitions;
use super::words::{Words, table};

table! {
    /// Everything here may admit too many starts, and never admits too few.
    Prefilter {
        /// Few starts are expected to pass in ordinary text.
        is_selective: bool,
        /// A match starts at most this far from the end of the haystack.
        max_from_end: usize,
        /// For each first byte of a match, its entry in `seconds`.
        firsts: &'a [u8; 256],
        /// Sets of second bytes, as little-endian words that have the [`second_byte_bit`] of each.
        seconds: &'a [[u8; 8]],
        /// If not empty, a bitmap of classes. When an attempt fails at the start of a run of these,
        /// the rest of the run is *futile*: no match starts there either.
        futile_classes: Words<'a>,
        /// The `Nibbles` of the bytes that such a run can pass without decoding.
        futile_bytes: &'a [u8; 32],
        /// Only a run with fewer symbols than this is futile.
        futile_below: usize,
        /// Finds a rare point of the pattern.
        probes: Option<Probes<'a>>,
        /// Finds a later point, which every match has too.
        required: Option<Probes<'a>>,
        /// For a pattern that ends with `$`, a DFA that reads back to the start of the match.
        backward: Option<Transitions<'a>>,
    }
}

/// The bit for a second byte, which it shares with the three that have the same low six bits.
#[inline(always)]
pub const fn second_byte_bit(byte: u8) -> u64 {
    1 << (byte % 64)
}

impl Prefilter<'_> {
    /// The slack of the probes, if there are any.
    #[inline(always)]
    pub fn slack(&self) -> usize {
        self.probes.as_ref().map_or(0, |probes| probes.slack)
    }

    /// The bits of the bytes that can follow `first` at the start of a match.
    #[inline(always)]
    pub fn seconds_after(&self, first: u8) -> u64 {
        u64::from_le_bytes(self.seconds[self.firsts[first as usize] as usize])
    }
}
