//! What is known about where matches start, and how to look for them.

use super::words::table;

/// The most bytes that generated code tests at once. Where they fail, it says that it stopped before them.
pub const MAX_CHAIN: usize = 32;

table! {
    /// How a pattern is searched for. Work is counted in the bytes that a DFA reads in the same time.
    Strategy {
        /// A failed attempt with groups would cost much more than one without, so the match is found first.
        finds_first: bool,
        /// The locator reads a final look-ahead as a part of the match, so only an attempt tells the end.
        trails: bool,
        /// Every match ends with the haystack, so the locator reads back from there.
        ends_at_edge: bool,
        /// The most bytes from the start of a match to the end of the haystack.
        max_tail: usize,
        /// With this many bytes to search, the locator runs before any prefilter.
        long_tail: usize,
        /// The locator runs in place of any attempt for this many kinds of call: a fact, then bounds, then groups.
        locates_first: usize,
        /// The work of an attempt that fails at once.
        attempt_work: usize,
        /// The work by which a search may fall behind the locator before that takes over.
        allowance: usize,
        /// The same in a short haystack. It is 0 if no prefilter is selective.
        short_allowance: usize,
        /// The locator has no DFA, and simulates the TNFA.
        simulates: bool,
        /// The work of simulation for each byte, as a power of two.
        simulation_power: usize,
        /// Where a match can start.
        starts: Starts<'a>,
    }
}

table! {
    /// Everything here may admit too many starts, and never admits too few.
    Starts {
        /// If a match starts only with a line, the `Nibbles` of the bytes after which none does.
        not_after: &'a [[u8; 32]],
        /// For each first byte of a match, its entry in `seconds`.
        firsts: [u8; 256],
        /// Sets of second bytes, as little-endian words that have the [`second_byte_bit`] of each.
        seconds: &'a [[u8; 8]],
    }
}

/// The bit for a second byte, which it shares with the three that have the same low six bits.
#[inline(always)]
pub const fn second_byte_bit(byte: u8) -> u64 {
    1 << (byte % 64)
}

impl Starts<'_> {
    /// The bits of the bytes that can follow `first` at the start of a match.
    #[inline(always)]
    pub fn seconds_after(&self, first: u8) -> u64 {
        u64::from_le_bytes(self.seconds[self.firsts[first as usize] as usize])
    }

    /// Whether the next two bytes, or what there is of them, could start a match.
    #[inline(always)]
    pub fn admits(&self, haystack: &[u8], at: usize) -> bool {
        let second = haystack.get(at + 1).map_or(u64::MAX, |&second| second_byte_bit(second));
        haystack.get(at).is_none_or(|&first| self.seconds_after(first) & second != 0)
    }
}
