//! The first run that is long enough, from the bits of 64 bytes at a time.

use super::backend::{Vectors, widest};
use super::hit::Hit;
use super::load::chunk;
use super::sets::inside_nibbles;
use crate::offset::NIL;
use crate::table::byte_sets::Nibbles;
use crate::table::point::Point;

/// The first hit of a point's run from `from` on and before `end`.
#[inline(always)]
pub(crate) fn find_long_run(point: &Point<'_>, haystack: &[u8], from: usize, end: usize) -> Hit {
    let run = find_run(&point.run_bytes, [point.run_length, point.wide_run_length], haystack, from);
    Hit { position: run.filter(|&run| run < end).unwrap_or(NIL), false_hits: 0 }
}

widest! {
    /// The first place from `at` on where `lengths[0]` bytes of the set with these `Nibbles` start. It may pass
    /// over a run that has no ASCII and fewer than `lengths[1]` bytes.
    #[inline(always)]
    pub(super) fn find_run(set: &[u8; 32], lengths: [usize; 2], haystack: &[u8], at: usize) -> Option<usize> = find;
}

#[inline(always)]
pub(super) fn find<V: Vectors>(
    v: V,
    set: &[u8; 32],
    [length, wide_length]: [usize; 2],
    haystack: &[u8],
    mut at: usize,
) -> Option<usize> {
    let (any, wide) = (doublings(length), doublings(wide_length));
    while V::SHUFFLES
        && let Some(bytes) = chunk::<64>(haystack, at)
    {
        let mut members = 0;
        let mut not_ascii = 0;
        for offset in (0..64 / (2 * V::WIDTH)).map(|pair| pair * 2 * V::WIDTH) {
            let (low, high) = (v.load(&bytes[offset..]), v.load(&bytes[offset + V::WIDTH..]));
            let (first, last) = (v.splat(0x80), v.splat(0xFF));
            members |= v.bits(inside_nibbles(v, set, low), inside_nibbles(v, set, high)) << offset;
            not_ascii |= v.bits(v.within(low, first, last), v.within(high, first, last)) << offset;
        }
        let (runs, length) = if not_ascii != 0 && members & !not_ascii == 0 {
            (run_starts(members, wide), wide_length)
        } else {
            (run_starts(members, any), length)
        };
        if runs != 0 {
            return Some(at + runs.trailing_zeros() as usize);
        }
        at += 65 - length;
    }
    by_bytes(set, length, haystack, at)
}

/// Looking from the far end of each place passes over most bytes unseen.
#[inline(never)]
fn by_bytes(set: &[u8; 32], length: usize, haystack: &[u8], mut at: usize) -> Option<usize> {
    while let Some(outside) = haystack.get(at..at + length)?.iter().rposition(|&byte| !Nibbles::contains(set, byte)) {
        at += outside + 1;
    }
    Some(at)
}

/// Shifts after each of which a bit stands for a run that is longer by as much, up to `length`.
#[inline(always)]
fn doublings(length: usize) -> [usize; 5] {
    let shift = |covered: usize| length.saturating_sub(covered).min(covered);
    [shift(1), shift(2), shift(4), shift(8), shift(16)]
}

#[inline(always)]
fn run_starts(members: u64, shifts: [usize; 5]) -> u64 {
    shifts.iter().fold(members, |runs, shift| runs & runs >> shift)
}
