//! The interface of `tdfa!`, written once for every pattern.

use crate::found::tags::Tags;
use crate::haystack::Haystack;
use core::fmt;
use core::ops::Deref;

/// A `tdfa!` struct. `TagPattern<[u8]>` is one with the option `bytes`.
///
/// Each pattern also has these methods as its own, so the trait is needed only to take any pattern.
/// Only `tdfa` implements it, and may add methods.
pub trait TagPattern<H: Haystack + ?Sized = str> {
    /// The tags of one match.
    type Match<'h>: Deref<Target = Tags<'h, H>> + Clone + fmt::Debug;

    /// Matches the longest prefix of the input that the pattern can.
    fn match_prefix<'h>(&self, input: &'h H) -> Option<Self::Match<'h>>;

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
    fn match_prefix<'h>(&self, input: &'h H) -> Option<Self::Match<'h>> {
        P::match_prefix(self, input)
    }

    #[inline]
    fn is_full_match(&self, input: &H) -> bool {
        P::is_full_match(self, input)
    }
}
