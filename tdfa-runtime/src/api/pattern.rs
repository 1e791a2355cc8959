//! The interface of `regex!` and of `dynamic`.

use super::iterators::{CaptureMatches, Matches, Split, SplitN};
#[cfg(feature = "alloc")]
use super::replace::{Replacer, Visit, splice};
#[cfg(feature = "std")]
use super::stream::Stream;
use crate::call::{Attempt, Call, Span};
use crate::found::captures::Captures;
use crate::found::matched::Match;
use crate::found::names::CaptureNames;
use crate::haystack::Haystack;
use crate::record::Buffer;
use crate::search::partial::{Partial, partial};
use crate::search::state::SearchState;
use crate::search::watch::Outline;
#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt::Debug;
use core::iter::FusedIterator;
use core::ops::Deref;

/// A pattern that searches: a `regex!` struct, a `tdfa::Regex` or a `dynamic::Regex`. `Pattern<[u8]>` is one with
/// the option `bytes`.
///
/// The methods are those of `regex::Regex`. Each pattern also has them as its own, so the trait is
/// needed only to take any pattern. A start beyond the haystack finds nothing.
///
/// There is no `dyn Pattern`: `erase` turns any pattern into a `tdfa::Regex`.
///
/// Only `tdfa` implements it, and may add methods.
pub trait Pattern<H: Haystack + ?Sized = str> {
    /// The groups of one match.
    // rustc quotes the next line when it refuses `dyn Pattern`.
    type Captures<'h>: Deref<Target = Captures<'h, H>> + Clone + Debug; // Call `erase()`, and take a `tdfa::Regex`.

    /// The text of the pattern.
    fn as_str(&self) -> &str;

    /// The name of each group, or `None`, starting with the whole match.
    fn capture_names(&self) -> CaptureNames<'_>;

    /// The number of groups that take part in a match, with the whole match, if every match has as many.
    fn static_captures_len(&self) -> Option<usize>;

    /// The first match from `start` on.
    #[doc(hidden)]
    fn __search(&self, haystack: &[u8], start: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span;

    /// The match at `start`.
    #[doc(hidden)]
    fn __attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt;

    #[doc(hidden)]
    fn __outline(&self) -> Outline<'_>;

    /// The groups that `run` finds, which gives the haystack if there is a match.
    #[doc(hidden)]
    fn __captures<'h>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
    ) -> Option<Self::Captures<'h>>;

    /// [`captures_at`](Self::captures_at), with the memory of `buffer` if there is one.
    #[doc(hidden)]
    #[inline(always)]
    fn __captures_at<'h>(
        &self,
        haystack: &'h H,
        start: usize,
        buffer: Option<&mut Buffer>,
        state: &mut SearchState,
    ) -> Option<Self::Captures<'h>> {
        self.__captures(
            buffer,
            #[inline(always)]
            |call| {
                if self.__search(haystack.as_ref(), start, call, state).has_matched() { Some(haystack) } else { None }
            },
        )
    }

    /// Whether a match starts at or after `start`. Assertions see the text before it.
    #[inline(always)]
    fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.__search(haystack.as_ref(), start, &mut Call::for_fact(), &mut SearchState::new()).has_matched()
    }

    /// The first match that starts at or after `start`. Assertions see the text before it.
    #[inline(always)]
    fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        find(self, haystack, start, &mut SearchState::new())
    }

    /// The groups of the first match that starts at or after `start`.
    #[inline(always)]
    fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Self::Captures<'h>> {
        self.__captures_at(haystack, start, None, &mut SearchState::new())
    }

    /// The groups of the match that starts exactly at `start`. Assertions see the text before it.
    #[inline]
    fn captures_anchored_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Self::Captures<'h>> {
        self.__captures(None, |call| {
            (haystack.is_boundary(start) && self.__attempt(haystack.as_ref(), start, call).has_matched())
                .then_some(haystack)
        })
    }

    /// [`captures_at`](Self::captures_at) for a `haystack` that more text may follow.
    #[inline]
    fn captures_partial_at<'h>(&self, haystack: &'h H, start: usize) -> Partial<Self::Captures<'h>> {
        let mut answer = Partial::Never;
        let found = self.__captures(None, |call| {
            answer = partial(&self.__outline(), haystack.as_ref(), start, false, call);
            matches!(answer, Partial::Match(_)).then_some(haystack)
        });
        answer.with(found)
    }

    /// The bytes before a start that assertions may read, and that a buffer must therefore keep. Zero if there are none,
    /// and `usize::MAX` if they can read back without bound.
    #[inline]
    fn context_len(&self) -> usize {
        self.__outline().context_len()
    }

    /// All matches in what `reader` gives.
    #[cfg(feature = "std")]
    #[inline]
    fn stream<R: std::io::Read>(&self, reader: R) -> Stream<&Self, R, H> {
        Stream::new(self, reader)
    }

    /// The number of groups, with the whole match.
    #[inline]
    fn captures_len(&self) -> usize {
        self.capture_names().len()
    }

    /// Whether there is a match anywhere.
    #[inline]
    fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The first match.
    #[inline]
    fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// The groups of the first match.
    #[inline]
    fn captures<'h>(&self, haystack: &'h H) -> Option<Self::Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// All matches that do not overlap.
    #[inline]
    fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, &Self, H> {
        Matches::new(self, haystack)
    }

    /// The groups of all matches that do not overlap.
    #[inline]
    fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, &Self, H> {
        CaptureMatches::new(self, haystack)
    }

    /// The parts between matches.
    #[inline]
    fn split<'h>(&self, haystack: &'h H) -> Split<'h, &Self, H> {
        Split::new(self, haystack)
    }

    /// At most `limit` parts between matches. The last is all the rest.
    #[inline]
    fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, &Self, H> {
        SplitN::new(self, haystack, limit)
    }

    /// Replaces the first match.
    #[cfg(feature = "alloc")]
    #[inline]
    fn replace<'h, R: Replacer<H>>(&self, haystack: &'h H, mut replacer: R) -> Cow<'h, H> {
        replacen(self, haystack, 1, &mut replacer)
    }

    /// Replaces every match.
    #[cfg(feature = "alloc")]
    #[inline]
    fn replace_all<'h, R: Replacer<H>>(&self, haystack: &'h H, mut replacer: R) -> Cow<'h, H> {
        replacen(self, haystack, 0, &mut replacer)
    }

    /// Replaces the first `limit` matches, or all if `limit` is 0.
    #[cfg(feature = "alloc")]
    #[inline]
    fn replacen<'h, R: Replacer<H>>(&self, haystack: &'h H, limit: usize, mut replacer: R) -> Cow<'h, H> {
        replacen(self, haystack, limit, &mut replacer)
    }
}

