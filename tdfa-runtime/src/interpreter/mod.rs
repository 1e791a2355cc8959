//! The large part of the runtime: all that runs from tables, with its caches and its simulation.
//!
//! No other module imports this one. A pattern reaches it only through what its expansion names.

mod backward_pass;
mod closure;
mod dfas;
#[cfg(feature = "alloc")]
mod lazy;
mod look_around;
mod multipass;
mod nfa;
mod outcome;
#[cfg(feature = "std")]
#[allow(unsafe_code)]
mod owned;
mod plain;
mod registers;
mod simulation;
mod source;
mod subpattern;
mod transitions;
mod watch;

pub use dfas::{DfaLocator, read_back};
#[cfg(feature = "alloc")]
pub use lazy::Caches;
pub use multipass::Multipass;
pub use nfa::NfaEngine;
#[cfg(feature = "std")]
pub use owned::{LocatorPart, MatcherPart, OwnedProgram, Parts};
pub use registers::Registers;
pub use subpattern::FRESH;
pub use watch::advance_watch;
