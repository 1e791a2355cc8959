//! The primitives of each kind of processor, and the choice among them.
//!
//! `BASELINE` is what the target is sure to have, so it can run in line. `widest!` declares a function that runs
//! a routine on the best back end that this processor has.

mod interface;
#[allow(dead_code, reason = "where there are vectors, only the tests use it")]
pub(super) mod portable;

pub(crate) use interface::Vectors;

/// Expands the items after the first condition that holds.
macro_rules! first_of {
    (_ => { $($item:item)* }) => { $($item)* };
    ($condition:meta => { $($item:item)* } $($rest:tt)+) => {
        $(#[cfg($condition)] $item)*
        #[cfg(not($condition))]
        first_of!($($rest)+);
    };
}

// A target that forbids vectors, as kernels do, has none of these features.
first_of! {
    feature = "portable" => {
        mod fixed;
        pub(crate) use {fixed::widest, portable::{BASELINE, Portable as Baseline}};
        pub(super) const MAY_SHUFFLE: bool = false;
    }
    all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2") => {
        pub(crate) mod x86;
        pub(crate) use x86::{dispatch::widest, sse::{BASELINE, Sse2 as Baseline}};
        pub(super) const MAY_SHUFFLE: bool = true;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)) => {
        mod fixed;
        mod neon;
        pub(crate) use {fixed::widest, neon::{BASELINE, Neon as Baseline}};
        pub(super) const MAY_SHUFFLE: bool = true;
    }
    all(target_arch = "wasm32", target_feature = "simd128") => {
        mod fixed;
        mod simd128;
        pub(crate) use {fixed::widest, simd128::{BASELINE, Simd128 as Baseline}};
        pub(super) const MAY_SHUFFLE: bool = true;
    }
    _ => {
        mod fixed;
        pub(crate) use {fixed::widest, portable::{BASELINE, Portable as Baseline}};
        pub(super) const MAY_SHUFFLE: bool = false;
    }
}

const _: () = assert!(Baseline::WIDTH == 16, "generated code tests 16 bytes in line");

widest! {
    /// The name of the back end that runs the long loops.
    #[inline]
    pub fn back_end() -> &'static str = name;
}

fn name<V: Vectors>(_: V) -> &'static str {
    V::NAME
}
