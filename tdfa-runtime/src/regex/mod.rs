//! The interface of `regex!`, written once for every pattern.

mod captures;
mod iterators;
mod matched;
mod names;
mod pattern;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
mod template;

pub use captures::{Captures, Fixed, Groups, SubCaptureMatches};
pub use iterators::{CaptureMatches, Matches, Split, SplitN};
pub use matched::Match;
pub use names::CaptureNames;
pub(crate) use names::index_of;
pub use pattern::Pattern;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer};
