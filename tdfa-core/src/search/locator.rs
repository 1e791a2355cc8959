//! The *locator*, which finds a match in one pass over any text. It is the floor of a search.

use super::backward;
use crate::analysis::Analysis;
use crate::determinize::{Multipass, StateId, determinize, place_backups};
use crate::tables::automata;
use crate::tables::words::to_bytes;
use crate::util::Budget;
use tdfa_runtime::table::transitions::{Dfas, Transitions};

/// What takes over from attempts.
#[derive(Clone, Debug, PartialEq)]
pub enum Locator {
    /// Nothing: attempts alone are linear, and there is no room for a DFA.
    None,
    /// The runtime's `Dfas`.
    Dfas(Vec<u8>),
    /// The TNFA. Those DFAs are built from it at run time if there is a cache, and otherwise it is simulated.
    Nfa,
}

/// Whether attempts can read without bound and still fail, so that only the locator keeps a search linear.
pub(crate) fn fails_late(multipass: &Multipass) -> bool {
    let automaton = &multipass.automaton;
    let may_fail = |target: StateId| !automaton.states[target.index()].always_accepts;
    !automaton.cyclic_edges(|edge| edge.accept.is_none() && edge.target.is_some_and(may_fail)).is_empty()
}

/// The two DFAs, if they are small.
pub(crate) fn small_dfas(analysis: &Analysis<'_>) -> Option<Locator> {
    dfas(analysis, &|| backward::small_budget(analysis))
}

/// The two DFAs, if each can be built within a `budget`.
pub(crate) fn dfas(analysis: &Analysis<'_>, budget: &dyn Fn() -> Budget) -> Option<Locator> {
    let alphabet = &analysis.alphabet;
    let mut forward = determinize(&analysis.tnfa.unanchored(alphabet.any()), alphabet, &mut budget()).ok()?;
    let backward = backward::from_end(analysis, budget())?;
    place_backups(&mut forward.automaton);
    let forward = automata::recognizer(&forward.automaton, analysis);
    Some(Locator::Dfas(to_bytes(&Dfas {
        forward: Transitions::read(&forward),
        backward: Transitions::read(&backward),
    })))
}
