//! The *locator*, which finds a match in one pass when attempts read the text again and again.

use super::backward;
use super::prefilter::Filter;
use crate::analysis::Analysis;
use crate::determinize::{Multipass, StateId, determinize, place_backups};
use crate::error::Error;
use crate::tables::automata;
use crate::tables::nfa::{self, Purpose, Scratch};
use crate::util::Budget;

/// Attempts of at most this many bytes cost no more than a locator would.
const SHORT_ATTEMPTS: usize = 12;
/// With more states than this, as in a list of words, even short attempts are slowed by branches that go wrong.
const FEW_STATES: usize = 150;

pub(crate) enum Locator {
    /// The tables of an unanchored DFA that finds the end of the match, and of one that reads back from there.
    Dfas([Vec<u8>; 2]),
    /// The table of a TNFA, from which those are built at run time, or which is simulated.
    Nfa {
        table: Vec<u8>,
        scratch: Scratch,
        /// Attempts alone would be linear too.
        is_optional: bool,
    },
}

/// Whether attempts can read without bound and still fail, so that only the locator keeps a search linear.
pub(crate) fn fails_late(multipass: &Multipass) -> bool {
    let automaton = &multipass.automaton;
    let may_fail = |target: StateId| !automaton.states[target.index()].always_accepts;
    !automaton.cyclic_edges(|edge| edge.accept.is_none() && edge.target.is_some_and(may_fail)).is_empty()
}

/// Whether attempts are both costly and frequent, so that the locator can be faster.
pub(crate) fn pays(analysis: &Analysis<'_>, filter: &Filter, multipass: &Multipass) -> bool {
    let length = analysis.syntax.rules[0].expr.length(&analysis.syntax.sets);
    let is_costly = length.max.unwrap_or(length.min) > SHORT_ATTEMPTS || multipass.automaton.states.len() > FEW_STATES;
    !filter.is_selective && is_costly && analysis.can_cache()
}

pub(crate) fn plan(analysis: &Analysis<'_>, is_optional: bool) -> Result<Locator, Error> {
    let dfas = |budget: &dyn Fn() -> Budget| {
        Some(Locator::Dfas([forward(analysis, budget())?, backward::from_end(analysis, budget())?]))
    };
    if let Some(locator) =
        analysis.options.optimizations.locator_dfas.then(|| dfas(&|| backward::small_budget(analysis))).flatten()
    {
        return Ok(locator);
    }
    let simulated =
        nfa::write(analysis, Purpose::Start).map(|(table, scratch)| Locator::Nfa { table, scratch, is_optional });
    simulated.or_else(|error| dfas(&|| analysis.budget()).ok_or(error))
}

fn forward(analysis: &Analysis<'_>, mut budget: Budget) -> Option<Vec<u8>> {
    let alphabet = &analysis.alphabet;
    let mut dfa = determinize(&analysis.tnfa.unanchored(alphabet.any()), alphabet, &mut budget).ok()?;
    place_backups(&mut dfa.automaton);
    Some(automata::recognizer(&dfa.automaton))
}
