//! Searches that read the haystack once, whatever it holds.

use super::candidates::Candidates;
use crate::engine::attempt::{CAPTURES, Span};
use crate::engine::lazy::{self, Caches};
use crate::engine::scratch::ScratchSpace;
use crate::engine::simulation::{Simulation, Tracking};
use crate::offset::NIL;
use crate::table::alphabet::Alphabet;
use crate::table::prefilter::Prefilter;
use crate::table::registers::RegisterTdfa;
use crate::table::tables::{LOCATOR_REGISTERS, Tables};

/// The start of the first match from `at` on. A pattern whose attempts are bounded has no locator,
/// and gets `at` back.
#[inline(always)]
pub(super) fn locate<Space: ScratchSpace>(
    tables: &Tables<'_>,
    caches: Option<&Caches>,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    match (&tables.automata.locator, &tables.automata.nfa) {
        (Some(locator), _) => run_locator(locator, &tables.alphabet, haystack, at),
        (None, Some(_)) => Some(by_nfa::<Space>(tables, caches, prefilter, false, haystack, at)?.start),
        (None, None) => Some(at),
    }
}

#[cold]
fn run_locator(locator: &RegisterTdfa<'_>, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    let mut start = [NIL];
    locator.run::<CAPTURES, [usize; LOCATOR_REGISTERS]>(alphabet, haystack, at, &mut start, &mut ()).ok()?;
    Some(start[0])
}

/// The first match from `at` on, with states that are built from the TNFA, or else by simulating it.
/// With `any`, it stops at the first sign of one.
#[inline(always)]
pub(super) fn by_nfa<Space: ScratchSpace>(
    tables: &Tables<'_>,
    caches: Option<&Caches>,
    prefilter: &Prefilter<'_>,
    any: bool,
    haystack: &[u8],
    at: usize,
) -> Option<Span> {
    let cached = caches.and_then(|caches| with_cache(tables, caches, prefilter, any, haystack, at));
    cached.unwrap_or_else(|| simulate::<Space>(tables, prefilter, any, haystack, at))
}

/// `None` if the cache is of no use.
fn with_cache(
    tables: &Tables<'_>,
    caches: &Caches,
    prefilter: &Prefilter<'_>,
    any: bool,
    haystack: &[u8],
    at: usize,
) -> Option<Option<Span>> {
    let mut candidates = Candidates::new(prefilter, &tables.alphabet, haystack);
    let Some(first) = candidates.first_from(at) else { return Some(None) };
    lazy::search(caches, tables, any, haystack, first, &mut |at| candidates.first_from(at)).ok()
}

fn simulate<Space: ScratchSpace>(
    tables: &Tables<'_>,
    prefilter: &Prefilter<'_>,
    any: bool,
    haystack: &[u8],
    at: usize,
) -> Option<Span> {
    let nfa = tables.automata.nfa.as_ref()?;
    let mut candidates = Candidates::new(prefilter, &tables.alphabet, haystack);
    // Memory is set up only if there is a candidate.
    let first = candidates.first_from(at)?;
    Space::lend(nfa, |scratch| {
        let simulation = Simulation::new(nfa, Tracking::Start, 1, scratch);
        run_simulation(simulation, candidates, &tables.alphabet, any, haystack, first)
    })
}

fn run_simulation(
    mut simulation: Simulation<'_, '_>,
    mut candidates: Candidates<'_>,
    alphabet: &Alphabet<'_>,
    any: bool,
    haystack: &[u8],
    mut at: usize,
) -> Option<Span> {
    let mut candidate = Some(at);
    let mut start = [NIL];
    let mut best = None;
    loop {
        if !simulation.is_alive() {
            let Some(next) = candidate else { return best };
            at = next;
        } else if candidate.is_some_and(|candidate| candidate < at) {
            candidate = candidates.first_from(at);
        }
        if candidate == Some(at) {
            simulation.start_threads(at);
            candidate = candidates.first_from(at + 1);
        }
        let (rule, width) = simulation.step(alphabet, haystack, at, &mut start, &mut ());
        if rule.is_some() {
            best = Some(Span { start: start[0], end: at });
            candidate = None;
            if any {
                return best;
            }
        }
        at += width;
    }
}
