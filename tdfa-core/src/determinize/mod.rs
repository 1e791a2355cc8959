//! Determinization (the paper's algorithm 3) and backlinks (its algorithm 8).
//!
//! The powerset construction here yields the multi-pass TDFA. Register assignment then follows
//! its backlinks to make the TDFA with registers, so each closure is computed once for both.
//!
//! A state is known by its *kernel*: the TNFA states just after a symbol, in order of precedence.
//! They are the paper's unique origins. The tags of their closure are the lookahead tags, which
//! take effect on the way out of the state.

mod automaton;
mod backlinks;
mod closure;
mod columns;
mod contest;
mod deferring;
mod fallback;
mod forks;
mod powerset;
mod sequences;
mod shadowed;

pub use automaton::StateId;
pub(crate) use automaton::{Automaton, Edge, Fork, State};
pub(crate) use backlinks::{Backlink, Backlinks, Multipass};
pub(crate) use contest::Contest;
pub(crate) use deferring::determinize_deferring;
pub(crate) use fallback::place_backups;
pub(crate) use powerset::{check_state_count, determinize};
pub(crate) use sequences::SequenceId;
