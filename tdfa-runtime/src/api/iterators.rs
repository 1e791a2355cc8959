//! Iterators over the matches in a haystack, and the parts between them.

use crate::found::matched::Match;
use crate::haystack::Haystack;
use crate::search::state::SearchState;
use crate::successive::Successive;
use core::iter::FusedIterator;
use core::ops::Range;

/// The state of an iteration.
#[derive(Debug)]
pub(super) struct Cursor<'h, P, H: ?Sized> {
    pattern: P,
    haystack: &'h H,
    matches: Successive,
    state: SearchState,
}

impl<'h, P, H: Haystack + ?Sized> Cursor<'h, P, H> {
    #[inline(always)]
    fn new(pattern: P, haystack: &'h H) -> Self {
        Self { pattern, haystack, matches: Successive::new(), state: SearchState::new() }
    }

    /// The next match that counts.
    #[inline(always)]
    pub fn advance<T>(
        &mut self,
        search: impl Fn(&P, &'h H, usize, &mut SearchState) -> Option<T>,
        range: impl Fn(&T) -> Range<usize>,
    ) -> Option<T> {
        while self.matches.at <= self.haystack.as_ref().len() {
            let found = search(&self.pattern, self.haystack, self.matches.at, &mut self.state);
            self.matches.finish();
            // Leaving a large match in its `Option` saves two copies.
            let Range { start, end } = range(found.as_ref()?);
            if self.matches.pass(start, end) {
                return found;
            }
        }
        None
    }
}

/// The matches of a pattern.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'h, P, H: ?Sized = str>(pub(super) Cursor<'h, P, H>);

/// The captures of each match of a pattern.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, P, H: ?Sized = str>(pub(super) Cursor<'h, P, H>);

/// The parts between the matches of a pattern.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Split<'h, P, H: ?Sized = str> {
    matches: Matches<'h, P, H>,
    /// Where the next part starts, until the last has been given.
    start: Option<usize>,
}

/// A limited number of parts between the matches of a pattern.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SplitN<'h, P, H: ?Sized = str> {
    split: Split<'h, P, H>,
    remaining: usize,
}

impl<'h, P, H: Haystack + ?Sized> Matches<'h, P, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(pattern: P, haystack: &'h H) -> Self {
        Self(Cursor::new(pattern, haystack))
    }
}

impl<'h, P, H: Haystack + ?Sized> CaptureMatches<'h, P, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(pattern: P, haystack: &'h H) -> Self {
        Self(Cursor::new(pattern, haystack))
    }
}

impl<'h, P, H: Haystack + ?Sized> Split<'h, P, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(pattern: P, haystack: &'h H) -> Self {
        Self { matches: Matches::new(pattern, haystack), start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h H> {
        let haystack = self.matches.0.haystack;
        Some(haystack.part(self.start.take()?..haystack.as_ref().len()))
    }
}

impl<'h, P, H: Haystack + ?Sized> SplitN<'h, P, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(pattern: P, haystack: &'h H, limit: usize) -> Self {
        Self { split: Split::new(pattern, haystack), remaining: limit }
    }
}

impl<'h, P, H: Haystack + ?Sized> Iterator for Split<'h, P, H>
where
    Matches<'h, P, H>: Iterator<Item = Match<'h, H>>,
{
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        let Some(found) = self.matches.next() else { return self.rest() };
        Some(self.matches.0.haystack.part(self.start.replace(found.end())?..found.start()))
    }
}

impl<'h, P, H: Haystack + ?Sized> Iterator for SplitN<'h, P, H>
where
    Matches<'h, P, H>: Iterator<Item = Match<'h, H>>,
{
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 { self.split.rest() } else { self.split.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

impl<P, H: Haystack + ?Sized> FusedIterator for Split<'_, P, H> where Self: Iterator {}
impl<P, H: Haystack + ?Sized> FusedIterator for SplitN<'_, P, H> where Self: Iterator {}
