//! Compiling at run time, for `tdfa::Regex`, sets and `dynamic` alike.

pub(crate) mod compiled;
pub(crate) mod error;
pub(crate) mod interpreter;
mod steps;
