//! Tests a look-around at a position.
//!
//! The nearest symbol mostly decides. Otherwise each part of the body maps the places where it can start to those
//! where it can end. A body has a bound, so those fit in a few words, and the time does not depend on the haystack.

use crate::table::alphabet::Alphabet;
use crate::table::look_around::{Header, MAX_BYTES, Node};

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
    let matches = trial.ends(body, Distances::ZERO) != Distances::NONE;
    (matches || !trial.has_doubt).then_some(matches != is_negated)
}

const WORDS: usize = MAX_BYTES / 64 + 1;

/// A set of distances from the position, in bytes.
#[derive(Clone, Copy, PartialEq)]
struct Distances([u64; WORDS]);

impl Distances {
    const NONE: Self = Self([0; WORDS]);
    const ZERO: Self = {
        let mut words = [0; WORDS];
        words[0] = 1;
        Self(words)
    };

    fn add_all(&mut self, other: Self) {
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
    /// Where the node at word `index` can end, from any of `starts`.
    fn ends(&mut self, index: usize, mut starts: Distances) -> Distances {
        let table = &self.alphabet.own.look_arounds;
        let ((node, end), mut part) = (table.node(index), index + Node::WORDS);
        let mut ends = Distances::NONE;
        match node {
            Node::Sequence => {
                while part < end && starts != Distances::NONE {
                    starts = self.ends(part, starts);
                    part = table.node(part).1;
                }
                return starts;
            }
            Node::Choice => {
                while part < end {
                    ends.add_all(self.ends(part, starts));
                    part = table.node(part).1;
                }
            }
            Node::Repeat { min, max } => {
                for count in 0..=max {
                    if count >= min {
                        ends.add_all(starts);
                    }
                    if count == max || starts == Distances::NONE {
                        break;
                    }
                    starts = self.ends(part, starts);
                }
            }
            _ => {
                for (word, mut bits) in starts.0.into_iter().enumerate() {
                    while bits != 0 {
                        let distance = 64 * word + bits.trailing_zeros() as usize;
                        bits &= bits - 1;
                        if let Some(width) = self.pass(node, part, distance) {
                            ends.0[(distance + width) / 64] |= 1 << ((distance + width) % 64);
                        }
                    }
                }
            }
        }
        ends
    }

    /// The bytes that a symbol or an assertion takes at `distance`, if it matches there.
    #[inline(always)]
    fn pass(&mut self, node: Node, bitmap: usize, distance: usize) -> Option<usize> {
        let Self { alphabet, haystack, is_behind, is_open, .. } = *self;
        let at = if is_behind { self.at - distance } else { self.at + distance };
        let is_at_gap = is_open && at == haystack.len();
        let (passes, width) = match node {
            Node::Look(look) if is_at_gap => (look.after(alphabet.context_behind(haystack, at)), 0),
            Node::Look(look) => (Some(alphabet.holds(look, haystack, at)), 0),
            Node::Around(index) => (try_body(alphabet, index, haystack, at, is_open), 0),
            _ if is_at_gap && !is_behind => (None, 0),
            _ => {
                let (class, width) =
                    if is_behind { alphabet.symbol_before(haystack, at) } else { alphabet.symbol(haystack, at) };
                (Some(alphabet.own.look_arounds.words.bit(bitmap, class)), width)
            }
        };
        self.has_doubt |= passes.is_none();
        passes?.then_some(width)
    }
}
