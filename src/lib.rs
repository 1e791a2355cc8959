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
pub mod dynamic;

mod erased;

#[cfg(feature = "dynamic")]
mod builders;

mod macros;

pub use erased::{captures::RegexCaptures, regex::text::Regex};
#[doc = include_str!("lexer.md")]
pub use tdfa_macro::Lexer;
#[doc = include_str!("parse.md")]
pub use tdfa_macro::Parse;
#[cfg(feature = "std")]
pub use tdfa_runtime::Stream;
#[cfg(feature = "alloc")]
pub use tdfa_runtime::{
    Buffer, Children, GroupHistory, Key, NoExpand, Node, Replacer, TagHistory, TagKey, TaggedItem, TaggedString,
    TaggedStringIter,
};
pub use tdfa_runtime::{
    CaptureMatches, CaptureNames, Captures, Engine, Filter, FilterResult, Haystack, Lex, LexError, LexErrorKind,
    LexWith, Lexer, Match, Matches, ParseError, Partial, PartialLexer, Pattern, Skip, Split, SplitN, SubCaptureMatches,
    TagPattern, Tags, skip,
};
#[cfg(feature = "dynamic")]
pub use {
    builders::text::RegexBuilder,
    dynamic::{Error, escape},
};

/// The types for patterns with the option `bytes`, named as in `regex::bytes`.
pub mod bytes {
    #[cfg(feature = "alloc")]
    pub use crate::NoExpand;
    #[cfg(feature = "dynamic")]
    pub use crate::builders::bytes::RegexBuilder;
    pub use crate::erased::regex::bytes::Regex;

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
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::interpreter::{Found, Interpreter};
    pub use crate::erased::{
        compiled::{Compiled, OutlineFn},
        set::Set,
    };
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
