//! The *locator*, which finds the start of a match in one pass when too many attempts fail late.

use crate::analysis::Analysis;
use crate::determinize::{Multipass, StateId, determinize, place_backups};
use crate::error::Error;
use crate::fixed_tags::Tag;
use crate::registers;
use crate::tables::automata;
use crate::tables::nfa::{self, Purpose, Scratch};
use crate::util::Budget;
use tdfa_runtime::table::tables::LOCATOR_REGISTERS;

/// The locator runs rarely, so it gets little build time and little space.
const STEPS: usize = 60_000;
const BYTES: usize = 16 << 10;

pub(crate) enum Locator {
    /// The table of an unanchored TDFA whose one tag is the start of the match.
    Tdfa(Vec<u8>),
    /// The table of a TNFA to simulate.
    Nfa(Vec<u8>, Scratch),
}

/// Whether an attempt can read without bound and still fail.
pub(crate) fn is_needed(multipass: &Multipass) -> bool {
    let automaton = &multipass.automaton;
    let may_fail = |target: StateId| !automaton.states[target.index()].always_accepts;
    !automaton.cyclic_edges(|edge| edge.accept.is_none() && edge.target.is_some_and(may_fail)).is_empty()
}

pub(crate) fn plan(analysis: &Analysis<'_>) -> Result<Locator, Error> {
    match unanchored_tdfa(analysis, &mut Budget::new(STEPS)) {
        Some(table) if table.len() <= BYTES => Ok(Locator::Tdfa(table)),
        _ => nfa::write(analysis, Purpose::Start)
            .map(|(table, scratch)| Locator::Nfa(table, scratch))
            .or_else(|error| unanchored_tdfa(analysis, &mut analysis.budget()).map(Locator::Tdfa).ok_or(error)),
    }
}

fn unanchored_tdfa(analysis: &Analysis<'_>, budget: &mut Budget) -> Option<Vec<u8>> {
    let (alphabet, enabled) = (&analysis.alphabet, analysis.options.optimizations);
    let mut multipass = determinize(&analysis.tnfa.unanchored(alphabet.any()), alphabet, budget).ok()?;
    place_backups(&mut multipass.automaton);
    let start = [Tag { slot: 0, multi_valued: false }];
    let mut tdfa = registers::assign(&multipass, &start, std::slice::from_ref(&(0..1)), budget).ok()?;
    registers::optimize(&mut tdfa, enabled, budget).ok()?;
    registers::minimize(&mut tdfa.automaton, enabled.minimization, budget);
    // One more is the spare.
    (tdfa.registers < LOCATOR_REGISTERS).then(|| automata::registers(&tdfa, analysis))
}
