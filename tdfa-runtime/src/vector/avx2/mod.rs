//! Routines for AVX2, behind safe functions that fall back where the processor lacks it.

mod detect;
mod probes;
mod runs;

use super::run::{KnownStops, Run};
use super::{portable, sse2};
use crate::table::byte_sets::{self, Ranges};
use crate::table::probes::Probes;
use core::ops::Range;
use detect::{ALWAYS, CAN_DETECT, detect, is_detected};

/// The first hit among `points`.
#[inline]
pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> {
    if !is_detected() && !detect() {
        return portable::find_probes(probes, haystack, points);
    }
    // SAFETY: the processor has the features.
    unsafe { probes::find(probes, haystack, points) }
}

/// The first place from `at` on where `lengths[0]` bytes of the set with these `Nibbles` start. It may pass
/// over a run that has no ASCII and fewer than `lengths[1]` bytes.
#[inline]
pub(crate) fn find_run(set: &[u8; 32], lengths: [usize; 2], haystack: &[u8], at: usize) -> Option<usize> {
    if !is_detected() && !detect() {
        return portable::find_run(set, lengths, haystack, at);
    }
    // SAFETY: the processor has the features.
    let near = unsafe { runs::approach_run(set, lengths, haystack, at) };
    near.map_or_else(|at| portable::find_run(set, lengths, haystack, at), Some)
}

/// The end of a run. Shared by all patterns where AVX2 is possible, which keeps their code small.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_run<const SET: Ranges>(
    run: &Run,
    known: Option<&mut KnownStops>,
    haystack: &[u8],
    at: usize,
) -> usize {
    if !ALWAYS && !CAN_DETECT {
        portable::skip_run::<SET>(run, known, haystack, at)
    } else if run.pairs.is_some() {
        skip_pairs(run, known, haystack, at)
    } else if const { byte_sets::lacks_one_byte(SET) } {
        skip_to_byte(run, known, haystack, at)
    } else {
        skip_set(run, known, haystack, at)
    }
}

/// The first position from `at` on whose byte is not in the set with these `Nibbles`, or the end.
#[inline]
pub(crate) fn skip_nibbles(set: &[u8; 32], haystack: &[u8], at: usize) -> usize {
    if !is_detected() && !detect() {
        return portable::skip_nibbles(set, haystack, at);
    }
    // SAFETY: the processor has the features.
    unsafe { runs::skip_nibbles(set, haystack, at) }
}

macro_rules! checked {
    ($($name:ident),*) => {$(
        #[inline(never)]
        fn $name(run: &Run, known: Option<&mut KnownStops>, haystack: &[u8], at: usize) -> usize {
            if !is_detected() {
                return undetected(run, haystack, at);
            }
            // SAFETY: the processor has the features.
            unsafe { runs::$name(run, known, haystack, at) }
        }
    )*};
}
checked!(skip_pairs, skip_to_byte, skip_set);

#[cold]
#[inline(never)]
fn undetected(run: &Run, haystack: &[u8], at: usize) -> usize {
    detect();
    run.skip_by_ranges(sse2::stops, run.ranges, haystack, at)
}
