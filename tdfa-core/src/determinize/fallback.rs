//! Fallback (the paper's algorithm 4): where a match must be backed up before reading on.
//!
//! An accepting edge keeps its final operations only if a non-accepting path follows. They are the
//! backup operations, into the final registers, so falling back has nothing left to restore.
//! Register allocation removes the copies from registers that are not clobbered.

use super::automaton::{Automaton, Edge, StateId};
use super::backlinks::Backlinks;

pub(crate) fn place_backups(automaton: &mut Automaton<Backlinks>) {
    // An assertion or an empty class can leave states from which nothing matches.
    let useful = reaching(automaton, |edge| edge.accept.is_some(), |_| true);
    let keep = |state: &mut Option<StateId>| *state = state.filter(|state| useful[state.index()]);
    automaton.starts.iter_mut().for_each(keep);
    for edge in automaton.edges_mut() {
        keep(&mut edge.target);
        if edge.target.is_none() {
            edge.effect.step.clear();
        }
    }

    let may_fail = reaching(automaton, Edge::fails, |edge| edge.accept.is_none());
    for (state, may_fail) in automaton.states.iter_mut().zip(&may_fail) {
        state.always_accepts = !may_fail;
    }
    for edge in automaton.edges_mut() {
        if edge.target.is_some_and(|target| !may_fail[target.index()]) {
            (edge.accept, edge.effect.accept) = (None, None);
        }
    }
}

/// For each state, whether a path of edges that are `passable` leads to an edge that is a `goal`.
fn reaching(
    automaton: &Automaton<Backlinks>,
    goal: impl Fn(&Edge<Backlinks>) -> bool,
    passable: impl Fn(&Edge<Backlinks>) -> bool,
) -> Vec<bool> {
    let predecessors = automaton.predecessors(passable);
    let mut reaches: Vec<bool> = automaton.states.iter().map(|state| state.edges.iter().any(&goal)).collect();
    let mut pending: Vec<usize> = (0..reaches.len()).filter(|&state| reaches[state]).collect();
    while let Some(state) = pending.pop() {
        for &predecessor in &predecessors[state] {
            if !std::mem::replace(&mut reaches[predecessor], true) {
                pending.push(predecessor);
            }
        }
    }
    reaches
}
