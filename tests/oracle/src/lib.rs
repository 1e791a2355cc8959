//! Slow and plain matchers that say what the right answer is, and the cases to ask them about.

pub mod atomic;
pub mod backtrack;
pub mod derivation;
pub mod expanded;
pub mod expr;
pub mod generate;
pub mod inputs;
pub mod lexer;
pub mod look_around;
pub mod pike;
pub mod posix;
pub mod ranked;
pub mod records;
pub mod rng;
pub mod sets;
pub mod shared;
pub mod syntax;
