//! The traits and iterators that users call, written once for every pattern.

pub mod engine;
mod flag;
pub mod iterators;
pub mod lex_error;
pub mod lexer;
pub mod lexer_parts;
pub mod like_logos;
pub mod parse_error;
pub mod pattern;
#[cfg(feature = "alloc")]
pub mod replace;
#[cfg(feature = "std")]
pub mod stream;
pub mod tag_pattern;
