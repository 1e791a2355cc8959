//! The parts of generated code that are the same for every pattern.

pub mod callbacks;
pub mod calls;
pub mod fields;
pub mod locals;
mod macros;
#[cfg(feature = "alloc")]
pub mod replacing;
