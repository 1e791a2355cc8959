//! What input that arrives in parts needs of a pattern, besides its attempts.

use super::lazy::Caches;
use crate::table::nfa::Nfa;
use crate::table::tables::{MAX_CHAIN, Tables};

/// The parts of a pattern that do not depend on its type.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    /// What the compiler wrote.
    pub tables: &'a Tables<'a>,
    /// The table of its TNFA, unless `tables` has one.
    pub watched_nfa: &'a [u8],
    /// Where it keeps the states that it builds.
    pub caches: Option<&'a Caches>,
    /// Its attempts are code that backtracks.
    pub backtracks: bool,
}

impl<'a> Outline<'a> {
    /// The bytes before a start that must be kept.
    #[inline(always)]
    pub fn context_len(&self) -> usize {
        self.tables.automata.reach_behind
    }

    /// Whether a run that stopped at `stop` has seen nothing of the end of `haystack`, so that it would go the same way
    /// whatever follows.
    #[inline(always)]
    pub(crate) fn is_clear_of_end(&self, haystack: &[u8], stop: usize) -> bool {
        // A chain, and then a character or an assertion.
        haystack.len().saturating_sub(stop) > MAX_CHAIN + self.tables.automata.reach_ahead.max(4)
    }

    #[inline]
    pub(crate) fn nfa(&self) -> Nfa<'a> {
        self.tables.automata.nfa.unwrap_or_else(|| Nfa::read(self.watched_nfa))
    }
}
