//! Match types, iterators and executors that the `tdfa` crate's generated code calls.
//!
//! Use them through `tdfa`, whose documentation is the guide.
#![no_std]
#![deny(missing_docs, unsafe_code, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod alphabet;
mod blob;
mod engine;
mod haystack;
mod lexer;
mod macros;
mod record;
mod regex;
mod search;
mod tags;
mod vector;

pub use engine::Engine;
pub use haystack::Haystack;
pub use lexer::{Lex, LexError, LexErrorKind, Lexer};
#[cfg(feature = "alloc")]
pub use record::{
    Buffer, Children, GroupHistory, Key, Node, TagHistory, TagKey, TaggedItem, TaggedString, TaggedStringIter,
};
pub use regex::{CaptureMatches, CaptureNames, Captures, Match, Matches, Pattern, Split, SplitN, SubCaptureMatches};
#[cfg(feature = "alloc")]
pub use regex::{NoExpand, Replacer};
pub use tags::{TagPattern, Tags};

/// What generated code calls. Unstable: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::alphabet::{Alphabet, utf8_start, utf8_width};
    pub use crate::engine::{
        Accept, Attempt, CAPTURES, FIND, Multipass, NIL, NO_RULE, Nfa, Scratch, TEST, Tables, behind, unlikely,
        with_stack,
    };
    pub use crate::haystack::{bytes, is_boundary, optional_part, part};
    pub use crate::lexer::{Step, parse};
    pub use crate::record::Record;
    pub use crate::regex::{Fixed, Groups};
    pub use crate::search::{Prefilter, Span};
    pub use crate::vector::*;
    pub use crate::{
        __alloc_only as alloc_only, __pattern_methods as pattern_methods, __tag_pattern_methods as tag_pattern_methods,
    };
    pub use crate::{__result_impls as result_impls, *};
    #[cfg(feature = "alloc")]
    pub use crate::{engine::with_heap, record::Kept};
    #[cfg(feature = "alloc")]
    pub use alloc::{borrow::Cow, vec::Vec};
    pub use core;

    /// The names that generated code uses bare, in case the user's module has other meanings for them.
    pub mod prelude {
        pub use core::option::Option::{self, None, Some};
        pub use core::primitive::{bool, str, u8, usize};
        pub use core::result::Result::{Err, Ok};
    }
}
