//! From the hits of a prefilter to the places where a match could start.

use super::program::Program;
use super::state::SearchState;
use crate::offset::NIL;
use crate::table::prefilter::Prefilter;
use crate::table::search::{Starts, second_byte_bit};
use crate::utf8::{last_character_start, without_cut_character};
use crate::vector::{skip_nibbles, skip_nibbles_back, up_to};
use core::ops::Range;

/// If matches start only with lines, so few bytes hold too few starts to be worth reading back over.
const ONE_LINE: usize = 256;

/// The next *window*: a range of starts before which, from `at` on, no match starts. It may be empty, and ends after
/// `at`. If the haystack is `OPEN`, more text may follow, and those starts pass too that it could make a match of.
///
/// A match has its point at the prefilter's next hit or later, so all from its start up to the hit lies before its point. The window is what
/// the pattern allows there. This holds however the pattern could swallow the hit, and for any earlier position as well.
#[inline(always)]
pub(super) fn next_window<const OPEN: bool>(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    state: &mut SearchState,
) -> Range<usize> {
    let Some(point) = program.unanchored().prefilters.get(state.rank) else { return at..haystack.len() + 1 };
    let (seen, after_all) = (positions::<OPEN>(point, haystack, at), haystack.len() + 1);
    let mut hit = match far_behind(point, haystack, at).filter(|_| OPEN) {
        Some(position) => position,
        None if OPEN && seen.is_empty() => return at..after_all,
        None => state.scanner.next_hit(point, haystack, seen.start),
    };
    let is_unseen = hit >= seen.end;
    if is_unseen && !OPEN {
        return NIL..NIL;
    } else if is_unseen {
        // A position that the prefilter could not look at counts as a hit, unless the text so far rules it out.
        hit = (seen.end..haystack.len()).find(|&position| may_fit(point, haystack, position)).unwrap_or(haystack.len());
    }
    let Range { start, end } = match point.lead {
        0 if point.max_before == point.min_before => hit - point.min_before..hit - point.min_before + 1,
        0 => first_before::<OPEN>(program, point, haystack, at, hit)..hit - point.min_before + 1,
        _ => window_after(point, haystack, at, hit),
    };
    start..if is_unseen { after_all } else { end }
}

/// The first start from `at` on of a match that could have its `point` at `hit`, or else one after the last.
#[inline(never)]
fn first_before<const OPEN: bool>(
    program: &Program<'_>,
    point: &Prefilter<'_>,
    haystack: &[u8],
    at: usize,
    hit: usize,
) -> usize {
    let (lowest, last) = (at.max(hit.saturating_sub(point.max_before)), hit - point.min_before);
    if !program.unanchored().strategy.starts.not_after.is_empty() && last - lowest < ONE_LINE {
        return lowest;
    }
    let Some(read_back) = program.unanchored().read_back.filter(|_| !point.backward.cells.is_empty()) else {
        return skip_nibbles_back(&point.bytes_before, haystack, lowest, last);
    };
    // A false hit can be inside a character, and so can the end of the text so far.
    let from = match program.alphabet.own.decodes {
        true if hit < haystack.len() => last_character_start(haystack, hit + 1),
        true if OPEN => without_cut_character(haystack).len(),
        _ => hit,
    };
    let first = read_back(&point.backward, program.alphabet, haystack, lowest..from, false, None);
    // The DFA has not read such a character, so a match may start with it.
    first.min(if from < hit { from.max(lowest) } else { NIL }).min(last + 1)
}

/// The positions from `at` on at which a match can have its `point`. If the haystack is `OPEN`, more text may follow,
/// and those whose surroundings are not all there yet are left out.
#[inline(always)]
fn positions<const OPEN: bool>(point: &Prefilter<'_>, haystack: &[u8], at: usize) -> Range<usize> {
    let unseen = if OPEN { point.extent } else { point.min_after };
    first_position(point, haystack, at)..(haystack.len() + 1).saturating_sub(unseen)
}

/// The first position at which a match from `at` on can have its `point`.
#[inline(always)]
pub(super) fn first_position(point: &Prefilter<'_>, haystack: &[u8], at: usize) -> usize {
    match point.lead {
        0 => at + point.min_before,
        lead if lead == point.min_lead => at.saturating_sub(lead),
        lead => skip_nibbles_back(&point.bytes_before, haystack, at.saturating_sub(lead), at),
    }
}

/// A position that stands for any hit of a point in a look-behind, if the run before `at` is too long to walk at every read.
#[inline(always)]
fn far_behind(point: &Prefilter<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    /// It takes about as long to walk as a read takes anyway.
    const LONGEST_WALK: usize = 256;
    let lead = point.min_lead + LONGEST_WALK;
    let lowest = at.checked_sub(lead).filter(|_| point.lead > lead)?;
    (skip_nibbles_back(&point.bytes_before, haystack, lowest, at) == lowest).then_some(lowest)
}

/// Whether those of the surroundings of `point` fit that lie from `position` up to the end of the text so far.
#[inline(always)]
fn may_fit(point: &Prefilter<'_>, haystack: &[u8], position: usize) -> bool {
    let tests = point.surrounding_masks.iter().zip(&point.surrounding_values).skip(point.surroundings_behind);
    haystack[position..].iter().zip(tests).all(|(byte, (mask, value))| byte & mask == *value)
}

/// The first start from `at` on that may follow the byte before it, or else `end`. It is never beyond the haystack, where a
/// caller could not resume.
#[inline(always)]
pub(super) fn first_after(starts: &Starts<'_>, haystack: &[u8], at: usize, end: usize) -> usize {
    let end = end.min(haystack.len());
    match starts.not_after {
        [bytes] if at > 0 => end.min(skip_nibbles(bytes, up_to(haystack, end), at - 1) + 1),
        _ => at,
    }
}

/// The starts from `at` on that follow a `hit` of a point in a look-behind.
#[inline(never)]
fn window_after(point: &Prefilter<'_>, haystack: &[u8], at: usize, hit: usize) -> Range<usize> {
    let last = match point.lead {
        lead if lead == point.min_lead => hit + lead,
        // The run from the hit reaches `at`, if the hit is before that.
        lead => skip_nibbles(&point.bytes_before, up_to(haystack, hit.saturating_add(lead)), hit.max(at)),
    };
    at.max(haystack.len().min(hit + point.min_lead))..last + 1
}

/// The first place from `at` whose next two bytes could start a match, or else `end`.
#[inline(always)]
pub(super) fn first_pair(starts: &Starts<'_>, haystack: &[u8], mut at: usize, end: usize) -> usize {
    // The last byte has no second, so it is left to the loop below.
    let mut pairs = haystack.get(at..haystack.len().min(end + 1)).unwrap_or_default();
    while let [first, second, ..] = *pairs {
        if starts.seconds_after(first) & second_byte_bit(second) != 0 {
            return at;
        }
        pairs = &pairs[1..];
        at += 1;
    }
    while at < end && !starts.admits(haystack, at) {
        at += 1;
    }
    at
}
