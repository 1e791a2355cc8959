#![doc = include_str!("guide.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

#[cfg(feature = "dynamic")]
extern crate std;

#[cfg(feature = "dynamic")]
pub mod dynamic;
mod macros;

#[doc = include_str!("lexer.md")]
pub use tdfa_macro::Lexer;
#[cfg(feature = "alloc")]
pub use tdfa_runtime::{
    Buffer, Children, GroupHistory, Key, NoExpand, Node, Replacer, TagHistory, TagKey, TaggedItem, TaggedString,
    TaggedStringIter,
};
pub use tdfa_runtime::{
    CaptureMatches, CaptureNames, Captures, Engine, Haystack, Lex, LexError, LexErrorKind, Lexer, Match, Matches,
    Pattern, Split, SplitN, SubCaptureMatches, TagPattern, Tags,
};

/// The result types of patterns with the option `bytes`, named as in `regex::bytes`.
pub mod bytes {
    #[cfg(feature = "alloc")]
    pub use crate::NoExpand;

    /// The part of a `[u8]` that a pattern or a group matched.
    pub type Match<'h> = crate::Match<'h, [u8]>;
    /// The groups of one match in a `[u8]`.
    pub type Captures<'h> = crate::Captures<'h, [u8]>;
}

/// What generated code and this project's tests call. Unstable: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__derive_lexer as derive_lexer;
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::interpreter::{Found, Interpreter};
    pub use tdfa_macro::{implement_lex, regex, tdfa};
    pub use tdfa_runtime::__private::*;
}

/// Runs the snippets of the README and the docs as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/from-regex.md")]
#[doc = include_str!("../docs/lexers.md")]
struct Snippets;
