//! Match types, iterators and executors that the `tdfa` crate's generated code calls.
//!
//! Use them through `tdfa`, whose documentation is the guide.
#![no_std]
#![deny(missing_docs, unsafe_code, clippy::undocumented_unsafe_blocks)]

#[cfg(target_pointer_width = "16")]
compile_error!(
    "tdfa needs a target with pointers of at least 32 bits, since its tables hold 32-bit offsets\n\
     help: build for a 32-bit or 64-bit target"
);

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each module imports only those above it. The blank lines keep rustfmt from sorting them.
mod hint;

mod offset;

mod utf8;

mod haystack;

#[doc(hidden)]
pub mod table;

mod vector;

mod record;

mod engine;

mod search;

mod found;

#[cfg(feature = "std")]
mod stream;

mod api;

mod generated;

pub use api::engine::Engine;
pub use api::iterators::{CaptureMatches, Matches, Split, SplitN};
pub use api::lex_error::{LexError, LexErrorKind};
pub use api::lexer::{Lex, LexWith, Lexer, PartialLexer};
pub use api::lexer_parts::{Filter, Skip, skip};
pub use api::like_logos;
pub use api::parse_error::ParseError;
pub use api::pattern::Pattern;
#[cfg(feature = "std")]
pub use api::stream::Stream;
pub use api::tag_pattern::TagPattern;
pub use found::captures::{Captures, SubCaptureMatches};
pub use found::matched::Match;
pub use found::names::CaptureNames;
pub use found::tags::Tags;
pub use haystack::Haystack;
pub use search::partial::Partial;
#[cfg(feature = "alloc")]
pub use {
    api::replace::{NoExpand, Replacer},
    found::history::{GroupHistory, Key, TagHistory, TagKey},
    found::tagged_string::{TaggedItem, TaggedString, TaggedStringIter},
    found::tree::{Children, Node},
    record::buffer::Buffer,
};

/// What generated code calls. Unstable: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::api::lexer_parts::Step;
    pub use crate::engine::attempt::{Accept, Attempt, CAPTURES, FIND, NO_RULE, Span, TEST, noting_stop};
    pub use crate::engine::backtracking::{Choices, FRESH, Failure};
    pub use crate::engine::lazy::Caches;
    pub use crate::engine::matcher::Matcher;
    pub use crate::engine::outline::Outline;
    pub use crate::engine::scratch::*;
    pub use crate::found::captures::{Fixed, Groups};
    pub use crate::found::inline_offsets::InlineOffsets;
    pub use crate::generated::{callbacks::*, calls::*, fields::*, locals};
    pub use crate::haystack::{bytes, is_boundary, optional_part, part};
    pub use crate::hint::unlikely;
    pub use crate::offset::{NIL, behind};
    pub use crate::record::interface::Record;
    pub use crate::search::{partial::partial, shared::search_by, strategy::search};
    pub use crate::table::byte_sets::{Ranges, bytes_in, bytes_not_in};
    pub use crate::table::set_filter::SetFilter;
    pub use crate::table::{alphabet::Alphabet, context::Look, subpattern::Subpattern, tables::Tables};
    pub use crate::utf8::{is_wide, utf8_start, utf8_width};
    pub use crate::vector::*;
    pub use crate::{
        __alloc_only as alloc_only, __pattern_methods as pattern_methods, __regex_interface as regex_interface,
        __result_impls as result_impls, __struct_interface as struct_interface, __tag_interface as tag_interface, *,
    };
    #[cfg(feature = "std")]
    pub use std::io::Read;
    #[cfg(feature = "alloc")]
    pub use {crate::found::history::HistoryLayout, alloc::borrow::Cow, alloc::vec::Vec};
    // The user's scope may have other meanings for the prelude's names.
    pub use core;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};
}
