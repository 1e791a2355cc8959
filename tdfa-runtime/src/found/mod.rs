//! What a match gives the user: its place, its groups or tags, and their histories.

pub mod captures;
#[cfg(feature = "alloc")]
pub mod history;
pub mod matched;
pub mod names;
#[cfg(feature = "alloc")]
pub mod tagged_string;
pub mod tags;
#[cfg(feature = "alloc")]
mod template;
#[cfg(feature = "alloc")]
pub mod tree;
