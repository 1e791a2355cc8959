//! Tests on a fixed number of bytes.

use super::load::chunk;
use super::target::block;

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
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_ranges<const N: usize>(bytes: &[u8], at: usize, firsts: &[u8; N], lasts: &[u8; N]) -> bool {
    let padded = |bytes: &[u8]| {
        let mut block = [0; 16];
        block[..N].copy_from_slice(&bytes[..N]);
        block
    };
    block::in_ranges(padded(&bytes[at..]), padded(firsts), padded(lasts))
}
