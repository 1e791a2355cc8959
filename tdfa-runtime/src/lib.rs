//! Match types, iterators and executors that the `tdfa` crate's generated code calls.
//!
//! Use them through `tdfa`, whose documentation is the guide.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg), doc(auto_cfg(hide(feature = "matching"))))]
#![cfg_attr(not(feature = "matching"), allow(dead_code, reason = "the readers of tables are for matching"))]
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
#[cfg(feature = "matching")]
mod hint;

mod offset;

mod utf8;

#[cfg(feature = "matching")]
mod haystack;

#[doc(hidden)]
pub mod table;

#[cfg(feature = "matching")]
mod vector;

#[cfg(feature = "alloc")]
#[allow(unsafe_code)]
mod stack;

#[cfg(feature = "matching")]
mod record;

#[cfg(feature = "matching")]
#[allow(unsafe_code)]
mod slots;

#[cfg(feature = "matching")]
mod answers;

#[cfg(feature = "matching")]
mod call;

#[cfg(feature = "matching")]
#[allow(unsafe_code)]
mod scratch;

#[cfg(feature = "matching")]
mod search;

#[cfg(feature = "matching")]
mod choices;

#[cfg(feature = "matching")]
mod successive;

#[cfg(feature = "matching")]
mod found;

#[cfg(feature = "std")]
mod stream;

#[cfg(feature = "matching")]
mod api;

#[cfg(feature = "matching")]
mod generated;

// The boundary. All above is the small part, which generated code stands on.
#[cfg(feature = "matching")]
mod interpreter;

#[cfg(feature = "std")]
mod streaming;

#[cfg(feature = "std")]
pub use api::stream::{Segment, Stream};
#[cfg(feature = "matching")]
pub use {
    api::engine::Engine,
    api::iterators::{CaptureMatches, Matches, Split, SplitN},
    api::lex_error::{LexError, LexErrorKind},
    api::lexer::{Lex, LexWith, Lexer, PartialLexer},
    api::lexer_parts::{Filter, FilterResult, Skip, skip},
    api::like_logos,
    api::parse_error::ParseError,
    api::pattern::Pattern,
    api::tag_pattern::TagPattern,
    found::captures::{Captures, SubCaptureMatches},
    found::matched::Match,
    found::names::CaptureNames,
    found::tags::Tags,
    haystack::Haystack,
    search::partial::Partial,
};
#[cfg(feature = "alloc")]
pub use {
    api::replace::{NoExpand, Replacer, ReplacerRef},
    found::history::{GroupHistory, Key, TagHistory, TagKey},
    found::tagged_string::{TaggedItem, TaggedString, TaggedStringIter},
    found::tree::{Children, Node},
    record::buffer::Buffer,
};

/// What generated code calls. Unstable: it may change in any release.
#[cfg(feature = "matching")]
#[doc(hidden)]
pub mod __private {
    pub use crate::api::lexer_parts::{PendingTest, Step};
    pub use crate::call::{Attempt, Call, NO_RULE, Span};
    pub use crate::choices::{Choices, MAX_HAYSTACK};
    pub use crate::found::captures::{Fixed, Groups, StoredCaptures};
    pub use crate::found::tags::StoredTags;
    pub use crate::generated::{callbacks::*, calls::*, fields::*, locals, numbers::Proved};
    #[cfg(feature = "alloc")]
    pub use crate::generated::{
        lists::*,
        replacing::{Untyped, replacen},
    };
    pub use crate::haystack::{bytes, is_boundary, optional_part, part};
    pub use crate::hint::{seldom, unlikely};
    pub use crate::interpreter::*;
    pub use crate::offset::{NIL, behind};
    pub use crate::record::Buffer;
    pub use crate::scratch::with_slots;
    pub use crate::search::find::search;
    pub use crate::search::partial::{is_pending, partial};
    pub use crate::search::program::{Matcher, Program, Search, TableEngine};
    pub use crate::search::{state::SearchState, watch::Outline};
    pub use crate::slots::Slots;
    pub use crate::table::byte_sets::{Ranges, bytes_in, bytes_not_in};
    pub use crate::table::{
        alphabet::Alphabet, context::Look, prefilter::Prefilter, reach::Reach, search::Starts, search::Strategy,
        set_filter::SetFilter,
    };
    pub use crate::table::{
        keywords::Keywords, multipass::MultipassTdfa, registers::RegisterTdfa, subpattern::Subpattern,
        transitions::Dfas,
    };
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
    pub use core::ops::FnOnce;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};
}
