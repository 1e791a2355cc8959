//! Search: where in a haystack the first match starts.

mod attempts;
mod candidates;
mod locator;
mod set_filter;
pub mod shared;
pub mod strategy;
