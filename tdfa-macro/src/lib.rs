//! The procedural macros of the tdfa crate.
