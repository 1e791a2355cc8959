//! What a match keeps beyond last offsets: histories, derivations and parse trees.

#[cfg(feature = "alloc")]
pub mod buffer;
pub mod interface;
#[cfg(feature = "alloc")]
pub mod tree;
