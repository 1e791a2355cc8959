//! What is known about where matches start, and the ways to look for them.

use super::words::table;

/// The most bytes that generated code tests at once. Where they fail, it says that it stopped before them.
pub const MAX_CHAIN: usize = 32;

table! {
    /// Everything here may admit too many starts, and never admits too few.
    Starts {
        /// Each [`Route`], with the likeliest to be the fastest first.
        routes: &'a [u8],
        /// The work for each byte of text above which a call must use the locator. It is more than that can take.
        most_work: usize,
        /// A failed attempt with groups would cost much more than one without, so the match is found first.
        finds_first: bool,
        /// The locator reads a final look-ahead as a part of the match, so only an attempt tells the end.
        trails: bool,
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

    /// The route at `index`.
    #[inline(always)]
    pub fn route(&self, index: usize) -> Route {
        Route(self.routes[index])
    }
}

/// How a route passes over text in which no match starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// It looks for a point by two of its bytes.
    Screen,
    /// It looks for a point by four bytes of each of its strings.
    Probes,
    /// The same, but it tests the other two bytes only in a vector in which the first two have hit.
    TwoProbes,
    /// It looks for a long run of one class.
    Run,
    /// Every match ends with the haystack, so that is the one hit.
    End,
    /// Every match starts with the haystack.
    Start,
    /// It does not.
    None,
}

/// One way to search: a filter, and behind it either attempts or the locator.
///
/// ```text
/// point (4) | locates (1) | filter (3)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route(pub u8);

impl Route {
    /// Packs the three.
    pub const fn new(filter: Filter, point: usize, locates: bool) -> Self {
        debug_assert!(point < 16, "a point has four bits");
        Self((point as u8) << 4 | (locates as u8) << 3 | filter as u8)
    }

    /// Its filter.
    #[inline(always)]
    pub fn filter(self) -> Filter {
        use Filter::*;
        match self.0 % 8 {
            filter if filter == Screen as u8 => Screen,
            filter if filter == Probes as u8 => Probes,
            filter if filter == TwoProbes as u8 => TwoProbes,
            filter if filter == Run as u8 => Run,
            filter if filter == End as u8 => End,
            filter if filter == Start as u8 => Start,
            _ => None,
        }
    }

    /// The index of the point that the filter looks for, if it looks for one.
    #[inline(always)]
    pub fn point(self) -> usize {
        usize::from(self.0 >> 4)
    }

    /// Whether the locator reads what the filter lets through.
    #[inline(always)]
    pub fn locates(self) -> bool {
        self.0 & 8 != 0
    }
}
