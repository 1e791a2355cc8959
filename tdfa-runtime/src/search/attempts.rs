//! Anchored attempts wherever the prefilter allows, kept linear by a budget.

use super::candidates::Candidates;
use super::one_pass;
use super::span::Span;
use crate::engine::matcher::Matcher;
use crate::table::prefilter::Prefilter;

/// How many times over failed attempts may read the haystack before the locator takes over.
const REREADS: usize = 16;
/// The bytes that failed attempts may read regardless.
const FREE_BYTES: usize = 1024;

/// The first match from `from` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn search<M: Matcher, const MODE: u8>(
    matcher: &M,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    from: usize,
    tags: &mut M::Tags,
    record: &mut M::Record,
) -> Option<Span> {
    let tables = matcher.tables();
    let mut candidates = Candidates::new(prefilter, &tables.alphabet, haystack).with_very_start();
    let mut at = from;
    let mut wasted = 0usize;
    let mut furthest = from;
    loop {
        let start = candidates.first_from(at)?;
        if wasted / REREADS > furthest - from + FREE_BYTES / REREADS {
            at = one_pass::locate::<M::Scratch>(tables, prefilter, haystack, start)?;
            wasted = 0;
            continue;
        }
        let stop = match matcher.attempt::<MODE>(haystack, start, tags, record) {
            Ok(accept) => return Some(Span { start, end: accept.end }),
            Err(stop) => stop,
        };
        wasted = wasted.saturating_add(stop - start);
        furthest = furthest.max(stop);
        at = candidates.after_failure_at(start);
    }
}
