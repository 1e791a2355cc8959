//! The interface of `tdfa!`, written once for every pattern.

use crate::call::{Attempt, Call};
use crate::found::tags::Tags;
use crate::haystack::Haystack;
use crate::record::Buffer;
use crate::search::partial::{Partial, partial};
use crate::search::watch::Outline;
use core::fmt;
use core::ops::Deref;

/// A `tdfa!` struct. `TagPattern<[u8]>` is one with the option `bytes`.
///
/// Each pattern also has these methods as its own, so the trait is needed only to take any pattern.
/// Only `tdfa` implements it, and may add methods.
pub trait TagPattern<H: Haystack + ?Sized = str> {
    /// The tags of one match.
    type Match<'h>: Deref<Target = Tags<'h, H>> + Clone + fmt::Debug;

    #[doc(hidden)]
    fn __attempt(&self, input: &[u8], call: &mut Call<'_>) -> Attempt;

    #[doc(hidden)]
    fn __outline(&self) -> Outline<'_>;

    /// The tags that `run` finds, which gives the end of the match if there is one.
    #[doc(hidden)]
    fn __tags<'h>(
        &self,
        input: &'h H,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<usize>,
    ) -> Option<Self::Match<'h>>;

    /// The longest match if it reaches `min_end`, with the memory of `buffer` if there is one.
    #[doc(hidden)]
    #[inline(always)]
    fn __match<'h>(&self, input: &'h H, min_end: usize, buffer: Option<&mut Buffer>) -> Option<Self::Match<'h>> {
        self.__tags(
            input,
            buffer,
            #[inline(always)]
            |call| {
                let attempt = self.__attempt(input.as_ref(), call);
                (attempt.has_matched() && attempt.end >= min_end).then_some(attempt.end)
            },
        )
    }

    /// Matches the longest prefix of the input that the pattern can.
    #[inline(always)]
    fn match_prefix<'h>(&self, input: &'h H) -> Option<Self::Match<'h>> {
        self.__match(input, 0, None)
    }

    /// The same for an `input` that more text may follow. Where more is needed, `resume` is 0.
    #[inline]
    fn match_prefix_partial<'h>(&self, input: &'h H) -> Partial<Self::Match<'h>> {
        let mut answer = Partial::Never;
        let found = self.__tags(input, None, |call| {
            answer = partial(&self.__outline(), input.as_ref(), 0, true, call);
            if let Partial::Match(span) = answer { Some(span.end) } else { None }
        });
        answer.with(found)
    }

    /// Whether the whole input matches. No history or tagged string is kept.
    #[inline(always)]
    fn is_full_match(&self, input: &H) -> bool {
        self.__attempt(input.as_ref(), &mut Call::for_span()).end == input.as_ref().len()
    }

    /// Matches the whole input.
    #[inline(always)]
    fn match_full<'h>(&self, input: &'h H) -> Option<Self::Match<'h>> {
        self.__match(input, input.as_ref().len(), None)
    }
}

impl<H: Haystack + ?Sized, P: TagPattern<H> + ?Sized> TagPattern<H> for &P {
    type Match<'h> = P::Match<'h>;

    #[inline(always)]
    fn __attempt(&self, input: &[u8], call: &mut Call<'_>) -> Attempt {
        P::__attempt(self, input, call)
    }

    #[inline(always)]
    fn __outline(&self) -> Outline<'_> {
        P::__outline(self)
    }

    #[inline(always)]
    fn __tags<'h>(
        &self,
        input: &'h H,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<usize>,
    ) -> Option<Self::Match<'h>> {
        P::__tags(self, input, buffer, run)
    }
}
