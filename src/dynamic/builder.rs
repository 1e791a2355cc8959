//! The ways to compile a pattern at run time.

use super::regex::Regex;
use tdfa_core::History;

/// Declares a `RegexBuilder` for `$regex`, which `$wrap` makes of a compiled pattern, and the shorter ways to get one.
macro_rules! builder {
    ($(#[$doc:meta])* $regex:ty, $wrap:expr, bytes: $bytes:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct RegexBuilder {
            pattern: alloc::string::String,
            options: tdfa_core::Options,
        }

        impl RegexBuilder {
            /// A builder with the options of `Regex::new`.
            #[must_use]
            pub fn new(pattern: &str) -> Self {
                let options = tdfa_core::Options { bytes: $bytes, ..$crate::dynamic::Compiled::default_options() };
                Self { pattern: pattern.into(), options }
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

            /// The most bytes for the automata, 16 MiB by default. A TDFA that is larger gives way to the lazy
            /// engine, and a TNFA that is larger is an error. So are look-arounds that can take more steps for each byte
            /// than an eighth of this. The limit thus bounds the time for each byte of a haystack.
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

            /// Compiles the pattern.
            ///
            /// # Errors
            ///
            /// If the pattern is malformed, or past the size limit or one of the crate's [limits](crate#limits).
            pub fn build(&self) -> Result<$regex, $crate::dynamic::Error> {
                $crate::dynamic::Compiled::new(&self.pattern, &self.options).map($wrap)
            }
        }

        impl $regex {
            /// Compiles a pattern in the syntax of the `regex` crate. It needs the feature `dynamic`.
            ///
            /// # Errors
            ///
            /// As for [`RegexBuilder::build`].
            pub fn new(pattern: &str) -> Result<Self, $crate::dynamic::Error> {
                RegexBuilder::new(pattern).build()
            }
        }

        impl core::str::FromStr for $regex {
            type Err = $crate::dynamic::Error;

            fn from_str(pattern: &str) -> Result<Self, Self::Err> {
                Self::new(pattern)
            }
        }

        impl TryFrom<&str> for $regex {
            type Error = $crate::dynamic::Error;

            fn try_from(pattern: &str) -> Result<Self, Self::Error> {
                Self::new(pattern)
            }
        }

        impl TryFrom<alloc::string::String> for $regex {
            type Error = $crate::dynamic::Error;

            fn try_from(pattern: alloc::string::String) -> Result<Self, Self::Error> {
                Self::new(&pattern)
            }
        }
    };
}
pub(crate) use builder;

builder!(
    /// Options for a [`Regex`].
    Regex, Regex, bytes: false
);

impl RegexBuilder {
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
