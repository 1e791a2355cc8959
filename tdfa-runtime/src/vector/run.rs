//! The bytes on which a state loops, and what a skip over them has learnt.

use crate::table::byte_sets::Ranges;
use core::num::NonZero;

/// The bytes that a state passes over.
#[derive(Debug)]
pub struct Run {
    /// Its `Nibbles`.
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
}
