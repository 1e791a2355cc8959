//! What a prefilter's scan has found, and the test that confirms it.

use super::load::{chunk, padded};
use crate::offset::NIL;
use crate::table::prefilter::{Method, Prefilter, Probe, SURROUNDINGS};

/// A false hit takes as long as the next slower method takes longer for this many bytes, and so many more for each
/// probe that confirms a hit.
const LEAK_BYTES: (usize, usize) = (192, 48);
/// So many false hits can come together by chance, and a packed pair needs a few to find better bytes.
const BURST: usize = 8;

/// The first hit, and the positions soon after it that may be hits too. It is returned in registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Hits {
    /// It is nil if there is none.
    pub first: usize,
    /// A bit for each position from `first` on. None is missing below the highest.
    pub bits: u64,
}

impl Hits {
    pub const NONE: Self = Self { first: NIL, bits: 0 };

    /// Those of the block that starts at `start`.
    #[inline(always)]
    pub(super) fn in_block(start: usize, bits: u64) -> Self {
        let offset = bits.trailing_zeros();
        if bits == 0 { Self::NONE } else { Self { first: start + offset as usize, bits: bits >> offset } }
    }

    /// Those from `from` on.
    #[inline(always)]
    pub(super) fn from(self, from: usize) -> Self {
        let passed = from.saturating_sub(self.first);
        if passed < 64 { Self::in_block(self.first.wrapping_add(passed), self.bits >> passed) } else { Self::NONE }
    }

    /// Those from the first on whose surroundings fit.
    #[inline(always)]
    pub(super) fn fitting(self, prefilter: &Prefilter<'_>, haystack: &[u8]) -> Self {
        let mut bits = self.bits;
        while bits != 0 && prefilter.misfits(haystack, self.first + bits.trailing_zeros() as usize) != 0 {
            bits &= bits - 1;
        }
        Self::in_block(self.first, bits)
    }
}

/// The false hits of a search, by which it steps down from one method to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leaks {
    /// The fastest method that has not leaked.
    pub(super) method: Method,
    /// The position up to which its false hits have used up what it saves, or 0 before the first.
    pub(super) due: usize,
}

impl Leaks {
    pub const NONE: Self = Self { method: Method::RareByte, due: 0 };

    /// Notes one at `position`. If they are so dense that the `next` method would be faster, it steps down to that.
    #[inline(always)]
    pub(super) fn step_down(&mut self, prefilter: &Prefilter<'_>, position: usize, next: Method) -> bool {
        let bytes = LEAK_BYTES.0 + LEAK_BYTES.1 * prefilter.confirming;
        self.due = if self.due == 0 { position } else { self.due } + bytes;
        let are_dense = self.due > position + BURST * bytes;
        if are_dense {
            *self = Self { method: next, due: 0 };
        }
        are_dense
    }
}

impl Prefilter<'_> {
    /// Whether the surroundings of `position` fit, and the probes hit there.
    #[inline(always)]
    pub(super) fn confirms(&self, haystack: &[u8], position: usize) -> bool {
        let accepting = |probe| {
            let (entries, column) = Probe::parts(probe);
            let byte = usize::from(haystack.get((position + column).wrapping_sub(1)).copied().unwrap_or(0));
            entries[0][byte % 16] & entries[1][byte / 16]
        };
        self.misfits(haystack, position) == 0
            && self.probes[..self.confirming].iter().fold(u8::MAX, |buckets, probe| buckets & accepting(probe)) != 0
    }

    /// The bits of the surroundings of `position` that are wrong. Beyond the haystack they mean nothing.
    #[inline(always)]
    pub(super) fn misfits(&self, haystack: &[u8], position: usize) -> u128 {
        let Some(start) = position.checked_sub(self.surroundings_behind) else { return u128::MAX };
        // Half the hits in a line are near its end, so a shift is quicker than a branch.
        let first = start.min(haystack.len().saturating_sub(SURROUNDINGS));
        let bytes = u128::from_le_bytes(chunk(haystack, first).copied().unwrap_or_else(|| padded(haystack)));
        let bytes = bytes >> (8 * (start - first) % 128);
        bytes & u128::from_le_bytes(self.surrounding_masks) ^ u128::from_le_bytes(self.surrounding_values)
    }
}
