//! Skipping runs of bytes in a set. No load leaves the haystack: the last one overlaps.

use super::{ByteSet, block};

/// The first position from `at` on whose byte is not in `SET`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const SET: ByteSet>(haystack: &[u8], mut at: usize) -> usize {
    loop {
        let stops = stops_from::<SET>(haystack, at);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
}

/// Like `skip`, but over at most `limit` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_at_most<const SET: ByteSet>(haystack: &[u8], mut at: usize, mut limit: usize) -> usize {
    while limit > 16 && stops_from::<SET>(haystack, at) == 0 {
        (at, limit) = (at + 16, limit - 16);
    }
    at + (stops_from::<SET>(haystack, at) | 1 << limit.min(16)).trailing_zeros() as usize
}

/// A bit for each of the 16 positions from `at` that is not in `SET`, or is the end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stops_from<const SET: ByteSet>(haystack: &[u8], at: usize) -> u32 {
    let (base, bytes) = match haystack.len().checked_sub(16) {
        Some(last) => (at.min(last), *haystack[at.min(last)..].first_chunk().unwrap_or(&[0; 16])),
        None => return (block::stops::<SET>(short(haystack)) | u32::MAX << haystack.len()) >> at,
    };
    ((block::stops::<SET>(bytes) | 1 << 16) >> (at - base)) & 0xFFFF
}

/// Fewer than 16 bytes, padded with zeros.
#[inline]
fn short(bytes: &[u8]) -> [u8; 16] {
    let length = bytes.len();
    let value = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length));
        u128::from(u64::from_le_bytes(*first)) | u128::from(high) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))).into()
    } else {
        bytes.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte)).into()
    };
    value.to_le_bytes()
}
