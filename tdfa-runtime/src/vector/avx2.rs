//! The prefilter's probes with AVX2, where the processor has it.

use super::portable;
use crate::search::Probes;
use core::arch::x86_64::*;

/// The bytes from the one before a point that probes can look at, less one.
const REACH: usize = 8;
/// The bytes that testing 32 points needs.
const BLOCK: usize = 32 + REACH;

/// The first point from `at` on where the probes hit. Bytes outside the haystack count as zero.
#[inline]
pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    #[cfg(feature = "std")]
    let available = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let available = cfg!(target_feature = "avx2");
    if !available {
        return portable::find_probes(probes, haystack, at);
    }
    // SAFETY: the processor has AVX2.
    unsafe { find(probes, haystack, at) }
}

#[target_feature(enable = "avx2")]
#[inline]
fn load(bytes: &[u8], at: usize) -> __m256i {
    let bytes = &bytes[at..at + 32];
    // SAFETY: the slice has the 32 bytes that are read.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[target_feature(enable = "avx2")]
fn find(probes: &Probes<'_>, haystack: &[u8], mut at: usize) -> Option<usize> {
    let columns = [probes.columns[0].min(REACH), probes.columns[1].min(REACH), probes.columns[2].min(REACH)];
    let tables = |probe: usize| {
        let both = load(probes.nibbles, 32 * probe);
        (_mm256_permute2x128_si256::<0x00>(both, both), _mm256_permute2x128_si256::<0x11>(both, both))
    };
    let (tables, nibble) = ([tables(0), tables(1), tables(2)], _mm256_set1_epi8(0x0F));
    // A bit for each of the 32 points from the second byte of `block`.
    let hits = |block: &[u8; BLOCK]| {
        let strings = |probe: usize| {
            let bytes = load(block, columns[probe]);
            let low = _mm256_shuffle_epi8(tables[probe].0, _mm256_and_si256(bytes, nibble));
            let high = _mm256_shuffle_epi8(tables[probe].1, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble));
            _mm256_and_si256(low, high)
        };
        let all = _mm256_and_si256(_mm256_and_si256(strings(0), strings(1)), strings(2));
        !(_mm256_movemask_epi8(_mm256_cmpeq_epi8(all, _mm256_setzero_si256())) as u32)
    };

    while at < haystack.len() {
        let mut rest = haystack.get(at.wrapping_sub(1)..).unwrap_or_default();
        let mut blocks = usize::MAX;
        if let (Some(&first), Some(&last)) = (probes.gate.first(), probes.gate.last()) {
            let skipped = gate(rest.get(columns[0]..).unwrap_or_default(), first, last);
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
fn gate(bytes: &[u8], first: u8, last: u8) -> usize {
    let (first, last) = (_mm256_set1_epi8(first as i8), _mm256_set1_epi8(last as i8));
    let mut rest = bytes;
    while let Some((chunk, after)) = rest.split_first_chunk::<128>() {
        let equal = |at: usize| {
            _mm256_or_si256(_mm256_cmpeq_epi8(load(chunk, at), first), _mm256_cmpeq_epi8(load(chunk, at), last))
        };
        let any = _mm256_or_si256(_mm256_or_si256(equal(0), equal(32)), _mm256_or_si256(equal(64), equal(96)));
        if _mm256_movemask_epi8(any) != 0 {
            break;
        }
        rest = after;
    }
    bytes.len() - rest.len()
}

/// The block for the points from `at`, where it overhangs the haystack.
fn padded(haystack: &[u8], at: usize) -> [u8; BLOCK] {
    let (mut block, missing) = ([0; BLOCK], usize::from(at == 0));
    let bytes = haystack.get(at + missing - 1..).unwrap_or_default();
    let count = bytes.len().min(BLOCK - missing);
    block[missing..missing + count].copy_from_slice(&bytes[..count]);
    block
}
