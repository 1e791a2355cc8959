//! A *point*: a place that every match passes, what is rare there, and what can lie before it.

use super::transitions::Transitions;
use super::words::table;

/// The number of probes.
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
    Point {
        /// The fewest bytes of a match that lie before the point.
        min_before: usize,
        /// The most.
        max_before: usize,
        /// The fewest that lie after it.
        min_after: usize,
        /// The bytes from it on that its filters look at.
        extent: usize,
        /// If it is in a look-behind, and so before the match, the most bytes from it to the start. Otherwise 0.
        lead: usize,
        /// The fewest.
        min_lead: usize,
        /// Two [`Screen`]s, which pass wherever the point is and are quicker to test than the probes. They are in the
        /// order of their columns, and look at no byte that could lie after the haystack.
        screens: [u8; 2 * Screen::BYTES],
        /// The column of each probe, rarest first.
        columns: [u8; PROBES],
        /// The least of those, and the greatest.
        column_range: [u8; 2],
        /// For each probe, the buckets that accept each low nibble, and then each high nibble. The probes hit where
        /// all of them accept for one bucket.
        buckets: [u8; 32 * PROBES],
        /// A [`Check`] for each other column that tells buckets apart. It is made only where that is cheap.
        checks: &'a [[u8; Check::BYTES]],
        /// How far behind the point its surroundings start.
        surroundings_behind: usize,
        /// The mask of the [`MaskedByte`] that each byte of the surroundings must pass.
        surrounding_masks: [u8; SURROUNDINGS],
        /// Their values.
        surrounding_values: [u8; SURROUNDINGS],
        /// The length of the run that starts at the point, if that is looked for in place of the probes.
        run_length: usize,
        /// The length that the run must have if none of its bytes is ASCII.
        wide_run_length: usize,
        /// The `Nibbles` of the bytes of the run.
        run_bytes: [u8; 32],
        /// The `Nibbles` of the bytes that can lie between the point and the start of the match.
        bytes_before: [u8; 32],
        /// A DFA that reads back from a hit, and accepts wherever a match that reaches it can start.
        backward: Option<Transitions<'a>>,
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

/// A test on one column. It is stored as the column, the mask and the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Screen {
    /// Where it looks.
    pub column: u8,
    /// What it passes.
    pub byte: MaskedByte,
}

impl Screen {
    /// The bytes of one screen.
    pub const BYTES: usize = 3;

    /// The screen as it is stored.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        [self.column, self.byte.mask, self.byte.value]
    }

    /// The screen that is stored as these bytes.
    #[inline(always)]
    pub fn from_bytes([column, mask, value]: [u8; Self::BYTES]) -> Self {
        Self { column, byte: MaskedByte { mask, value } }
    }
}

/// One more probe, for a vector in which the others have hit. It is stored as its entries and then its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Check {
    /// The buckets that accept each low nibble, and each high nibble.
    pub entries: [[u8; 16]; 2],
    /// Where it looks.
    pub column: u8,
}

impl Check {
    /// The bytes of one check.
    pub const BYTES: usize = 33;

    /// The check as it is stored.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let mut bytes = [self.column; Self::BYTES];
        bytes[..32].copy_from_slice(self.entries.as_flattened());
        bytes
    }

    /// The check that is stored as these bytes.
    #[inline(always)]
    pub fn from_bytes(bytes: &[u8; Self::BYTES]) -> Self {
        let entries = bytes.as_chunks().0;
        Self { entries: [entries[0], entries[1]], column: bytes[32] }
    }
}

/// The indices in [`Point::buckets`] of a probe's entries for a low and a high nibble.
#[inline(always)]
pub const fn bucket_entries(probe: usize, low: usize, high: usize) -> [usize; 2] {
    [32 * probe + low, 32 * probe + 16 + high]
}

impl Point<'_> {
    /// The two screens.
    #[inline(always)]
    pub fn screens(&self) -> [Screen; 2] {
        let [a, b, c, d, e, f] = self.screens;
        [Screen::from_bytes([a, b, c]), Screen::from_bytes([d, e, f])]
    }

    /// Whether the probes hit at `position`, and its surroundings pass.
    #[inline(always)]
    pub fn is_hit(&self, haystack: &[u8], position: usize) -> bool {
        let accepting = |probe: usize| {
            let byte = haystack.get((position + self.columns[probe] as usize).wrapping_sub(1)).copied().unwrap_or(0);
            let [low, high] = bucket_entries(probe, byte as usize % 16, byte as usize / 16);
            self.buckets[low] & self.buckets[high]
        };
        self.fits_at(haystack, position) && accepting(0) & accepting(1) & accepting(2) & accepting(3) != 0
    }

    /// The first byte of the surroundings of `position` that fails: how far from there it is, and its test.
    #[inline(always)]
    pub fn first_misfit(&self, haystack: &[u8], position: usize) -> Option<(isize, MaskedByte)> {
        let index = (self.misfits(haystack, position).trailing_zeros() / u8::BITS) as usize;
        let byte = MaskedByte { mask: *self.surrounding_masks.get(index)?, value: self.surrounding_values[index] };
        Some((index.cast_signed() - self.surroundings_behind.cast_signed(), byte))
    }

    /// Whether the surroundings of `position` pass. Near the ends of the haystack they are not compared.
    #[inline(always)]
    pub fn fits_at(&self, haystack: &[u8], position: usize) -> bool {
        self.misfits(haystack, position) == 0
    }

    /// The bits of the surroundings that are wrong.
    #[inline(always)]
    fn misfits(&self, haystack: &[u8], position: usize) -> u128 {
        let around = haystack.get(position.wrapping_sub(self.surroundings_behind)..).and_then(<[u8]>::first_chunk);
        let (masks, values) =
            (u128::from_le_bytes(self.surrounding_masks), u128::from_le_bytes(self.surrounding_values));
        around.map_or(0, |&bytes| u128::from_le_bytes(bytes) & masks ^ values)
    }
}
