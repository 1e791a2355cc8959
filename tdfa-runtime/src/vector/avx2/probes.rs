//! The prefilter's probes, 32 points at a time.

use crate::table::probes::{LAST_COLUMN, Probes};
use core::arch::x86_64::*;

/// The bytes that testing 32 points needs.
const BLOCK: usize = 32 + LAST_COLUMN;

#[target_feature(enable = "avx2")]
pub(super) fn find(probes: &Probes<'_>, haystack: &[u8], mut at: usize) -> Option<usize> {
    #[cfg(test)]
    crate::vector::entered::note("avx2 probes");
    let columns = probes.columns.map(|column| usize::from(column).min(LAST_COLUMN));
    let tables = |probe: usize| {
        let both = load(probes.buckets, 32 * probe);
        (_mm256_permute2x128_si256::<0x00>(both, both), _mm256_permute2x128_si256::<0x11>(both, both))
    };
    let (tables, nibble) = ([tables(0), tables(1), tables(2), tables(3)], _mm256_set1_epi8(0x0F));
    // A bit for each of the 32 points from the second byte of `block`.
    let hits = |block: &[u8; BLOCK]| {
        let strings = |probe: usize| {
            let bytes = load(block, columns[probe]);
            let low = _mm256_shuffle_epi8(tables[probe].0, _mm256_and_si256(bytes, nibble));
            let high = _mm256_shuffle_epi8(tables[probe].1, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble));
            _mm256_and_si256(low, high)
        };
        let all = _mm256_and_si256(_mm256_and_si256(strings(0), strings(1)), _mm256_and_si256(strings(2), strings(3)));
        !(_mm256_movemask_epi8(_mm256_cmpeq_epi8(all, _mm256_setzero_si256())) as u32)
    };

    while at < haystack.len() {
        let mut rest = haystack.get(at.wrapping_sub(1)..).unwrap_or_default();
        let mut blocks = usize::MAX;
        if let (Some(&first), Some(&last)) = (probes.rare_bytes.first(), probes.rare_bytes.last()) {
            let skipped = prefix_without(rest.get(columns[0]..).unwrap_or_default(), first, last);
            (at, rest, blocks) = (at + skipped, &rest[skipped..], 4);
        }
        while let Some(block) = rest.first_chunk().filter(|_| blocks > 0) {
            match hits(block) {
                0 => (at, rest, blocks) = (at + 32, &rest[32..], blocks - 1),
                hits => return Some(at + hits.trailing_zeros() as usize),
            }
        }
        if blocks > 0 {
            match hits(&padded(haystack, at)) {
                0 => at += 32,
                hits => return Some(at + hits.trailing_zeros() as usize).filter(|&hit| hit < haystack.len()),
            }
        }
    }
    None
}

/// The length of a prefix that has neither byte, found 128 bytes at a time.
#[target_feature(enable = "avx2")]
#[inline]
fn prefix_without(bytes: &[u8], first: u8, last: u8) -> usize {
    let (one, other) = (_mm256_set1_epi8(first as i8), _mm256_set1_epi8(last as i8));
    match first == last {
        true => clear_prefix(bytes, |bytes| _mm256_cmpeq_epi8(bytes, one)),
        false => {
            clear_prefix(bytes, |bytes| _mm256_or_si256(_mm256_cmpeq_epi8(bytes, one), _mm256_cmpeq_epi8(bytes, other)))
        }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn clear_prefix(bytes: &[u8], test: impl Fn(__m256i) -> __m256i) -> usize {
    let is_clear = |chunk: &[u8; 128]| {
        let pair = |at: usize| _mm256_or_si256(test(load(chunk, at)), test(load(chunk, at + 32)));
        _mm256_movemask_epi8(_mm256_or_si256(pair(0), pair(64))) == 0
    };
    if !bytes.first_chunk().is_some_and(is_clear) {
        return 0;
    }
    // Loads that do not straddle cache lines are faster.
    let aligned = 128 - bytes.as_ptr().addr() % 64;
    aligned + 128 * bytes[aligned..].as_chunks().0.iter().take_while(|chunk| is_clear(chunk)).count()
}

/// The block for the points from `at`, where it overhangs the haystack.
fn padded(haystack: &[u8], at: usize) -> [u8; BLOCK] {
    let (mut block, missing) = ([0; BLOCK], usize::from(at == 0));
    let bytes = haystack.get(at + missing - 1..).unwrap_or_default();
    let count = bytes.len().min(BLOCK - missing);
    block[missing..missing + count].copy_from_slice(&bytes[..count]);
    block
}

#[target_feature(enable = "avx2")]
#[inline]
fn load(bytes: &[u8], at: usize) -> __m256i {
    let bytes = &bytes[at..at + 32];
    // SAFETY: the slice has the 32 bytes that are read.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}
