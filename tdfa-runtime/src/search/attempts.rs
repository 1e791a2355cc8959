//! Anchored attempts wherever the prefilter allows, with the locator taking over where they waste too much.

use super::candidates::Candidates;
use super::locator::Locator;
use crate::engine::attempt::{CAPTURES, Located, Span, TEST};
use crate::engine::backtracking::{Choices, Failure, MAX_HAYSTACK};
use crate::engine::matcher::{Matcher, backtrack};
use crate::engine::scratch::Offsets;
use crate::table::prefilter::Prefilter;

/// How much attempts may waste before the locator is the faster. Work is counted in the bytes that code
/// reads in the same time.
struct Allowance {
    /// The work of one attempt, besides the bytes that it reads.
    attempt: usize,
    /// The work of reading a byte in an attempt.
    byte: usize,
    /// The work of reading a byte in the locator.
    locator_byte: usize,
    /// The work that is allowed regardless.
    free: usize,
}

impl Allowance {
    #[inline(always)]
    fn of(matcher: &impl Matcher, is_selective: bool) -> Self {
        let automata = &matcher.tables().automata;
        let is_code = automata.registers.is_none() && automata.multipass.is_none() && !automata.simulates;
        let (attempt, byte) = if is_code { (20, 1) } else { (40, 4) };
        let (locator_byte, free) = match (automata.locator, matcher.caches()) {
            (Some(_), _) => (4, 256),
            // A large pattern with nothing rare and no tags is a list of words or the like. One failure means many.
            (None, Some(_)) if !is_selective && automata.tags == 0 => {
                return Self { attempt: 1 << 12, byte, locator_byte: 4, free: 0 };
            }
            // Other code allocates nothing until the text has proved hard.
            (None, Some(_)) => (4, if is_code { 4096 } else { 256 }),
            (None, None) => (128, 4096),
        };
        Self { attempt, byte, locator_byte, free }
    }
}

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
    let is_filtered = prefilter.probes.is_some() || prefilter.backward.is_some();
    let (tables, allowance) = (matcher.tables(), Allowance::of(matcher, prefilter.is_selective));
    // To tell whether there is a match, the locator needs no second pass, so attempts gain only by a prefilter.
    let skips_attempts = MODE == TEST && !is_filtered && tables.automata.locator.is_some();
    let mut candidates = Candidates::new(prefilter, tables, haystack).with_very_start();
    let mut locator = Locator::new(tables, prefilter, matcher.caches());
    let mut at = from;
    let mut wasted = 0usize;
    let mut furthest = from;
    loop {
        let start = candidates.first_from(at)?;
        let read = furthest.max(start) - from + allowance.free / allowance.locator_byte;
        if skips_attempts || locator.is_available && wasted / allowance.locator_byte > read {
            at = match locator.run::<M>(MODE == TEST, haystack, start) {
                Located::Match(span) if MODE != CAPTURES => return span,
                Located::Match(span) => span?.start,
                Located::Idle(next) => next,
            };
            (from, wasted) = (at, 0);
            continue;
        }
        let stop = match matcher.attempt::<MODE>(haystack, start, tags, record) {
            Ok(accept) => return Some(Span { start, end: accept.end }),
            Err(stop) => stop,
        };
        wasted = wasted.saturating_add((stop - start).saturating_mul(allowance.byte)).saturating_add(allowance.attempt);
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
    let mut candidates = Candidates::new(prefilter, matcher.tables(), haystack).with_likely_very_start(at)?;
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
            Located::Match(span) if MODE != CAPTURES => return span,
            Located::Match(span) => return matcher.attempt::<MODE>(haystack, span?.start, tags, record).ok().and(span),
            Located::Idle(next) => next,
        };
    }
}
