//! What the methods of a `regex!` or `tdfa!` struct do.

use crate::engine::attempt::{CAPTURES, FIND, TEST, noting_stop};
use crate::engine::matcher::Matcher;
use crate::found::matched::Match;
use crate::haystack::Haystack;
use crate::haystack::sealed::Sealed;
use crate::offset::NIL;
#[cfg(feature = "alloc")]
use crate::record::buffer::Buffer;
use crate::record::interface::Record;
use crate::search::partial::is_pending;
use crate::search::strategy::search;

/// The tags of the pattern whose matches are `T`.
pub type TagsOf<'h, T> = <<T as Typed<'h>>::Matcher as Matcher>::Tags;
/// The record of the pattern whose matches are `T`.
pub type RecordOf<'h, T> = <<T as Typed<'h>>::Matcher as Matcher>::Record;

/// A pattern's own type of match, with its groups as fields.
pub trait Typed<'h>: Sized {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The pattern.
    type Matcher: Matcher;
    /// Its one value.
    const MATCHER: Self::Matcher;

    /// The match that an attempt has found.
    fn new(
        haystack: &'h Self::Haystack,
        start: usize,
        end: usize,
        tags: &TagsOf<'h, Self>,
        record: &mut RecordOf<'h, Self>,
    ) -> Self;
}

/// Whether a match starts at or after `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match_at<M: Matcher>(matcher: &M, haystack: &[u8], start: usize) -> bool {
    search::<M, TEST>(matcher, haystack, start, &mut matcher.unset_tags(), &mut Record::empty()).is_some()
}

/// The first match that starts at or after `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_at<'h, M: Matcher, H: Haystack + ?Sized>(
    matcher: &M,
    haystack: &'h H,
    start: usize,
) -> Option<Match<'h, H>> {
    let span = search::<M, FIND>(matcher, haystack.as_ref(), start, &mut matcher.unset_tags(), &mut Record::empty())?;
    Some(Match::new(haystack, span.start, span.end))
}

/// The groups of the first match that starts at or after `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn captures_at<'h, T: Typed<'h>>(
    haystack: &'h T::Haystack,
    start: usize,
    record: &mut RecordOf<'h, T>,
) -> Option<T> {
    let mut tags = T::MATCHER.unset_tags();
    let span = search::<T::Matcher, CAPTURES>(&T::MATCHER, haystack.as_ref(), start, &mut tags, record)?;
    Some(T::new(haystack, span.start, span.end, &tags, record))
}

/// The match that starts exactly at `start`, if it reaches `min_end`. Sets `stop` to about where reading stopped.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn match_at<'h, T: Typed<'h>>(
    haystack: &'h T::Haystack,
    start: usize,
    min_end: usize,
    stop: &mut usize,
    record: &mut RecordOf<'h, T>,
) -> Option<T> {
    if !haystack.is_boundary(start) {
        return None;
    }
    let mut tags = T::MATCHER.unset_tags();
    let attempt = T::MATCHER.match_at::<CAPTURES>(haystack.as_ref(), start, &mut tags, record);
    let accept = noting_stop(attempt, stop).filter(|accept| accept.end >= min_end)?;
    Some(T::new(haystack, start, accept.end, &tags, record))
}

/// Whether the longest match at the start is all of `input`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_full_match<M: Matcher>(matcher: &M, input: &[u8]) -> bool {
    let found = matcher.match_at::<FIND>(input, 0, &mut matcher.unset_tags(), &mut Record::empty());
    found.is_ok_and(|accept| accept.end == input.len())
}

/// The next token's rule, end and tags, for a lexer, or else how far it read. If the source is `PARTIAL`, that is nil
/// where more text could change the token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token_at<M: Matcher, const PARTIAL: bool>(
    matcher: &M,
    source: &[u8],
    start: usize,
    record: &mut M::Record,
) -> Result<(usize, usize, M::Tags), usize> {
    let (mut tags, mut stop) = (matcher.unset_tags(), start);
    let accept = noting_stop(matcher.match_at::<CAPTURES>(source, start, &mut tags, record), &mut stop);
    if PARTIAL && is_pending(&matcher.outline(), source, start, stop) {
        return Err(NIL);
    }
    accept.map(|accept| (accept.rule, accept.end, tags)).ok_or(stop)
}

/// The memory that a caller can lend to a match.
#[cfg(feature = "alloc")]
pub type Memory = Buffer;
/// The memory that a caller can lend to a match.
#[cfg(not(feature = "alloc"))]
pub type Memory = ();

/// A record that can live in the caller's memory. Every pattern takes some, since its engine may change.
pub trait InBuffer {
    /// The record to use.
    fn inside(memory: &mut Memory) -> &mut Self;
}

impl InBuffer for Memory {
    #[inline(always)]
    fn inside(memory: &mut Memory) -> &mut Self {
        memory
    }
}

#[cfg(feature = "alloc")]
impl InBuffer for () {
    #[inline(always)]
    fn inside(memory: &mut Memory) -> &mut Self {
        &mut memory.no_record
    }
}

/// The first `N` slots. A group that is repeated zero times, or that is named in `tdfa!`, has slots after them.
#[inline(always)]
pub fn first_slots<const N: usize, const ALL: usize>(slots: [usize; ALL]) -> [usize; N] {
    *slots.first_chunk().expect("there are no fewer slots than are shown")
}

/// The tags of the match of a whole input, or about where it stopped matching.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn whole<M: Matcher>(matcher: &M, input: &[u8], record: &mut M::Record) -> Result<M::Tags, usize> {
    let mut tags = matcher.unset_tags();
    matcher.attempt::<CAPTURES>(input, 0, &mut tags, record)?;
    Ok(tags)
}
