use super::compiled::{Compiled, default_options};
use super::error::Error;
use super::regex::Regex;
use std::prelude::rust_2024::*;
use tdfa_core::{History, Options};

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
        Self { pattern: pattern.into(), options: default_options() }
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

    /// The most bytes for the automata, 16 MiB by default. A TDFA that is larger gives way to the lazy
    /// engine, and a TNFA that is larger is an error. The [cache](crate#limits) has a limit of its own.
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
        Compiled::new(&self.pattern, &self.options).map(Regex)
    }
}
