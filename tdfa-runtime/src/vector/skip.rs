//! Skipping the bytes on which a state loops. No load leaves the haystack: the last one overlaps.

use super::ranges::{self, Ranges};
use super::{block, chunk, widest};
use core::num::NonZero;

/// A set of bytes as two shuffle tables, for the low and the high half of all bytes. Each is
/// indexed by the low nibble, and has a bit for each high nibble.
pub(super) type Nibbles = [u8; 32];

/// The bytes that a state passes over.
#[derive(Debug)]
#[allow(dead_code, reason = "only the AVX2 routines read `pairs` and `ranges`")]
pub struct Run {
    pub(super) passes: Nibbles,
    /// The first set may be passed too, where a byte of the second follows.
    pub(super) pairs: Option<[Nibbles; 2]>,
    /// All of `passes`, or its commonest part.
    pub(super) ranges: Ranges,
}

/// The stops that an earlier skip over the same run has found. It serves skips that start where
/// that one ended, or later.
#[derive(Debug)]
pub struct Window {
    /// After the last known stop.
    pub(super) end: usize,
    /// A bit for each stop, at its position modulo 64.
    pub(super) stops: NonZero<u64>,
}

impl Window {
    /// No stop is known.
    pub const EMPTY: Self = Self { end: 0, stops: NonZero::<u64>::MIN };
}

impl Run {
    /// `tables` has the set to pass and, optionally, the two sets of a pair.
    pub const fn new(ranges: Ranges, tables: &[u8]) -> Self {
        let tables = tables.as_chunks().0;
        Self { passes: tables[0], pairs: if tables.len() > 1 { Some([tables[1], tables[2]]) } else { None }, ranges }
    }

    /// The first position from `at` on whose byte must not be passed, or the end.
    ///
    /// `SET` is this run's ranges, and `passes` its test for one byte. With `INLINE`, the first
    /// vector is tested in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip<const SET: Ranges, const INLINE: bool>(
        &self,
        window: Option<&mut Window>,
        haystack: &[u8],
        mut at: usize,
        passes: impl Fn(u8) -> bool,
    ) -> usize {
        if let Some(window) = &window
            && at < window.end
        {
            return at + window.stops.get().rotate_right(at as u32).trailing_zeros() as usize;
        }
        // Where a field is often this short, the branch lets the processor run on without the vector.
        if at >= haystack.len() || !passes(haystack[at]) {
            return at;
        }
        if const { INLINE && ranges::count(SET) < ranges::MAX }
            && let Some(bytes) = chunk(haystack, at)
        {
            match block::stops(SET, *bytes) {
                0 => at += 16,
                stops => return at + stops.trailing_zeros() as usize,
            }
        }
        widest::skip_run::<SET>(self, window, haystack, at)
    }

    /// `skip` without shuffles, which pairs would need. `ranges` is a parameter so that it can be a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_by_ranges(&self, ranges: Ranges, haystack: &[u8], mut at: usize) -> usize {
        loop {
            // The block, the bits for the end of the haystack, and the bytes in it before `at`.
            let (bytes, end, before) = match (chunk(haystack, at), haystack.last_chunk()) {
                (Some(whole), _) => (*whole, 0, 0),
                (None, Some(last)) => (*last, 1 << 16, at + 16 - haystack.len()),
                (None, None) => (padded(haystack), u32::MAX << haystack.len(), at),
            };
            let stops = (block::stops(ranges, bytes) | end) >> before;
            if stops == 0 {
                at += 16;
                continue;
            }
            at += stops.trailing_zeros() as usize;
            match haystack.get(at) {
                Some(&byte) if ranges::count(ranges) == ranges::MAX && contains(&self.passes, byte) => at += 1,
                _ => return at,
            }
        }
    }
}

pub(super) fn contains(set: &Nibbles, byte: u8) -> bool {
    set[usize::from(byte / 128 * 16 + byte % 16)] >> (byte / 16 % 8) & 1 != 0
}

/// Passes over at most `LIMIT` bytes, with no branch that depends on them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_few<const LIMIT: usize>(haystack: &[u8], at: usize, passes: impl Fn(u8) -> bool) -> usize {
    let Some(last) = haystack.len().checked_sub(1) else { return at };
    let (mut count, mut offset) = (0, LIMIT);
    while offset > 0 {
        offset -= 1;
        count = core::hint::select_unpredictable(passes(haystack[last.min(at + offset)]), count + 1, 0);
    }
    haystack.len().min(at + count)
}

/// Fewer than 16 bytes, and zeros after them.
#[inline(always)]
pub(super) fn padded(bytes: &[u8]) -> [u8; 16] {
    let length = bytes.len();
    let value = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length));
        u128::from(u64::from_le_bytes(*first)) | u128::from(high) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))).into()
    } else {
        bytes.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte)).into()
    };
    value.to_le_bytes()
}
