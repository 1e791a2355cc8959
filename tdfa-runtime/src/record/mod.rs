//! What a match keeps beyond last offsets: histories, derivations and parse trees.

#[cfg(feature = "alloc")]
pub mod buffer;
mod path_tag;
#[cfg(feature = "alloc")]
pub mod tree;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

#[cfg(feature = "alloc")]
pub use buffer::Buffer;
pub use path_tag::PathTag;
#[cfg(not(feature = "alloc"))]
pub use without_alloc::Buffer;
