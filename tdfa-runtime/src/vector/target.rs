//! The back ends for this target: `block` tests 16 bytes in line, and `widest` runs the long loops.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable"))))]
pub(crate) use super::portable::{self as block, self as widest};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
pub(crate) use super::{avx2 as widest, sse2 as block};
