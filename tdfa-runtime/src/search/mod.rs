//! Search: where in a haystack the first match starts.

mod attempts;
mod candidates;
mod one_pass;
pub mod strategy;
