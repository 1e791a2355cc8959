//! The state of a search in a reader.

pub(crate) mod follow;
pub(crate) mod progress;
pub mod searcher;
#[allow(unsafe_code)]
mod window;
