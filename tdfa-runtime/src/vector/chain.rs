//! Tests on a fixed number of bytes.

use super::backend::{BASELINE, Vectors};
use super::load::chunk;

/// Whether a byte is in an inclusive range.
#[inline(always)]
pub fn within(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// Whether the bytes from `at` are `literal`.
#[inline]
pub fn has<const N: usize>(bytes: &[u8], at: usize, literal: &[u8; N]) -> bool {
    chunk(bytes, at) == Some(literal)
}

/// Whether each of up to 16 bytes from `at` is within its own inclusive range.
#[inline]
pub fn in_ranges<const N: usize>(bytes: &[u8], at: usize, firsts: &[u8; N], lasts: &[u8; N]) -> bool {
    let padded = |bytes: &[u8]| {
        let mut block = [0; 16];
        block[..N].copy_from_slice(&bytes[..N]);
        block
    };
    all_within(&padded(&bytes[at..]), &padded(firsts), &padded(lasts))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn all_within(bytes: &[u8; 16], firsts: &[u8; 16], lasts: &[u8; 16]) -> bool {
    let v = BASELINE;
    !v.any(v.not(v.within(v.load(bytes), v.load(firsts), v.load(lasts))))
}
