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
#![cfg_attr(not(feature = "ahead-of-time"), allow(dead_code, unused_imports, reason = "that is for the macros"))]

// Each module imports only those above it. The blank lines keep rustfmt from sorting them.
mod util;

mod error;

pub mod limits;

mod options;

mod look;

mod expr;

mod frequency;

mod syntax;

mod reach;

mod proof;

mod alphabet;

mod fixed_tags;

mod tnfa;

mod analysis;

mod determinize;

mod registers;

pub mod code;

mod tables;

pub mod backtrack;

mod search;

mod asking;

mod keywords;

mod choice;

pub mod plan;

mod assemble;

mod compile;

mod set;

mod explain;

#[cfg(test)]
mod tests;

pub use compile::compile;
pub use error::{Error, Origin, printable};
pub use options::{Dialect, EngineChoice, History, Notation, Optimizations, Options, RuleOptions, Target};
pub use plan::{Engine, Plan};
pub use regex_syntax::escape;
pub use set::{SetPlan, compile_set};
#[cfg(feature = "ahead-of-time")]
pub use {
    compile::{compile_lexer, compile_together, group_counts, groups, hidden_rules, least_lengths, token_winners},
    explain::{Explanation, Stage, explain},
    syntax::{check_piece, literals, warnings},
};
