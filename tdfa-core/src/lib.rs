//! The compiler behind the tdfa crate: patterns in, tagged automata out.

mod options;
pub use options::*;
