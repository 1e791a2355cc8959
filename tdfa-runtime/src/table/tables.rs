//! All the tables of one pattern.

use super::alphabet::Alphabet;
use super::multipass::MultipassTdfa;
use super::nfa::Nfa;
use super::prefilter::Prefilter;
use super::registers::RegisterTdfa;
use super::transitions::Transitions;
use super::words::{Words, table};

/// The most bytes that generated code tests at once. Where they fail, it says that it stopped before them.
pub const MAX_CHAIN: usize = 32;

table! {
    /// Finds a match in two passes, without its tags.
    Dfas {
        /// An unanchored DFA, which finds the end.
        forward: Transitions<'a>,
        /// Reads back from there, and accepts at each start.
        backward: Transitions<'a>,
    }
}

table! {
    /// A pattern that is not generated code matches with the first of its three automata.
    Automata {
        /// The number of tags that a match reports.
        tags: usize,
        /// Empty, unless a rule ends with a look-ahead of any length. Automata accept after that, and this has
        /// for each rule the tag that keeps its own end, or none.
        end_tags: Words<'a>,
        /// The length of the shortest match.
        min_length: usize,
        /// The length of the longest haystack that can have a match.
        max_haystack: usize,
        /// The most bytes that assertions read before a position.
        reach_behind: usize,
        /// The most that they read after it.
        reach_ahead: usize,
        /// A TDFA with registers.
        registers: Option<RegisterTdfa<'a>>,
        /// A multi-pass TDFA.
        multipass: Option<MultipassTdfa<'a>>,
        /// A TNFA. Beside another matcher, it is the locator or the last resort.
        nfa: Option<Nfa<'a>>,
        /// The TNFA is the only way to match.
        simulates: bool,
        /// Attempts alone are linear, so a search goes back to them if the cache thrashes.
        locator_is_optional: bool,
        /// The most bytes for states that are built from the TNFA at run time. With none, it is simulated.
        cache_bytes: usize,
        /// Absent if a match can start only at the start of the haystack, or nothing searches.
        prefilter: Option<Prefilter<'a>>,
        /// Takes over from attempts that read the text again and again.
        locator: Option<Dfas<'a>>,
    }
}

/// What the compiler wrote for a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The classes of symbols.
    pub alphabet: Alphabet<'a>,
    /// What matches and searches.
    pub automata: Automata<'a>,
}

impl<'a> Tables<'a> {
    /// Reads the alphabet and the [`Automata`].
    #[inline]
    pub const fn read(classes: &'a [u8], atoms: &'a [u8], automata: &'a [u8]) -> Self {
        Self { alphabet: Alphabet::read(classes, atoms), automata: Automata::read(automata) }
    }
}
