//! Routines for AVX2, chosen at run time with `std` and at compile time without.

mod probes;
mod runs;

use super::{Ranges, Run, Window, portable, ranges};
use crate::search::Probes;
use core::arch::x86_64::{__m256i, _mm256_loadu_si256};
use core::sync::atomic::{AtomicBool, Ordering};

const ALWAYS: bool =
    cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2", target_feature = "lzcnt"));

/// Set once the features have been seen. One flag is quicker to test than four.
static DETECTED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
fn is_detected() -> bool {
    ALWAYS || cfg!(feature = "std") && DETECTED.load(Ordering::Relaxed)
}

fn detect() -> bool {
    #[cfg(feature = "std")]
    {
        use std::is_x86_feature_detected as has;
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") {
            DETECTED.store(true, Ordering::Relaxed);
        }
    }
    is_detected()
}

/// The first point from `at` on where the probes hit. Bytes outside the haystack count as zero.
#[inline]
pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    if !is_detected() && !detect() {
        return portable::find_probes(probes, haystack, at);
    }
    // SAFETY: the processor has the features.
    unsafe { probes::find(probes, haystack, at) }
}

/// The end of a run. Shared by all patterns where AVX2 is possible, which keeps their code small.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_run<const SET: Ranges>(run: &Run, window: Option<&mut Window>, haystack: &[u8], at: usize) -> usize {
    if !ALWAYS && !cfg!(feature = "std") {
        portable::skip_run::<SET>(run, window, haystack, at)
    } else if run.pairs.is_some() {
        skip_pairs(run, window, haystack, at)
    } else if const { ranges::stops_at_one_byte(SET) } {
        skip_to_byte(run, window, haystack, at)
    } else {
        skip_set(run, window, haystack, at)
    }
}

macro_rules! checked {
    ($($name:ident),*) => {$(
        #[inline(never)]
        fn $name(run: &Run, window: Option<&mut Window>, haystack: &[u8], at: usize) -> usize {
            if !is_detected() {
                return undetected(run, haystack, at);
            }
            // SAFETY: the processor has the features.
            unsafe { runs::$name(run, window, haystack, at) }
        }
    )*};
}
checked!(skip_pairs, skip_to_byte, skip_set);

#[cold]
#[inline(never)]
fn undetected(run: &Run, haystack: &[u8], at: usize) -> usize {
    detect();
    run.skip_by_ranges(run.ranges, haystack, at)
}

#[target_feature(enable = "avx2")]
#[inline]
fn load(bytes: &[u8], at: usize) -> __m256i {
    let bytes = &bytes[at..at + 32];
    // SAFETY: the slice has the 32 bytes that are read.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}
