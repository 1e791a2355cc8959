//! Routines that test many bytes at once. Each has a portable twin.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
mod avx2;
mod chain;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
mod portable;
mod ranges;
mod skip;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
mod sse2;
#[cfg(test)]
mod tests;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable"))))]
use portable::{self as block, self as widest};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
use {avx2 as widest, sse2 as block};

pub use chain::*;
pub use ranges::{Ranges, bytes_in, bytes_not_in};
pub use skip::*;
pub(crate) use widest::find_probes;
