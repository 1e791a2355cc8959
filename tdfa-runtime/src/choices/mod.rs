//! The memory of a backtracker, which is generated code for a pattern whose TDFA would be too large.
//!
//! The code follows the preferred path, and leaves a [`Choice`] wherever another could be taken. Its
//! answers are exact. It stays linear by giving up when it has done too much work for the text that it
//! has seen, and a slower engine then takes over.

#[allow(unsafe_code)]
mod ring;

use crate::answers::Answers;
use crate::call::{Attempt, Call};
use crate::offset::NIL;
use crate::search::program::TableEngine;
use ring::Ring;

/// The choices that are remembered. Beyond that the oldest is forgotten, as it is seldom needed: a log format
/// has a dozen loose fields at most.
const DEPTH: usize = 32;
/// The work that is allowed for each byte read. With more, a cache's two passes would be the faster.
const WORK_PER_BYTE: usize = 8;
/// The work of going back to a choice, which is an indirect jump. Reading a byte is one unit.
const RETRY: usize = 24;
/// The work that is allowed regardless, so that an ordinary line never needs a cache.
const FREE_WORK: usize = 4096;

/// The longest haystack whose offsets fit in a choice, even with a count added.
pub const MAX_HAYSTACK: usize = i32::MAX as usize;

/// In place of a site: the choice only restores a tag.
const UNDO: u32 = u32::MAX;

/// A way on that has not been tried.
#[derive(Clone, Copy)]
struct Choice {
    /// The place in the code.
    site: u32,
    position: u32,
    /// One more number, which only the code at the site knows the meaning of.
    kept: u32,
}

/// The choices and the work of one attempt.
pub struct Choices<'c> {
    /// Those of the call, for subpatterns.
    pub(crate) answers: Option<&'c Answers>,
    ring: Ring<Choice, DEPTH>,
    /// The highest that the ring's count has been.
    peak: usize,
    start: usize,
    /// Where the path that is being followed began, or was resumed.
    resumed: usize,
    /// The end of what has been read.
    furthest: usize,
    /// The work of all paths before this one.
    work: usize,
    has_given_up: bool,
}

impl<'c> Choices<'c> {
    /// For an attempt at `start`.
    #[inline(always)]
    pub fn new(start: usize, call: &Call<'c>) -> Self {
        Self {
            answers: call.answers,
            ring: Ring::new(),
            peak: 0,
            start,
            resumed: start,
            furthest: start,
            work: 0,
            has_given_up: false,
        }
    }

    /// Remembers that the code can go on from `site` at `position`, and hands `kept` back to it then.
    #[inline(always)]
    pub fn push(&mut self, site: u32, position: usize, kept: usize) {
        self.ring.push(Choice { site, position: position as u32, kept: kept as u32 });
    }

    /// Remembers the value of a tag that is about to be overwritten.
    #[inline(always)]
    pub fn push_undo(&mut self, tag: usize, value: usize) {
        self.push(UNDO, value, tag);
    }

    /// Counts the bytes from `start` up to `end`, which were read ahead of the position.
    #[inline(always)]
    pub fn read_ahead(&mut self, start: usize, end: usize) {
        self.work = self.work.saturating_add(end - start);
        self.look_at(end);
    }

    /// Notes that the symbol at `position` has been looked at.
    #[inline(always)]
    pub fn look_at(&mut self, position: usize) {
        self.furthest = self.furthest.max(position);
    }

    /// The site, the position and the kept number to go on with, now that a path has failed at `position`.
    #[inline(always)]
    pub fn pop(&mut self, position: usize, tags: &mut [usize]) -> Option<(u32, usize, usize)> {
        self.furthest = self.furthest.max(position);
        self.work = self.work.saturating_add(position.abs_diff(self.resumed));
        self.peak = self.peak.max(self.ring.count());
        loop {
            let Choice { site, position, kept } = self.ring.pop()?;
            let is_forgotten = self.peak - self.ring.count() > DEPTH;
            if is_forgotten || self.work / WORK_PER_BYTE > self.furthest - self.start + FREE_WORK / WORK_PER_BYTE {
                self.has_given_up = true;
                return None;
            }
            if site != UNDO {
                self.resumed = position as usize;
                self.work += RETRY;
                return Some((site, position as usize, kept as usize));
            }
            tags[kept as usize] = if position == NIL as u32 { NIL } else { position as usize };
        }
    }

    /// The outcome of a path that has matched up to `end`, and has looked as far as `stop`.
    #[inline(always)]
    pub fn matched(&self, end: usize, stop: usize) -> Attempt {
        Attempt { end, stop: stop.max(self.furthest) }
    }

    /// The outcome once there is no choice to go on with. If it has given up, that is the outcome of `fallback`.
    #[inline]
    pub fn failed(&self, fallback: &dyn TableEngine, haystack: &[u8], call: &mut Call<'_>) -> Attempt {
        if self.has_given_up { fallback.attempt(haystack, self.start, call) } else { Attempt::failed(self.furthest) }
    }
}
