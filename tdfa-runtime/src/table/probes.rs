//! What is rare at one point of a pattern, which vector routines look for.

use super::byte_sets::Nibbles;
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
    /// A *hit* is a point where a run starts or else where, for one bucket, every probe sees a byte that it
    /// accepts. Outside the haystack, a probe sees zeros.
    Probes {
        /// The fewest bytes of a match that lie before the point.
        min_before: usize,
        /// The most.
        max_before: usize,
        /// The fewest that lie after it.
        min_after: usize,
        /// If hits are expected to be common, the starts to try before looking for one, and after each. Otherwise zero.
        slack: usize,
        /// If not zero, the length of the run to look for. The probes are then not used.
        run_length: usize,
        /// The length that the run must have if none of its bytes is ASCII.
        wide_run_length: usize,
        /// The [`Nibbles`] of the bytes of the run.
        run_bytes: &'a [u8; 32],
        /// Nothing, or two [`Screen`]s, which pass at every hit and are quicker to test than the probes.
        screen: &'a [[u8; Screen::BYTES]],
        /// The last column that a probe or a screen looks at.
        last_column: usize,
        /// The column of each probe, rarest first.
        columns: &'a [u8; PROBES],
        /// For each probe, the buckets that accept each low nibble, and then each high nibble.
        buckets: &'a [u8; 32 * PROBES],
        /// A [`Check`] for each other column that tells buckets apart. It is made only where that is cheap.
        checks: &'a [[u8; Check::BYTES]],
        /// How far behind the point its surroundings start.
        surroundings_behind: usize,
        /// The mask of the [`MaskedByte`] that each byte of the surroundings must pass.
        surrounding_masks: &'a [u8; SURROUNDINGS],
        /// Their values.
        surrounding_values: &'a [u8; SURROUNDINGS],
        /// The [`Nibbles`] of the bytes that the part before the point can hold.
        bytes_before: &'a [u8; 32],
        /// A DFA that reads back from inside that part, and is alive as far as it can start.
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

    /// Whether it passes `point`. Outside the haystack it passes anything.
    #[inline(always)]
    pub fn passes_at(self, haystack: &[u8], point: usize) -> bool {
        let byte = haystack.get((point + usize::from(self.column)).wrapping_sub(1));
        byte.is_none_or(|byte| byte & self.byte.mask == self.byte.value)
    }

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

/// The indices in [`Probes::buckets`] of a probe's entries for a low and a high nibble.
#[inline(always)]
pub const fn bucket_entries(probe: usize, low: usize, high: usize) -> [usize; 2] {
    [32 * probe + low, 32 * probe + 16 + high]
}

impl Probes<'_> {
    /// The buckets in which `probe` accepts `byte`.
    #[inline(always)]
    pub fn accepting(&self, probe: usize, byte: u8) -> u8 {
        let [low, high] = bucket_entries(probe, byte as usize % 16, byte as usize / 16);
        self.buckets[low] & self.buckets[high]
    }

    /// Whether the probes hit at `point`.
    #[inline(always)]
    pub fn hit_at(&self, haystack: &[u8], point: usize) -> bool {
        let accepting = |probe: usize| {
            let index = (point + self.columns[probe] as usize).wrapping_sub(1);
            self.accepting(probe, haystack.get(index).copied().unwrap_or(0))
        };
        let rarest = accepting(0);
        rarest != 0 && rarest & accepting(1) & accepting(2) & accepting(3) != 0 && self.fits_at(haystack, point)
    }

    /// Whether the surroundings of `point` pass. Near the ends of the haystack they are not compared.
    #[inline(always)]
    pub fn fits_at(&self, haystack: &[u8], point: usize) -> bool {
        let around = haystack.get(point.wrapping_sub(self.surroundings_behind)..).and_then(<[u8]>::first_chunk);
        around.is_none_or(|&bytes| {
            u128::from_ne_bytes(bytes) & u128::from_ne_bytes(*self.surrounding_masks)
                == u128::from_ne_bytes(*self.surrounding_values)
        })
    }

    /// Whether the part of a match before the point can hold `byte`.
    #[inline(always)]
    pub fn allows_before(&self, byte: u8) -> bool {
        Nibbles::contains(self.bytes_before, byte)
    }
}
