//! Four rare bytes near one point of a pattern, which vector routines look for.

use super::byte_sets::Nibbles;
use super::words::table;

/// The number of probes.
pub const PROBES: usize = 4;
/// The number of strings that probes tell apart, a bit each.
pub const BUCKETS: usize = 8;
/// The last column that a probe can look at.
pub const LAST_COLUMN: usize = 8;

table! {
    /// A *hit* is a point where, for one bucket, every probe sees a byte that it accepts.
    Probes {
        /// The fewest bytes of a match that lie before the point.
        min_before: usize,
        /// The most.
        max_before: usize,
        /// Where each probe looks, rarest first: 0 is the byte before the point, 1 the byte at it.
        columns: &'a [u8; PROBES],
        /// For each probe, the buckets that accept each low nibble, and then each high nibble.
        buckets: &'a [u8; 32 * PROBES],
        /// If not empty, the one or two bytes that the first probe accepts.
        rare_bytes: &'a [u8],
        /// The [`Nibbles`] of the bytes that the part before the point can hold.
        bytes_before: &'a [u8; 32],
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

    /// Whether the part of a match before the point can hold `byte`.
    #[inline(always)]
    pub fn allows_before(&self, byte: u8) -> bool {
        Nibbles::contains(self.bytes_before, byte)
    }
}
