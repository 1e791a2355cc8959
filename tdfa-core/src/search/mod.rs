//! How to search: where a match can start, and what keeps the search linear.

mod anchors;
mod backward;
mod futile;
pub(crate) mod locator;
pub(crate) mod prefilter;
mod prefixes;
mod probes;
