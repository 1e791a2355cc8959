//! A pattern as code that backtracks, for when its TDFA would be too large.
//!
//! A TDFA follows all paths at once, so a loose field such as `.*?`, which stays alive to the end of the
//! line, multiplies the states of all the fields after it. On real text the preferred path nearly always
//! wins. This code follows that path alone, and its size is that of the pattern.
//!
//! It leaves a choice only where the next byte allows both ways, skips runs by vectors, and hands each
//! intricate part that has no tags, such as an IP address, to a small DFA.

mod builder;
mod follow;
mod program;
mod subpattern;

pub(crate) use builder::{applies, is_row_of_fields, plan};
pub use program::{Backtracker, Guard, Instruction, Label, Symbols};
