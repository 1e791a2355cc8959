//! The parts of generated code that are the same for every pattern.

pub mod callbacks;
pub mod calls;
pub mod fields;
mod keywords;
#[cfg(feature = "alloc")]
pub mod lists;
pub mod locals;
mod macros;
pub mod numbers;
#[cfg(feature = "alloc")]
pub mod replacing;
