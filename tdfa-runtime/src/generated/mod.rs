//! The parts of generated code that are the same for every pattern.

pub mod calls;
pub mod locals;
mod macros;
