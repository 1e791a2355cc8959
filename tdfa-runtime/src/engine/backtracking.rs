//! The memory of a backtracker, which is generated code for a pattern whose TDFA would be too large.
//!
//! The code follows the preferred path, and leaves a [`Choice`] wherever another could be taken. Its
//! answers are exact. It stays linear by giving up when it has done too much work for the text that it
//! has seen, and a slower engine then takes over.

use super::ring::Ring;
use crate::offset::NIL;
use crate::table::subpattern::Subpattern;

/// The choices that are remembered. Beyond that the oldest is forgotten, as it is seldom needed.
const DEPTH: usize = 32;
/// Work is counted in bytes read. Going back to a choice, or starting anew, costs about as much as this many.
const RETRY_WORK: usize = 24;
/// The work that is allowed for each byte of text.
const WORK_PER_BYTE: usize = 8;
/// The work that is allowed regardless.
const FREE_WORK: usize = 4096;

/// The longest haystack whose offsets fit in a choice, even with a count added.
pub const MAX_HAYSTACK: usize = i32::MAX as usize;

/// In place of a site: the choice only restores a tag.
const UNDO: u32 = u32::MAX;
/// In place of a state of a subpattern: it ends at the choice's position.
const ENDED: usize = u32::MAX as usize;
/// In place of a state of a subpattern: it has not started yet.
pub const FRESH: usize = ENDED - 1;

/// A way on that has not been tried.
#[derive(Clone, Copy)]
struct Choice {
    /// The place in the code.
    site: u32,
    position: u32,
    /// What else the site needs: a bound on a loop, or a state of a subpattern.
    detail: u32,
}

/// Why a backtracker has found no match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// There is none at this start.
    NoMatch,
    /// It has run out of work or of memory.
    GaveUp,
}

/// The choices and the work of one search.
pub struct Choices {
    ring: Ring<Choice, DEPTH>,
    /// The highest that the ring's count has been in this attempt.
    peak: usize,
    /// Where the search began.
    from: usize,
    /// Where the path that is being followed began, or was resumed.
    resumed: usize,
    /// The end of what has been read.
    pub(super) furthest: usize,
    work: usize,
    wants_tags: bool,
}

impl Choices {
    /// For a search from `from` on.
    #[inline(always)]
    pub(crate) fn new(from: usize, wants_tags: bool) -> Self {
        Self { ring: Ring::new(), peak: 0, from, resumed: from, furthest: from, work: 0, wants_tags }
    }

    /// Prepares for an attempt at `start`, after the last has found no match.
    #[inline(always)]
    pub(crate) fn restart(&mut self, start: usize) {
        self.peak = 0;
        self.resumed = start;
    }

    /// Remembers that the code can go on from `site` at `position`.
    #[inline(always)]
    pub fn push(&mut self, site: u32, position: usize, detail: usize) {
        self.ring.push(Choice { site, position: position as u32, detail: detail as u32 });
    }

    /// Remembers the value of a tag that is about to be overwritten.
    #[inline(always)]
    pub fn push_undo(&mut self, tag: usize, value: usize) {
        self.push(UNDO, value, tag);
    }

    /// Sets `N` tags from `first` to nil, if anyone will read them.
    #[inline(always)]
    pub fn unset<const N: usize>(&self, tags: &mut [usize], first: usize) {
        if self.wants_tags {
            tags[first..first + N].copy_from_slice(&[NIL; N]);
        }
    }

    /// Counts the bytes from `start` up to `end`, which were read ahead of the position.
    #[inline(always)]
    pub fn read_ahead(&mut self, start: usize, end: usize) {
        self.work = self.work.saturating_add(end - start);
        self.furthest = self.furthest.max(end);
    }

    /// The site, position and detail to go on with, now that a path has failed at `position`.
    #[inline]
    pub fn pop(&mut self, position: usize, tags: &mut [usize]) -> Result<(u32, usize, usize), Failure> {
        self.furthest = self.furthest.max(position);
        self.work = self.work.saturating_add(position.abs_diff(self.resumed) + RETRY_WORK);
        self.peak = self.peak.max(self.ring.count());
        if self.work / WORK_PER_BYTE > self.furthest - self.from + FREE_WORK / WORK_PER_BYTE {
            return Err(Failure::GaveUp);
        }
        loop {
            let Choice { site, position, detail } = self.ring.pop().ok_or(Failure::NoMatch)?;
            if self.peak - self.ring.count() > DEPTH {
                return Err(Failure::GaveUp);
            }
            if site != UNDO {
                self.resumed = position as usize;
                return Ok((site, position as usize, detail as usize));
            }
            tags[detail as usize] = if position == NIL as u32 { NIL } else { position as usize };
        }
    }
}

impl Subpattern<'_> {
    /// The most preferred end that can be reached from `state` at `at`. The ways to the others are left
    /// as choices for `site`, which calls this again with them. The error is where reading stopped.
    #[inline(never)]
    pub fn next_end(
        &self,
        choices: &mut Choices,
        site: u32,
        haystack: &[u8],
        mut at: usize,
        state: usize,
    ) -> Result<usize, usize> {
        let Self { alphabet, transitions } = self;
        let mut next = match state {
            FRESH => transitions.start(alphabet.context_behind(haystack, at)),
            ENDED => return Ok(at),
            _ => Some(state),
        };
        while let Some(mut state) = next {
            let Ok((edge, payload, width)) = transitions.next_edge(alphabet, haystack, &mut state, &mut at, usize::MAX)
            else {
                break;
            };
            if edge.accept.is_some() {
                if !payload.is_empty() {
                    choices.push(site, at + width, transitions.edges.get(payload.start));
                }
                if edge.target.is_none() {
                    return Ok(at);
                }
                choices.push(site, at, ENDED);
            }
            next = edge.target;
            at += width;
        }
        Err(at)
    }
}
