//! The bytes on which a state loops, and what a skip over them has learnt.

use super::load::{chunk, padded};
use crate::table::byte_sets::{self, MAX_RANGES, Nibbles, Ranges};
use core::num::NonZero;

/// The bytes that a state passes over.
#[derive(Debug)]
#[allow(dead_code, reason = "only the AVX2 routines read `pairs` and `ranges`")]
pub struct Run {
    /// Its [`Nibbles`].
    pub(super) passes: [u8; 32],
    /// The first set may be passed too, where a byte of the second follows.
    pub(super) pairs: Option<[[u8; 32]; 2]>,
    /// All of `passes`, or its commonest part.
    pub(super) ranges: Ranges,
}

/// The stops that an earlier skip over the same run has found. It serves skips that start where
/// that one ended, or later.
#[derive(Debug)]
pub struct KnownStops {
    /// After the last known stop.
    pub(super) end: usize,
    /// A bit for each stop, at its position modulo 64.
    pub(super) stops: NonZero<u64>,
}

impl KnownStops {
    /// No stop is known.
    pub const EMPTY: Self = Self { end: 0, stops: NonZero::<u64>::MIN };
}

impl Run {
    /// `tables` has the set to pass and, optionally, the two sets of a pair.
    pub const fn new(ranges: Ranges, tables: &[u8]) -> Self {
        let tables = tables.as_chunks().0;
        Self { passes: tables[0], pairs: if tables.len() > 1 { Some([tables[1], tables[2]]) } else { None }, ranges }
    }

    /// The end of the run, without shuffles, which pairs would need. `stops` is a back end's test of 16
    /// bytes. `ranges` is a parameter so that it can be a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_by_ranges(
        &self,
        stops: impl Fn(Ranges, [u8; 16]) -> u32,
        ranges: Ranges,
        haystack: &[u8],
        mut at: usize,
    ) -> usize {
        loop {
            // The block, the bits for the end of the haystack, and the bytes in it before `at`.
            let (bytes, end, before) = match (chunk(haystack, at), haystack.last_chunk()) {
                (Some(whole), _) => (*whole, 0, 0),
                (None, Some(last)) => (*last, 1 << 16, at + 16 - haystack.len()),
                (None, None) => (padded(haystack), u32::MAX << haystack.len(), at),
            };
            let stops = (stops(ranges, bytes) | end) >> before;
            if stops == 0 {
                at += 16;
                continue;
            }
            at += stops.trailing_zeros() as usize;
            match haystack.get(at) {
                Some(&byte) if byte_sets::count(ranges) == MAX_RANGES && Nibbles::contains(&self.passes, byte) => {
                    at += 1
                }
                _ => return at,
            }
        }
    }
}
