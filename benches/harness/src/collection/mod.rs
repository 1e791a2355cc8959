//! Collections of other people's patterns: what they are, and the race on one of them.

pub mod entry;
mod haystack;
pub mod look_around;
pub mod model;
mod peers;
pub mod race;
pub mod report;
