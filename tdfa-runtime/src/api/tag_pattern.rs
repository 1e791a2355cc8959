//! The interface of `tdfa!`, written once for every pattern.

use crate::engine::outline::Outline;
use crate::found::tags::Tags;
use crate::haystack::Haystack;
use crate::search::partial::{Partial, partial};
use core::fmt;
use core::ops::Deref;

/// A `tdfa!` struct. `TagPattern<[u8]>` is one with the option `bytes`.
///
/// Each pattern also has these methods as its own, so the trait is needed only to take any pattern.
/// Only `tdfa` implements it, and may add methods.
pub trait TagPattern<H: Haystack + ?Sized = str> {
    /// The tags of one match.
    type Match<'h>: Deref<Target = Tags<'h, H>> + Clone + fmt::Debug;

    /// [`match_prefix`](Self::match_prefix), which also sets `stop` to about where reading stopped.
    #[doc(hidden)]
    fn __attempt<'h>(&self, input: &'h H, stop: &mut usize) -> Option<Self::Match<'h>>;

    #[doc(hidden)]
    fn __outline(&self) -> Outline<'_>;

    /// Matches the longest prefix of the input that the pattern can.
    #[inline]
    fn match_prefix<'h>(&self, input: &'h H) -> Option<Self::Match<'h>> {
        self.__attempt(input, &mut 0)
    }

    /// The same for an `input` that more text may follow. Where more is needed, `resume` is 0.
    #[inline]
    fn match_prefix_partial<'h>(&self, input: &'h H) -> Partial<Self::Match<'h>> {
        partial(&self.__outline(), input.as_ref(), 0, true, |_, stop: &mut usize| self.__attempt(input, stop))
    }

    /// Whether the whole input matches. No tags are computed.
    fn is_full_match(&self, input: &H) -> bool;

    /// Matches the whole input.
    #[inline]
    fn match_full<'h>(&self, input: &'h H) -> Option<Self::Match<'h>> {
        self.match_prefix(input).filter(|found| found.end() == input.as_ref().len())
    }
}

impl<H: Haystack + ?Sized, P: TagPattern<H> + ?Sized> TagPattern<H> for &P {
    type Match<'h> = P::Match<'h>;

    #[inline]
    fn __attempt<'h>(&self, input: &'h H, stop: &mut usize) -> Option<Self::Match<'h>> {
        P::__attempt(self, input, stop)
    }

    #[inline]
    fn __outline(&self) -> Outline<'_> {
        P::__outline(self)
    }

    #[inline]
    fn is_full_match(&self, input: &H) -> bool {
        P::is_full_match(self, input)
    }
}
