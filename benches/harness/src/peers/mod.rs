//! The engines that `tdfa` is raced against.

pub mod generated;
mod libraries;
pub mod sets;
mod syntax;

pub use libraries::{pcre2, regex};
