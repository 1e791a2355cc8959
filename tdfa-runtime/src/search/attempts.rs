//! Anchored attempts wherever the prefilter allows, with the locator taking over where they waste too much.

use super::allowance::Allowance;
use super::candidates::{Candidates, fills_lines};
use super::locator::Locator;
use crate::engine::attempt::{CAPTURES, Located, Span, TEST};
use crate::engine::backtracking::{Choices, Failure, MAX_HAYSTACK};
use crate::engine::matcher::{Matcher, backtrack};
use crate::engine::scratch::Offsets;
use crate::table::prefilter::Prefilter;

/// The first match from `from` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn search<M: Matcher, const MODE: u8>(
    matcher: &M,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    mut from: usize,
    tags: &mut M::Tags,
    record: &mut M::Record,
) -> Option<Span> {
    let is_filtered = prefilter.probes.is_some() && prefilter.slack() == 0 || prefilter.backward.is_some();
    let (tables, allowance) =
        (matcher.tables(), Allowance::of(&matcher.tables().automata, matcher.caches().is_some(), prefilter));
    // To tell whether there is a match, the locator needs no second pass, so attempts gain only by a prefilter.
    let skips_attempts = MODE == TEST && !is_filtered && tables.automata.locator.is_some();
    let reads_on = !prefilter.futile_classes.is_empty() || prefilter.backward.is_some();
    let mut candidates =
        <Candidates>::new(prefilter, tables, haystack).with_first_starts(from, reads_on && !fills_lines(tables))?;
    let mut locator = Locator::new(tables, prefilter, matcher.caches());
    let mut at = from;
    let mut wasted = 0usize;
    let mut furthest = from;
    loop {
        let start = candidates.first_from(at)?;
        if skips_attempts || locator.is_available && allowance.is_exceeded(wasted, furthest.max(start) - from) {
            at = match locator.run::<M>(MODE == TEST, haystack, start) {
                Located::Match(span, _) if MODE != CAPTURES => return span,
                Located::Match(span, _) => span?.start,
                Located::Idle(next) => next,
            };
            (from, wasted) = (at, 0);
            continue;
        }
        let stop = match matcher.attempt::<MODE>(haystack, start, tags, record) {
            Ok(accept) => return Some(Span { start, end: accept.end }),
            Err(stop) => stop,
        };
        wasted = wasted.saturating_add(allowance.work(stop - start));
        furthest = furthest.max(stop);
        at = candidates.after_failure_at(start);
    }
}

/// The first match from `at` on, by a backtracker, which keeps its own count of what it wastes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn backtracking<M: Matcher, const MODE: u8>(
    matcher: &M,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    mut at: usize,
    tags: &mut M::Tags,
    record: &mut M::Record,
) -> Option<Span> {
    let is_costly = prefilter.backward.is_none() || !fills_lines(matcher.tables());
    let mut candidates = <Candidates>::new(prefilter, matcher.tables(), haystack).with_first_starts(at, is_costly)?;
    let mut locator = Locator::new(matcher.tables(), prefilter, matcher.caches());
    loop {
        let mut start = candidates.first_from(at)?;
        let (choices, tried) = (&mut Choices::new(start, MODE == CAPTURES), &mut Offsets::nil(0));
        while haystack.len() <= MAX_HAYSTACK {
            match backtrack(matcher, haystack, start, tags, choices, tried) {
                Ok(end) => return Some(Span { start, end }),
                Err(Failure::GaveUp) => break,
                Err(Failure::NoMatch) => start = candidates.first_from(candidates.after_failure_at(start))?,
            }
            choices.restart(start);
        }
        at = match locator.run::<M>(MODE == TEST, haystack, start) {
            Located::Match(span, _) if MODE != CAPTURES => return span,
            Located::Match(span, _) => {
                return matcher.attempt::<MODE>(haystack, span?.start, tags, record).ok().and(span);
            }
            Located::Idle(next) => next,
        };
    }
}
