//! The state of a search in a reader.

mod progress;
pub mod searcher;
#[allow(unsafe_code)]
mod window;
