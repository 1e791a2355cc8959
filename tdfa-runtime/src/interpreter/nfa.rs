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
        let (any, mut work) = (call.wants_fact(), 0);
        let text = Text { haystack, answers: call.answers };
        let attempt = report(&self.source.nfa.results, 0, start, call, &mut |tagged| {
            #[cfg(feature = "alloc")]
            let mut tagged = tagged;
            #[cfg(feature = "alloc")]
            if let Some(caches) = self.caches
                && let Some(outcome) = caches.attempt(&self.source, text, start, any, &mut tagged, &mut work)
            {
                return outcome;
            }
            self.source.nfa.simulate(self.source.alphabet, text, start, any, tagged, &mut work)
        });
        call.work = call.work.saturating_add(work);
        attempt
    }
}

impl Locator for NfaEngine<'_> {
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &mut Call<'_>) -> Located {
        #[cfg(feature = "alloc")]
        if let Some(caches) = self.caches {
            match caches.locate(&self.source, haystack, stretch, call) {
                Some(located) => return located,
                None if !stretch.must_finish => return Located::GaveUp,
                None => {}
            }
        }
        self.source.nfa.locate(
            self.source.alphabet,
            Text { haystack, answers: call.answers },
            stretch,
            call.wants_fact(),
            &mut call.work,
        )
    }

    fn start_of_last(&self, _haystack: &[u8], _lowest: usize, _call: &mut Call<'_>) -> Option<usize> {
        #[cfg(feature = "alloc")]
        if let Some(caches) = self.caches {
            return caches.start_of_last(&self.source, _haystack, _lowest, _call);
        }
        None
    }
}
