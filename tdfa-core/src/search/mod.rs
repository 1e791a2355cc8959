//! How to search: where a match can start, and what keeps the search linear.

pub(crate) mod anchors;
mod backward;
pub(crate) mod locator;
pub(crate) mod needs;
mod packed_pair;
mod point;
mod prefilter;
mod prefixes;
pub(crate) mod set_filter;
pub(crate) mod strategy;
mod teddy;
