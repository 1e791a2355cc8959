//! Routines that test many bytes at once. Each has a portable twin.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
mod avx2;
mod chain;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
mod portable;
mod skip;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
mod sse2;
#[cfg(test)]
mod tests;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable"))))]
use portable::{self as block, self as search};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
use {avx2 as search, sse2 as block};

pub use chain::*;
pub(crate) use search::find_probes;
pub use skip::*;

/// Bytes to pass over, packed to be a const parameter: up to seven inclusive ranges, their count,
/// and whether they list the bytes to stop at instead.
pub type ByteSet = u128;

/// The bytes in any of `ranges`.
pub const fn bytes_in(ranges: &[(u8, u8)]) -> ByteSet {
    let (mut packed, mut index) = ([0; 16], 0);
    while index < ranges.len() {
        (packed[2 * index], packed[2 * index + 1]) = ranges[index];
        index += 1;
    }
    packed[14] = ranges.len() as u8;
    u128::from_le_bytes(packed)
}

/// The bytes in none of `ranges`.
pub const fn bytes_not_in(ranges: &[(u8, u8)]) -> ByteSet {
    bytes_in(ranges) | 1 << 120
}

/// A `ByteSet`, taken apart at compile time.
struct Unpacked<const SET: ByteSet>;

impl<const SET: ByteSet> Unpacked<SET> {
    const BOUNDS: [u8; 16] = SET.to_le_bytes();
    const RANGES: usize = Self::BOUNDS[14] as usize;
    const NEGATED: bool = Self::BOUNDS[15] != 0;
}
