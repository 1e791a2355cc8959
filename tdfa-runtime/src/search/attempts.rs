//! Anchored attempts wherever the prefilter allows, kept linear by a budget.

use super::candidates::Candidates;
use super::one_pass;
use crate::engine::attempt::Span;
use crate::engine::backtracking::{Choices, Failure, MAX_HAYSTACK};
use crate::engine::matcher::{Matcher, backtrack};
use crate::engine::scratch::Offsets;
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
            at = one_pass::locate::<M::Scratch>(tables, matcher.caches(), prefilter, haystack, start)?;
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

/// The first match from `from` on, by a backtracker. If that gives up, the error is where to go on from.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn backtracking<M: Matcher>(
    matcher: &M,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    from: usize,
    tags: &mut M::Tags,
) -> Result<Option<Span>, usize> {
    let mut candidates = Candidates::new(prefilter, &matcher.tables().alphabet, haystack).with_very_start();
    let Some(mut start) = candidates.first_from(from) else { return Ok(None) };
    if haystack.len() > MAX_HAYSTACK {
        return Err(start);
    }
    let (choices, tried) = (&mut Choices::new(start), &mut Offsets::nil(0));
    loop {
        match backtrack(matcher, haystack, start, tags, choices, tried) {
            Ok(end) => return Ok(Some(Span { start, end })),
            Err(Failure::GaveUp) => return Err(start),
            Err(Failure::NoMatch) => {}
        }
        let Some(next) = candidates.first_from(candidates.after_failure_at(start)) else { return Ok(None) };
        start = next;
        choices.restart(start);
    }
}
