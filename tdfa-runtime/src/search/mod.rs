//! Search: where in a haystack the first match starts.

mod allowance;
mod attempts;
mod candidates;
mod locator;
pub mod partial;
mod set_filter;
pub mod shared;
pub mod strategy;
