//! The large part of the runtime: all that runs from tables, with its caches and its simulation.
//!
//! Only the methods of a stream import it. A pattern reaches it through what its expansion names.

#[cfg(feature = "dynamic")]
mod backtracker;
mod backward_pass;
mod closure;
mod dfas;
#[cfg(feature = "alloc")]
mod lazy;
mod look_around;
mod multipass;
mod nfa;
mod outcome;
#[cfg(feature = "dynamic")]
#[allow(unsafe_code)]
mod owned;
mod registers;
mod simulation;
mod source;
#[cfg(feature = "dynamic")]
pub mod steps;
mod subpattern;
mod walk;
mod watch;
mod wide;

pub use dfas::{DfaLocator, read_back};
#[cfg(feature = "alloc")]
pub use lazy::Caches;
#[cfg(feature = "std")]
pub(crate) use lazy::new_follower;
pub use multipass::Multipass;
pub use nfa::NfaEngine;
#[cfg(feature = "dynamic")]
pub use owned::{LocatorPart, MatcherPart, OwnedFilter, OwnedProgram, Parts, SearchPart};
pub use registers::Registers;
pub use subpattern::FRESH;
pub use watch::advance_watch;
