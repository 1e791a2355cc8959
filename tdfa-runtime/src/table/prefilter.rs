//! A *prefilter*: what is rare at a *point* that every match passes, how to scan for it, and what can lie before it.

use super::transitions::Transitions;
use super::words::{Field, Reader, Write, table};

/// The probes that Teddy tests by vectors.
pub const PROBES: usize = 4;
/// The number of strings that probes tell apart, a bit each.
pub const BUCKETS: usize = 8;
/// The last column that a probe can look at. Column 0 is the byte before the point, and 1 the byte at it.
pub const LAST_COLUMN: usize = 8;
/// The bytes around a hit that are compared before it is reported.
pub const SURROUNDINGS: usize = 16;
/// The longest run that can be looked for.
pub const MAX_RUN: usize = 32;

table! {
    /// A *hit* is a position at which the point may be. Outside the haystack, probes see zeros.
    Prefilter {
        /// The method that is likely to be the best.
        method: Method,
        /// The one that a long scan tries first, since the text may be unlike the guess.
        fastest_method: Method,
        /// Each hit is a match, of `min_before + min_after` bytes.
        is_exact: bool,
        /// The fewest bytes of a match that lie before the point.
        min_before: usize,
        /// The most.
        max_before: usize,
        /// The fewest that lie after it.
        min_after: usize,
        /// The bytes from the point on that it looks at.
        extent: usize,
        /// If the point is in a look-behind, and so before the match, the most bytes from it to the start. Otherwise 0.
        lead: usize,
        /// The fewest.
        min_lead: usize,
        /// The packed pair, in the order of its columns, as a column, a mask and a value each. They look at no byte that could lie after
        /// the haystack.
        pair: [u8; 6],
        /// Its second byte is the rarer.
        is_second_rarer: bool,
        /// Each [`Probe`], the rarest first. They hit where all accept for one bucket. If there are any, there are [`PROBES`] or more.
        probes: &'a [[u8; Probe::BYTES]],
        /// The least and the greatest column of the first two, and then of the first four.
        column_ranges: [u8; 4],
        /// How many of them confirm a hit. None is needed where the surroundings say it all.
        confirming: usize,
        /// How far behind the point its surroundings start.
        surroundings_behind: usize,
        /// The mask of the [`MaskedByte`] that each byte of the surroundings must pass.
        surrounding_masks: [u8; SURROUNDINGS],
        /// Their values.
        surrounding_values: [u8; SURROUNDINGS],
        /// The length of the run that starts at the point.
        run_length: usize,
        /// The length that the run must have if none of its bytes is ASCII.
        wide_run_length: usize,
        /// The `Nibbles` of the bytes of a run, or at the point. For [`Method::FewBytes`], the byte with each low nibble, or else 0x80.
        bytes: [u8; 32],
        /// The `Nibbles` of the bytes that can lie between the point and the start of the match.
        bytes_before: [u8; 32],
        /// A DFA that reads back from a hit, and accepts wherever a match that reaches it can start. It may have no cells.
        backward: Transitions<'a>,
    }
}

/// How a prefilter scans. Of the first four, each is slower and passes less than the one before, and takes over if that leaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// It compares one byte.
    RareByte,
    /// It compares two.
    PackedPair,
    /// It tests two probes.
    ShortTeddy,
    /// It tests four.
    Teddy,
    /// It looks for any of a few ASCII bytes, which differ in their low nibbles.
    FewBytes,
    /// It looks for a run of one class.
    Run,
}

impl Field<Method> {
    #[inline]
    pub const fn read(reader: &mut Reader<'_>) -> Method {
        use Method::*;
        [RareByte, PackedPair, ShortTeddy, Teddy, FewBytes, Run][Field::<usize>::read(reader)]
    }
}

impl Write for Method {
    fn write(&self, out: &mut dyn FnMut(&[u8])) {
        (*self as usize).write(out);
    }
}

/// Passes the bytes that have `value` in the bits of `mask`, such as a letter in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskedByte {
    /// The bits that count.
    pub mask: u8,
    /// What they must be.
    pub value: u8,
}

/// Teddy's test of one column. It is stored as its entries and then its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probe {
    /// The buckets that accept each low nibble, and each high nibble.
    pub entries: [[u8; 16]; 2],
    /// Where it looks.
    pub column: u8,
}

impl Probe {
    /// The bytes of one probe.
    pub const BYTES: usize = 33;

    /// The probe as it is stored.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let mut bytes = [self.column; Self::BYTES];
        bytes[..32].copy_from_slice(self.entries.as_flattened());
        bytes
    }

    /// The entries of a stored probe, and its column.
    #[inline(always)]
    pub fn parts(bytes: &[u8; Self::BYTES]) -> (&[[u8; 16]], usize) {
        (bytes.as_chunks().0, usize::from(bytes[32]))
    }
}
