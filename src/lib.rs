#![doc = include_str!("guide.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "dynamic")]
extern crate std;

// Each module imports only those above it. The blank lines keep rustfmt from sorting them.
#[cfg(feature = "dynamic")]
mod just_in_time;

mod erased;

#[cfg(feature = "dynamic")]
pub mod dynamic;

mod macros;

#[cfg(feature = "dynamic")]
pub use dynamic::{Error, escape, set::text::RegexSet};
pub use erased::{captures::RegexCaptures, regex::text::Regex};
#[doc = include_str!("lexer.md")]
pub use tdfa_macro::Lexer;
#[doc = include_str!("parse.md")]
pub use tdfa_macro::Parse;
#[cfg(feature = "alloc")]
pub use tdfa_runtime::{
    Buffer, Children, GroupHistory, Key, NoExpand, Node, Replacer, ReplacerRef, TagHistory, TagKey, TaggedItem,
    TaggedString, TaggedStringIter,
};
pub use tdfa_runtime::{
    CaptureMatches, CaptureNames, Captures, Engine, Filter, FilterResult, Haystack, Lex, LexError, LexErrorKind,
    LexWith, Lexer, Match, Matches, ParseError, Partial, PartialLexer, Pattern, Skip, Split, SplitN, SubCaptureMatches,
    TagPattern, Tags, skip,
};
#[cfg(feature = "std")]
pub use tdfa_runtime::{Segment, Stream};

/// Options for a [`Regex`] that is compiled at run time. It needs the feature `dynamic`.
///
/// ```
/// let re = tdfa::RegexBuilder::new("^pink").case_insensitive(true).multi_line(true).build()?;
/// assert!(re.is_match("red\nPINK"));
/// # Ok::<(), tdfa::Error>(())
/// ```
#[cfg(feature = "dynamic")]
pub type RegexBuilder = dynamic::Builder<Regex>;

/// Options for a [`RegexSet`]. It needs the feature `dynamic`.
#[cfg(feature = "dynamic")]
pub type RegexSetBuilder = dynamic::Builder<RegexSet>;

/// The types for patterns with the option `bytes`, named as in `regex::bytes`.
pub mod bytes {
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::set::bytes::RegexSet;
    pub use crate::erased::regex::bytes::Regex;
    #[cfg(feature = "alloc")]
    pub use crate::{NoExpand, ReplacerRef};

    /// Options for a [`Regex`] that is compiled at run time. It needs the feature `dynamic`.
    #[cfg(feature = "dynamic")]
    pub type RegexBuilder = crate::dynamic::Builder<Regex>;
    /// Options for a [`RegexSet`]. It needs the feature `dynamic`.
    #[cfg(feature = "dynamic")]
    pub type RegexSetBuilder = crate::dynamic::Builder<RegexSet>;
    /// The part of a `[u8]` that a pattern or a group matched.
    pub type Match<'h> = crate::Match<'h, [u8]>;
    /// The groups of one match in a `[u8]`.
    pub type Captures<'h> = crate::Captures<'h, [u8]>;
    /// The groups of one match of a [`Regex`] or a set, as a value.
    pub type RegexCaptures<'h> = crate::RegexCaptures<'h, [u8]>;
}

/// What a program that was written for logos imports in its place: `use tdfa::like_logos as logos;`.
pub mod like_logos {
    /// For the option `crate`, whose path leads here.
    #[doc(hidden)]
    pub use crate::__private;
    pub use tdfa_macro::Lexer;
    /// Derives a lexer from the attributes of logos 0.16.
    ///
    /// It is [`derive(Lexer)`](macro@crate::Lexer) with the option `like_logos`, and reads `#[logos(...)]` too. As in logos, a
    /// lazy quantifier is greedy, and a rule that can never win is no error.
    ///
    /// ```
    /// use tdfa::like_logos as logos;
    /// use logos::Logos;
    ///
    /// #[derive(Logos, Debug, PartialEq)]
    /// #[logos(skip r"\s+", error(usize, |lex| lex.span().start))]
    /// enum Token {
    ///     #[token("select", ignore(ascii_case))]
    ///     Select,
    /// }
    ///
    /// assert!(Token::lexer("SELECT ?").eq([Ok(Token::Select), Err(7)]));
    /// ```
    pub use tdfa_macro::Logos;
    pub use tdfa_runtime::like_logos::{Lexer, Logos, PartialLexer, Source, Span, SpannedIter};
    pub use tdfa_runtime::{Filter, FilterResult, Skip, skip};

    /// Where logos has its trait of this name too.
    pub mod source {
        pub use super::Source;
    }
}

/// What generated code and this project's tests call. Unstable: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::erased::{
        compiled::{Compiled, OutlineFn},
        set::Set,
    };
    #[cfg(feature = "dynamic")]
    pub use crate::just_in_time::interpreter::Interpreter;
    pub use crate::{__expand as expand, __set_interface as set_interface};
    pub use tdfa_macro::{expand_call, pieces};
    pub use tdfa_runtime::__private::*;
}

/// Runs the snippets of the README and the docs as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/from-regex.md")]
#[doc = include_str!("../docs/lexers.md")]
struct Snippets;
