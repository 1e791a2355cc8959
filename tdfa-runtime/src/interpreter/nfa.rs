//! A TNFA as an engine and as a locator: by states that are built from it and cached, or else by simulation.

#[cfg(feature = "alloc")]
use super::lazy::Caches;
use super::outcome::report;
use super::source::{Source, Text};
use crate::call::{Attempt, Call};
use crate::search::program::{Located, Locator, Stretch, TableEngine};
use crate::table::alphabet::Alphabet;
use crate::table::nfa::Nfa;

/// The engine.
pub struct NfaEngine<'a> {
    source: Source<'a>,
    #[cfg(feature = "alloc")]
    caches: Option<&'a Caches>,
}

impl<'a> NfaEngine<'a> {
    /// Simulates the TNFA that has this table.
    pub const fn simulated(alphabet: &'a Alphabet<'a>, table: &'a [u8]) -> Self {
        Self {
            source: Source { alphabet, nfa: Nfa::read(table), limit: 0 },
            #[cfg(feature = "alloc")]
            caches: None,
        }
    }

    /// Keeps its states in `caches`, of up to `limit` bytes each.
    #[cfg(feature = "alloc")]
    pub const fn cached(alphabet: &'a Alphabet<'a>, table: &'a [u8], caches: &'a Caches, limit: usize) -> Self {
        Self { source: Source { alphabet, nfa: Nfa::read(table), limit }, caches: Some(caches) }
    }
}

impl TableEngine for NfaEngine<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        let any = call.wants_fact();
        let text = Text { haystack, answers: call.answers };
        report(&self.source.nfa.results, 0, start, call, &mut |tagged| {
            #[cfg(feature = "alloc")]
            let mut tagged = tagged;
            #[cfg(feature = "alloc")]
            if let Some(caches) = self.caches
                && let Some(outcome) = caches.attempt(&self.source, text, start, any, &mut tagged)
            {
                return outcome;
            }
            self.source.nfa.simulate(self.source.alphabet, text, start, any, tagged)
        })
    }
}

impl Locator for NfaEngine<'_> {
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &Call<'_>) -> Located {
        let text = Text { haystack, answers: call.answers };
        #[cfg(feature = "alloc")]
        if let Some(caches) = self.caches {
            match caches.locate(&self.source, text, stretch, call) {
                Some(located) => return located,
                None if !stretch.must_finish => return Located::GaveUp,
                None => {}
            }
        }
        self.source.nfa.locate(self.source.alphabet, text, stretch, call.wants_fact())
    }
}
