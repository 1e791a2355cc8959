//! The portable twins, eight bytes to a word.

use super::load::chunk;
use super::run::{KnownStops, Run};
use crate::table::byte_sets::{self, Nibbles, Ranges};
use crate::table::probes::{Probes, Screen};
use core::ops::Range;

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

/// The first hit among `points`.
pub(crate) fn find_probes(
    probes: &Probes<'_>,
    haystack: &[u8],
    Range { mut start, end }: Range<usize>,
) -> Option<usize> {
    while start < end {
        if let [first, second] = *probes.screen {
            // A word that is zero in each of eight bytes that pass.
            let differences = |screen: [u8; Screen::BYTES], at: usize| {
                let Screen { column, byte } = Screen::from_bytes(screen);
                let word = u64::from_ne_bytes(*chunk(haystack, (at + usize::from(column)).wrapping_sub(1))?);
                Some(word & (ONES * u64::from(byte.mask)) ^ (ONES * u64::from(byte.value)))
            };
            while let Some(word) = differences(first, start).zip(differences(second, start)).map(|(a, b)| a | b)
                && word.wrapping_sub(ONES) & !word & TOPS == 0
            {
                start += 8;
            }
        }
        if let Some(hit) = (start..end.min(start + 8)).find(|&point| probes.hit_at(haystack, point)) {
            return Some(hit);
        }
        start += 8;
    }
    None
}

/// The first place from `at` on where `length` bytes of the set with these `Nibbles` start.
pub(crate) fn find_run(set: &[u8; 32], [length, _]: [usize; 2], haystack: &[u8], mut at: usize) -> Option<usize> {
    // Looking from the far end of each place passes over most bytes unseen.
    while let Some(outside) = haystack.get(at..at + length)?.iter().rposition(|&byte| !Nibbles::contains(set, byte)) {
        at += outside + 1;
    }
    Some(at)
}
