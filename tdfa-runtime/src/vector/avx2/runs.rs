//! The end of a run, 64 bytes at a time.

use crate::table::byte_sets;
use crate::vector::load::{chunk, padded};
use crate::vector::run::{KnownStops, Run};
use crate::vector::sse2;
use core::arch::x86_64::*;
use core::num::NonZero;

/// A bit for each of 32 bytes that is in the set with these `Nibbles`.
#[target_feature(enable = "avx2")]
#[inline]
fn inside(set: &[u8; 32], bytes: __m256i) -> u64 {
    // SAFETY: each load reads one half of the 32 bytes.
    let (low, high) = unsafe { (_mm_loadu_si128(set.as_ptr().cast()), _mm_loadu_si128(set[16..].as_ptr().cast())) };
    // A shuffle gives zero for an index above 0x7F, so each table answers for its own half.
    let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(low), bytes);
    let high =
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(high), _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN)));
    let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(0x0F));
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128])), high_nibbles);
    let found = _mm256_and_si256(_mm256_or_si256(low, high), bit);
    u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, bit)) as u32)
}

/// The end of a run over any set.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(super) fn skip_set(run: &Run, known: Option<&mut KnownStops>, haystack: &[u8], at: usize) -> usize {
    #[cfg(test)]
    crate::vector::entered::note("avx2 set");
    scan(known, haystack, at, |bytes| [inside(&run.passes, bytes)], |[passes]| passes)
}

/// The end of a run over a set that has no `Run`.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(super) fn skip_nibbles(set: &[u8; 32], haystack: &[u8], at: usize) -> usize {
    #[cfg(test)]
    crate::vector::entered::note("avx2 nibbles");
    scan(None, haystack, at, |bytes| [inside(set, bytes)], |[passes]| passes)
}

/// The first place from `at` on where a run of `set` starts, as for `find_run`, or else where fewer than 64 bytes are left.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(super) fn approach_run(
    set: &[u8; 32],
    lengths: [usize; 2],
    haystack: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    #[cfg(test)]
    crate::vector::entered::note("avx2 long run");
    let (any, wide) = (doublings(lengths[0]), doublings(lengths[1]));
    while let Some(bytes) = chunk::<64>(haystack, at) {
        // SAFETY: each load reads one half of the 64 bytes.
        let (low, high) =
            unsafe { (_mm256_loadu_si256(bytes.as_ptr().cast()), _mm256_loadu_si256(bytes[32..].as_ptr().cast())) };
        let members = inside(set, low) | inside(set, high) << 32;
        let not_ascii =
            u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32;
        let (runs, length) = if not_ascii != 0 && members & !not_ascii == 0 {
            (run_starts(members, wide), lengths[1])
        } else {
            (run_starts(members, any), lengths[0])
        };
        if runs != 0 {
            return Ok(at + runs.trailing_zeros() as usize);
        }
        at += 65 - length;
    }
    Err(at)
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

/// The end of a run over all bytes but one.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(super) fn skip_to_byte(run: &Run, known: Option<&mut KnownStops>, haystack: &[u8], at: usize) -> usize {
    #[cfg(test)]
    crate::vector::entered::note("avx2 byte");
    let stop = _mm256_set1_epi8(byte_sets::range(run.ranges, 0).0 as i8);
    scan(
        known,
        haystack,
        at,
        |bytes| [u64::from(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, stop)) as u32)],
        |[passes]| passes,
    )
}

/// The end of a run with pairs. What follows the last of 64 bytes is unknown, so it starts no pair.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub(super) fn skip_pairs(run: &Run, known: Option<&mut KnownStops>, haystack: &[u8], at: usize) -> usize {
    #[cfg(test)]
    crate::vector::entered::note("avx2 pairs");
    let [firsts, seconds] = run.pairs.as_ref().unwrap_or(&[[0; 32]; 2]);
    let test = |bytes| [inside(&run.passes, bytes), inside(firsts, bytes), inside(seconds, bytes)];
    scan(known, haystack, at, test, |[passes, firsts, seconds]| passes | firsts & seconds >> 1)
}

/// `test` gives masks for 32 bytes. `passes` combines those of 64 bytes, which are zero past the end.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline]
fn scan<const N: usize>(
    known: Option<&mut KnownStops>,
    haystack: &[u8],
    mut at: usize,
    test: impl Fn(__m256i) -> [u64; N],
    passes: impl Fn([u64; N]) -> u64,
) -> usize {
    let (length, start) = (haystack.len(), haystack.as_ptr());
    let stops = loop {
        let (mut masks, first);
        if let Some(last) = length.checked_sub(32) {
            first = at.min(last);
            let second = (first + 32).min(last);
            // SAFETY: both offsets are at least 32 bytes before the end.
            let (low, high) =
                unsafe { (_mm256_loadu_si256(start.add(first).cast()), _mm256_loadu_si256(start.add(second).cast())) };
            masks = test(low);
            masks.iter_mut().zip(test(high)).for_each(|(mask, high)| *mask |= high << (second - first));
        } else if let Some(last) = length.checked_sub(16) {
            // SAFETY: both offsets are at least 16 bytes before the end.
            (masks, first) = (test(unsafe { _mm256_loadu2_m128i(start.add(last).cast(), start.cast()) }), 0);
            masks.iter_mut().for_each(|mask| *mask = *mask & 0xFFFF | *mask >> 16 << last);
        } else {
            (masks, first) = (test(_mm256_zextsi128_si256(sse2::vector(padded(haystack)))), 0);
            masks.iter_mut().for_each(|mask| *mask &= (1 << length) - 1);
        }
        match NonZero::new(!(passes(masks) >> (at - first))) {
            Some(stops) => break stops,
            None => at += 64,
        }
    };
    if let Some(known) = known {
        let rotated = NonZero::new(stops.get().rotate_left(at as u32)).unwrap_or(stops);
        *known = KnownStops { end: at + 64 - stops.leading_zeros() as usize, stops: rotated };
    }
    at + stops.trailing_zeros() as usize
}
