//! All the tables of one pattern.

use super::alphabet::Alphabet;
use super::multipass::MultipassTdfa;
use super::nfa::Nfa;
use super::prefilter::Prefilter;
use super::registers::RegisterTdfa;
use super::words::table;

/// The most registers that a locator may have.
pub const LOCATOR_REGISTERS: usize = 64;

table! {
    /// A pattern that is not generated code matches with the first of its three automata.
    Automata {
        /// The number of tags that a match reports.
        tags: usize,
        /// A TDFA with registers.
        registers: Option<RegisterTdfa<'a>>,
        /// A multi-pass TDFA.
        multipass: Option<MultipassTdfa<'a>>,
        /// A TNFA. Beside another matcher, it is the locator or the last resort.
        nfa: Option<Nfa<'a>>,
        /// The TNFA is the only way to match.
        simulates: bool,
        /// The most bytes for states that are built from the TNFA at run time. With none, it is simulated.
        cache_bytes: usize,
        /// Absent if a match can start only at the start of the haystack, or nothing searches.
        prefilter: Option<Prefilter<'a>>,
        /// An unanchored TDFA whose one tag is the start of the match.
        locator: Option<RegisterTdfa<'a>>,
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
