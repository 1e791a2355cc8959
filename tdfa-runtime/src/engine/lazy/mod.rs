//! Just-in-time determinization: states are built from the TNFA when a run first needs them, and kept.
//!
//! There are three automata. The *forward* one finds where a match ends, the *backward* one where it
//! starts, and a multi-pass TDFA its tags. All are ordinary transition tables with unknown cells.

#[cfg(feature = "alloc")]
mod backward;
#[cfg(feature = "alloc")]
mod cache;
#[cfg(feature = "alloc")]
mod forward;
#[cfg(feature = "alloc")]
mod place;
#[cfg(feature = "alloc")]
#[allow(unsafe_code)]
mod pool;
#[cfg(feature = "alloc")]
mod runs;
#[cfg(feature = "alloc")]
mod states;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

#[cfg(feature = "alloc")]
pub use runs::{Caches, attempt, locate};
#[cfg(not(feature = "alloc"))]
pub use without_alloc::{Caches, attempt, locate};