impl<H: Haystack + ?Sized, P: Pattern<H> + ?Sized> Pattern<H> for &P {
    type Captures<'h> = P::Captures<'h>;

    fn as_str(&self) -> &str {
        P::as_str(self)
    }

    fn capture_names(&self) -> CaptureNames<'_> {
        P::capture_names(self)
    }

    #[inline]
    fn static_captures_len(&self) -> Option<usize> {
        P::static_captures_len(self)
    }

    #[inline(always)]
    fn __search(&self, haystack: &[u8], start: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
        P::__search(self, haystack, start, call, state)
    }

    #[inline(always)]
    fn __attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        P::__attempt(self, haystack, start, call)
    }

    #[inline(always)]
    fn __outline(&self) -> Outline<'_> {
        P::__outline(self)
    }

    #[inline(always)]
    fn __captures<'h>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
    ) -> Option<Self::Captures<'h>> {
        P::__captures(self, buffer, run)
    }
}

impl<'h, P: Pattern<H>, H: Haystack + ?Sized> Iterator for Matches<'h, P, H> {
    type Item = Match<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.advance(find, Match::range)
    }
}

impl<'h, P: Pattern<H>, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, P, H> {
    type Item = P::Captures<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let search = |pattern: &P, haystack, at, state: &mut _| pattern.__captures_at(haystack, at, None, state);
        self.0.advance(search, |captures| captures.get_match().range())
    }
}

impl<P: Pattern<H>, H: Haystack + ?Sized> FusedIterator for Matches<'_, P, H> {}
impl<P: Pattern<H>, H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, P, H> {}

#[inline(always)]
fn find<'h, H: Haystack + ?Sized>(
    pattern: &(impl Pattern<H> + ?Sized),
    haystack: &'h H,
    start: usize,
    state: &mut SearchState,
) -> Option<Match<'h, H>> {
    let span = pattern.__search(haystack.as_ref(), start, &mut Call::for_span(), state);
    if span.has_matched() { Some(Match::new(haystack, span.start, span.end)) } else { None }
}

/// All that a pattern adds for replacing is one closure.
#[cfg(feature = "alloc")]
#[inline(always)]
fn replacen<'h, H: Haystack + ?Sized>(
    pattern: &(impl Pattern<H> + ?Sized),
    haystack: &'h H,
    limit: usize,
    replacer: &mut dyn Replacer<H>,
) -> Cow<'h, H> {
    splice(haystack, limit, replacer, &|at, state, visit: Option<Visit<'_, H>>| {
        let Some(visit) = visit else { return find(pattern, haystack, at, state) };
        let captures = pattern.__captures_at(haystack, at, None, state);
        let captures: &Captures<'_, H> = captures.as_deref()?;
        visit(captures);
        Some(captures.get_match())
    })
}
