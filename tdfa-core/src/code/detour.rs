//! Keeps rare characters out of the code for `Parse`.
//!
//! `\d` admits the digits of every script, so in code each field after one has an offset that is known only at run time,
//! and each digit a second branch. That costs a timestamp a third of its speed. So the code fails at such a character,
//! and the caller then takes a *detour*: it runs the whole TDFA from tables.

use crate::alphabet::Alphabet;
use crate::options::Options;
use crate::registers::{Tdfa, Value};

/// `tdfa`, where each state fails at rare characters if it fails at all other wide ones. `None` if that changes nothing.
pub(super) fn without_rare_edges(tdfa: &Tdfa, alphabet: &Alphabet, options: &Options) -> Option<Tdfa> {
    // Only a match of the whole input fails wherever it stops early, and tables keep lists in another form than code.
    let mut operations = tdfa.automaton.edges().flat_map(|edge| &edge.effect);
    if !options.whole
        || !options.exact_stops
        || operations.any(|operation| matches!(operation.value, Value::Append(..)))
    {
        return None;
    }
    let rare = alphabet.rare_classes();
    let common: Vec<usize> = alphabet.decoded_classes().filter(|class| !rare.contains(class)).collect();
    let (mut narrowed, mut has_changed) = (tdfa.clone(), false);
    for state in &mut narrowed.automaton.states {
        let fails = |class: &usize| state.edges[state.columns[*class] as usize].fails();
        if common.iter().all(fails) && !rare.iter().all(fails) {
            let mut columns = state.columns.to_vec();
            rare.iter().for_each(|&class| columns[class] = columns[common[0]]);
            (state.columns, has_changed) = (columns.into(), true);
        }
    }
    has_changed.then_some(narrowed)
}
