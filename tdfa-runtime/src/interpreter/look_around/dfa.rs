//! The test of a body that has a DFA.

use super::body::Body;
use crate::table::context::CONTEXTS;
use crate::table::look_around::{Cell, Header};
use crate::vector::{skip_nibbles, skip_nibbles_back, up_to};

/// How a test has ended.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no work is counted, and no test goes on"))]
pub(super) struct Walk {
    pub matches: bool,
    /// The last row, and the position there.
    pub row: usize,
    pub stop: usize,
}

impl Body<'_> {
    /// Whether the DFA at word `dfa` matches from `at` on, in a whole haystack.
    #[inline(always)]
    pub fn is_ahead(self, dfa: usize, at: usize) -> bool {
        self.enter::<false>(dfa, at).matches
    }

    /// The same for one that reads backwards.
    #[inline(always)]
    pub fn is_behind(self, dfa: usize, at: usize) -> bool {
        self.enter::<true>(dfa, at).matches
    }

    pub fn walk_from(self, header: Header, at: usize) -> Walk {
        let starts: [u32; CONTEXTS] = self.alphabet.own.look_arounds.words.array(header.test);
        match header.is_behind {
            // An assertion at the end of the body asks about the next symbol.
            true if at == self.open_end() && starts != [starts[0]; CONTEXTS] => {
                Walk { matches: self.doubt(), row: 0, stop: at }
            }
            true => self.enter::<true>(header.test, at),
            false => self.enter::<false>(header.test, at),
        }
    }

    #[inline(always)]
    fn enter<const BACKWARD: bool>(self, dfa: usize, at: usize) -> Walk {
        let Self { alphabet, haystack, .. } = self;
        let context =
            if BACKWARD { alphabet.context_ahead(haystack, at) } else { alphabet.context_behind(haystack, at) };
        match Cell::from_word(alphabet.own.look_arounds.words.word(dfa + context as usize)) {
            Cell::Row(row) => self.walk::<BACKWARD>(row, at),
            cell => Walk { matches: cell == Cell::Over(true), row: 0, stop: at },
        }
    }

    /// Reads ASCII until the test is over, and calls nothing unless it meets something else.
    #[inline(always)]
    pub fn walk<const BACKWARD: bool>(self, mut row: usize, mut at: usize) -> Walk {
        let (words, narrow) = (self.alphabet.own.look_arounds.words, self.alphabet.own.narrow);
        while let Some(&byte @ ..0x80) = self.haystack.get(at.wrapping_sub(usize::from(BACKWARD))) {
            match Cell::from_word(words.word(row + usize::from(narrow[usize::from(byte)]))) {
                Cell::Row(next) => row = next,
                Cell::Over(matches) => return Walk { matches, row, stop: at },
                _ => break,
            }
            at = if BACKWARD { at - 1 } else { at + 1 };
        }
        self.walk_on::<BACKWARD>(row, at)
    }

    #[inline(never)]
    fn walk_on<const BACKWARD: bool>(&self, mut row: usize, mut at: usize) -> Walk {
        let (words, haystack) = (self.alphabet.own.look_arounds.words, self.haystack);
        let open_end = if BACKWARD { usize::MAX } else { self.open_end() };
        while at < open_end {
            let (class, width) = self.symbol(BACKWARD, at);
            let mut cell = Cell::from_word(words.word(row + class));
            while let Cell::Fork(fork) = cell {
                let Some(holds) = self.ask(words.get(fork), at) else {
                    return Walk { matches: self.doubt(), row, stop: at };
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
                        true => skip_nibbles_back(set, haystack, at.saturating_sub(most), at),
                        false => skip_nibbles(set, up_to(haystack, at.saturating_add(most)), at),
                    };
                    row += stride * end.abs_diff(at);
                    at = end;
                }
                _ => return Walk { matches: cell == Cell::Over(true), row, stop: at },
            }
        }
        Walk { matches: self.doubt(), row, stop: at }
    }
}
