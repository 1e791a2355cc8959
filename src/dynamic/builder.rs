use super::Regex;
use std::fmt;
use std::ops::Range;
use std::prelude::rust_2024::*;
use tdfa_core::{History, Options};

/// Above the largest table that determinization makes, so by default only the built-in limits apply.
const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

/// Options for a [`Regex`].
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    options: Options,
}

impl RegexBuilder {
    /// A builder with every option off.
    #[must_use]
    pub fn new(pattern: &str) -> Self {
        Self {
            pattern: pattern.into(),
            options: Options { size_limit: Some(DEFAULT_SIZE_LIMIT), ..Options::default() },
        }
    }

    /// Leftmost-longest matching, with POSIX submatch rules.
    pub fn posix(&mut self, yes: bool) -> &mut Self {
        self.options.posix = yes;
        self
    }

    /// Keeps every match of every group, for [`Captures::history`](super::Captures::history).
    pub fn history(&mut self, yes: bool) -> &mut Self {
        self.options.history = if yes { History::All } else { History::None };
        self
    }

    /// Keeps the parse tree of groups, for [`Captures::tree`](super::Captures::tree).
    pub fn tree(&mut self, yes: bool) -> &mut Self {
        self.options.derivation = yes;
        self
    }

    /// The most bytes for the automata, 16 MiB by default. A TDFA that is larger gives way to TNFA
    /// simulation, and a TNFA that is larger is an error.
    pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
        self.options.size_limit = Some(bytes);
        self
    }

    /// Compiles the pattern.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, or past the size limit or one of the crate's [limits](crate#limits).
    pub fn build(&self) -> Result<Regex, Error> {
        Regex::compile(&self.pattern, &self.options).map_err(Error)
    }
}

/// Why a pattern was refused. It displays the cause, the place and the cure.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(tdfa_core::Error);

impl Error {
    /// The bytes of the pattern at fault, unless the fault is its size.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The same as `Display`, so that `unwrap` shows the carets.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
