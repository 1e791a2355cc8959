//! The state of a search in a reader.

pub mod progress;
#[allow(unsafe_code)]
pub mod window;
