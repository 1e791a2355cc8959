//! Tests a look-around at a position.
//!
//! The nearest symbol mostly decides. Otherwise each part of the body maps the places where it can start to those
//! where it can end. A body has a bound, so those fit in a few words, and the time does not depend on the haystack.

use crate::table::alphabet::Alphabet;
use crate::table::look_around::{Header, MAX_BYTES, Node};
use core::ops::{Range, RangeInclusive};

impl Alphabet<'_> {
    /// Whether the look-around with this index holds at `at`.
    #[inline(always)]
    pub fn holds_around(&self, index: usize, haystack: &[u8], at: usize) -> bool {
        let is_behind = self.own.look_arounds.header(index).is_behind;
        let (class, _) = if is_behind { self.symbol_before(haystack, at) } else { self.symbol(haystack, at) };
        self.verdict(index, class).unwrap_or_else(|| try_body(self, index, haystack, at, false) == Some(true))
    }

    /// The same out of line, for the executors of tables.
    #[inline(never)]
    pub(super) fn test_around(&self, index: usize, haystack: &[u8], at: usize) -> bool {
        self.holds_around(index, haystack, at)
    }

    /// Whether it holds, if its nearest symbol being of `class` decides that.
    #[inline(always)]
    pub(super) fn verdict(&self, index: usize, class: usize) -> Option<bool> {
        self.own.look_arounds.verdict(index, class, self.class_count())
    }
}

/// Whether a look-around holds at `at`. If the haystack `is_open`, more text may follow it, and `None` says that it matters.
#[inline(never)]
pub(super) fn try_body(
    alphabet: &Alphabet<'_>,
    index: usize,
    haystack: &[u8],
    at: usize,
    is_open: bool,
) -> Option<bool> {
    let Header { is_behind, is_negated, body } = alphabet.own.look_arounds.header(index);
    let mut trial = Trial { alphabet, haystack, at, is_behind, is_open, has_doubt: false };
    let matches = trial.add_ends(body, &Distances::ZERO, &mut { Distances::NONE });
    (matches || !trial.has_doubt).then_some(matches != is_negated)
}

const WORDS: usize = MAX_BYTES / 64 + 1;

/// A set of distances from the position, in bytes.
#[derive(Clone, Copy)]
struct Distances([u64; WORDS]);

impl Distances {
    const NONE: Self = Self([0; WORDS]);
    const ZERO: Self = {
        let mut words = [0; WORDS];
        words[0] = 1;
        Self(words)
    };

    fn add_all(&mut self, other: &Self) {
        (0..WORDS).for_each(|word| self.0[word] |= other.0[word]);
    }
}

struct Trial<'a> {
    alphabet: &'a Alphabet<'a>,
    haystack: &'a [u8],
    at: usize,
    is_behind: bool,
    is_open: bool,
    /// A path has been dropped for want of more text.
    has_doubt: bool,
}

impl Trial<'_> {
    /// Adds to `ends` where the node at word `index` can end, from any of `starts`, and tells whether it can anywhere.
    fn add_ends(&mut self, index: usize, starts: &Distances, ends: &mut Distances) -> bool {
        let table = &self.alphabet.own.look_arounds;
        let ((node, end), mut part) = (table.node(index), index + Node::WORDS);
        let mut can_end = false;
        match node {
            Node::Line { min, max } => {
                for (word, &(mut bits)) in starts.0.iter().enumerate() {
                    while bits != 0 {
                        can_end |= self.walk(part..end, min..=max, 64 * word + bits.trailing_zeros() as usize, ends);
                        bits &= bits - 1;
                    }
                }
            }
            Node::Choice => {
                while part < end {
                    can_end |= self.add_ends(part, starts, ends);
                    part = table.node(part).1;
                }
            }
            Node::Repeat { min, max } => {
                let mut reached = *starts;
                for count in 0..=max {
                    if count >= min {
                        ends.add_all(&reached);
                        can_end = true;
                    }
                    if count == max || !self.advance(part, &mut reached) {
                        break;
                    }
                }
            }
            _ => {
                let mut reached = *starts;
                while part < end {
                    if !self.advance(part, &mut reached) {
                        return false;
                    }
                    part = table.node(part).1;
                }
                ends.add_all(&reached);
                can_end = true;
            }
        }
        can_end
    }

    /// Moves `reached` over the node at word `index`, and tells whether anything is left.
    #[inline(always)]
    fn advance(&mut self, index: usize, reached: &mut Distances) -> bool {
        let starts = core::mem::replace(reached, Distances::NONE);
        self.add_ends(index, &starts, reached)
    }

    /// The same as `add_ends` for a line, whose `steps` are in these words, from one start.
    #[inline(always)]
    fn walk(
        &mut self,
        steps: Range<usize>,
        counts: RangeInclusive<u32>,
        mut distance: usize,
        ends: &mut Distances,
    ) -> bool {
        let mut count = 0;
        loop {
            if count >= *counts.start() {
                ends.0[distance / 64] |= 1 << (distance % 64);
            }
            if count == *counts.end() {
                return true;
            }
            let mut step = steps.start;
            while step < steps.end {
                let Some(width) = self.pass(step, distance) else { return count >= *counts.start() };
                (step, distance) = (self.alphabet.own.look_arounds.node(step).1, distance + width);
            }
            count += 1;
        }
    }

    /// The bytes that the symbol or assertion at word `step` takes at `distance`, if it matches there.
    #[inline(always)]
    fn pass(&mut self, step: usize, distance: usize) -> Option<usize> {
        let Self { alphabet, haystack, is_behind, is_open, .. } = *self;
        let at = if is_behind { self.at - distance } else { self.at + distance };
        if alphabet.own.look_arounds.node(step).0 != Node::Symbol {
            return self.asserts(step, at).then_some(0);
        }
        let (class, width) =
            if is_behind { alphabet.symbol_before(haystack, at) } else { alphabet.symbol(haystack, at) };
        if width == 0 {
            self.has_doubt |= is_open && !is_behind;
            return None;
        }
        alphabet.own.look_arounds.words.bit(step + Node::WORDS, class).then_some(width)
    }

    /// Whether the assertion at word `step` is sure to hold at `at`.
    #[inline(never)]
    fn asserts(&mut self, step: usize, at: usize) -> bool {
        let Self { alphabet, haystack, is_open, .. } = *self;
        let holds = match alphabet.own.look_arounds.node(step).0 {
            Node::Look(look) if is_open && at == haystack.len() => look.after(alphabet.context_behind(haystack, at)),
            Node::Look(look) => Some(alphabet.holds(look, haystack, at)),
            Node::Around(index) => try_body(alphabet, index, haystack, at, is_open),
            _ => unreachable!("a line holds only symbols and assertions"),
        };
        self.has_doubt |= holds.is_none();
        holds == Some(true)
    }
}
