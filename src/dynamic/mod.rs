//! Histories and parse trees, for patterns that are known only at run time.
//!
//! For all else, [`tdfa::Regex::new`](crate::Regex::new) is enough. The [`Regex`] here is that type with other captures.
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
mod regex;
pub(crate) mod set;
#[cfg(test)]
mod tests;

pub use crate::just_in_time::error::Error;
pub use builder::Builder;
pub use captures::Captures;
pub use regex::Regex;

/// Options for a [`Regex`]. Only this builder has `history` and `tree`.
pub type RegexBuilder = Builder<Regex>;

/// A pattern that matches exactly `text`.
///
/// ```
/// assert_eq!(tdfa::dynamic::escape("1+1?"), r"1\+1\?");
/// ```
#[must_use]
pub fn escape(text: &str) -> std::string::String {
    tdfa_core::escape(text)
}
