//! The format of every table that the compiler writes and the runtime reads.
//!
//! A table is a byte string, since rustc reads one long literal far more quickly than as many
//! numbers. Each is declared once with `table!`, which derives both its reader and its writer. A
//! packed word has a type of its own, with its bits drawn above it.

pub mod alphabet;
pub mod byte_sets;
pub mod character_map;
pub mod context;
pub mod keywords;
pub mod look_around;
pub mod multipass;
pub mod nfa;
pub mod prefilter;
pub mod reach;
pub mod registers;
pub mod results;
#[cfg(test)]
mod round_trips;
pub mod search;
pub mod set_filter;
pub mod subpattern;
pub mod tags;
pub mod transitions;
pub mod words;
