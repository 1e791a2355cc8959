//! Collections of other people's patterns: what they are, and the race on one of them.

pub mod entry;
pub mod haystack;
pub mod look_around;
pub mod model;
pub(crate) mod peers;
pub mod race;
pub mod report;
pub mod run_time;
