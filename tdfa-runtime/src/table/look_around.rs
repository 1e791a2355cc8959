//! Look-arounds, which are questions about a position, and the automata that answer them.

use super::nfa::State;
use super::transitions::Transitions;
use super::words::{Words, table};

table! {
    /// All look-arounds of a pattern.
    LookArounds {
        /// The work of some is [counted](Header::sweep), so a call needs its answers.
        has_counted: bool,
        /// They are those of a subpattern, which has indices and automata of its own. A call's answers are kept by
        /// index, so they hold nothing of these.
        is_part: bool,
        /// For each, a [`verdict_byte`] for each class of the nearest symbol, and last for the edge of the haystack.
        verdicts: &'a [u8],
        /// The DFA of each body that has one. It stops as soon as it is certain to match.
        dfas: Transitions<'a>,
        /// The [`Header`] of each, and then their NFAs: the number of states, the first state, each [`State`], and their bitmaps.
        words: Words<'a>,
    }
}

const UNDECIDED: u8 = 2;

/// Stores whether a look-around holds, or that its body has to be tried.
pub fn verdict_byte(verdict: Option<bool>) -> u8 {
    verdict.map_or(UNDECIDED, u8::from)
}

/// ```text
/// word 0: test (29) | has a DFA (1) | is negated (1) | is behind (1)          word 1: sweep, or 0
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// Its body ends at the position.
    pub is_behind: bool,
    /// It holds where its body does not match.
    pub is_negated: bool,
    /// Its test is a DFA, and otherwise an NFA.
    pub has_dfa: bool,
    /// The automaton that reads its body from the position outwards: the index of a DFA, or the first word of an NFA.
    pub test: usize,
    /// If its work is counted, the first word of the NFA that reads its body the other way, and so answers for all positions.
    pub sweep: Option<usize>,
}

impl Header {
    /// The words of one header.
    pub const WORDS: usize = 2;

    /// The header as it is stored.
    pub fn to_words(self) -> [u32; Self::WORDS] {
        let flags = u32::from(self.has_dfa) << 2 | u32::from(self.is_negated) << 1 | u32::from(self.is_behind);
        [(self.test as u32) << 3 | flags, self.sweep.unwrap_or(0) as u32]
    }
}

impl LookArounds<'_> {
    /// The header of the look-around with this index.
    #[inline(always)]
    pub fn header(&self, index: usize) -> Header {
        let [word, sweep] = self.words.array(Header::WORDS * index);
        let sweep = (sweep != 0).then_some(sweep as usize);
        Header {
            is_behind: word & 1 != 0,
            is_negated: word & 2 != 0,
            has_dfa: word & 4 != 0,
            test: word as usize >> 3,
            sweep,
        }
    }

    /// A state of the NFA that starts at word `nfa`.
    #[inline(always)]
    pub fn state(&self, nfa: usize, number: u32) -> State {
        State::from_words(self.words.array(nfa + 2 + State::WORDS * number as usize))
    }

    /// Whether a look-around holds beside a symbol of `class`, if that decides it. There are `classes` in all.
    #[inline(always)]
    pub fn verdict(&self, index: usize, class: usize, classes: usize) -> Option<bool> {
        Some(self.verdicts[index * (classes + 1) + class]).filter(|&byte| byte != UNDECIDED).map(|byte| byte != 0)
    }
}

/// The words of working memory for each state of an NFA.
pub const SCRATCH_WORDS_PER_STATE: usize = 3;
