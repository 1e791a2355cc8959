//! The traits and iterators that users call, written once for every pattern.

pub mod engine;
pub mod iterators;
pub mod lexer;
pub mod pattern;
#[cfg(feature = "alloc")]
pub mod replace;
pub mod tag_pattern;
