//! Patterns that are known only at run time.
//!
//! [`tdfa::Regex::new`](crate::Regex::new) is enough for most. This module adds histories and parse trees.
//!
//! [`Regex`] has the methods of a [`regex!`](crate::regex) struct and gives the same results. It
//! determinizes to a multi-pass TDFA when it is built, or, if that would be large, a state at a
//! time as it matches: see the [engines](crate#engines) `Multipass` and `Lazy`. Each thread keeps the
//! working memory of its last match, unless that was over 64 KiB.
//!
//! ```
//! use tdfa::dynamic::RegexBuilder;
//!
//! let row = RegexBuilder::new(r"^(?:(?<cell>\w+),?)*$").history(true).build()?;
//! let captures = row.captures("a,bc").unwrap();
//! assert_eq!(&captures["cell"], "bc");
//! assert!(captures.history("cell").map(|cell| cell.as_str()).eq(["a", "bc"]));
//! # Ok::<(), tdfa::dynamic::Error>(())
//! ```

mod builder;
mod captures;
mod compiled;
mod error;
pub(crate) mod interpreter;
mod regex;

pub use builder::RegexBuilder;
pub use captures::Captures;
pub use error::Error;
pub use regex::Regex;
pub(crate) use {builder::builder, compiled::Compiled};

/// A pattern that matches exactly `text`.
///
/// ```
/// assert_eq!(tdfa::dynamic::escape("1+1?"), r"1\+1\?");
/// ```
#[must_use]
pub fn escape(text: &str) -> std::string::String {
    tdfa_core::escape(text)
}
