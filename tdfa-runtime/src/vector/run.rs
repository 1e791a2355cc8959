//! The bytes on which a state loops.

use crate::table::byte_sets::Ranges;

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

impl Run {
    /// `tables` has the set to pass and, optionally, the two sets of a pair.
    pub const fn new(ranges: Ranges, tables: &[u8]) -> Self {
        let tables = tables.as_chunks().0;
        Self { passes: tables[0], pairs: if tables.len() > 1 { Some([tables[1], tables[2]]) } else { None }, ranges }
    }
}
