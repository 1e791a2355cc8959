//! Replacing for a `regex!` struct. A replacer sees no typed fields, so patterns with as many groups share all the code.

use crate::api::replace::{Replacer, splice};
use crate::call::{Call, Span};
use crate::found::captures::{Fixed, StoredCaptures};
use crate::found::matched::Match;
use crate::haystack::Haystack;
use crate::record::Buffer;
use crate::search::state::SearchState;
use alloc::borrow::Cow;

/// The search of a pattern with this many slots, and the names of its groups.
pub struct Untyped<const SLOTS: usize>(pub fn(&[u8], usize, &mut Call<'_>, &mut SearchState) -> Span, pub &'static str);

/// What `Pattern::replacen` does.
#[inline(always)]
pub fn replacen<'h, P, H: Haystack + ?Sized, const SLOTS: usize>(
    _: &P,
    haystack: &'h H,
    limit: usize,
    mut replacer: impl Replacer<H>,
    pattern: Untyped<SLOTS>,
) -> Cow<'h, H> {
    pattern.replacen(haystack, limit, &mut replacer)
}

impl<const SLOTS: usize> Untyped<SLOTS> {
    #[inline(never)]
    fn replacen<'h, H: Haystack + ?Sized>(
        self,
        haystack: &'h H,
        limit: usize,
        replacer: &mut dyn Replacer<H>,
    ) -> Cow<'h, H> {
        let Self(search, names) = self;
        splice(haystack, limit, replacer, &|at, state, visit| {
            // A pattern with a history reads its last offsets from the record.
            let (mut offsets, mut record) = ([0; SLOTS], Buffer::new());
            let mut call =
                if visit.is_some() { Call::for_groups(&mut offsets, Some(&mut record)) } else { Call::for_span() };
            let span = Some(search(haystack.as_ref(), at, &mut call, state)).filter(|span| span.has_matched())?;
            if let Some(visit) = visit {
                visit(&StoredCaptures::new(haystack, Fixed { offsets, names }));
            }
            Some(Match::new(haystack, span.start, span.end))
        })
    }
}
