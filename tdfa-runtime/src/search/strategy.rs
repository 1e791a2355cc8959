//! The choice among the ways to search, for the macros and for `dynamic`.
//!
//! For generated code the tables are constants, so the choice is made when it is compiled.

use super::candidates::{fills_lines, lacks_required};
use super::{attempts, locator};
use crate::engine::attempt::{Accept, CAPTURES, FIND, Span, TEST};
use crate::engine::matcher::Matcher;
use crate::record::interface::Record;
use crate::table::prefilter::Prefilter;

/// The first match from `at` on. Its tags are computed only in the mode `CAPTURES`, or if one is its end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search<M: Matcher, const MODE: u8>(
    matcher: &M,
    haystack: &[u8],
    at: usize,
    tags: &mut M::Tags,
    record: &mut M::Record,
) -> Option<Span> {
    if const { M::TRAILS && MODE != TEST } {
        let Span { start, end } = raw_search::<M, CAPTURES>(matcher, haystack, at, tags, record)?;
        return Some(Span { start, end: matcher.without_trail(Accept { end, rule: 0, stop: end }, tags.as_mut()).end });
    }
    raw_search::<M, MODE>(matcher, haystack, at, tags, record)
}

/// The same with any trailing look-ahead as a part of the match.
#[cfg_attr(not(debug_assertions), inline(always))]
fn raw_search<M: Matcher, const MODE: u8>(
    matcher: &M,
    haystack: &[u8],
    at: usize,
    tags: &mut M::Tags,
    record: &mut M::Record,
) -> Option<Span> {
    let tables = matcher.tables();
    let start = match &tables.automata.prefilter {
        None if at > 0 || !(tables.automata.min_length..=tables.automata.max_haystack).contains(&haystack.len()) => {
            return None;
        }
        None => 0,
        Some(prefilter) if lacks_required(prefilter, haystack, at) => return None,
        Some(Prefilter { backward: Some(backward), .. }) if MODE == TEST && !fills_lines(tables) => {
            return backward.accepts_backward(&tables.alphabet, haystack, at).then_some(Span { start: at, end: at });
        }
        Some(prefilter) if M::BACKTRACKS => {
            return attempts::backtracking::<M, MODE>(matcher, prefilter, haystack, at, tags, record);
        }
        Some(prefilter) if M::HAS_NFA && tables.automata.simulates && matcher.caches().is_none() => {
            let span = locator::simulate::<M::Scratch>(tables, prefilter, MODE == TEST, haystack, at)?;
            if MODE != CAPTURES {
                return Some(span);
            }
            span.start
        }
        // Finding the match first keeps the text before it out of the record.
        Some(prefilter) if const { MODE == CAPTURES && M::Record::GROWS } => {
            attempts::search::<M, FIND>(matcher, prefilter, haystack, at, tags, record)?.start
        }
        Some(prefilter) => return attempts::search::<M, MODE>(matcher, prefilter, haystack, at, tags, record),
    };
    Some(Span { start, end: matcher.attempt::<MODE>(haystack, start, tags, record).ok()?.end })
}
