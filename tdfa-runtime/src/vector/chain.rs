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

/// Whether each of up to 16 bytes from `at` is within its own inclusive range of some layer: its firsts, and its lasts.
#[inline]
pub fn in_ranges<const N: usize, const LAYERS: usize>(
    bytes: &[u8],
    at: usize,
    layers: [[&[u8; N]; 2]; LAYERS],
) -> bool {
    let (v, bytes) = (BASELINE, padded::<N>(&bytes[at..]));
    let (mut inside, mut layer) = (v.splat(0), 0);
    while layer < LAYERS {
        let [firsts, lasts] = layers[layer];
        inside = v.or(inside, v.within(v.load(&bytes), v.load(&padded::<N>(firsts)), v.load(&padded::<N>(lasts))));
        layer += 1;
    }
    !v.any(v.not(inside))
}

/// The same for 16 bytes, with ranges that are no constants.
#[cfg(feature = "dynamic")]
#[inline(always)]
pub(crate) fn in_layers(bytes: &[u8; 16], first: &[[u8; 16]; 2], others: &[[[u8; 16]; 2]]) -> bool {
    let (v, bytes) = (BASELINE, BASELINE.load(bytes));
    let within = |[firsts, lasts]: &[[u8; 16]; 2]| v.within(bytes, v.load(firsts), v.load(lasts));
    !v.any(v.not(others.iter().fold(within(first), |inside, layer| v.or(inside, within(layer)))))
}

/// Whether one of the 16 bytes from `at`, or of what there is of them, is above 0x7F.
#[cfg(feature = "dynamic")]
#[inline(always)]
pub(crate) fn has_high_byte(haystack: &[u8], at: usize) -> bool {
    let bytes = chunk(haystack, at).copied().unwrap_or_else(|| super::load::padded(&haystack[at..]));
    u128::from_ne_bytes(bytes) & u128::from_ne_bytes([0x80; 16]) != 0
}

#[inline(always)]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; 16] {
    let mut block = [0; 16];
    block[..N].copy_from_slice(&bytes[..N]);
    block
}
