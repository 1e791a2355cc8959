//! The test of a body that has a DFA.

use super::body::Body;
use crate::table::context::CONTEXTS;
use crate::table::look_around::{Cell, Header};
use crate::vector::{skip_nibbles, skip_nibbles_back, up_to};

/// The bytes that a test reads in line. Most literals and most words are shorter.
const GLANCE: usize = 16;

/// How a test has ended.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no work is counted, and no test goes on"))]
pub(super) struct Walk {
    pub matches: bool,
    /// The last row, and the position there.
    pub row: usize,
    pub stop: usize,
    pub is_cut_short: bool,
}

impl Walk {
    #[inline(always)]
    fn over(matches: bool, row: usize, stop: usize) -> Self {
        Self { matches, row, stop, is_cut_short: false }
    }
}

impl Body<'_> {
    /// Whether the DFA at word `dfa` matches from `at`, if a few bytes of ASCII tell that, or if it `may_read_on`. Tests that end so
    /// soon need no count, and see no gap.
    #[inline(always)]
    pub fn glance<const BACKWARD: bool>(self, dfa: usize, mut at: usize, may_read_on: bool) -> Option<bool> {
        let (words, narrow) = (self.alphabet.own.look_arounds.words, self.alphabet.own.narrow);
        let (mut cell, first) = (self.first_cell(dfa, BACKWARD, at), at);
        while let Cell::Row(row) = cell {
            cell = match self.haystack.get(at.wrapping_sub(usize::from(BACKWARD))) {
                Some(&byte @ ..0x80) if at.abs_diff(first) < GLANCE => {
                    Cell::from_word(words.word(row + usize::from(narrow[usize::from(byte)])))
                }
                _ => Cell::Run(0),
            };
            if let Cell::Run(_) | Cell::Fork(_) = cell {
                return may_read_on.then(|| self.walk::<BACKWARD>(row, at, 0).matches);
            }
            at = if BACKWARD { at.wrapping_sub(1) } else { at + 1 };
        }
        Some(cell == Cell::Over(true))
    }

    /// The test at `at`, with a `floor` as for [`Self::walk`].
    pub fn walk_from(self, header: Header, at: usize, floor: usize) -> Walk {
        let starts: [u32; CONTEXTS] = self.alphabet.own.look_arounds.words.array(header.test);
        match (self.first_cell(header.test, header.is_behind, at), header.is_behind) {
            // An assertion at the end of the body asks about the next symbol.
            (_, true) if at == self.open_end() && starts != [starts[0]; CONTEXTS] => Walk::over(self.doubt(), 0, at),
            (Cell::Row(row), true) => self.walk::<true>(row, at, floor),
            (Cell::Row(row), false) => self.walk::<false>(row, at, 0),
            (cell, _) => Walk::over(cell == Cell::Over(true), 0, at),
        }
    }

    #[inline(always)]
    fn first_cell(self, dfa: usize, is_backward: bool, at: usize) -> Cell {
        let Self { alphabet, haystack, .. } = self;
        let starts: [u32; CONTEXTS] = alphabet.own.look_arounds.words.array(dfa);
        let context =
            || if is_backward { alphabet.context_ahead(haystack, at) } else { alphabet.context_behind(haystack, at) };
        Cell::from_word(if starts == [starts[0]; CONTEXTS] { starts[0] } else { starts[context() as usize] })
    }

    /// Reads on in `row`. Going back, it is cut short at a `floor` other than 0, which splits no character.
    #[inline(never)]
    pub fn walk<const BACKWARD: bool>(&self, mut row: usize, mut at: usize, floor: usize) -> Walk {
        let (words, haystack) = (self.alphabet.own.look_arounds.words, self.haystack);
        let open_end = if BACKWARD { usize::MAX } else { self.open_end() };
        while at < open_end {
            if BACKWARD && floor > 0 && at <= floor {
                return Walk { matches: false, row, stop: at, is_cut_short: true };
            }
            let (class, width) = self.symbol(BACKWARD, at);
            let mut cell = Cell::from_word(words.word(row + class));
            while let Cell::Fork(fork) = cell {
                let Some(holds) = self.ask(words.get(fork), at) else {
                    return Walk::over(self.doubt(), row, at);
                };
                cell = Cell::from_word(words.word(fork + 1 + usize::from(holds)));
            }
            match cell {
                Cell::Row(next) => {
                    row = next;
                    at = if BACKWARD { at - width } else { at + width };
                }
                Cell::Run(run) => {
                    let set = words.0[run..].as_flattened().first_chunk().expect("a run starts with its set");
                    let [most, stride] = words.array(run + Cell::SET_WORDS).map(|word| word as usize);
                    // A loop may be longer than a word can count, and must not be cut inside a character.
                    let most = if stride == 0 { usize::MAX } else { most };
                    let end = match BACKWARD {
                        true => skip_nibbles_back(set, haystack, at.saturating_sub(most).max(floor), at),
                        false => skip_nibbles(set, up_to(haystack, at.saturating_add(most)), at),
                    };
                    row += stride * end.abs_diff(at);
                    at = end;
                }
                _ => return Walk::over(cell == Cell::Over(true), row, at),
            }
        }
        Walk::over(self.doubt(), row, at)
    }
}
