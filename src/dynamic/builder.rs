//! The one builder, and what it can build.

use super::regex;
use super::set::{bytes::RegexSet as BytesSet, text::RegexSet};
use crate::erased::program::Program;
use crate::erased::regex::{bytes::Regex as BytesRegex, text::Regex};
use crate::just_in_time::{compiled::Compiled, error::Error};
use std::marker::PhantomData;
use std::prelude::rust_2024::*;
use tdfa_core::{History, Options};

/// Options for what is compiled at run time: a pattern or a set, for `str` or for bytes. Each has an alias, such as
/// [`tdfa::RegexBuilder`](crate::RegexBuilder).
#[derive(Clone, Debug)]
pub struct Builder<R> {
    patterns: Vec<String>,
    options: Options,
    result: PhantomData<fn() -> R>,
}

impl<R> Builder<R> {
    fn of(patterns: impl IntoIterator<Item: AsRef<str>>, bytes: bool) -> Self {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().to_owned()).collect();
        Self { patterns, options: Options { bytes, ..Compiled::default_options() }, result: PhantomData }
    }

    /// The flag `i`: letters match in either case.
    pub fn case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.case_insensitive = yes;
        self
    }

    /// The flag `m`: `^` and `$` match at each line.
    pub fn multi_line(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.multi_line = yes;
        self
    }

    /// The flag `s`: `.` matches `\n`.
    pub fn dot_matches_new_line(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.dot_matches_new_line = yes;
        self
    }

    /// The flag `R`: `\r\n` ends a line too.
    pub fn crlf(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.crlf = yes;
        self
    }

    /// The byte that ends a line for `.`, and for `^` and `$` under the flag `m`. It is `\n` by default, and
    /// [`crlf`](Self::crlf) overrides it. One above 0x7F needs a pattern for `&[u8]`.
    pub fn line_terminator(&mut self, byte: u8) -> &mut Self {
        self.options.dialect.line_terminator = Some(byte);
        self
    }

    /// The flag `U`: `*` is lazy, and `*?` greedy.
    pub fn swap_greed(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.swap_greed = yes;
        self
    }

    /// The flag `x`: white space is ignored, and `#` starts a comment.
    pub fn ignore_whitespace(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.ignore_whitespace = yes;
        self
    }

    /// The flag `u`, which is on by default: classes and case follow Unicode.
    pub fn unicode(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.ascii = !yes;
        self
    }

    /// Reads `\141` as a character in octal.
    pub fn octal(&mut self, yes: bool) -> &mut Self {
        self.options.dialect.octal = yes;
        self
    }

    /// Leftmost-longest matching, with POSIX submatch rules.
    pub fn posix(&mut self, yes: bool) -> &mut Self {
        self.options.posix = yes;
        self
    }

    /// The most bytes for the automata, 16 MiB by default. An engine that is larger gives way to the lazy
    /// engine, and a TNFA that is larger, with its look-arounds, is an error. The limit thus bounds the time for each byte of a haystack.
    pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
        self.options.size_limit = Some(bytes);
        self
    }

    /// The most bytes for a cache of the states that are built while matching, as the option
    /// [`cache_limit`](crate#caches) of the macros sets it.
    pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
        self.options.cache_bytes = Some(bytes.min(tdfa_core::limits::MAX_CACHE_BYTES));
        self
    }

    /// Lowers the [limit](crate#limits) on nesting, which is counted as in `regex`.
    pub fn nest_limit(&mut self, levels: u32) -> &mut Self {
        self.options.dialect.nest_limit = Some(levels);
        self
    }
}

impl Builder<regex::Regex> {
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
}

/// The ways to get a `$regex`, which `$wrap` makes of a compiled pattern.
macro_rules! builds_pattern {
    ($regex:ty, $wrap:expr, bytes: $bytes:literal) => {
        impl Builder<$regex> {
            /// A builder with the options of `Regex::new`.
            #[must_use]
            pub fn new(pattern: &str) -> Self {
                Self::of([pattern], $bytes)
            }

            /// Compiles the pattern.
            ///
            /// # Errors
            ///
            /// If the pattern is malformed, or past the size limit or one of the crate's [limits](crate#limits).
            pub fn build(&self) -> Result<$regex, Error> {
                Compiled::new(&self.patterns[0], &self.options).map($wrap)
            }
        }

        impl $regex {
            /// Compiles a pattern in the syntax of the `regex` crate. It needs the feature `dynamic`.
            ///
            /// # Errors
            ///
            /// If the pattern is malformed, or past one of the crate's [limits](crate#limits).
            pub fn new(pattern: &str) -> Result<Self, Error> {
                Builder::<Self>::new(pattern).build()
            }
        }

        impl std::str::FromStr for $regex {
            type Err = Error;

            fn from_str(pattern: &str) -> Result<Self, Error> {
                Self::new(pattern)
            }
        }

        impl TryFrom<&str> for $regex {
            type Error = Error;

            fn try_from(pattern: &str) -> Result<Self, Error> {
                Self::new(pattern)
            }
        }

        impl TryFrom<String> for $regex {
            type Error = Error;

            fn try_from(pattern: String) -> Result<Self, Error> {
                Self::new(&pattern)
            }
        }
    };
}

builds_pattern!(Regex, |compiled| Regex(Program::Dynamic(compiled)), bytes: false);
builds_pattern!(BytesRegex, |compiled| BytesRegex(Program::Dynamic(compiled)), bytes: true);
builds_pattern!(regex::Regex, regex::Regex::of, bytes: false);

/// The ways to get a `$set`.
macro_rules! builds_set {
    ($set:ty, bytes: $bytes:literal) => {
        impl Builder<$set> {
            /// A builder with the options of `RegexSet::new`. Each option holds for each pattern alone, limits too.
            #[must_use]
            pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Self {
                Self::of(patterns, $bytes)
            }

            /// Compiles the patterns.
            ///
            /// # Errors
            ///
            /// That of the first pattern which is malformed or past a limit, with its index.
            pub fn build(&self) -> Result<$set, Error> {
                <$set>::compile(&self.patterns, &self.options)
            }
        }

        impl $set {
            /// Compiles patterns in the syntax of the `regex` crate.
            ///
            /// # Errors
            ///
            /// That of the first pattern which is malformed or past one of the crate's [limits](crate#limits), with its index.
            pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Result<Self, Error> {
                Builder::<Self>::new(patterns).build()
            }

            /// The set with no pattern, which matches nothing.
            #[must_use]
            pub fn empty() -> Self {
                Self::new([""; 0]).expect("no pattern is wrong")
            }
        }

        impl Default for $set {
            fn default() -> Self {
                Self::empty()
            }
        }
    };
}

builds_set!(RegexSet, bytes: false);
builds_set!(BytesSet, bytes: true);
