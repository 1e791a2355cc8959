//! The portable twins, eight bytes to a word.

use super::run::{KnownStops, Run};
use crate::table::byte_sets::{self, Nibbles, Ranges};
use crate::table::probes::Probes;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES << 7;

/// The top bit of each byte of `a` that is at least that of `b`.
#[inline(always)]
fn at_least(a: u64, b: u64) -> u64 {
    let low_bits = (a | TOPS) - (b & !TOPS);
    (a & !b | !(a ^ b) & low_bits) & TOPS
}

#[inline(always)]
fn halves(bytes: [u8; 16]) -> [u64; 2] {
    let value = u128::from_le_bytes(bytes);
    [value as u64, (value >> 64) as u64]
}

/// A bit for each byte that is not in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn stops(set: Ranges, bytes: [u8; 16]) -> u32 {
    let listed = |word: u64| {
        let (mut tops, mut range) = (0, 0);
        while range < byte_sets::count(set) {
            let (first, last) = byte_sets::range(set, range);
            tops |= at_least(word, ONES * u64::from(first)) & at_least(ONES * u64::from(last), word);
            range += 1;
        }
        ((tops >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32
    };
    let [low, high] = halves(bytes);
    let listed = listed(low) | listed(high) << 8;
    if byte_sets::is_negated(set) { listed } else { listed ^ 0xFFFF }
}

#[inline(always)]
pub(super) fn in_ranges(bytes: [u8; 16], firsts: [u8; 16], lasts: [u8; 16]) -> bool {
    let (bytes, firsts, lasts) = (halves(bytes), halves(firsts), halves(lasts));
    let inside = |half: usize| at_least(bytes[half], firsts[half]) & at_least(lasts[half], bytes[half]);
    inside(0) & inside(1) == TOPS
}

/// The end of a run, with one copy for each set.
#[inline(never)]
pub(super) fn skip_run<const SET: Ranges>(run: &Run, _: Option<&mut KnownStops>, haystack: &[u8], at: usize) -> usize {
    run.skip_by_ranges(stops, SET, haystack, at)
}

/// The first position from `at` on whose byte is not in the set with these `Nibbles`, or the end.
pub(crate) fn skip_nibbles(set: &[u8; 32], haystack: &[u8], at: usize) -> usize {
    at + haystack[at..].iter().take_while(|&&byte| Nibbles::contains(set, byte)).count()
}

/// The first point from `at` on where the probes hit. Bytes outside the haystack count as zero.
pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], mut at: usize) -> Option<usize> {
    let column = |probe: usize| usize::from(probes.columns[probe]);
    let strings = |probe: usize, at: usize| {
        probes.accepting(probe, haystack.get((at + column(probe)).wrapping_sub(1)).copied().unwrap_or(0))
    };
    while at < haystack.len() {
        if let (Some(&first), Some(&last)) = (probes.rare_bytes.first(), probes.rare_bytes.last()) {
            let (first, last) = (ONES * u64::from(first), ONES * u64::from(last));
            let has_zero = |word: u64| word.wrapping_sub(ONES) & !word & TOPS != 0;
            while let Some(&bytes) = haystack.get((at + column(0)).wrapping_sub(1)..).and_then(<[u8]>::first_chunk)
                && !has_zero(u64::from_le_bytes(bytes) ^ first) & !has_zero(u64::from_le_bytes(bytes) ^ last)
            {
                at += 8;
            }
        }
        let end = haystack.len().min(at + 8);
        while at < end {
            let rarest = strings(0, at);
            if rarest != 0 && rarest & strings(1, at) & strings(2, at) & strings(3, at) != 0 {
                return Some(at);
            }
            at += 1;
        }
    }
    None
}
