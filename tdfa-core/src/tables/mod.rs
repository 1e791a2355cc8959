//! Fills in the runtime's tables, whose formats are in `tdfa_runtime::table`.

pub(crate) mod alphabet;
pub(crate) mod automata;
mod look_around;
pub(crate) mod nfa;
pub(crate) mod tags;
pub(crate) mod words;
