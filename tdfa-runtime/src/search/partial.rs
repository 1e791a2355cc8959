//! Search in text that more may follow.
//!
//! An attempt that stops well before the end has its final answer, so nearly all text is read by the pattern's own
//! engine. From the first start whose attempt does not, a [`Watch`] takes over.

use super::allowance::Allowance;
use super::candidates::Candidates;
use super::locator::Locator;
use crate::engine::attempt::Located;
use crate::engine::outline::Outline;
use crate::engine::scratch::lend_any;
use crate::engine::watch::{Outlook, Watch};

/// The locator looks this often whether it is idle, since a watch has to start at the last such place.
const IDLE_STRIDE: usize = 64;

/// The answer for text that more may follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial<T> {
    /// The match. Nothing that follows can change it.
    Match(T),
    /// The answer depends on what follows. If nothing does, use the method for whole text.
    NeedMore {
        /// No match starts from the given start up to here. Ask again from here, and keep the pattern's
        /// `context_len` bytes before it.
        resume: usize,
    },
    /// There is no match, whatever follows.
    Never,
}

/// What attempts make of the text.
pub(crate) enum Scanned<T> {
    Match(T),
    /// No match starts before this place, and a watch has to tell the rest.
    Unsure(usize, Doubt),
    Never,
}

/// Why attempts cannot tell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Doubt {
    /// The attempt has come near the end, and matched. A watch can follow that start alone, which is quicker.
    Matched,
    /// It has come near the end, and failed.
    Failed,
    /// Attempts have wasted too much, and the locator has come to the end.
    Unlocated,
}

/// Matches at a start, and sets its second argument to about where reading stopped.
pub trait Attempts<T>: FnMut(usize, &mut usize) -> Option<T> {}

impl<T, F: FnMut(usize, &mut usize) -> Option<T>> Attempts<T> for F {}

/// The first match from `at` on or, if `is_anchored`, the match at `at`.
#[inline(always)]
pub fn partial<T>(
    outline: &Outline<'_>,
    haystack: &[u8],
    at: usize,
    is_anchored: bool,
    mut attempt: impl Attempts<T>,
) -> Partial<T> {
    let scanned = if is_anchored {
        try_at(outline, haystack, at, &mut attempt).0
    } else {
        scan(outline, haystack, at, &mut attempt)
    };
    match scanned {
        Scanned::Match(found) => Partial::Match(found),
        Scanned::Never => Partial::Never,
        Scanned::Unsure(from, doubt) => {
            let is_anchored = is_anchored || doubt == Doubt::Matched || outline.tables.automata.prefilter.is_none();
            match watch_once(outline, haystack, from, is_anchored) {
                Outlook::Match(start) => attempt(start, &mut 0).map_or(Partial::Never, Partial::Match),
                Outlook::Pending(resume) => Partial::NeedMore { resume },
                Outlook::Never => Partial::Never,
            }
        }
    }
}

/// Whether more text could change the attempt at `start`, which has stopped at `stop`.
#[inline(always)]
pub(crate) fn is_pending(outline: &Outline<'_>, haystack: &[u8], start: usize, stop: usize) -> bool {
    !outline.is_clear_of_end(haystack, stop)
        && matches!(watch_once(outline, haystack, start, true), Outlook::Pending(_))
}

/// Without the memory to watch, it asks for more.
#[cold]
#[inline]
fn watch_once(outline: &Outline<'_>, haystack: &[u8], from: usize, is_anchored: bool) -> Outlook {
    let (nfa, mut watch) = (outline.nfa(), Watch::new(from, is_anchored));
    lend_any(&nfa, Watch::memory(&nfa), &mut |scratch| watch.advance(outline, haystack, scratch))
        .unwrap_or(Outlook::Pending(from))
}

/// The attempt at `start`, and where it stopped.
#[inline(always)]
fn try_at<T>(
    outline: &Outline<'_>,
    haystack: &[u8],
    start: usize,
    attempt: &mut impl Attempts<T>,
) -> (Scanned<T>, usize) {
    let mut stop = start;
    let found = attempt(start, &mut stop);
    let scanned = match outline.is_clear_of_end(haystack, stop) {
        true => found.map_or(Scanned::Never, Scanned::Match),
        false => Scanned::Unsure(start, if found.is_some() { Doubt::Matched } else { Doubt::Failed }),
    };
    (scanned, stop)
}

/// The first match from `from` on, as far as the pattern's own engine can tell.
#[inline(always)]
pub(crate) fn scan<T>(
    outline: &Outline<'_>,
    haystack: &[u8],
    mut from: usize,
    attempt: &mut impl Attempts<T>,
) -> Scanned<T> {
    let Outline { tables, caches, backtracks, .. } = *outline;
    let Some(prefilter) = &tables.automata.prefilter else {
        return if from > 0 { Scanned::Never } else { try_at(outline, haystack, 0, attempt).0 };
    };
    let allowance =
        if backtracks { Allowance::BACKTRACKING } else { Allowance::of(&tables.automata, caches.is_some(), prefilter) };
    let mut candidates = Candidates::<true>::new(prefilter, tables, haystack);
    let mut locator = Locator::new(tables, prefilter, caches);
    let (mut at, mut wasted, mut furthest) = (from, 0usize, from);
    while let Some(mut start) = candidates.first_from(at) {
        if locator.is_available && allowance.is_exceeded(wasted, furthest.max(start) - from) {
            start = match locate(&mut locator, outline, haystack, start) {
                Ok(start) => start,
                Err(from) => return Scanned::Unsure(from, Doubt::Unlocated),
            };
            (at, from, wasted) = (start, start, 0);
            continue;
        }
        match try_at(outline, haystack, start, attempt) {
            (Scanned::Never, stop) => {
                wasted = wasted.saturating_add(allowance.work(stop - start));
                furthest = furthest.max(stop);
            }
            (scanned, _) => return scanned,
        }
        at = candidates.after_failure_at(start);
    }
    Scanned::Unsure(at, Doubt::Failed)
}

/// A place from `at` on before which no match starts. It is an error if the locator has come to the end from there.
#[inline]
fn locate(locator: &mut Locator<'_>, outline: &Outline<'_>, haystack: &[u8], mut at: usize) -> Result<usize, usize> {
    let until = at.saturating_add(locator.next_stride());
    while at < until && locator.is_available {
        match locator.run_dfas(true, false, haystack, at, IDLE_STRIDE) {
            Some(Located::Idle(next)) if outline.is_clear_of_end(haystack, next) => at = next,
            Some(Located::Match(Some(span), stop)) if outline.is_clear_of_end(haystack, stop) => return Ok(span.start),
            _ => return Err(at),
        }
    }
    Ok(at)
}
