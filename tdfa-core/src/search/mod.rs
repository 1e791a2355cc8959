//! How to search: where a match can start, and what keeps the search linear.

pub(crate) mod anchors;
mod backward;
mod buckets;
pub(crate) mod locator;
pub(crate) mod needs;
mod point;
mod point_table;
mod prefixes;
pub(crate) mod routes;
mod screen;
pub(crate) mod set_filter;
