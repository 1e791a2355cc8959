//! How to search: where a match can start, and what keeps the search linear.

pub(crate) mod anchors;
mod backward;
mod buckets;
mod futile;
pub(crate) mod locator;
pub(crate) mod needs;
mod point;
pub(crate) mod prefilter;
mod prefixes;
mod probes;
mod screen;
pub(crate) mod set_filter;
