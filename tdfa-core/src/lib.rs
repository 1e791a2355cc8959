//! The compiler behind the `tdfa` crate: patterns in, tagged automata out.
//!
//! It follows Borsotti and Trafimovich, "A closer look at TDFA" (2022), called "the paper" here.
//! [`compile`] runs the stages in order and returns a [`Plan`], which is plain data.
//!
//! This crate is an implementation detail of `tdfa`. Its interface may change in any release.
//!
//! Cargo builds procedural macros without optimisation, so the hot loops index slices in `while`
//! loops and keys are interned as words, where a release build could afford iterators and maps.
#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod alphabet;
mod compile;
mod determinize;
mod dot;
mod engine;
mod error;
mod explain;
mod expr;
mod fallback;
mod fixed_tags;
pub mod limits;
mod look;
mod minimize;
mod options;
pub mod plan;
mod registers;
mod syntax;
mod tdfa;
mod tnfa;
mod util;

pub use compile::compile;
pub use error::{Error, Origin, printable};
pub use explain::{Explanation, Stage, explain};
pub use options::{EngineChoice, History, Notation, Optimizations, Options, Target};
pub use plan::{Engine, Plan};
pub use regex_syntax::escape;
pub use syntax::literals;
