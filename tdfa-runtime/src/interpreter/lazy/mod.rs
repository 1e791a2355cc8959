//! Just-in-time determinization: states are built from the TNFA when a run first needs them, and kept.
//!
//! There are three automata. The *forward* one finds where a match ends, the *backward* one where it
//! starts, and a multi-pass TDFA its tags. All are ordinary transition tables with unknown cells.

mod backward;
mod cache;
#[cfg(feature = "std")]
mod follower;
mod forward;
mod place;
#[allow(unsafe_code)]
mod pool;
mod runs;
mod states;
#[cfg(target_has_atomic = "ptr")]
mod thread;

#[cfg(feature = "std")]
pub(crate) use follower::new_follower;
pub use runs::Caches;
