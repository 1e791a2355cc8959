//! Search: where in a haystack the first match starts.

mod attempts;
mod candidates;
mod locator;
pub mod strategy;
