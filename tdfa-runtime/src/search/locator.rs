//! The *locator*, which finds a match in one pass over the haystack, whatever that holds.

use super::candidates::Candidates;
use crate::engine::attempt::{Accept, Located, Sought, Span};
use crate::engine::lazy::{self, Caches};
use crate::engine::matcher::Matcher;
use crate::engine::scratch::ScratchSpace;
use crate::engine::simulation::{Simulation, Tracking};
use crate::offset::NIL;
use crate::table::alphabet::Alphabet;
use crate::table::prefilter::Prefilter;
use crate::table::tables::{Dfas, Tables};

/// One search's use of the locator.
pub(super) struct Locator<'a> {
    tables: &'a Tables<'a>,
    prefilter: &'a Prefilter<'a>,
    caches: Option<&'a Caches>,
    /// The bytes after which to hand back to the prefilter. It doubles each time, in case that was in vain.
    stride: usize,
    /// There is one, and it has not given way to attempts.
    pub is_available: bool,
}

impl<'a> Locator<'a> {
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, prefilter: &'a Prefilter<'a>, caches: Option<&'a Caches>) -> Self {
        Self {
            tables,
            prefilter,
            caches,
            stride: 2048,
            is_available: tables.automata.locator.is_some() || tables.automata.nfa.is_some(),
        }
    }

    /// How far to read before handing back this time.
    #[inline(always)]
    pub fn next_stride(&mut self) -> usize {
        let doubled = self.stride.saturating_mul(2);
        core::mem::replace(&mut self.stride, doubled)
    }

    /// Looks for the first match from `at` on. With `any`, the bounds of the match may be wrong.
    #[inline(always)]
    pub fn run<M: Matcher>(&mut self, any: bool, haystack: &[u8], at: usize) -> Located {
        let (tables, prefilter, stride) = (self.tables, self.prefilter, self.next_stride());
        let located = self.run_dfas(M::HAS_NFA, any, haystack, at, stride);
        if M::HAS_NFA && located.is_none() {
            return Located::Match(simulate::<M::Scratch>(tables, prefilter, any, haystack, at), haystack.len());
        }
        located.unwrap_or(Located::Idle(at))
    }

    /// The same with a look every `stride` bytes whether it is idle. `None` if only simulation is left.
    #[inline(always)]
    pub fn run_dfas(&mut self, has_nfa: bool, any: bool, haystack: &[u8], at: usize, stride: usize) -> Option<Located> {
        let Self { tables, caches, .. } = *self;
        if let Some(dfas) = &tables.automata.locator {
            return Some(by_dfas(dfas, &tables.alphabet, any, haystack, at, stride));
        }
        if !has_nfa || tables.automata.nfa.is_none() {
            return Some(Located::Idle(at));
        }
        match caches.map(|caches| lazy::locate(caches, tables, any, haystack, at, stride)) {
            Some(Ok(located)) => Some(located),
            _ if tables.automata.locator_is_optional => {
                self.is_available = false;
                Some(Located::Idle(at))
            }
            _ => None,
        }
    }
}

#[cold]
fn by_dfas(dfas: &Dfas<'_>, alphabet: &Alphabet<'_>, any: bool, haystack: &[u8], at: usize, stride: usize) -> Located {
    let start = |end| if any { Some(at) } else { dfas.backward.run_backward(alphabet, haystack, at, end) };
    match dfas.forward.seek(alphabet, any, haystack, at, stride) {
        Sought::End(Ok(Accept { end, stop, .. })) => Located::Match(start(end).map(|start| Span { start, end }), stop),
        Sought::End(Err(stop)) => Located::Match(None, stop),
        Sought::Idle(at) => Located::Idle(at),
    }
}

/// The first match from `at` on, by TNFA simulation. With `any`, it stops at the first sign of one.
pub(super) fn simulate<Space: ScratchSpace>(
    tables: &Tables<'_>,
    prefilter: &Prefilter<'_>,
    any: bool,
    haystack: &[u8],
    at: usize,
) -> Option<Span> {
    let nfa = tables.automata.nfa.as_ref()?;
    let mut candidates = <Candidates>::new(prefilter, tables, haystack);
    // Memory is set up only if there is a candidate.
    let first = candidates.first_from(at)?;
    Space::lend(nfa, |scratch| {
        let simulation = Simulation::new(nfa, Tracking::Start, 1, scratch);
        run_simulation(simulation, candidates, &tables.alphabet, any, haystack, first)
    })
}

#[inline]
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
