//! Routines that test many bytes at once. Each has a portable twin.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
pub(crate) mod avx2;
mod chain;
#[cfg(test)]
mod entered;
mod load;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
pub(crate) mod portable;
mod run;
mod skip;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
#[allow(unsafe_code)]
pub(crate) mod sse2;
mod target;
#[cfg(test)]
mod tests;

pub use chain::{has, in_ranges, within};
pub use load::{chunk, up_to};
pub use run::{KnownStops, Run};
pub use skip::{skip_back, skip_few};
pub(crate) use target::widest::{find_probes, find_run, skip_nibbles};
