//! Skipping the bytes on which a state loops. No load leaves the haystack: the last one overlaps.

use super::backend::{BASELINE, Vectors};
use super::load::{chunk, padded};
use super::run::Run;
use super::scan::skip_run;
use super::sets::outside_ranges;
use crate::table::byte_sets::{self, MAX_RANGES, Ranges};

// These are `#[inline]`, so that LLVM folds each once for its set. It would paste an `#[inline(always)]` in first.
impl Run {
    /// The first position from `at` on whose byte must not be passed, or the end. `SET` is this run's ranges.
    ///
    /// The first vector is tested in line.
    #[inline]
    pub fn skip_near<const SET: Ranges>(&self, haystack: &[u8], at: usize) -> usize {
        debug_assert!(byte_sets::count(SET) < MAX_RANGES, "the ranges are all of the set");
        let Some(bytes) = chunk(haystack, at) else { return skip_to_end::<SET>(haystack, at) };
        match first_stop(SET, bytes) {
            Some(stop) => at + stop,
            None => skip_run::<SET>(self, haystack, at + 16),
        }
    }

    /// The same out of line.
    #[inline]
    pub fn skip<const SET: Ranges>(&self, haystack: &[u8], at: usize) -> usize {
        skip_run::<SET>(self, haystack, at)
    }
}

/// The end of a run in the last 16 bytes, where the last fields of every line are, and all those of a short value.
#[inline(never)]
fn skip_to_end<const SET: Ranges>(haystack: &[u8], at: usize) -> usize {
    let (bytes, first) = match haystack.last_chunk() {
        Some(last) => (*last, haystack.len() - 16),
        None => (padded(haystack), 0),
    };
    let stops = BASELINE.bits_of_one(outside_ranges(BASELINE, SET, BASELINE.load(&bytes))) >> (at - first);
    at + (stops | 1 << (haystack.len() - at)).trailing_zeros() as usize
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_stop(set: Ranges, bytes: &[u8; 16]) -> Option<usize> {
    BASELINE.first(outside_ranges(BASELINE, set, BASELINE.load(bytes)))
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

/// A position from `lowest` up to `at`, such that all bytes after it and up to that at `at` are in `SET`.
///
/// It moves by whole vectors only, so it may stop at a byte that is in the set too.
#[inline]
pub fn skip_back<const SET: Ranges>(haystack: &[u8], mut at: usize, lowest: usize) -> usize {
    while at > lowest
        && let Some(bytes) = at.checked_sub(15).and_then(|first| chunk::<16>(haystack, first))
    {
        match BASELINE.last(outside_ranges(BASELINE, SET, BASELINE.load(bytes))) {
            None => at = at.saturating_sub(16),
            Some(stop) => return lowest.max(at - 15 + stop),
        }
    }
    at.max(lowest)
}
